using DirmLang.Automata;
using DirmLang.Replay;
using DirmLang.Testing;
using DirmLang.Tracing;
using Path = DirmLang.Testing.LogModel.Path;

namespace DirmLang.Tests.Observation;

/// <summary>What the definition says of the start and of each step of a run.</summary>
internal sealed class ExpectedRun(LogModel model, LogReference reference, LogModel.Check check, Path run)
{
    private readonly LogDefinition.Account[] accounts =
    [
        .. Enumerable.Range(0, run.Steps.Count + 1).Select(length => new LogDefinition(check.View).Follow(run.Prefix(length))),
    ];

    public int Length => run.Steps.Count;

    public int?[] RevealedSteps => field ??= [.. accounts.Select((_, length) => reference.RevealedStep(check, run.Prefix(length)))];

    private bool HasIntruder => check.Kind is not (NotionKind.Reachable or NotionKind.Published);

    public override string ToString() => run.ToString();

    /// <summary><see cref="HeldEntries"/>, <see cref="WholeLogRule"/>, <see cref="RunTrace"/> and <see cref="LogReplay"/>.</summary>
    public void AssertOn(StateSpace space)
    {
        var (log, holding, states) = (new HeldEntries(space.Rules), false, Just(space.Initial, run.Initial));
        var (initial, steps) = (states.Only!, new List<ModelStep>());
        foreach (var (index, step) in run.Steps.Index())
        {
            var (eventIndex, expected) = (IndexOf(space.Events, step.Event), accounts[index + 1]);
            states = Just(states.Successors(eventIndex), step.Target);
            steps.Add(new ModelStep(eventIndex, space.Events[eventIndex], states.Only!));
            int? OneThatHolds(IReadOnlyList<int> clauses) =>
                clauses.Where(clause => !states.WhereClause(clause, true).IsEmpty).Cast<int?>().FirstOrDefault();
            var outcome = log.Step(new LogEntry(index, eventIndex), OneThatHolds);
            Assert.Equal(Shown(index + 1), outcome.Shown);
            Assert.Equal(Released(index + 1), outcome.Released.Select(each => (int)each.Entry.Position));
            Assert.Equal(expected.Held, log.Entries.Select(entry => (int)entry.Position).Order());
            if (space.Rules.IsWholeLog)
            {
                (var shown, holding) = WholeLogRule.Apply(space.Events[eventIndex].Kind, holding, !states.WhereRelease(true).IsEmpty);
                Assert.Equal((Shown(index + 1), expected.Held.Count > 0), (shown, holding));
            }
        }

        var trace = RunTrace.Of(space, new Leak(initial, steps, 0));
        foreach (var step in HasIntruder ? trace.Steps : trace.StepsWithoutKnowledge)
        {
            Assert.Equal(Shown(step.Number), step.Shown);
            Assert.Equal(step.Number == 0 ? [] : accounts[^1].Published[step.Number - 1].Select(each => each + 1), step.Published);
            Assert.Equal(Observation(step.Number), step.Observation.Select(each => each.Appearance));
            if (HasIntruder)
            {
                AssertKnows(step.Number, step.Estimate.Members, step.RevealedStep);
            }
        }

        if (HasIntruder)
        {
            AssertReplayed(space, [.. trace.ToArguments()]);
        }
    }

    /// <summary><see cref="Tracer"/>, and the reference for a release of the whole log.</summary>
    public void AssertTraced(LoweredCheck lowered)
    {
        var (plant, definition) = (lowered.Plant, lowered.Log is null ? new Definition(lowered) : null);
        var numbered = new Run(plant.InitialStates.Single(state => model.Matches(run.Initial, lowered.StateAt(state))), []);
        var tracer = new Tracer(lowered, numbered.Initial);
        for (var length = 0; length <= Length; length++)
        {
            if (length > 0)
            {
                var step = plant
                    .TransitionsFrom(tracer.State, IndexOf(plant.Events, run.Steps[length - 1].Event))
                    .ToArray()
                    .Single(each => model.Matches(run.Steps[length - 1].Target, lowered.StateAt(each.Target)));
                Assert.Equal(Shown(length), tracer.Step(step));
                numbered = numbered with { Steps = [.. numbered.Steps, step] };
            }

            Assert.Equal((Definition.LastState(numbered), RevealedSteps[length] is not null), (tracer.State, tracer.IsRevealed));
            Assert.Equal(Observation(length), tracer.Observation.Select(index => plant.Events[index].Appearance));
            AssertKnows(length, tracer.Estimate().Select(lowered.StateAt), tracer.RevealedStep);
            if (definition is not null)
            {
                Assert.Equal(Observation(length), definition.Observation(numbered));
                Assert.Equal(
                    Estimate(length),
                    definition.Estimate(numbered).Select(lowered.StateAt).Select(PlantsOf).Distinct().Order(StringComparer.Ordinal)
                );
                Assert.Equal(RevealedSteps[length] is not null, definition.Reveals(numbered));
            }
        }
    }

    private static int IndexOf(IReadOnlyList<PlantEvent> events, string name) =>
        events.Index().Single(each => each.Item.Name == name).Index;

    private static string PlantsOf(ModelState state) =>
        string.Concat(
            state
                .Notation.Components.Index()
                .Where(each => each.Item.Owner == ComponentOwner.Plant)
                .Select(each => each.Item.Format(state[each.Index]))
        );

    private void AssertReplayed(StateSpace space, string[] arguments)
    {
        var (replay, entries) = (new LogReplay(space, arguments is ["--from", var from, ..] ? from : null), arguments[^Length..]);
        for (var length = 0; length <= Length; length++)
        {
            if (length > 0)
            {
                replay.Follow(entries[length - 1], length);
            }

            AssertKnows(length, replay.Now.Estimate.Members, (int?)replay.Now.RevealedLine);
        }

        Assert.Equal(Array.FindIndex(RevealedSteps, step => step is not null), replay.FirstRevealed?.Line ?? -1);
    }

    private void AssertKnows(int length, IEnumerable<ModelState> estimate, int? revealedStep)
    {
        Assert.Equal(Estimate(length), estimate.Select(PlantsOf).Order(StringComparer.Ordinal));
        Assert.Equal(RevealedSteps[length], revealedStep);
    }

    private StateGroup Just(StateGroup states, string state) =>
        states.Just(states.WithTransducers.Single(each => model.Matches(state, each)), int.MaxValue);

    private IEnumerable<string> Estimate(int length) =>
        reference
            .LookalikesOf(check.View, run.Prefix(length))
            .During(accounts[length].Starts.Count - 1)
            .Select(each => each.State[..model.Machines.Count(machine => !machine.IsTransducer)])
            .Distinct()
            .Order(StringComparer.Ordinal);

    private IEnumerable<string> Observation(int length) =>
        accounts[length].History.Select(item => item.Label).Where(label => label != LogDefinition.Mark);

    private IEnumerable<int> Released(int length) =>
        accounts[length].Published[^1].Where(step => check.View.Events[run.Steps[step].Event].Kind == EventKind.Releasable);

    private Disclosure Shown(int length) =>
        length == 0 || accounts[length].Published[^1] is [] ? Disclosure.Nothing
        : Released(length).Any() ? Disclosure.Log
        : Disclosure.Event;
}
