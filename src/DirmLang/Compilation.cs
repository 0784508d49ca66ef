using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Engines.Choosing;
using DirmLang.Files;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang;

/// <summary>A model that has been read and checked for errors. It is immutable, and safe to share between threads.</summary>
public abstract class Compilation
{
    private readonly BindingResult binding;
    private readonly Dictionary<string, ModelCheck> checksByName = [];

    private Compilation(BindingResult binding, CompileOptions options)
    {
        (this.binding, Options) = (binding, options);
        foreach (var check in binding.Model.Checks)
        {
            checksByName[check.Declaration.Name] = check;
        }
    }

    /// <summary>The model's name; the file's, unless the model gives one.</summary>
    public abstract string ModelName { get; }

    /// <summary>The errors and warnings found without building any state.</summary>
    public abstract IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The checks, in the order of the source.</summary>
    public abstract IReadOnlyList<CheckDeclaration> Checks { get; }

    /// <summary>Whether an error rules out checking and lowering.</summary>
    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>The main file, and then those that it imports or takes plants from.</summary>
    public IReadOnlyList<SourceText> Files => binding.Files;

    internal CompileOptions Options { get; }

    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    internal CompiledModel Model =>
        Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error
            ? throw new InvalidOperationException($"A model with errors cannot be checked or lowered.\n{error.Render()}")
            : binding.Model;

    /// <inheritdoc cref="BindingResult.Occurrences"/>
    internal IReadOnlyCollection<Occurrence> Occurrences => binding.Occurrences;

    /// <summary>Reads a model. The path's extension picks the format, as <see cref="FileFormat.Of"/> says.</summary>
    /// <exception cref="OperationCanceledException">The token fired.</exception>
    public static Compilation Create(SourceText source, CompileOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new CompileOptions();
        return FileFormat.Of(source.Path).HoldsAutomata
            ? new Bound(PlantFileBinder.Bind(source, options, cancellation), options)
            : Of(SyntaxTree.Parse(source, options.Limits, cancellation), options, recordOccurrences: false, cancellation);
    }

    /// <summary>Reads a model and its imports from disk, whatever <see cref="CompileOptions.ReadFile"/> is.</summary>
    /// <exception cref="IOException">The model's own file is missing or cannot be read.</exception>
    /// <exception cref="OperationCanceledException">The token fired, or a file is past the memory limit.</exception>
    public static Compilation Load(string path, CompileOptions? options = null, CancellationToken cancellation = default)
    {
        var limits = options?.Limits ?? Limits.Default;
        options = (options ?? new CompileOptions()) with
        {
            ReadFile = file => ModelFile.Read(file, limits)?.Source,
            RealPath = Links.RealPath,
        };
        return Create(options.ReadFile(path) ?? throw new FileNotFoundException($"There is no file {path}.", path), options, cancellation);
    }

#pragma warning disable RS0026 // The overloads differ in a required parameter, so no call can be ambiguous.
    /// <summary>Builds the reachable states that one check needs.</summary>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    public LoweringResult Lower(CheckDeclaration check, CancellationToken cancellation = default) => Lower([check], cancellation);

    /// <summary>Lowers several checks onto the same states. Those with one intruder share one <see cref="Plant"/>.</summary>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    public LoweringResult Lower(IReadOnlyList<CheckDeclaration> checks, CancellationToken cancellation = default) =>
        LowerWithin(new Budget(Options.Limits, null, cancellation), checks);
#pragma warning restore RS0026

    /// <summary>Lowers several checks onto the same states, within a budget's limits and not the compilation's.</summary>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    public LoweringResult LowerWithin(Budget budget, IReadOnlyList<CheckDeclaration> checks)
    {
        var (model, lowered) = LogLowering.Of(Model, [.. checks.Select(Find)]);
        return Sizing.Lower(model, lowered, budget);
    }

    /// <summary>Whether two checks name the very same policies, in any order. Their names alone do not settle that.</summary>
    public bool SharePolicies(CheckDeclaration first, CheckDeclaration second) => Find(first).HasPoliciesOf(Find(second));

    /// <summary>
    /// What a check needs besides a release of the whole log, as a phrase such as "sets a deadline"; null if nothing. Only then can it have
    /// generated code or a synthesized policy.
    /// </summary>
    internal string? BeyondWholeLog(CheckDeclaration check) =>
        Find(check) switch
        {
            { NeedsLogLowering: false } => null,
            { Declaration.Notion.Deadline: not null } => "sets a deadline",
            { ReadsLog: true } => "uses `held`",
            _ => "releases by key or by age",
        };

    /// <exception cref="NotSupportedException">It is <see cref="BeyondWholeLog"/>.</exception>
    internal ModelCheck FindOfWholeLog(CheckDeclaration check) =>
        BeyondWholeLog(check) is { } reason
            ? throw new NotSupportedException($"`{check.Name}` {reason}, and this needs a check that only releases the whole log.")
            : Find(check);

    /// <summary>For an editor, which keeps the tree and wants to know where each symbol occurs.</summary>
    internal static Compilation Of(SyntaxTree tree, CompileOptions options, bool recordOccurrences, CancellationToken cancellation) =>
        new Bound(Binder.Bind(tree, options, recordOccurrences, cancellation), options);

    /// <summary>The caller may have changed the claim, but not what it is about.</summary>
    internal ModelCheck Find(CheckDeclaration check)
    {
        var known =
            binding.Model.EventDeclarations is null ? binding.Model.Checks[0]
            : checksByName.TryGetValue(check.Name, out var named)
            && named.Declaration.Secret == check.Secret
            && (named.Declaration.Against, named.Declaration.Intruder) == (check.Against, check.Intruder)
            && named.Declaration.Policies.SequenceEqual(check.Policies)
                ? named
            : throw new ArgumentException($"The model has no check `{check.Name}` with this secret and these policies.", nameof(check));
        return known.Declaration.Notion.Deadline != check.Notion.Deadline
                ? throw new ArgumentException("A deadline and another claim cannot stand for each other.", nameof(check))
            : known.AgainstCondition is not null && (check.Notion.IsStrong || check.IsAboutReachability)
                ? throw new ArgumentException($"`against` does not go with `{check.Notion}`.", nameof(check))
            : known with { Declaration = check };
    }

    /// <summary>The only kind of compilation. The class around it is abstract because it was released so.</summary>
    private sealed class Bound(BindingResult binding, CompileOptions options) : Compilation(binding, options)
    {
        public override string ModelName => base.binding.Model.Name;

        public override IReadOnlyList<Diagnostic> Diagnostics => base.binding.Diagnostics;

        public override IReadOnlyList<CheckDeclaration> Checks { get; } = [.. binding.Model.Checks.Select(check => check.Declaration)];
    }
}
