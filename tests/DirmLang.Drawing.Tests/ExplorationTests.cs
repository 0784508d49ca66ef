using DirmLang.Automata;
using DirmLang.Drawing.Reporting;
using DirmLang.Testing;
using DirmLang.Verification;

namespace DirmLang.Drawing.Tests;

public class ExplorationTests
{
    [Fact]
    public void Every_place_that_a_reader_can_reach_agrees_with_the_definition() => RandomChecks.Small.ForAll(150, check =>
    {
        var exploration = Explore(check, mostPlaces: 300);
        var definition = new Definition(check);
        var random = new Random(check.Plant.TransitionCount);
        var place = exploration.Places[exploration.Starts[random.Next(exploration.Starts.Count)]];
        var run = new Run(place.State, []);
        while (run.Steps.Count < 7 && place.Moves is [_, ..] moves)
        {
            Assert.Equal(check.Plant.TransitionsFrom(place.State).ToArray(), moves.Select(move => new Transition(move.Event, exploration.Places[move.Place].State)));
            var taken = moves[random.Next(moves.Count)];
            place = exploration.Places[taken.Place];
            run = run with { Steps = [.. run.Steps, new Transition(taken.Event, place.State)] };

            Assert.Equal(definition.Estimate(run), exploration.Estimates[place.Estimate].Drawn);
            Assert.Equal(definition.Reveals(run), place.RevealedAge is not null);
            if (place.RevealedAge is { } since && check.Declaration.Notion.Kind == NotionKind.StrongSteps)
            {
                Assert.False(definition.HasAlibiFrom(run, definition.History(run).Count - 1 - (int)since));
            }
            else if (place.RevealedAge is { } age && check.Declaration.Notion.Kind is not (NotionKind.Initial or NotionKind.StrongForever))
            {
                Assert.All(definition.StatesDuring(run)[^((int)age + 1)], state => Assert.True(check.Secret.Contains(state)));
            }
        }
    }, RandomChecks.Source);

    [Fact]
    public void A_small_model_can_be_explored_without_end() =>
        Assert.All(Explore(Samples.Example("medical-cloud.dirm", "Audited"), Exploration.DefaultMostPlaces).Places, place => Assert.NotNull(place.Moves));

    [Fact]
    public void The_budget_never_cuts_the_witness_short()
    {
        var exploration = Explore(Samples.Compile(Samples.GridSource), mostPlaces: 10);

        Assert.Equal(58, exploration.Witness!.Count);
        Assert.Equal(0, exploration.Places[exploration.Witness[^1].Place].RevealedAge);
        Assert.InRange(exploration.Places.Count, 60, 69);
        Assert.Contains(exploration.Places, place => place.Moves is null);
    }

    private static Exploration Explore(LoweredCheck check, int mostPlaces) => new(check, OpacityVerifier.Verify(check), _ => true, mostPlaces, CancellationToken.None);
}
