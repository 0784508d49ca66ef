using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Replay;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Tracing;
using Xunit.Abstractions;
using Path = DirmLang.Testing.LogModel.Path;

namespace DirmLang.Tests.Observation;

/// <summary>
/// Every reading of the log and of the notions against the definition, step by step along random runs. Generated code has its turn in
/// <c>DirmLang.Generator.Tests.AgreementTests</c>, against <see cref="Definition"/>, which is held against the same reference here.
/// </summary>
public sealed class ReadingsOfTheLogTests(ITestOutputHelper output)
{
    [Fact]
    public void Every_reading_agrees_with_the_definition_at_every_step()
    {
        var (met, faults, steps) = (new HashSet<(string What, bool Value)>(), new List<string>(), 0);
        foreach (var seed in Seeded.Seeds(25))
        {
            var (model, random) = (RandomLogModel.Make(seed), new Random(seed));
            var (compilation, reference) = (Models.Compile(model.Source), new LogReference(model, mostRuns: 0));
            foreach (var (check, declaration) in model.Checks.Zip(compilation.Checks))
            {
                var runs = new[] { model.Walk(random, 9), model.Walk(random, 9) }.Select(run => new ExpectedRun(model, reference, check, run)).ToList();
                var onDiagrams = random.Next(3) == 0;
                var fault = Record.Exception(() =>
                {
                    StateSpace[] spaces = [new Checker(compilation).SpaceOf(declaration).Space!, .. onDiagrams ? [OnDiagrams(compilation, declaration)] : Array.Empty<StateSpace>()];
                    var kindOfLog = spaces[0].Rules.IsWholeLog ? "whole" : "selective";
                    met.UnionWith(spaces.Select(space => ($"{kindOfLog}, on diagrams", space is SymbolicSpace)));
                    foreach (var run in runs)
                    {
                        Array.ForEach(spaces, run.AssertOn);
                        if (!declaration.IsAboutReachability)
                        {
                            run.AssertTraced(compilation.Lower(declaration).Checks.Single());
                            met.UnionWith(run.RevealedSteps.Select(step => ($"{check.Kind}", step is not null)));
                            met.UnionWith(run.RevealedSteps.Select(step => (kindOfLog, step is not null)));
                        }

                        steps += run.Length;
                    }
                });
                faults.AddRange(fault is null ? [] : [$"Seed {seed}, {check.Name}, {string.Join(" or ", runs)}: {fault}\n{model.Source}"]);
            }
        }

        output.WriteLine($"{steps} steps; {string.Join(", ", met.Order())}");
        Assert.True(faults is [], $"{faults.Count} faults\n{string.Join('\n', faults.Take(20))}");

        // Six notions and two kinds of log, each revealed and not, and each kind on both spaces.
        Assert.Equal(2 * (6 + 2 + 2), met.Count);
    }

    [Fact]
    public void The_reference_finds_the_lookalikes_that_listing_all_runs_does()
    {
        var compared = 0;
        foreach (var model in Seeded.Seeds(30).Select(seed => RandomLogModel.Make(2 * seed)))
        {
            var (reference, view) = (new LogReference(model, mostRuns: 0), model.Checks[0].View);
            var (runs, areAll) = reference.Runs(run => run.ToString(), 200);
            var definition = new LogDefinition(view);
            foreach (var alike in runs.Where(_ => areAll).GroupBy(run => definition.Follow(run).Text))
            {
                var found = reference.LookalikesOf(view, alike.First());
                var listed = alike
                    .SelectMany(run => Enumerable.Range(0, run.Steps.Count + 1).Select(run.Prefix))
                    .Select(prefix => (prefix.Last, Account: definition.Follow(prefix)))
                    .Select(each => Describe(each.Account.Starts.Count - 1, each.Last, each.Account.HeldEvents));
                var matched = Enumerable
                    .Range(0, found.LastMoment + 1)
                    .SelectMany(moment => found.During(moment).Select(each => Describe(moment, each.State, each.Held)));
                Assert.Equal(listed.ToHashSet(), matched.ToHashSet());
                compared++;
            }
        }

        Assert.InRange(compared, 200, int.MaxValue);

        static string Describe(int moment, string state, string[] held) =>
            $"{moment} {state} {string.Join(' ', held.Distinct().Order(StringComparer.Ordinal))}";
    }

    /// <summary>What <see cref="Checker.SpaceOf"/> gives for a model that is too large to build.</summary>
    private static SymbolicSpace OnDiagrams(Compilation compilation, CheckDeclaration declaration)
    {
        var check = compilation.Find(declaration);
        var (model, checks) = declaration.Notion.Deadline is null
            ? LogLowering.Of(compilation.Model, [check])
            : LogLowering.WithoutDeadline(compilation.Model, check);
        return new SymbolicSpace(SymbolicCheck.EncodeHistories(new Product(model, checks), HubOrder.Guessed, new Budget()));
    }

    /// <summary>What the definition says of the start and of each step of a run.</summary>
    private sealed class ExpectedRun(LogModel model, LogReference reference, LogModel.Check check, Path run)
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
                int? OneThatHolds(IReadOnlyList<int> clauses) => clauses.Where(clause => !states.WhereClause(clause, true).IsEmpty).Cast<int?>().FirstOrDefault();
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
                    Assert.Equal(Estimate(length), definition.Estimate(numbered).Select(lowered.StateAt).Select(PlantsOf).Distinct().Order(StringComparer.Ordinal));
                    Assert.Equal(RevealedSteps[length] is not null, definition.Reveals(numbered));
                }
            }
        }

        private static int IndexOf(IReadOnlyList<PlantEvent> events, string name) => events.Index().Single(each => each.Item.Name == name).Index;

        private static string PlantsOf(ModelState state) =>
            string.Concat(
                state.Notation.Components.Index().Where(each => each.Item.Owner == ComponentOwner.Plant).Select(each => each.Item.Format(state[each.Index]))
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

        private StateGroup Just(StateGroup states, string state) => states.Just(states.WithTransducers.Single(each => model.Matches(state, each)));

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
}
