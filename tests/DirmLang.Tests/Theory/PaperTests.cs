using DirmLang.Automata;
using DirmLang.Testing;
using DirmLang.Text;
using DirmLang.Theory;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Tests.Theory;

/// <summary>The worked values of Hou, Yin and Li, Automatica 140 (2022).</summary>
public class PaperTests
{
    private static readonly LoweredCheck Figure1 = Load("history.dirm");
    private static readonly LoweredCheck Figure2 = Load("observer.dirm");
    private static readonly AugmentedSystem Augmented = new(Figure2);

    [Theory]
    [InlineData("uh", "")]
    [InlineData("h", "h")]
    [InlineData("hah", "ha")]
    [InlineData("haha", "haha")]
    [InlineData("uhaha", "haha")]
    public void Figure_1_has_the_papers_projections(string events, string projection) =>
        Assert.Equal(projection, Spell(Projection.Observation(Figure1, RunOf(Figure1, events))));

    [Theory]
    [InlineData("haha", ",h,ha,haha")]
    [InlineData("uhaha", ",a,hah,haha")]
    public void Figure_1_has_the_papers_histories(string events, string history) =>
        Assert.Equal(history, string.Join(',', Projection.History(Figure1, RunOf(Figure1, events)).Select(Spell)));

    [Theory]
    [InlineData("ha", "2 3")]
    [InlineData("haha", "4")]
    public void Figure_1_has_the_papers_estimates(string events, string estimate)
    {
        var run = RunOf(Figure1, events);
        var tracer = new Tracer(Figure1, run.Initial);
        run.Steps.ToList().ForEach(step => tracer.Step(step));
        Assert.Equal(estimate, string.Join(' ', tracer.Estimate().Select(state => Name(Figure1, state)).Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void Figure_2_has_the_papers_augmented_states()
    {
        Assert.Equal("0N 1N 2Y 3Y 4Y 5Y 6Y 7Y 8N 9N 9Y", Spell(Augmented.ReachableStates()));
        Assert.Equal("6Y 9Y", Spell(Augmented.ReachableStates().Where(Augmented.Releases)));
    }

    [Fact]
    public void Figure_2_has_the_papers_reaches()
    {
        var (a, h) = (Event(Figure2, 'a'), Event(Figure2, 'h'));
        var low = Augmented.LowReach(Set("0N"));
        Assert.Equal("0N 1N", Spell(Augmented.HighReach(Set("0N"))));
        Assert.Equal("0N 1N 2Y 3Y 4Y 5Y", Spell(low));
        Assert.Equal("7Y", Spell(Augmented.Next(low, a, withRelease: false)));
        Assert.Equal("6Y 9Y", Spell(Augmented.Next(low, a, withRelease: true)));
        Assert.Equal("2Y 3Y", Spell(Augmented.HighReach(Augmented.Next(Set("0N 1N"), h, withRelease: false))));
        Assert.Equal("6Y", Spell(Augmented.Next(Set("4Y 5Y"), a, withRelease: true)));
        Assert.Equal("6Y 8N 9N", Spell(Augmented.LowReach(Set("6Y"))));
        Assert.Equal("9Y", Spell(Augmented.NextByRelease(Set("7Y"))));
    }

    [Theory]
    [InlineData("", "0N | 0N 1N | 0N 1N 2Y 3Y 4Y 5Y")]
    [InlineData("h", "2Y | 2Y 3Y | 0N 1N 2Y 3Y 4Y 5Y")]
    [InlineData("hh", "4Y | 4Y 5Y | 0N 1N 2Y 3Y 4Y 5Y")]
    [InlineData("hha", "6Y | 6Y 8N 9N | 6Y 8N 9N")]
    [InlineData("uhh", "5Y | 4Y 5Y | 0N 1N 2Y 3Y 4Y 5Y")]
    [InlineData("uhha", "7Y | 7Y | 7Y")]
    [InlineData("uhhau", "9Y | 9Y | 9Y")]
    public void Figure_2_has_the_papers_observer_states(string events, string expected)
    {
        var observer = new DirmObserver(Figure2);
        var state = RunOf(Figure2, events).Steps.Aggregate(observer.InitialStates.Single(), observer.Step);
        Assert.Equal(expected, $"{Spell([state.Actual])} | {Spell(state.High)} | {Spell(state.Low)}");
        Assert.Equal(events == "uhha", observer.Reveals(state));
    }

    [Fact]
    public void Figure_2_has_twelve_observer_states_and_the_papers_leak()
    {
        Assert.Equal(12, new DirmObserver(Figure2).ReachableStates().Count());
        Assert.Equal(RunOf(Figure2, "uhha").Steps, OpacityVerifier.Verify(Figure2).Witness!.Run.Steps);
    }

    [Fact]
    public void The_corrected_observer_finds_no_leak_in_an_immediate_release()
    {
        var observer = new DirmObserver(Load("immediate-release.dirm"));
        Assert.DoesNotContain(observer.ReachableStates(), observer.Reveals);
    }

    private static LoweredCheck Load(string example)
    {
        var model = Compilation.Create(new SourceText(example, File.ReadAllText(Repository.Example(example))));
        return model.Lower(model.Checks[0]).Checks[0];
    }

    private static int Event(LoweredCheck check, char name) => check.Plant.Events.Index().Single(each => each.Item.Name[0] == name).Index;

    private static Run RunOf(LoweredCheck check, string events) =>
        events.Aggregate(new Run(check.Plant.InitialStates[0], []), (run, name) =>
            run with
            {
                Steps = [.. run.Steps, check.Plant.TransitionsFrom(Definition.LastState(run), Event(check, name))[0]],
            }
        );

    private static string Name(LoweredCheck check, int state) =>
        check.Plant.Labels.Components[0].Format(check.Plant.Labels.ValueOf(state, 0));

    private static string Spell(IReadOnlyList<PlantEvent> events) => string.Concat(events.Select(each => each.Name));

    private static string Spell(IEnumerable<AugmentedState> states) =>
        string.Join(' ', states.Select(state => Name(Figure2, state.State) + (state.Holding ? 'Y' : 'N')).Order(StringComparer.Ordinal));

    private static IEnumerable<AugmentedState> Set(string states) =>
        Augmented.ReachableStates().Where(state => states.Contains(Spell([state]), StringComparison.Ordinal));
}
