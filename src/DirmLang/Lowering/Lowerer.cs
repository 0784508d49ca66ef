using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Lowering;

/// <summary>Builds the reachable part of a product breadth-first.</summary>
internal sealed class Lowerer
{
    private const int StatesExpected = 64;
    private const int StatesBetweenReports = 1 << 16;

    private readonly Budget budget;
    private readonly Product product;
    private readonly StateLayout layout;
    private readonly Stepper stepper;
    private readonly StateTable states;
    private readonly PlantBuilder builder;
    private readonly Coverage coverage;
    private readonly bool[] happened;
    private readonly int maxStates;
    private readonly List<int> initialStates = [];
    private long steps,
        nextLook,
        spent,
        startingEffort;

    private Lowerer(Product product, Budget budget)
    {
        (this.product, this.budget, maxStates) = (product, budget, budget.Limits.MaxStates);
        layout = new StateLayout(product.Ranges);
        stepper = new Stepper(product, layout, budget.Thresholds, Found);
        coverage = new Coverage(product);
        happened = coverage.Happened;

        // Right for a single plant without variables, where growing by steps would cost the most.
        var largest = product.Plants.OrderByDescending(plant => plant.Edges.Count).First();
        states = new StateTable(layout, largest.Family.States.Count);
        builder = new PlantBuilder(largest.Family.States.Count, largest.Edges.Count);
    }

    /// <param name="model">The model.</param>
    /// <param name="checks">Some of its checks.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="warns">False for a model that an engine has made up. No user needs a warning of it, and it may have no start.</param>
    public static LoweringResult Lower(CompiledModel model, IReadOnlyList<ModelCheck> checks, Budget budget, bool warns = true)
    {
        budget.ReclaimGarbage();
        var result =
            checks.Count == 0
                ? new LoweringResult([], [], StopReason.None, 0)
                : Nesting.WithStack(model.Limits, () => new Lowerer(new Product(model, checks), budget).Run(warns));
        budget.ReclaimGarbage();
        return result;
    }

    /// <summary>
    /// The error that lowering would report in one state, given by component, at the end of some events if they are known; null if there is
    /// none.
    /// </summary>
    public static Diagnostic? ErrorIn(Product product, int[] state, IReadOnlyList<int>? events)
    {
        var layout = new StateLayout(product.Ranges);
        var words = new ulong[layout.Words];
        for (var component = 0; component < state.Length; component++)
        {
            layout.Fields[component].Write(words, state[component]);
        }

        var stepper = new Stepper(product, layout, Thresholds.Default, (_, _) => { });
        try
        {
            stepper.Load(words, 0);
            stepper.FindSuccessors();
            product
                .Conditions.ToList()
                .ForEach(condition =>
                    new TermOptimizer(stepper.Values.Length, Thresholds.Default).Evaluate(condition.Term, stepper.Values)
                );
            return null;
        }
        catch (DiagnosticException fault)
        {
            return events is null ? fault.Diagnostic : BuiltProduct.InRun(fault.Diagnostic, product, events, stepper.Event);
        }
    }

    private LoweringResult Run(bool warns)
    {
        var hasStarted = false;
        try
        {
            new InitialStates(product, budget.Thresholds).Find(stepper.Start, SpendOnStart);
            hasStarted = true;
            Explore();
        }
        catch (DiagnosticException fault)
        {
            var run = hasStarted ? Build().ShortestRunTo(builder.StateCount, states.Count).Steps.Select(step => step.EventIndex) : [];
            return new LoweringResult(
                [],
                [BuiltProduct.InRun(fault.Diagnostic, product, run, stepper.Event)],
                StopReason.None,
                states.Count
            );
        }
        catch (Exception stop) when (stop is OverflowException || Budget.ReasonOf(stop) is not null)
        {
            // An overflow means that the limit was above what one array can hold.
            return new LoweringResult([], [], Budget.ReasonOf(stop) ?? StopReason.Memory, states.Count);
        }

        return states.Count == 0 && warns
            ? new LoweringResult([], [EvaluationDiagnostics.NoStart(product.Model.Initially!.Location)], StopReason.None, 0)
            : new BuiltProduct(product, layout, states.Words, Build(), warns ? coverage : null).Lower(product, budget);
    }

    private void Explore()
    {
        var machines = product.Machines.Select(machine => (machine.Slot, Reached: coverage.ReachedBy(machine))).ToArray();
        var values = stepper.Values;
        for (var state = 0; state < states.Count; state++)
        {
            Tick();
            if (state % StatesExpected == 0)
            {
                stepper.Expect(states.Words.AsSpan(state * layout.Words, Math.Min(StatesExpected, states.Count - state) * layout.Words));
            }

            stepper.Load(states.Words, state);
            foreach (var (slot, reached) in machines)
            {
                reached[values[slot]] = true;
            }

            stepper.FindSuccessors();
            builder.EndState();
            if (state % StatesBetweenReports == StatesBetweenReports - 1)
            {
                budget.Progress?.Report($"lowered {Figures.Count(states.Count, "state")}");
            }
        }

        foreach (var edges in stepper.Indices)
        {
            var taken = coverage.TakenBy(edges.Machine);
            for (var effect = 0; effect < taken.Length; effect++)
            {
                taken[effect] |= edges.Taken[effect];
            }
        }
    }

    private void Found(int eventIndex, ulong[] state)
    {
        Tick();
        var target = states.Intern(state);
        if (target >= maxStates)
        {
            throw new StoppedException(StopReason.States);
        }

        if (eventIndex < 0)
        {
            initialStates.Add(target);
        }
        else
        {
            builder.Add(eventIndex, target);
            happened[eventIndex] = true;
        }
    }

    private void Tick()
    {
        if (steps++ == nextLook)
        {
            // A step here is worth many of a diagram's.
            nextLook = steps + (budget.Thresholds.StepsBetweenLooks / 16);

            // An array and its larger successor are both held while it grows.
            budget.Check(2 * (states.Bytes + builder.Bytes + (4L * initialStates.Capacity)));

            // Finding a transition and storing a state cost more as states get wider, and reading one as it has more parts.
            var done =
                (steps * (1 + (layout.Words / 4)))
                + (states.Count * (3 + (2L * layout.Words)))
                + (builder.StateCount * (product.Components.Count / 8L))
                + ((stepper.Effort + startingEffort) / 8);
            budget.Spend(done - spent);
            spent = done;
        }
    }

    private void SpendOnStart(int terms)
    {
        startingEffort += terms;
        Tick();
    }

    private Plant Build()
    {
        var (fields, words, width) = (layout.Fields, states.Words, layout.Words);
        var labels = new StateLabels(product.Components, (state, component) => fields[component].Read(words, state * width));
        return builder.Build(product.Labels, initialStates, labels);
    }
}
