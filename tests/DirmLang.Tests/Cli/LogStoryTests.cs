using DirmLang.Automata;
using DirmLang.Checking;
using DirmLang.Replay;
using DirmLang.Testing;
using DirmLang.Text;
using DirmLang.Theory;
using DirmLang.Tracing;

namespace DirmLang.Tests.Cli;

public sealed class LogStoryTests : IDisposable
{
    private readonly Tool tool = Models.With("m.dirm", SelectiveModel.Source);
    private readonly Compilation model = Compilation.Create(new SourceText("m.dirm", SelectiveModel.Source));

    public void Dispose() => tool.Dispose();

    [Fact]
    public Task Each_command_names_the_entry_and_the_policy()
    {
        tool.Write("a.log", "read\n\nspy\nnote\ntick\ntick\nidle@Out\n");
        tool.Write("b.log", string.Concat(Enumerable.Repeat("spy\nidle@In\n", 4)) + "read\nspy\ntick\nidle@In\nleave\n");
        string[] commands =
        [
            "check m.dirm",
            "trace m.dirm --check Past read spy tick note tick idle@Out",
            "trace m.dirm --check Prompt read leave",
            "trace m.dirm --check Prompt read spy idle",
            "trace m.dirm --check Whole spy tick --json",
            "trace m.dirm --check Met --witness",
            "trace m.dirm --check Prompt --notion forever",
            "trace m.dirm --check Filed --log b.log",
            "trace m.dirm --check Prompt --log a.log",
            "trace m.dirm --check Whole --log a.log --json",
            "trace m.dirm --check Met --log a.log",
            "trace m.dirm --check Embargo --log a.log",
            "trace m.dirm --check Past --log a.log --without-unobservable",
            "trace m.dirm --check Whole --log a.log --published",
        ];
        var inOneLine = new Checker(model)
            .CheckAll()
            .Where(result => !result.Holds)
            .Select(result => $"{result}\n  {result.Failure?.Message} ({result.Failure?.Help})");
        return Verify(string.Join('\n', commands.Select(command => tool.Run(command.Split(' ')).ToString()).Concat(inOneLine)));
    }

    [Theory]
    [InlineData("Prompt", "explicit")]
    [InlineData("Prompt", "symbolic")]
    [InlineData("Whole", "explicit")]
    [InlineData("Whole", "symbolic")]
    public void The_printed_command_misses_the_deadline_as_the_witness_does(string check, string engine)
    {
        var lines = tool.Run("check", "m.dirm", "--check", check, "--engine", engine).Output.Split('\n', StringSplitOptions.TrimEntries);
        var command = Array.FindIndex(lines, line => line.StartsWith("Replay it: dirm ", StringComparison.Ordinal));
        var replay = tool.Run([.. lines[command].Split(' ').Skip(3)]);

        Assert.Contains("is overdue", lines[command - 1], StringComparison.Ordinal);
        Assert.Equal((1, lines[command - 1]), (replay.ExitCode, replay.Output.TrimEnd().Split('\n')[^1]));
    }

    [Theory]
    [InlineData("Prompt", "read note", 2, "tick")]
    [InlineData("Whole", "spy", 1, "tick leave")]
    public void What_is_held_and_overdue_follows_from_what_was_published(string name, string subjects, int age, string counted)
    {
        var (check, random, misses) = (Lower(name), new Random(1), 0);
        var space = new Checker(model).SpaceOf(check.Declaration).Space!;
        for (var runs = 0; runs < 40; runs++)
        {
            var words = Walk(check, random);
            var (steps, replay) = (RunTrace.Follow(space, words).Steps.ToList(), new LogReplay(space));
            int[] HeldAfter(int last) =>
                [
                    .. Enumerable
                        .Range(1, last)
                        .Where(entry => steps[entry].Event!.Kind == EventKind.Releasable)
                        .Except(steps[..(last + 1)].SelectMany(step => step.Published)),
                ];
            int? OverdueAfter(int last) =>
                HeldAfter(last)
                    .Where(entry => subjects.Split(' ').Contains(steps[entry].Event!.Name))
                    .Where(entry => steps[(entry + 1)..(last + 1)].Count(step => counted.Split(' ').Contains(step.Event!.Name)) >= age)
                    .Cast<int?>()
                    .FirstOrDefault();

            foreach (var step in steps.Skip(1))
            {
                replay.Follow(words[step.Number - 1], 10 * step.Number);
                Assert.Equal(10 * OverdueAfter(step.Number), replay.Now.OverdueLine);
            }

            Assert.All(steps.Concat(steps.OrderBy(_ => random.Next())), step => Assert.Equal(HeldAfter(step.Number), step.Held));
            Assert.All(steps, step => Assert.Equal(OverdueAfter(step.Number), step.OverdueStep));
            Assert.Equal(10 * steps.Find(step => step.OverdueStep is not null)?.Number, replay.FirstOverdue?.Line);
            misses += replay.FirstOverdue is null ? 0 : 1;
        }

        Assert.InRange(misses, 1, 39);
    }

    [Fact]
    public void Json_lists_the_oldest_held_entries_and_counts_them_all()
    {
        var steps = tool.Run(["trace", "m.dirm", "--check", "Past", "--json", .. Enumerable.Repeat("read", 30), "leave"])
            .Json.GetProperty("steps");
        IEnumerable<int> Numbers(int step, string name) => steps[step].GetProperty(name).EnumerateArray().Select(each => each.GetInt32());

        Assert.Equal(Enumerable.Range(1, 20), Numbers(30, "held"));
        Assert.Equal(30, steps[30].GetProperty("heldSize").GetInt32());
        Assert.Equal(Enumerable.Range(1, 31), Numbers(31, "published"));
        Assert.Empty(Numbers(31, "held"));
    }

    [Fact]
    public void What_knows_only_the_whole_log_refuses()
    {
        var check = Lower("Past");

        Assert.Throws<NotSupportedException>(() => new AugmentedSystem(check));
        Assert.Throws<NotSupportedException>(() => new DirmObserver(check));
        Assert.Throws<NotSupportedException>(() => Projection.History(check, new Run(check.Plant.InitialStates[0], [])));
        Assert.Throws<NotSupportedException>(() => Projection.Observation(check, new Run(check.Plant.InitialStates[0], [])));
        Assert.Throws<NotSupportedException>(() => new PartialLogAudit(StateSpace.Of(check)));
        Assert.Throws<NotSupportedException>(() => new PublicationAudit(StateSpace.Of(Lower("Whole"))));
    }

    private static List<string> Walk(LoweredCheck check, Random random)
    {
        var (words, state) = (new List<string>(), check.Plant.InitialStates[0]);
        while (words.Count < 12)
        {
            var steps = check.Plant.TransitionsFrom(state);
            (var happened, state) = steps[random.Next(steps.Length)];
            words.Add($"{check.Plant.Events[happened].Name}@{check.StateAt(state)}");
        }

        return words;
    }

    private LoweredCheck Lower(string name) => model.Lower(model.Checks.Single(check => check.Name == name)).Checks[0];
}
