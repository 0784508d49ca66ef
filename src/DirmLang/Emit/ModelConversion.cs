using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>
/// A model on its way into another format. Its diagnostics say all that would be changed or lost, before anything is written.
/// </summary>
public sealed class ModelConversion
{
    private readonly Action<TextWriter> write;

    private ModelConversion(IReadOnlyList<Diagnostic> diagnostics, Action<TextWriter> write) =>
        (Diagnostics, this.write) = (diagnostics, write);

    /// <summary>An error among these rules out <see cref="WriteTo"/>.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>
    /// A lowered check in some format. As <see cref="FileFormat.Dirm"/> it is a model with one plant and state-based policies.
    /// </summary>
    /// <param name="check">What to write.</param>
    /// <param name="format">One that <see cref="FileFormat.IsWritten"/>.</param>
    /// <param name="modelName">The model's name, for a format that holds one.</param>
    /// <param name="releasableAs">
    /// For a format that holds no policy, what releasable events become. Null refuses any check whose verdict may depend on them.
    /// </param>
    /// <param name="budget">The limits of this and of the writing.</param>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public static ModelConversion Export(
        LoweredCheck check,
        FileFormat format,
        string modelName,
        EventKind? releasableAs = null,
        Budget? budget = null
    )
    {
        budget ??= new Budget();
        if (!format.IsWritten)
        {
            throw new ArgumentException($"The format {format} is only read.", nameof(format));
        }

        if (format.Plant is not { } syntax)
        {
            return format == FileFormat.Mata
                ? new ModelConversion([], writer => MataWriter.Write(check, writer, budget))
                : new ModelConversion([], writer => LoweredModelWriter.Write(writer, check, modelName, budget.Cancellation));
        }

        var diagnostics = new List<Diagnostic>();
        var automaton = PeerExport.Fit(check, syntax, releasableAs, diagnostics, budget.Cancellation);
        return new ModelConversion(diagnostics, writer => syntax.Write(automaton!, writer));
    }

    /// <summary>Other tools' automata as one <c>.dirm</c> model, in which they run in parallel.</summary>
    /// <param name="sources">Files whose format <see cref="FileFormat.HoldsAutomata"/>.</param>
    /// <param name="options">The limits, and the secret and the notion of the model's check.</param>
    /// <param name="cancellation">Abandons the reading.</param>
    /// <exception cref="ArgumentException">A file is in another format.</exception>
    public static ModelConversion Import(
        IReadOnlyList<SourceText> sources,
        CompileOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        if (sources.Count == 0 || sources.Any(source => !FileFormat.Of(source.Path).HoldsAutomata))
        {
            throw new ArgumentException("Only the automata of other tools can be imported.", nameof(sources));
        }

        var import = new PeerImport(sources, options ?? new CompileOptions(), cancellation);
        return new ModelConversion(import.Diagnostics, import.Write);
    }

    /// <summary>Writes the text.</summary>
    /// <exception cref="InvalidOperationException">The conversion has errors.</exception>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public void WriteTo(TextWriter writer)
    {
        if (Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
        {
            throw new InvalidOperationException($"A conversion with errors cannot be written.\n{error.Render()}");
        }

        write(writer);
    }
}
