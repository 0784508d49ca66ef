using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Diagnostics;
using DirmLang.Syntax;

namespace DirmLang.Lowering;

/// <summary>Builds the reachable part of a product breadth-first, and finds which of its states are secret and which release.</summary>
internal sealed class Lowerer
{
    private const int StepsBetweenChecks = 256;

    private readonly BoundModel model;
    private readonly IReadOnlyList<BoundCheck> checks;
    private readonly Limits limits;
    private readonly CancellationToken cancellation;
    private readonly Product product;
    private readonly Stepper stepper;
    private readonly StateTable states;
    private readonly PlantBuilder builder;
    private readonly Coverage coverage;
    private readonly List<int> initialStates = [];

    /// <summary>For each secret and state-based policy, whether it holds in each state so far.</summary>
    private readonly Dictionary<Symbol, (Term Term, List<bool> Holds)> predicates = [];
    private int steps;

    private Lowerer(BoundModel model, IReadOnlyList<BoundCheck> checks, Limits limits, CancellationToken cancellation)
    {
        (this.model, this.checks, this.limits, this.cancellation) = (model, checks, limits, cancellation);
        product = new Product(model, checks);
        stepper = new Stepper(model, product, Found);
        coverage = new Coverage(model, product);

        // Right for a single plant without variables, where growing by steps would cost the most.
        var largest = product.Plants.OrderByDescending(plant => plant.Edges.Count).First();
        states = new StateTable(product.Layout, largest.States.Names.Count);
        builder = new PlantBuilder(largest.States.Names.Count, largest.Edges.Count);
        foreach (var predicate in checks.SelectMany(check => check.StatePolicies.Append(check.Secret)))
        {
            predicates[predicate.Symbol] = (predicate.Term, []);
        }
    }

    public static LoweringResult Lower(BoundModel model, IReadOnlyList<BoundCheck> checks, Limits limits, CancellationToken cancellation) => checks.Count == 0
        ? new LoweringResult([], [], StopReason.None, 0)
        : Nesting.WithStack(limits, () => new Lowerer(model, checks, limits, cancellation).Run());

    private LoweringResult Run()
    {
        try
        {
            Explore();
        }
        catch (DiagnosticException fault)
        {
            return new LoweringResult([], [LoweringDiagnostics.InRun(fault.Diagnostic, RunToFault())], StopReason.None, states.Count);
        }
        catch (StoppedException stopped)
        {
            return new LoweringResult([], [], stopped.Reason, states.Count);
        }
        catch (Exception exhausted) when (exhausted is OutOfMemoryException or OverflowException)
        {
            // The limit was above what the machine, or one array, can hold.
            return new LoweringResult([], [], StopReason.Memory, states.Count);
        }

        var plant = Build();
        LoweredCheck[] lowered = [.. checks.Select((check, i) =>
            new LoweredCheck(check.Declaration, plant, Where(check.StatePolicies, product.FlagOfCheck[i]), Where([check.Secret], flag: null)))];
        var warnings = lowered.SelectMany(WarningsOf).Concat(coverage.Warnings(stepper));
        return new LoweringResult(lowered, [.. warnings.WorthReading()], StopReason.None, states.Count);
    }

    private IEnumerable<Diagnostic> WarningsOf(LoweredCheck lowered, int index)
    {
        var (check, flag) = (checks[index], product.FlagOfCheck[index]);
        var ofStates = check.StatePolicies.Where(policy => policy.Term is not Constant { Value: 0 }).Select(policy =>
        {
            var holds = predicates[policy.Symbol].Holds;
            return new PolicyUse(policy.Symbol.Name, policy.Symbol.Location, holds.Contains(true), state => holds[state]);
        });
        var ofTransducers = check.TransducerPolicies.Where(policy => policy.Transducers.Count > 0).Select(policy => new PolicyUse(
            policy.Name,
            policy.Transducers[0].Symbol.Location,
            policy.Transducers.Any(stepper.Released.Contains),
            state => flag!.Field.Read(states.Words, state * product.Layout.Words) != 0));
        var secret = check.Secret.Symbol;
        return (lowered.Secret.Count == 0 ? [HollowDiagnostics.SecretNeverReached(secret.Location, secret.Name)] : ClaimWarnings.For(lowered))
            .Concat(PolicyWarnings.For(lowered, [.. ofStates, .. ofTransducers]));
    }

    private void Explore()
    {
        var tracked = predicates.Values.ToArray();
        stepper.FindInitialStates();
        for (var state = 0; state < states.Count; state++)
        {
            Tick();
            stepper.Load(states.Words, state);
            coverage.Reach(stepper.Values);
            foreach (var (term, holds) in tracked)
            {
                holds.Add(term.Evaluate(stepper.Values) != 0);
            }

            stepper.FindSuccessors();
            builder.EndState();
        }
    }

    private void Found(int eventIndex, ulong[] state)
    {
        Tick();
        var target = states.Intern(state);
        if (target >= limits.MaxStates)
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
            coverage.Happen(eventIndex);
        }
    }

    private void Tick()
    {
        if (steps++ % StepsBetweenChecks != 0)
        {
            return;
        }

        if (cancellation.IsCancellationRequested)
        {
            throw new StoppedException(StopReason.Cancelled);
        }

        // An array and its larger successor are both held while it grows.
        if (2 * (states.Bytes + builder.Bytes + ((long)predicates.Count * states.Count)) > limits.MaxMemory)
        {
            throw new StoppedException(StopReason.Memory);
        }
    }

    private Plant Build() => builder.Build(model.Events, initialStates, product.Labels(states.Words));

    private StateSet Where(IReadOnlyList<Predicate> anyOf, ReleaseFlag? flag)
    {
        var members = new bool[states.Count];
        for (var state = 0; flag is not null && state < members.Length; state++)
        {
            members[state] = flag.Field.Read(states.Words, state * product.Layout.Words) != 0;
        }

        foreach (var holds in anyOf.Select(predicate => predicates[predicate.Symbol].Holds))
        {
            for (var state = 0; state < members.Length; state++)
            {
                members[state] |= holds[state];
            }
        }

        return new StateSet(members);
    }

    /// <summary>A shortest run to the state that was being explored, and the event that was being tried. In breadth-first order, a state's first predecessor is its parent.</summary>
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
        return events.ConvertAll(each => model.Events[each].Name);
    }

    private sealed class StoppedException(StopReason reason) : Exception
    {
        public StopReason Reason => reason;
    }
}
