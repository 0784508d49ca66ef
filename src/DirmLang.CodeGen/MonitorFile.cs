using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Monitoring;

namespace DirmLang.CodeGen;

/// <summary>The C# file of a model's publishers, monitors and observers, or the reasons why there is none.</summary>
public sealed class MonitorFile
{
    private MonitorFile(IReadOnlyList<Diagnostic> diagnostics) => Diagnostics = diagnostics;

    /// <summary>The text of the file; null if <see cref="Diagnostics"/> has an error.</summary>
    public string? Code { get; private init; }

    /// <summary>With <see cref="Code"/>, the full name of its static class.</summary>
    public string? ClassName { get; private init; }

    /// <summary>What the reachable states show, and why a check gets no monitor. The compilation's own are not repeated.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The lowering that a limit or cancellation ended, if any. The last diagnostic then says so.</summary>
    public LoweringResult? StoppedLowering { get; private init; }

    /// <summary>Writes the code for some checks. It does not decide them.</summary>
    /// <param name="compilation">The model.</param>
    /// <param name="options">How to write the code.</param>
    /// <param name="checks">
    /// By default all. One of reachability or a deadline has no intruder, and gets no code. Nor does one that uses <c>held</c> or releases
    /// by key or by age, which causes a warning.
    /// </param>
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

        // One message stands for the members of a family.
        var ofOpacity = checks.Where(check => !check.IsAboutReachability).ToLookup(check => compilation.BeyondWholeLog(check) is null);
        List<Diagnostic> diagnostics =
        [
            .. ofOpacity[false]
                .GroupBy(check => check.Location, (_, members) => members.ToList())
                .Select(members => MonitorDiagnostics.BeyondWholeLog(members, compilation.BeyondWholeLog(members[0])!)),
        ];
        if (!ofOpacity.Contains(true))
        {
            return new MonitorFile([.. diagnostics, MonitorDiagnostics.NoCode(ofOpacity[false].FirstOrDefault() ?? checks[0])]);
        }

        checks = [.. ofOpacity[true]];
        var cancellation = budget?.Cancellation ?? default;
        var (sizer, products) = (new MonitorSizer(compilation, options.MaxSize), new List<LoweredCheck?>());
        foreach (var check in checks)
        {
            // Each is lowered alone, so that its saved state does not depend on the others.
            var result = sizer.Lower(check, budget);
            diagnostics.AddRange(result.Diagnostics);
            if (result.Stopped != StopReason.None)
            {
                var cause = budget?.Explain(result.Stopped) ?? new StopCause($"the compilation's limit `Max{result.Stopped}` was reached");
                return new MonitorFile([.. diagnostics, MonitorDiagnostics.NotLowered(check, cause)]) { StoppedLowering = result };
            }

            if (result.Diagnostics.Any(each => each.Severity == Severity.Error))
            {
                return new MonitorFile(diagnostics);
            }

            // One message stands for the members of a family.
            products.Add(result.Checks is [var only] ? only : null);
            if (
                result.Checks.Count == 0
                && options.MaxSize > 0
                && !diagnostics.Exists(each => each.Location == check.Location && each.Code == MonitorDiagnostics.LeftOutCode)
            )
            {
                diagnostics.Add(MonitorDiagnostics.LeftOut(check, result.StatesCounted));
            }
        }

        var model = ModelStructure.Of(compilation, checks, cancellation);
        var events = EnumWriter.OfEvents(model);
        var refusal =
            events.Names.Count > EnumWriter.MaxMembers
                ? MonitorDiagnostics.TooManyEvents(checks[0], events.Names.Count, EnumWriter.MaxMembers)
            : model.Parts.Count > StateTypesWriter.MaxParts
                ? MonitorDiagnostics.TooManyParts(checks[0], model.Parts.Count, StateTypesWriter.MaxParts)
            : null;
        if (refusal is not null)
        {
            return new MonitorFile([.. diagnostics, refusal]);
        }

        var monitors = products.ConvertAll(product => product is null ? null : Plan(product, model, options, cancellation));
        var (className, code) = new MonitorEmitter(compilation.ModelName, model, events, monitors).Emit(options, cancellation);
        return new MonitorFile(diagnostics) { ClassName = className, Code = code };
    }

    private static MonitorPlan Plan(LoweredCheck check, ModelStructure model, MonitorOptions options, CancellationToken cancellation)
    {
        // The generated code explores by trying every event in every state.
        const long MostTries = 300_000_000;
        var (plant, canonical) = (check.Plant, new CanonicalCheck(check, cancellation));
        var isExplored =
            (long)plant.StateCount + plant.TransitionCount > options.MostEmbedded
            && (long)plant.StateCount * plant.Events.Count <= MostTries
            && PartsWriter.CanListStarts(model);
        return new MonitorPlan(canonical, KnowledgeTable.TryBuild(canonical, options.TableBudget, cancellation), isExplored);
    }
}
