using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Lowering;

/// <summary>Builds the reachable part of a product breadth-first, and finds which of its states are secret and which release.</summary>
internal sealed class Lowerer
{
    private const int StepsBetweenChecks = 256;
    private const int StatesBetweenReports = 1 << 16;

    private readonly IReadOnlyList<ModelCheck> checks;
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

    /// <summary>The secrets and the state-based policies, and whether each holds in each state so far.</summary>
    private readonly List<Condition> conditions;
    private readonly List<bool>[] holds;
    private long steps,
        spent;

    private Lowerer(CompiledModel model, IReadOnlyList<ModelCheck> checks, Budget budget)
    {
        (this.checks, this.budget, maxStates) = (checks, budget, budget.Limits.MaxStates);
        product = new Product(model, checks);
        layout = new StateLayout(product.Ranges);
        conditions = [.. product.Conditions];
        holds = [.. conditions.Select(_ => new List<bool>())];
        stepper = new Stepper(product, layout, conditions.Select(condition => condition.Term), Found);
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
    /// <param name="warns">False for a model that an engine has made up, of which no user needs a warning.</param>
    public static LoweringResult Lower(CompiledModel model, IReadOnlyList<ModelCheck> checks, Budget budget, bool warns = true)
    {
        budget.ReclaimGarbage();
        var result =
            checks.Count == 0
                ? new LoweringResult([], [], StopReason.None, 0)
                : Nesting.WithStack(model.Limits, () => new Lowerer(model, checks, budget).Run(warns));
        budget.ReclaimGarbage();
        return result;
    }

    /// <summary>
    /// The error that lowering would report in one state, given by component, at the end of some events; null if there is none.
    /// </summary>
    public static Diagnostic? ErrorIn(Product product, int[] state, IReadOnlyList<int> events)
    {
        var layout = new StateLayout(product.Ranges);
        var words = new ulong[layout.Words];
        for (var component = 0; component < state.Length; component++)
        {
            layout.Fields[component].Write(words, state[component]);
        }

        var stepper = new Stepper(product, layout, product.Conditions.Select(condition => condition.Term), (_, _) => { });
        try
        {
            stepper.Load(words, 0);
            Array.ForEach(stepper.Conditions, condition => condition.Evaluate(stepper.Values));
            stepper.FindSuccessors();
            return null;
        }
        catch (DiagnosticException fault)
        {
            var run = events.Concat(stepper.Event < 0 ? [] : [stepper.Event]);
            return EvaluationDiagnostics.InRun(fault.Diagnostic, [.. run.Select(each => product.Model.Events[each].Name)]);
        }
    }

    private LoweringResult Run(bool warns)
    {
        try
        {
            Explore();
        }
        catch (DiagnosticException fault)
        {
            return new LoweringResult([], [EvaluationDiagnostics.InRun(fault.Diagnostic, RunToFault())], StopReason.None, states.Count);
        }
        catch (Exception stop) when (stop is OverflowException || Budget.ReasonOf(stop) is not null)
        {
            // An overflow means that the limit was above what one array can hold.
            return new LoweringResult([], [], Budget.ReasonOf(stop) ?? StopReason.Memory, states.Count);
        }

        var plant = Build();
        LoweredCheck[] lowered =
        [
            .. checks.Select(
                (check, i) =>
                    new LoweredCheck(
                        check.Declaration,
                        plant,
                        Where(check.StatePolicies, product.FlagOfCheck[i]),
                        Where([check.Secret], flag: null)
                    )
            ),
        ];
        var warnings = warns ? new VacuityReport(product.Model, coverage, [.. lowered.Select(CoverageOf)]) : null;
        return new LoweringResult(lowered, warnings?.For(checks) ?? [], StopReason.None, states.Count) { Warnings = warnings };
    }

    private void Explore()
    {
        var machines = product.Machines.Select(machine => (machine.Slot, Reached: coverage.ReachedBy(machine))).ToArray();
        var (values, terms) = (stepper.Values, stepper.Conditions);
        stepper.FindInitialStates();
        for (var state = 0; state < states.Count; state++)
        {
            Tick();
            stepper.Load(states.Words, state);
            foreach (var (slot, reached) in machines)
            {
                reached[values[slot]] = true;
            }

            for (var i = 0; i < terms.Length; i++)
            {
                holds[i].Add(terms[i].Evaluate(values) != 0);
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
        if (steps++ % StepsBetweenChecks == 0)
        {
            // An array and its larger successor are both held while it grows.
            budget.Check(2 * (states.Bytes + builder.Bytes + ((long)holds.Length * states.Count)));

            // Finding a transition and storing a state cost more as states get wider, and reading one as it has more parts.
            var done =
                (steps * (1 + (layout.Words / 4)))
                + (states.Count * (3 + (2L * layout.Words)))
                + (builder.StateCount * (product.Components.Count / 8L))
                + (stepper.Effort / 8);
            budget.Spend(done - spent);
            spent = done;
        }
    }

    private Plant Build()
    {
        var (fields, words, width) = (layout.Fields, states.Words, layout.Words);
        var labels = new StateLabels(product.Components, (state, component) => fields[component].Read(words, state * width));
        return builder.Build(product.Model.Events, initialStates, labels, product.Model.EventLabels);
    }

    private List<bool> HoldsOf(Condition condition) => holds[conditions.IndexOf(condition)];

    private bool IsSet(ReleaseFlag flag, int state) => layout.Fields[flag.Component].Read(states.Words, state * layout.Words) != 0;

    private StateSet Where(IReadOnlyList<Condition> anyOf, ReleaseFlag? flag)
    {
        var members = new bool[states.Count];
        for (var state = 0; flag is not null && state < members.Length; state++)
        {
            members[state] = IsSet(flag, state);
        }

        foreach (var truths in anyOf.Select(HoldsOf))
        {
            for (var state = 0; state < members.Length; state++)
            {
                members[state] |= truths[state];
            }
        }

        return new StateSet(members);
    }

    private CheckCoverage CoverageOf(LoweredCheck lowered, int index)
    {
        var holding = checks[index].StatePolicies.Where(policy => HoldsOf(policy).Contains(true)).ToList();
        var (idle, idleFlag) = (holding.ToList(), product.FlagOfCheck[index]);
        foreach (var state in LogArrivals.Of(lowered).TakeWhile(_ => idle.Count > 0 || idleFlag is not null))
        {
            idle.RemoveAll(policy => HoldsOf(policy)[state]);
            idleFlag = idleFlag is not null && IsSet(idleFlag, state) ? null : idleFlag;
        }

        return new CheckCoverage
        {
            IsEverSecret = lowered.Secret.Count > 0,
            IsAlwaysSecret = lowered.Secret.Count == states.Count,
            HasSecretStart = initialStates.Exists(lowered.Secret.Contains),
            HoldingPolicies = holding,
            PublishingPolicies = [.. holding.Except(idle)],
            TransducersPublish = idleFlag is null,
        };
    }

    /// <summary>
    /// A shortest run to the state that was being explored, and the event that was being tried.
    /// In breadth-first order, a state's first predecessor is its parent.
    /// </summary>
    private List<string> RunToFault()
    {
        var explored = Build();
        var arrivals = new (int Parent, int Event)[states.Count];
        for (var state = explored.StateCount - 1; state >= 0; state--)
        {
            foreach (var transition in explored.TransitionsFrom(state))
            {
                arrivals[transition.Target] = (state, transition.EventIndex);
            }
        }

        List<int> events = stepper.Event < 0 ? [] : [stepper.Event];
        for (var state = explored.StateCount; state >= initialStates.Count; state = arrivals[state].Parent)
        {
            events.Add(arrivals[state].Event);
        }

        events.Reverse();
        return events.ConvertAll(each => product.Model.Events[each].Name);
    }
}
