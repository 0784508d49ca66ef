using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Testing;
using DirmLang.Theory;
using static DirmLang.Drawing.Tests.Samples;

namespace DirmLang.Drawing.Tests;

public class ViewTests
{
    [Fact]
    public void The_plant_of_the_papers_second_figure_has_its_marks()
    {
        var diagram = Draw(Example("observer.dirm"), GraphView.Plant);

        Assert.Equal(10, diagram.Nodes.Count);
        Assert.Equal(["0"], diagram.Named(Marks.Initial));
        Assert.Equal(["6", "9"], diagram.Named(Marks.Release).Order());
        Assert.Equal(["7"], diagram.Named(Marks.Secret));
        Assert.Empty(diagram.Named(Marks.Cut));
    }

    [Fact]
    public void The_augmented_system_boxes_only_the_states_that_release_something()
    {
        var diagram = Draw(Example("observer.dirm"), GraphView.Augmented);

        Assert.Contains("9N", diagram.Named());
        Assert.Equal(["6Y", "9Y"], diagram.Named(Marks.Release).Order());
    }

    [Fact]
    public void The_papers_observer_has_twelve_triples_and_one_reveals_the_secret()
    {
        var diagram = Draw(Example("observer.dirm"), GraphView.Observer);

        Assert.Equal(12, diagram.Nodes.Count);
        Assert.Equal(["x = 7Y high = {7Y} low = {7Y}"], diagram.Named(Marks.Revealing));
    }

    [Fact]
    public void The_observer_says_that_it_does_not_decide_another_notion() =>
        Assert.Contains(Draw(Example("courier.dirm", "Later"), GraphView.Observer, depth: 1).Notes, note =>
            note.EndsWith("whether the secret is opaque for 4 steps.", StringComparison.Ordinal)
        );

    [Fact]
    public void The_plant_view_leaves_transducers_out_and_says_where_release_depends_on_them()
    {
        var batched = Draw(Example("medical-cloud.dirm", "Batched"), GraphView.Plant);
        var plain = Draw(Example("medical-cloud.dirm", "Privacy"), GraphView.Plant);

        Assert.Equal(plain.Nodes.Select(node => node.Label[0]).Order(), batched.Nodes.Select(node => node.Label[0]).Order());
        Assert.Equal(plain.Edges.Count, batched.Edges.Count);
        Assert.Equal(["BK1 (releases at times)", "BK2 (releases at times)"], batched.Named(Marks.Release).Order());
        Assert.Equal(
            ["BK1, Even, released", "BK2, Even, released"],
            Draw(Example("medical-cloud.dirm", "Batched"), GraphView.Lowered).Named(Marks.Release).Order()
        );
    }

    [Fact]
    public void Every_transition_of_a_lowered_plant_is_drawn_once() =>
        RandomChecks.Small.ForAll(
            100,
            check =>
            {
                var plant = check.Plant;
                var diagram = Draw(check, GraphView.Lowered);

                var expected = Enumerable
                    .Range(0, plant.StateCount)
                    .SelectMany(state =>
                        plant.TransitionsFrom(state).ToArray().Select(step => (state, plant.Events[step.EventIndex], step.Target))
                    );
                var drawn = diagram.Edges.SelectMany(edge =>
                    edge.Label.Single().Split(", ").Select(name => (edge.Source, new PlantEvent(name, edge.Kind), edge.Target))
                );
                Assert.Equal(expected.Select(each => $"{each}").Order(), drawn.Select(each => $"{each}").Order());
            },
            RandomChecks.Source
        );

    [Fact]
    public void The_observer_shows_a_revealing_state_exactly_when_the_definition_finds_a_leak() =>
        RandomChecks.Acyclic.ForAll(
            100,
            random =>
            {
                var check = random.Under(Notion.Current);
                var diagram = GraphDrawer.Draw("Model", check, new GraphRequest(GraphView.Observer, MaxNodes: 10_000));

                Assert.Equal(new DirmObserver(check).ReachableStates().Count(), diagram.Nodes.Count);
                Assert.Equal(new Definition(check).FindLeak(6) is not null, diagram.Named(Marks.Revealing).Any());
            },
            RandomChecks.Source
        );

    [Fact]
    public void A_depth_cuts_the_graph_and_marks_where_it_goes_on()
    {
        var diagram = Draw(Example("history.dirm"), GraphView.Plant, depth: 1);

        Assert.Equal(["0", "1", "5"], diagram.Named().Order());
        Assert.Equal(["1", "5"], diagram.Named(Marks.Cut).Order());
        Assert.Equal(["Only the part within 1 step of the start is drawn."], diagram.Notes);
    }

    [Theory]
    [InlineData("Roam, x=3, y=4")]
    [InlineData("y=4,x=3")]
    [InlineData("Robot.x == 3, Robot.y = 4, Robot.Roam")]
    [InlineData("Robot=Roam,x=3,y=4")]
    public void The_part_around_a_state_goes_both_ways(string words) =>
        Assert.Equal(
            ["Roam, x=2, y=4", "Roam, x=3, y=3", "Roam, x=3, y=4", "Roam, x=3, y=5", "Roam, x=4, y=4"],
            Draw(Compile(GridSource), GraphView.Plant, words, depth: 1).Named().Order()
        );

    [Fact]
    public void Around_a_state_the_observer_shows_each_triple_in_which_it_is_the_true_one() =>
        Assert.Equal(
            ["x = 9N", "x = 9N", "x = 9Y"],
            Draw(Example("observer.dirm"), GraphView.Observer, "9", depth: 0).Nodes.Select(node => node.Label[0]).Order()
        );

    [Theory]
    [InlineData("Shut,Open", 1)]
    [InlineData("Open", 3)]
    [InlineData("Door[2].Open", 2)]
    public void A_whole_name_means_one_state_and_a_word_means_any_machine(string words, int count)
    {
        var doors = Compile(
            """
            observable push[1..2];
            plant Door[i in 1..2] { initial Shut; Shut -> Open on push[i]; }
            secret S = Door[1].Open;
            check C: S is opaque;
            """
        );

        Assert.Equal(count, Draw(doors, GraphView.Plant, words, depth: 0).Nodes.Count);
    }

    [Fact]
    public void Every_hostile_name_can_be_asked_for() =>
        Assert.All(HostileNames, name => Assert.Single(Draw(Compile(HostileSource), GraphView.Plant, name, depth: 0).Nodes));

    [Fact]
    public void Long_text_is_wrapped_between_items_and_then_cut_short()
    {
        Assert.Equal(["low = {(A, N),", "(B, Y)}"], Labels.Wrap("low = {(A, N), (B, Y)}", 20));
        Assert.Equal(["😀😀", "😀"], Labels.Wrap("😀😀😀", 5));
        Assert.Equal([.. Enumerable.Repeat("xxxx", 11), "xxxx…"], Labels.Wrap(new string('x', 100_000), 4));
    }
}
