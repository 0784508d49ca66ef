using DirmLang.Automata;
using DirmLang.Checking;
using DirmLang.Testing;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Drawing.Tests;

public class ExplorationTests
{
    [Fact]
    public void Every_place_that_a_reader_can_reach_agrees_with_the_definition() =>
        RandomChecks.Small.ForAll(
            150,
            check =>
            {
                var exploration = Explore(check, mostPoints: 300);
                var definition = new Definition(check);
                var random = new Random(check.Plant.TransitionCount);
                var place = exploration.Points[exploration.Starts[random.Next(exploration.Starts.Count)]];
                var run = new Run(place.State, []);
                while (run.Steps.Count < 7 && place.Steps is [_, ..] moves)
                {
                    Assert.Equal(
                        check.Plant.TransitionsFrom(place.State).ToArray(),
                        moves.Select(move => new Transition(move.Event, exploration.Points[move.Point].State))
                    );
                    var taken = moves[random.Next(moves.Count)];
                    place = exploration.Points[taken.Point];
                    run = run with { Steps = [.. run.Steps, new Transition(taken.Event, place.State)] };

                    Assert.Equal(definition.Estimate(run), exploration.Estimates[place.Estimate].Drawn);
                    Assert.Equal(definition.Reveals(run), place.RevealedAge is not null);
                    if (place.RevealedAge is { } since && check.Declaration.Notion.Kind == NotionKind.StrongSteps)
                    {
                        Assert.False(definition.HasAlibiFrom(run, definition.History(run).Count - 1 - (int)since));
                    }
                    else if (
                        place.RevealedAge is { } age
                        && check.Declaration.Notion.Kind is not (NotionKind.Initial or NotionKind.StrongForever)
                    )
                    {
                        Assert.All(definition.StatesDuring(run)[^((int)age + 1)], state => Assert.True(check.Secret.Contains(state)));
                    }
                }
            },
            RandomChecks.Source
        );

    [Theory]
    [InlineData("Past")]
    [InlineData("Unaware")]
    [InlineData("Filed")]
    [InlineData("Prompt")]
    [InlineData("Whole")]
    public void Where_single_entries_matter_each_place_agrees_with_the_trace_of_its_run(string name)
    {
        var check = Samples.Compile(SelectiveModel.Source, name);
        var exploration = Explore(check, mostPoints: 150);
        var (start, visited) = (exploration.Points[exploration.Starts[0]], 0);
        Visit(start, []);
        Assert.InRange(visited, 140, 160);

        void Visit(ExploredPoint from, Transition[] before)
        {
            var moves = from.Steps ?? [];
            Assert.Distinct(moves.Select(move => (move.Event, check.StateAt(exploration.Points[move.Point].State).ToString())));
            foreach (var move in moves)
            {
                var place = exploration.Points[move.Point];
                Transition[] run = [.. before, new(move.Event, place.State)];
                var steps = RunTrace.Of(check, new Witness(new Run(start.State, run), 0)).Steps.ToList();
                var last = steps[^1];

                Assert.Equal(
                    last.Published.Where(step => steps[step].Event!.Kind == EventKind.Releasable),
                    move.Released!.Select(each => (int)each.Entry.Position)
                );
                Assert.Equal(last.OverdueStep, place.Overdue?.Entry.Position);
                Assert.Equal(last.Estimate.Count, exploration.Estimates[place.Estimate].Count);
                Assert.Equal(
                    last.RevealedStep is { } since ? steps.Skip(since + 1).Count(step => step.Shown != Disclosure.Nothing) : null,
                    place.RevealedAge
                );
                visited++;
                Visit(place, run);
            }
        }
    }

    [Fact]
    public void A_small_model_can_be_explored_without_end() =>
        Assert.All(Explore(Samples.Example("medical-cloud.dirm", "Audited"), mostPoints: 1500).Points, place =>
            Assert.NotNull(place.Steps)
        );

    [Fact]
    public void The_budget_never_cuts_the_witness_short()
    {
        var exploration = Explore(Samples.Compile(Samples.GridSource), mostPoints: 10);

        Assert.Equal(58, exploration.Witness!.Count);
        Assert.Equal(0, exploration.Points[exploration.Witness[^1].Point].RevealedAge);
        Assert.InRange(exploration.Points.Count, 60, 69);
        Assert.Contains(exploration.Points, place => place.Steps is null);
    }

    private static Exploration Explore(LoweredCheck check, int mostPoints) =>
        new(Samples.Decide(check), _ => true, mostPoints, CancellationToken.None);
}
