using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

/// <summary>Small models for the tool's tests.</summary>
internal static class Models
{
    public const string Safe = """
        observable a;
        plant G { initial 0; 0 -> 1 on a; 0 -> 2 on a; }
        secret S = G.1;
        check Safe: S is opaque;
        """;

    public const string Leaky = """
        observable a;
        plant G { initial 0; 0 -> 1 on a; }
        secret S = G.1;
        check Leaky: S is opaque;
        """;

    /// <summary>A café's till, whose log gives a refund away when it is flushed.</summary>
    public const string Till = """
        observable flush;
        releasable sale, café, refund;
        plant Till {
            initial Open;
            Open -> Open on sale, café;
            Open -> Short on refund;
            Open -> Closed on flush;
            Short -> Caught on flush;
            Closed -> Open on sale;
            Caught -> Caught on sale;
        }
        release AtClose when Till in {Closed, Caught};
        secret Refunded = Till.Caught;
        check Quiet: Refunded is opaque under AtClose;
        """;

    /// <summary>Its paths agree on what the intruder sees after <c>a</c>, and not after <c>h</c>.</summary>
    public const string Forks = """
        observable a, b;
        releasable h;
        plant G {
            initial 0, 9;
            0 -> 1 on a; 0 -> 2 on a; 9 -> 2 on a;
            1 -> 3 on h; 2 -> 4 on h;
            3 -> 3 on a; 4 -> 4 on b;
        }
        release R when G.3;
        secret S = G.3;
        check C: S is opaque under R;
        """;

    /// <summary>A counter whose only leak is N steps long.</summary>
    public const string Counter = """
        const N = 3;
        observable tick;
        plant Clock { var t: 0..N = 0; initial On; On -> On on tick if t < N do t := t + 1; }
        secret Late = Clock.t == N;
        check Early: Late is opaque;
        """;

    public const string Automaton = "3\n\nx\t0\t2\na\ty\tc\to\nu\tz\tc\tuo\n\ny\t1\t0\n\nz\t0\t0\n";

    public static Tool With(string name, string text)
    {
        var tool = new Tool();
        tool.Write(name, text);
        return tool;
    }

    public static IEnumerable<string?> Codes(this ToolRun run) =>
        run.Json.GetProperty("diagnostics").EnumerateArray().Select(entry => entry.GetProperty("code").GetString());

    public static IEnumerable<string?> OfChecks(this ToolRun run, string property) =>
        run.Json.GetProperty("checks").EnumerateArray().Select(entry => entry.GetProperty(property).GetString());
}
