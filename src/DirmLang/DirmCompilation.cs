using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Lowering;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang;

/// <summary>A model in the .dirm language.</summary>
internal sealed class DirmCompilation : Compilation
{
    private readonly Limits limits;
    private readonly BindingResult binding;
    private readonly Dictionary<string, BoundCheck> checksByName = [];

    public DirmCompilation(SourceText source, CompileOptions options, CancellationToken cancellation)
        : this(SyntaxTree.Parse(source, options.Limits, cancellation), options, recordOccurrences: false, cancellation)
    {
    }

    /// <summary>For an editor, which keeps the tree and wants to know where each symbol occurs.</summary>
    public DirmCompilation(SyntaxTree tree, CompileOptions options, bool recordOccurrences, CancellationToken cancellation)
    {
        limits = options.Limits;
        binding = Binder.Bind(tree, options, recordOccurrences, cancellation);
        ModelName = binding.Model.Name ?? PeerFormats.NameOf(tree.Source.Path);
        Checks = [.. binding.Model.Checks.Select(check => check.Declaration)];
        foreach (var check in binding.Model.Checks)
        {
            checksByName[check.Declaration.Name] = check;
        }
    }

    public override string ModelName { get; }

    public override IReadOnlyList<Diagnostic> Diagnostics => binding.Diagnostics;

    public override IReadOnlyList<CheckDeclaration> Checks { get; }

    /// <inheritdoc cref="BindingResult.Files"/>
    public IReadOnlyList<SourceText> Files => binding.Files;

    /// <inheritdoc cref="BindingResult.Occurrences"/>
    public IReadOnlyCollection<Occurrence> Occurrences => binding.Occurrences;

    internal override bool SharePolicies(CheckDeclaration first, CheckDeclaration second) => Find(first).HasPoliciesOf(Find(second));

    private protected override LoweringResult LowerChecks(IReadOnlyList<CheckDeclaration> checks, CancellationToken cancellation) =>
        Lowerer.Lower(binding.Model, [.. checks.Select(Find)], limits, cancellation);

    /// <summary>The caller may have changed the claim, but not what is lowered for it.</summary>
    private BoundCheck Find(CheckDeclaration check) =>
        checksByName.TryGetValue(check.Name, out var bound) && bound.Declaration.Secret == check.Secret && bound.Declaration.Policies.SequenceEqual(check.Policies)
            ? bound with { Declaration = check }
            : throw new ArgumentException($"The model has no check `{check.Name}` with this secret and these policies.", nameof(check));
}
