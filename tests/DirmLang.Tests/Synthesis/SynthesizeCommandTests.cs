using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Synthesis;
using DirmLang.Testing;
using DirmLang.Testing.Families;

namespace DirmLang.Tests.Synthesis;

public sealed class SynthesizeCommandTests : IDisposable
{
    // The transducer releases on entering 1 by h and not by k, which no predicate of the model can tell apart.
    private const string Flagged = """
        releasable h, k, m;
        unobservable u;
        plant G { initial 0; 0 -> 1 on h, k; 0 -> 2 on m; 0 -> 3 on u; 3 -> 4 on h; }
        transducer T { initial 0; 0 -> 0 on h, m release; }
        secret Two = G.2;
        secret One = G.1;
        check A: Two is opaque under T;
        check B: One is opaque forever under T;
        """;

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public Task It_says_what_was_withheld_and_why_and_gives_the_policy()
    {
        tool.CopyExample("courier.dirm");
        tool.CopyExample("more-is-safer.dirm");
        tool.Write("flagged.dirm", Flagged);
        tool.Write(
            "hopeless.dirm",
            "observable a; releasable h; plant G { initial 0; 0 -> 0 on h; 0 -> 1 on a; "
                + "} release Always when true; secret S = G.1; check C: S is opaque under Always;"
        );
        return Verify(
            string.Join(
                '\n',
                [
                    tool.Run("synthesize", "courier.dirm", "--check", "Live"),
                    tool.Run("synthesize", "more-is-safer.dirm", "--check", "Even"),
                    tool.Run("synthesize", "more-is-safer.dirm", "--check", "Lopsided", "--json"),
                    tool.Run("synthesize", "more-is-safer.dirm"),
                    tool.Run("synthesize", "flagged.dirm"),
                    tool.Run("synthesize", "flagged.dirm", "--output", "-"),
                    tool.Run("synthesize", "flagged.dirm", "--output", "flagged.dirm"),
                    tool.Run("synthesize", "hopeless.dirm"),
                ]
            )
        );
    }

    [Fact]
    public void The_repaired_model_is_the_users_own_text_with_one_policy_more()
    {
        tool.CopyExample("medical-cloud.dirm");
        var before = tool.Read("medical-cloud.dirm").ReplaceLineEndings("\r\n");
        tool.Write("medical-cloud.dirm", before);
        Assert.Equal(0, tool.Run("synthesize", "medical-cloud.dirm", "--check", "Audited", "--output", "medical-cloud.dirm").ExitCode);
        Assert.Equal(
            before.Replace("is not opaque under BloodAudit", "is opaque under Synthesized", StringComparison.Ordinal)
                + "\r\nrelease Synthesized when false;\r\n",
            tool.Read("medical-cloud.dirm")
        );
    }

    [Theory]
    [InlineData("main.dirm", "repaired.dirm", "N=5", true)]
    [InlineData("main.dirm", "elsewhere/repaired.dirm", null, true)]
    [InlineData("main.dirm", "repaired.dirm", null, false)]
    [InlineData("courier.dirm", "elsewhere/repaired.dirm", null, false)]
    public void The_repaired_model_holds_on_its_own_wherever_it_is_written(string model, string output, string? constant, bool isLowered)
    {
        tool.CopyExample("courier.dirm");
        tool.Write(
            "main.dirm",
            "import \"courier.dirm\";\nrelease Always when true;\ncheck Mine: InVault is opaque for 2 steps under Always;"
        );
        Directory.CreateDirectory(tool.PathOf("elsewhere"));
        var check = model == "main.dirm" ? "Mine" : "Live";
        var run = tool.Run([
            "synthesize",
            model,
            "--check",
            check,
            "--json",
            "--output",
            output,
            .. constant is null ? Array.Empty<string>() : ["--const", constant],
        ]);
        Assert.Equal(isLowered, run.Json.GetProperty("lowered").GetBoolean());
        var again = tool.Run("synthesize", output, "--check", check, "--json").Json;
        Assert.Equal(run.Json.GetProperty("size").GetInt32(), again.GetProperty("wishes").GetInt32());
        Assert.Equal(0, tool.Run("check", output, "--check", check).ExitCode);
    }

    [Fact]
    public void Stopping_early_gives_a_safe_policy_and_a_true_bound()
    {
        var check = Family.Wishful(120, 40, new Random(3)).ToCheck(Notion.Current);
        var best = PolicySynthesizer.Synthesize([check]).Release!.Count;
        var early = new List<SynthesisResult>();
        for (var verifications = 0; early.Count == 0 || early[^1].Stopped != StopReason.None; verifications += 1 + (verifications / 2))
        {
            using var stop = new CancellationTokenSource();
            early.Add(new PolicySearch(new StoppingList(check, verifications, stop), new Budget(cancellation: stop.Token)).Run());
        }

        Assert.Null(early[0].Release);
        Assert.Contains(early, result => result is { Release: not null, IsOptimal: false, Stopped: StopReason.Cancelled });
        Assert.All(early, result => Assert.InRange(best, result.Release?.Count ?? 0, result.Bound));
        Assert.All(early.Select(result => result.Release).OfType<StateSet>(), policy =>
            Assert.Null(ObserverSearch.ShortestLeak(check with { Release = policy }))
        );
    }

    /// <summary>Fires the token after the search has gone through its checks so many times, which stands in for a clock.</summary>
    private sealed class StoppingList(LoweredCheck check, int passes, CancellationTokenSource stop) : IReadOnlyList<LoweredCheck>
    {
        public int Count => 1;

        public LoweredCheck this[int index] => check;

        public IEnumerator<LoweredCheck> GetEnumerator()
        {
            if (passes-- == 0)
            {
                stop.Cancel();
            }

            yield return check;
        }

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
