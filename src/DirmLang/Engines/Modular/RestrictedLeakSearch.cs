using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Engines.Modular;

/// <summary>
/// Looks for a leak among the runs in which only the events of a few plants happen. Those are real runs, but that model has fewer alibis
/// than the real one. So its leak is only a <i>candidate</i>, until the whole model's estimates confirm it.
/// </summary>
internal sealed class RestrictedLeakSearch(Product product, HubOrder order, Budget budget)
{
    private readonly HashSet<string> tried = [];
    private SymbolicSpace Space =>
        field ??= new SymbolicSpace(
            product.Checks[0].HasSelectiveIntruder
                ? SymbolicCheck.EncodeHistories(product, order, budget)
                : SymbolicCheck.Encode(WithoutDeadline(), order, budget)
        );

    public Answer? FindLeak(HashSet<Machine> focus)
    {
        var movers = focus.Where(machine => !machine.IsTransducer).OrderBy(machine => machine.Index).ToList();
        if (!tried.Add(string.Join(",", movers.Select(machine => machine.Index))))
        {
            return null;
        }

        var allowed = new HashSet<int>(movers.SelectMany(product.Wiring.EventsOf));
        var start =
            product.Model.Initially is not null || product.Plants.Any(plant => plant.Variables.Any(each => each.Initial.Count > 1))
                ? OneStart()
                : null;
        var model = product.Model with
        {
            EventDeclarations = null,
            Machines =
            [
                .. product.Model.Machines.Select(machine =>
                    machine.IsTransducer ? machine : Restrict(machine, allowed, focus.Contains(machine), start)
                ),
            ],
        };
        var building = FocusProver.BudgetToBuild(budget).SpendingAtMost(budget.Thresholds.MostRestrictedWork);
        if (
            Lowerer.Lower(model, product.Checks, building, warns: false).Checks is not [var lowered]
            || new PlantVerifier(FocusProver.BudgetToSearch(budget)) { ShortensWitness = true }
                .Decide(lowered)
                .Witness
                is not { } witness
        )
        {
            return null;
        }

        var (candidate, method) = (
            RunTrace.Of(lowered, witness).ToLeak(),
            (Engine.Modular, $"by moving only {ModularEngine.Describe(movers)}")
        );
        return lowered.Declaration.IsAboutReachability
            ? new Answer
            {
                Verdict = VerdictExtensions.OfReachability(lowered.Declaration, isReached: true),
                Run = RunTrace.Of(Space, candidate),
                Method = method,
            }
            : LeakConfirmation.Of(Space, candidate.Initial, candidate.Steps, method);
    }

    /// <summary>A run itself shows what is overdue, and a deadline's monitor may be costly as diagrams.</summary>
    private Product WithoutDeadline() =>
        product.Checks[0] is { Declaration.Notion.Deadline: not null } check
            ? product.For(check with { Secret = check.Secret.Never })
            : product;

    /// <summary>A plant outside the focus keeps one start, and moves only where a shared event makes it.</summary>
    private static Machine Restrict(Machine plant, HashSet<int> allowed, bool isInFocus, Dictionary<int, int>? start)
    {
        var (family, variables) = (plant.Family, plant.Variables);
        if (!isInFocus && (start is not null || family.Initial.Count > 1))
        {
            family = new MachineFamily(
                family.Name,
                family.Location,
                isTransducer: false,
                family.States,
                [start?[plant.Slot] ?? family.Initial[0]],
                family.LocationOf
            );
            variables = start is null
                ? variables
                : [.. variables.Select(each => each with { Initial = new Bounds(start[each.Slot], start[each.Slot]) })];
        }

        return plant.With(
            plant.Index,
            family,
            new([.. plant.Edges.Where(edge => allowed.Contains(edge.Event))]),
            plant.Effects,
            [.. plant.Alphabet.Where(allowed.Contains)],
            variables
        );
    }

    /// <summary>A real initial state, by slot; null if there is none.</summary>
    private Dictionary<int, int>? OneStart() =>
        Space.Initial.WithTransducers.FirstOrDefault() is { } state
            ? state.Notation.OfPlants.ToDictionary(component => product.Slots[component], component => state[component])
            : null;
}
