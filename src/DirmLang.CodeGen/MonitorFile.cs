using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;

namespace DirmLang.CodeGen;

/// <summary>The C# file of a model's monitors, or the reasons why there is none.</summary>
public sealed class MonitorFile
{
    private MonitorFile(IReadOnlyList<Diagnostic> diagnostics) => Diagnostics = diagnostics;

    /// <summary>The text of the file; null if <see cref="Diagnostics"/> has an error.</summary>
    public string? Code { get; private init; }

    /// <summary>With <see cref="Code"/>, the full name of its static class.</summary>
    public string? ClassName { get; private init; }

    /// <summary>What lowering found, and why a check gets no monitor. The compilation's own are not repeated.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The lowering that a limit or cancellation ended, if any. The last diagnostic then says so.</summary>
    public LoweringResult? StoppedLowering { get; private init; }

    /// <summary>Lowers checks and writes their monitors. It does not decide the checks.</summary>
    /// <param name="compilation">The model.</param>
    /// <param name="options">How to write the code.</param>
    /// <param name="checks">The checks that get monitors; by default all. One of reachability has no intruder, and gets none.</param>
    /// <param name="budget">By default it has the compilation's limits, and no limit on time.</param>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    /// <exception cref="ArgumentException">There is no check, or one is not the model's.</exception>
    /// <exception cref="OperationCanceledException">The budget's token fired after the last lowering.</exception>
    public static MonitorFile Generate(
        Compilation compilation,
        MonitorOptions? options = null,
        IReadOnlyList<CheckDeclaration>? checks = null,
        Budget? budget = null
    )
    {
        if (compilation.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
        {
            throw new InvalidOperationException($"A model with errors gets no monitors.\n{error.Render()}");
        }

        options ??= new MonitorOptions();
        checks ??= compilation.Checks;
        if (checks.Count == 0)
        {
            throw new ArgumentException("Monitors need at least one check.", nameof(checks));
        }

        if (checks.All(check => check.IsAboutReachability))
        {
            return new MonitorFile([MonitorDiagnostics.OnlyReachability(checks[0])]);
        }

        List<Diagnostic> diagnostics = [];
        List<LoweredCheck> lowered = [];
        foreach (var check in checks.Where(check => !check.IsAboutReachability))
        {
            // Each is lowered alone, so that its saved state does not depend on the others.
            var result = budget is null ? compilation.Lower(check) : compilation.LowerWithin(budget, [check]);
            diagnostics.AddRange(result.Diagnostics);
            if (result.Stopped != StopReason.None)
            {
                var cause = budget?.Explain(result.Stopped) ?? new StopCause($"the compilation's limit `Max{result.Stopped}` was reached");
                return new MonitorFile([.. diagnostics, MonitorDiagnostics.NotLowered(check, cause)]) { StoppedLowering = result };
            }

            if (result.Checks is not [var only])
            {
                return new MonitorFile(diagnostics);
            }

            if (Refusal(only, options) is { } refusal)
            {
                return new MonitorFile([.. diagnostics, refusal]);
            }

            lowered.Add(only);
        }

        if (lowered[0].Plant.Events.Count + MonitorEmitter.LabelsOf(lowered).Count is > StateTypesWriter.MaxEvents and var count)
        {
            return new MonitorFile([
                .. diagnostics,
                MonitorDiagnostics.TooManyEvents(lowered[0].Declaration, count, StateTypesWriter.MaxEvents),
            ]);
        }

        var (className, code) = MonitorEmitter.Emit(compilation.ModelName, lowered, options, budget?.Cancellation ?? default);
        return new MonitorFile(diagnostics) { ClassName = className, Code = code };
    }

    private static Diagnostic? Refusal(LoweredCheck check, MonitorOptions options)
    {
        var plant = check.Plant;

        var size = (plant.StateCount * (2L + plant.Labels.Components.Count)) + (2L * plant.TransitionCount);
        return size > options.MaxSize ? MonitorDiagnostics.TooLarge(check.Declaration, size, options.MaxSize) : null;
    }
}
