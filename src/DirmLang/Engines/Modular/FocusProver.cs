using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Engines.Modular;

/// <summary>What came of one focus.</summary>
/// <param name="IsOpaque">Whether it proves that its part of the secret has an alibi.</param>
/// <param name="Tags">If it leaks, the tags of a history that does, in order. Null if it was too large to decide.</param>
internal sealed record FocusOutcome(bool IsOpaque, IReadOnlyList<TagClass>? Tags);

/// <summary>Decides the model of a focus with the explicit engine, within bounds that keep it a small question.</summary>
/// <param name="product">The machines.</param>
/// <param name="guards">Null if tags get none.</param>
/// <param name="budget">The limits.</param>
/// <param name="alter">See <see cref="ModularEngine.AlterPlan"/>.</param>
internal sealed class FocusProver(Product product, TagGuards? guards, Budget budget, Func<FocusPlan, FocusPlan> alter)
{
    private readonly Thresholds thresholds = budget.Thresholds;
    private readonly TermShapes shapes = new();

    /// <summary>Once one focus has, the next is likely to, and is not built first in vain.</summary>
    private bool neededSimulation;

    private ILookup<Machine, int> ClausesReading =>
        field ??= product
            .Checks[0]
            .Rules!.UsedClauses.SelectMany(clause =>
                product.Wiring.MachinesIn([product.Checks[0].StatePolicies[clause].Term]).Select(machine => (machine, clause))
            )
            .ToLookup(each => each.machine, each => each.clause);

    /// <summary>The budget for building one small model. Reaching its own limit stops nothing but that model.</summary>
    public static Budget BudgetToBuild(Budget budget) =>
        new(
            budget.Limits with
            {
                MaxStates = Math.Min(budget.Limits.MaxStates, budget.Thresholds.MostFocusStates),
            },
            null,
            budget.Cancellation
        )
        {
            OnWork = budget.OnWork,
        };

    /// <summary>The same for searching it.</summary>
    public static Budget BudgetToSearch(Budget budget) => BudgetToBuild(budget).SpendingAtMost(budget.Thresholds.MostFocusSearchWork);

    public FocusOutcome Decide(FocusQuestion question)
    {
        var undecided = new FocusOutcome(IsOpaque: false, null);
        budget.Cancellation.ThrowIfCancellationRequested();
        budget.Spend(product.Model.Events.Count);
        var clauses = product.Checks[0].HasSelectiveIntruder ? FocusClauses.Of(product, question.Focus, ClausesReading) : null;
        if (FocusPlan.Of(question, product, shapes, guards, thresholds, clauses) is not { } plan)
        {
            return undecided;
        }

        var focused = new FocusModel(alter(plan));
        try
        {
            foreach (var model in focused.Models)
            {
                if (neededSimulation && IsProvedBySimulation(model))
                {
                    continue;
                }

                var lowering = Lowerer.Lower(
                    model,
                    model.Checks,
                    BudgetToBuild(budget).SpendingAtMost(thresholds.MostFocusBuildWork),
                    warns: false
                );
                if (lowering.Checks is not [var lowered])
                {
                    // An error here may lie in a state that the real model never reaches.
                    if (lowering.Stopped != StopReason.States || neededSimulation || !IsProvedBySimulation(model))
                    {
                        return undecided;
                    }

                    neededSimulation = true;
                }
                else if (new PlantVerifier(BudgetToSearch(budget)) { IsStep = focused.IsStep }.FindRevealingHistory(lowered) is { } history)
                {
                    var events = history.Where(letter => letter.HasLabel).Select(letter => letter.Label);
                    return new FocusOutcome(IsOpaque: false, [.. events.Select(focused.ClassOf).OfType<TagClass>()]);
                }
            }
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is not null)
        {
            return undecided;
        }

        return new FocusOutcome(IsOpaque: true, null);
    }

    /// <summary>
    /// For a focus with too many states to build. A simulation proves a notion for any number of steps, so no tag need be free.
    /// </summary>
    private bool IsProvedBySimulation(CompiledModel model)
    {
        var focus = new Product(model, model.Checks);
        return DeepStack.Run(SymbolicCheck.StackFor(focus), () =>
            new SimulationEngine().Decide(focus, budget.SpendingAtMost(thresholds.MostFocusSimulationWork)).Verdict == Verdict.Opaque
        );
    }
}
