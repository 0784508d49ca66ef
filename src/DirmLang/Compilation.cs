using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Text;

namespace DirmLang;

/// <summary>A model that has been read and checked for errors. It is immutable, and safe to share between threads.</summary>
public abstract class Compilation
{
    private protected Compilation()
    {
    }

    /// <summary>The model's name; the file's, unless the model gives one.</summary>
    public abstract string ModelName { get; }

    /// <summary>The errors and warnings found without building any state.</summary>
    public abstract IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The checks, in the order of the source.</summary>
    public abstract IReadOnlyList<CheckDeclaration> Checks { get; }

    /// <summary>Whether an error rules out lowering.</summary>
    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>Reads a model. The path's extension picks the format: <c>.fsm</c>, <c>.gen</c>, or else <c>.dirm</c>.</summary>
    /// <exception cref="OperationCanceledException">The token fired.</exception>
    public static Compilation Create(SourceText source, CompileOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new CompileOptions();
        return PeerFormats.Handles(source.Path)
            ? new PeerCompilation(source, options, cancellation)
            : new DirmCompilation(source, options, cancellation);
    }

#pragma warning disable RS0026 // The overloads differ in a required parameter, so no call can be ambiguous.
    /// <summary>Builds the reachable states that one check needs.</summary>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    public LoweringResult Lower(CheckDeclaration check, CancellationToken cancellation = default) => Lower([check], cancellation);

    /// <summary>Lowers several checks onto one shared <see cref="Plant"/>.</summary>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    public LoweringResult Lower(IReadOnlyList<CheckDeclaration> checks, CancellationToken cancellation = default) =>
        HasErrors ? throw new InvalidOperationException("A model with errors cannot be lowered.") : LowerChecks(checks, cancellation);
#pragma warning restore RS0026

    /// <summary>Whether two checks name the very same policies, in any order.</summary>
    internal abstract bool SharePolicies(CheckDeclaration first, CheckDeclaration second);

    private protected abstract LoweringResult LowerChecks(IReadOnlyList<CheckDeclaration> checks, CancellationToken cancellation);
}
