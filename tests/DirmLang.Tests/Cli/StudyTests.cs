using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

/// <summary>
/// Labels, intruders, families, <c>against</c> and reachability through each command, on a shop whose log drops the buyer.
/// </summary>
public sealed class StudyTests : IDisposable
{
    private const string Shop = """
        const N = 2;
        observable staff_in, guest_in as door;
        releasable buy[s in 1..N, item in 1..2] as bought[item];
        intruder Clerk { observable buy[1, 1..2]; }
        plant Shop {
            var basket[1..N]: 0..2 = 0;
            var turn: 1..N = any;
            initial Shut;
            Shut -> Open on staff_in, guest_in;
            for item in 1..2 {
                Open -> Open on buy[turn, item] if basket[turn] == 0 do basket[turn] := item, turn := turn % N + 1;
            }
        }
        release Full when all(s in 1..N: Shop.basket[s] > 0);
        secret Ill[s in 1..N] = Shop.basket[s] == 2;
        check Each[s in 1..N]: Ill[s] is opaque under Full;
        check Some[s in 1..N]: Ill[s] and not Ill[s % N + 1] is opaque under Full;
        check Swap: Ill[1] and not Ill[2] is opaque forever against Ill[2] and not Ill[1] under Full;
        check Told: Ill[1] and not Ill[2] is opaque against Ill[2] to Clerk under Full;
        check Turn[s in 0..3]: Shop.basket[1] == s is reachable;
        check Ends: deadlock is not reachable;
        """;

    private readonly Tool tool = Models.With("shop.dirm", Shop);

    public static TheoryData<string> Gallery { get; } =
    [.. Directory.GetFiles(Repository.Example("gallery")).Select(path => Path.GetFileName(path))];

    public void Dispose() => tool.Dispose();

    [Fact]
    public Task Each_command_speaks_of_labels_families_and_covers() =>
        Verify(
            string.Join(
                '\n',
                tool.Run("check", "shop.dirm"),
                tool.Run("check", "shop.dirm", "--check", "Some[2]"),
                tool.Run("trace", "shop.dirm", "--check", "Told", "--witness"),
                tool.Run("synthesize", "shop.dirm", "--check", "Each"),
                tool.Run("export", "shop.dirm", "--check", "Swap", "--to", "fsm"),
                tool.Run("generate", "shop.dirm", "--check", "Ends")
            )
        );

    [Theory]
    [InlineData("explicit")]
    [InlineData("symbolic")]
    public void Json_names_each_member_and_every_engine_gives_the_same_verdicts(string engine)
    {
        var run = tool.Run("check", "shop.dirm", "--json", "--engine", engine);
        Assert.Equal(
            "Each[1] Each[2] Some[1] Some[2] Swap Told Turn[0] Turn[1] Turn[2] Turn[3] Ends",
            string.Join(' ', run.OfChecks("name"))
        );
        Assert.Equal(
            "not-opaque not-opaque opaque opaque opaque not-opaque reachable reachable reachable not-reachable reachable",
            string.Join(' ', run.OfChecks("verdict"))
        );
    }

    [Fact]
    public void What_was_seen_never_names_the_event_behind_a_label()
    {
        var steps = tool.Run("trace", "shop.dirm", "--check", "Each[1]", "--witness", "--json").Json.GetProperty("steps");
        Assert.Equal(
            ["door", "bought[2]", "bought[2]"],
            steps.EnumerateArray().Last().GetProperty("observation").EnumerateArray().Select(seen => seen.GetString())
        );
    }

    [Theory]
    [InlineData("Each[1]", 1)]
    [InlineData("Some[1]", 0)]
    [InlineData("Swap", 0)]
    [InlineData("Told", 1)]
    [InlineData("Turn[2]", 0)]
    [InlineData("Ends", 1)]
    public void A_lowered_check_keeps_its_verdict_and_can_be_drawn_and_reported(string check, int exitCode)
    {
        tool.Write("low.dirm", tool.Run("lower", "shop.dirm", "--check", check).Output);
        Assert.Equal(exitCode, tool.Run("check", "low.dirm").ExitCode);
        Assert.Equal(0, tool.Run("graph", "shop.dirm", "--check", check, "--format", "svg").ExitCode);
        Assert.Equal(exitCode, tool.Run("check", "shop.dirm", "--check", check, "--report", "page.html").ExitCode);
        Assert.Contains(check, tool.Read("page.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData(" as door", 0)]
    public void An_export_keeps_the_verdict_of_a_check_with_labels(string label, int exitCode)
    {
        tool.Write("hall.dirm", $"observable a, b{label}; plant G {{ initial 0; 0 -> 1 on a; 0 -> 2 on b; }} check C: G.1 is opaque;");
        Assert.Equal(0, tool.Run("export", "hall.dirm", "--to", "fsm", "--output", "hall.fsm").ExitCode);
        Assert.Equal(exitCode, tool.Run("check", "hall.fsm").ExitCode);
    }

    [Theory]
    [MemberData(nameof(Gallery))]
    public void A_study_of_the_gallery_gives_its_published_result_with_no_warning(string file)
    {
        var run = tool.Run("check", Repository.Example($"gallery/{file}"));
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
    }
}
