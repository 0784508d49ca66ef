using System.Text;
using CsCheck;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Emit;
using DirmLang.Formats;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Tests.Formats;

public class ExchangeTests
{
    private const string Logged = """
        observable "go on", α;
        releasable h;
        plant G {
            var n: 0..1 = 0;
            initial A, B;
            A -> B on "go on" do n := 1;
            B -> A on h;
            B -> B on α;
        }
        release R when G.A;
        secret S = G.n == 1;
        check C: S is opaque for 2 steps under R;
        """;

    private static readonly string[] AwkwardNames =
    [
        "a b",
        "a_b",
        "a\tb",
        "a\nb",
        "a_b_2",
        "",
        "1",
        "2",
        "007",
        "0x1",
        "+o+",
        "%",
        "a#1",
        "<T>",
        "&lt;",
        "\"",
        "\\",
        "é",
        "α",
        "u03B1",
        "\0",
        "\u00A0",
        "\uFFFF",
        "😀",
        "c",
        "uo",
        "start",
        "true",
        "on",
        "initial",
        "states",
        "release",
        "Secret",
        "x[1]",
        "x",
        "x[1,2]",
        "model",
        "(a,b)",
        "[a,b]",
        "(1,2)",
        "EMPTY_TRACE",
        "EVENTS",
    ];

    [Theory]
    [InlineData("a.fsm")]
    [InlineData("a.gen")]
    public void Export_then_import_keeps_the_verdict_or_is_refused(string path)
    {
        var exported = 0;
        Gen.Select(RandomChecks.Small, Gen.Int.Uniform, (check, seed) => Disguise(check, new Random(seed)))
            .ForAll(400, check =>
            {
                var export = ModelConversion.Export(check, FileFormat.Of(path), "Model");
                if (export.Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error))
                {
                    Assert.Single(export.Diagnostics);
                    Assert.Throws<InvalidOperationException>(() => export.WriteTo(TextWriter.Null));
                    return;
                }

                exported++;
                var options = new CompileOptions { Notion = check.Declaration.Notion };
                var file = Written(path, export.WriteTo);
                var direct = Peers.Lower(file, options);
                var imported = Peers.Lower(Written("a.dirm", ModelConversion.Import([file], options).WriteTo));

                var states = check.Plant.StateCount + (path == "a.fsm" && check.Plant.InitialStates.Count > 1 ? 1 : 0);
                Assert.Empty(Peers.Read(file).Diagnostics);
                Assert.Equal((Peers.VerdictOf(check), states), (Peers.VerdictOf(direct), direct.Plant.StateCount));
                Assert.Equal((Peers.VerdictOf(check), states), (Peers.VerdictOf(imported), imported.Plant.StateCount));
            });
        Assert.InRange(exported, 200, int.MaxValue);
    }

    [Theory]
    [InlineData("(Idle,x=0)", "[Idle,x=0]")]
    [InlineData("(1,20)", "(1,20)")]
    [InlineData("(1,02)", "[1,02]")]
    [InlineData("(1)", "[1]")]
    [InlineData("f(x)", "f(x)")]
    public void No_state_is_named_so_that_DESops_would_fail_to_evaluate_it(string name, string written) =>
        Assert.Equal(written, FsmWriter.StateName(name));

    [Fact]
    public Task Import_writes_a_tidy_model()
    {
        using var tool = new Tool();
        tool.Write("door.fsm", Peers.Fsm);
        tool.Write("veip.fsm", Peers.Veip);
        tool.Write(
            "old/door.gen",
            "<Generator><A> close lock \"a b\" </A><S> <Consecutive> 1 40 </Consecutive> "
                + "</S><T> 1 close 2 1 lock 2 </T><I> 1 </I><M> 2 40 </M></Generator>"
        );
        tool.Write("clash.gen", "<Generator><T> 1 slip 1 </T><I> 1 </I></Generator>");

        return Verify(
            string.Join(
                '\n',
                tool.Run("import", "door.fsm"),
                tool.Run("import", "veip.fsm"),
                tool.Run("import", "veip.fsm", "--secret", "unmarked", "--notion", "2"),
                tool.Run("import", "door.fsm", "old/door.gen"),
                tool.Run("import", "door.fsm", "clash.gen"),
                tool.Run("import", "door.fsm", "door.dirm")
            )
        );
    }

    [Theory]
    [InlineData("marked", "11")]
    [InlineData("unmarked", "00 01 10")]
    [InlineData("x1,y0", "00 10 11")]
    public void Several_files_run_in_parallel_and_are_marked_where_all_are(string secret, string expected)
    {
        using var tool = new Tool();
        tool.Write("Secret.gen", "<Generator><T> x0 a x1 </T><I> x0 </I><M> x1 </M></Generator>");
        tool.Write("a.gen", "<Generator><T> y0 b y1 </T><I> y0 </I><M> y1 </M></Generator>");

        var check = Peers.Lower(new SourceText("both.dirm", tool.Run("import", "Secret.gen", "a.gen", "--secret", secret).Output));

        var labels = check.Plant.Labels;
        var states = check.Secret.Members.Select(state =>
            string.Concat(labels.Components.Select((part, i) => part.Format(labels.ValueOf(state, i))[1]))
        );
        Assert.Equal(expected, string.Join(' ', states.Order()));
    }

    [Fact]
    public void Import_replaces_a_file_only_when_forced()
    {
        using var tool = new Tool();
        tool.Write("door.fsm", Peers.Fsm);
        tool.Write("door.dirm", "edited");

        Assert.Equal((2, "edited"), (tool.Run("import", "door.fsm", "--output", "door.dirm").ExitCode, tool.Read("door.dirm")));
        Assert.Equal(0, tool.Run("import", "door.fsm", "--output", "door.dirm", "--force").ExitCode);
        Assert.Equal(0, tool.Run("check", "door.dirm").ExitCode);
    }

    [Fact]
    public Task Export_says_what_the_format_cannot_hold()
    {
        using var tool = new Tool();
        tool.Write("log.dirm", Logged);
        tool.Write("start.dirm", Logged.Replace("opaque for 2 steps", "initially opaque"));

        return Verify(
            string.Join(
                '\n',
                tool.Run("export", "log.dirm", "--to", "fsm"),
                tool.Run("export", "log.dirm", "--to", "fsm", "--releasable", "observable"),
                tool.Run("export", "log.dirm", "--to", "gen", "--releasable", "unobservable"),
                tool.Run("export", "start.dirm", "--to", "fsm", "--releasable", "observable"),
                tool.Run("export", "log.dirm", "--to", "dot"),
                tool.Run("export", "log.dirm", "--to", "gen", "--output", "./log.dirm")
            )
        );
    }

    private static SourceText Written(string path, Action<TextWriter> write)
    {
        using var writer = new StringWriter();
        write(writer);
        return SourceText.Decode(path, Encoding.UTF8.GetBytes(writer.ToString()));
    }

    /// <summary>The same check with awkward names, and mostly with no policy, so that it can be exported.</summary>
    private static LoweredCheck Disguise(LoweredCheck check, Random random)
    {
        var plant = check.Plant;
        var builder = new PlantBuilder();
        for (var state = 0; state < plant.StateCount; state++)
        {
            foreach (var step in plant.TransitionsFrom(state))
            {
                builder.Add(step.EventIndex, step.Target);
            }

            builder.EndState();
        }

        string[] stateNames = [.. AwkwardNames],
            eventNames = [.. AwkwardNames];
        random.Shuffle(stateNames);
        random.Shuffle(eventNames);
        return check with
        {
            Plant = builder.Build(
                new EventLabels([.. plant.Events.Select((each, index) => each with { Name = eventNames[index] })]),
                plant.InitialStates,
                StateLabels.OfNames("G", stateNames)
            ),
            Release = random.Next(4) == 0 ? check.Release : StateSet.Of(plant.StateCount, []),
        };
    }
}
