using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Lowering;

/// <summary>
/// The reachable states of a product. It finds which of them are secret and which release, for any checks that have these states.
/// </summary>
/// <param name="built">The product.</param>
/// <param name="layout">How a state is packed.</param>
/// <param name="words">The states, one after another.</param>
/// <param name="plant">The transitions between them.</param>
/// <param name="coverage">What they use of the model; null if no warning is wanted.</param>
internal sealed class BuiltProduct(Product built, StateLayout layout, ulong[] words, Plant plant, Coverage? coverage)
{
    private Dictionary<int, int> ComponentOfSlot =>
        field ??= Enumerable.Range(0, built.Slots.Count).ToDictionary(component => built.Slots[component]);

    /// <summary>Adds to a fault the run that leads to it, and the event that was being tried unless that is negative.</summary>
    public static Diagnostic InRun(Diagnostic fault, Product product, IEnumerable<int> events, int tried = -1) =>
        EvaluationDiagnostics.InRun(fault, [.. events.Concat(tried < 0 ? [] : [tried]).Select(each => product.Model.Events[each].Name)]);

    /// <summary>Whether another check of the model has these states.</summary>
    public bool Serves(ModelCheck check) => built.Checks is [var only] && only.HasStatesOf(check);

    /// <summary>Lowers the checks of the product that was built, or of one whose check this <see cref="Serves"/>.</summary>
    public LoweringResult Lower(Product product, Budget budget)
    {
        Dictionary<Condition, StateSet> where;
        try
        {
            where = Nesting.WithStack(product.Model.Limits, () =>
                product.Conditions.ToDictionary(each => each, each => Where(each.Term, budget))
            );
        }
        catch (DiagnosticException fault)
        {
            return new LoweringResult([], [fault.Diagnostic], StopReason.None, plant.StateCount);
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            return new LoweringResult([], [], reason, plant.StateCount);
        }

        LoweredCheck[] lowered =
        [
            .. product.Checks.Select(
                (check, i) =>
                    new LoweredCheck(
                        check.Declaration,
                        plant.SeenWith(check.Labels),
                        Union([.. check.StatePolicies.Select(each => where[each])], product.FlagOfCheck[i]),
                        where[check.Secret]
                    )
                    {
                        Cover = check.AgainstCondition is { } against ? where[against] : null,
                        Log = check.Rules is null
                            ? null
                            : new LoweredLog(check.Rules, [.. check.StatePolicies.Select(each => where[each])]),
                    }
            ),
        ];
        var warnings = coverage is null
            ? null
            : new VacuityReport(
                product.Model,
                coverage,
                [.. lowered.Select((check, i) => CoverageOf(check, product.Checks[i], product.FlagOfCheck[i], where))]
            );
        return new LoweringResult(lowered, warnings?.For(product.Checks) ?? [], StopReason.None, plant.StateCount)
        {
            Warnings = warnings,
            Built = this,
        };
    }

    private StateSet Where(Term condition, Budget budget)
    {
        var optimizer = new TermOptimizer(built.Model.Slots.Count, budget.Thresholds);
        var term = optimizer.Optimize(condition);
        int[] components = [.. Wiring.SlotsIn([condition]).Distinct().Select(slot => ComponentOfSlot[slot])];
        var (slots, fields) = (
            Array.ConvertAll(components, each => built.Slots[each]),
            Array.ConvertAll(components, each => layout.Fields[each])
        );
        var (values, holds, state) = (new int[built.Model.Slots.Count + optimizer.ScratchSlots], new bool[plant.StateCount], 0);
        var (between, untilLook) = (Math.Max(1, budget.Thresholds.StepsBetweenLooks), 0);
        try
        {
            for (; state < holds.Length; state++)
            {
                if (++untilLook == between)
                {
                    budget.Cancellation.ThrowIfCancellationRequested();
                    budget.Spend(between * (1L + slots.Length) / 16);
                    untilLook = 0;
                }

                for (var i = 0; i < slots.Length; i++)
                {
                    values[slots[i]] = fields[i].Read(words, state * layout.Words);
                }

                values.AsSpan(values.Length - optimizer.ScratchSlots).Clear();
                holds[state] = term.Evaluate(values) != 0;
            }
        }
        catch (DiagnosticException fault)
        {
            var run = plant.ShortestRunTo(state, plant.StateCount);
            throw new DiagnosticException(InRun(fault.Diagnostic, built, run.Steps.Select(step => step.EventIndex)));
        }

        return new StateSet(holds);
    }

    private bool IsSet(ReleaseFlag flag, int state) => layout.Fields[flag.Component].Read(words, state * layout.Words) != 0;

    private StateSet Union(StateSet[] sets, ReleaseFlag? flag)
    {
        if (flag is null && sets is [var only])
        {
            return only;
        }

        var members = new bool[plant.StateCount];
        for (var state = 0; (flag is not null || sets.Length > 0) && state < members.Length; state++)
        {
            members[state] = flag is not null && IsSet(flag, state);
            foreach (var set in sets)
            {
                members[state] |= set.Contains(state);
            }
        }

        return new StateSet(members);
    }

    private CheckCoverage CoverageOf(LoweredCheck lowered, ModelCheck check, ReleaseFlag? flag, Dictionary<Condition, StateSet> where)
    {
        var holding = check.StatePolicies.Where(policy => where[policy].Count > 0).ToList();
        var (idle, idleFlag) = (holding.ToList(), flag);
        foreach (var state in LogArrivals.Of(lowered).TakeWhile(_ => (idle.Count > 0 && !check.IsLogLowered) || idleFlag is not null))
        {
            idle.RemoveAll(policy => where[policy].Contains(state));
            idleFlag = idleFlag is not null && IsSet(idleFlag, state) ? null : idleFlag;
        }

        var (secret, cover) = (lowered.Secret, lowered.Cover);
        return new CheckCoverage
        {
            IsEverSecret = secret.Count > 0,
            HasSecretStart = plant.InitialStates.Any(secret.Contains),
            HasAlibi = (cover?.Count ?? plant.StateCount - secret.Count) > 0,
            HasExposedSecret = cover is null || !secret.Members.All(cover.Contains),
            HoldingPolicies = holding,
            PublishingPolicies = [.. holding.Except(idle)],
            TransducersPublish = idleFlag is null,
        };
    }
}
