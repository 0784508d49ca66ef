using DirmLang.Budgets;
using DirmLang.Engines.Explicit;
using DirmLang.Engines.Symbolic;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Engines.Modular;

/// <summary>
/// Looks for a leak among the runs in which only the events of a few plants happen. Those are real runs, but that model has fewer alibis
/// than the real one. So its leak is only a <i>candidate</i>, until the whole model's estimates confirm it.
/// </summary>
internal sealed class FewMovers(Product product, HubOrder order, Budget budget)
{
    private const long MostWork = 1 << 22;

    private readonly HashSet<string> tried = [];
    private SymbolicSpace? space;

    public Answer? FindLeak(HashSet<Machine> focus)
    {
        var movers = focus.Where(machine => !machine.IsTransducer).OrderBy(machine => machine.Index).ToList();
        if (!tried.Add(string.Join(",", movers.Select(machine => machine.Index))))
        {
            return null;
        }

        var allowed = new HashSet<int>(movers.SelectMany(product.Wiring.EventsOf));
        var model = product.Model with
        {
            EventDeclarations = null,
            Machines =
            [
                .. product.Model.Machines.Select(machine =>
                    machine.IsTransducer ? machine : Restrict(machine, allowed, focus.Contains(machine))
                ),
            ],
        };
        var small = FocusProver.BudgetWithin(budget);
        if (
            Lowerer.Lower(model, product.Checks, small.SpendingAtMost(MostWork), warns: false).Checks is not [var lowered]
            || new PlantVerifier(small) { ShortensWitness = true }
                .Decide(lowered)
                .Witness
                is not { } witness
        )
        {
            return null;
        }

        var candidate = ExplicitEngine.LeakOf(lowered, witness);
        space ??= new SymbolicSpace(SymbolicCheck.Encode(product, order, budget));
        return LeakConfirmation.Of(
            space,
            candidate.Initial,
            candidate.Steps,
            (Engine.Modular, $"by moving only {ModularEngine.Describe(movers)}")
        );
    }

    /// <summary>A plant outside the focus keeps one start, and moves only where a shared event makes it.</summary>
    private static Machine Restrict(Machine plant, HashSet<int> allowed, bool isInFocus)
    {
        var family = plant.Family;
        family =
            isInFocus || family.Initial.Count == 1
                ? family
                : new MachineFamily(
                    family.Name,
                    family.Location,
                    isTransducer: false,
                    family.States,
                    [family.Initial[0]],
                    family.LocationOf
                );
        return plant.With(
            plant.Index,
            family,
            new([.. plant.Edges.Where(edge => allowed.Contains(edge.Event))]),
            plant.Effects,
            [.. plant.Alphabet.Where(allowed.Contains)]
        );
    }
}
