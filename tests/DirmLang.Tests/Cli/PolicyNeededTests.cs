using System.Text.Json;
using DirmLang.Checking;
using DirmLang.Engines;
using DirmLang.Testing;
using DirmLang.Verification;

namespace DirmLang.Tests.Cli;

public sealed class PolicyNeededTests : IDisposable
{
    private const string Record = """
        releasable audit; unobservable begin, finish;
        plant Record { initial Normal; Normal -> Inquiry on begin; Inquiry -> Inquiry on audit; Inquiry -> Closed on finish; }
        release AfterClose when Record.Closed;
        release AtOnce when true;
        check Idle: Record.Inquiry is opaque under AfterClose;
        check Needed: Record.Inquiry is opaque against Record.Normal under AfterClose;
        check Open: Record.Inquiry is opaque under AtOnce;
        check Leaks: Record.Closed is not opaque under AfterClose;
        check Both[i in 1..2]: Record.Inquiry is opaque under AfterClose;
        """;

    private readonly Tool tool = new();

    public PolicyNeededTests() => tool.Write("m.dirm", Record);

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Json_says_whether_a_check_that_holds_needs_its_policy() =>
        Assert.Equal(
            [JsonValueKind.False, JsonValueKind.True, JsonValueKind.False, JsonValueKind.Null, JsonValueKind.False, JsonValueKind.False],
            tool.Run("check", "m.dirm", "--json")
                .Json.GetProperty("checks")
                .EnumerateArray()
                .Select(check => check.GetProperty("policyNeeded").ValueKind)
        );

    [Fact]
    public void The_note_stands_under_the_verdict_and_is_no_warning()
    {
        var run = tool.Run("check", "m.dirm", "--warnings-as-errors");
        var lines = run.Output.Split('\n');

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(
            ["Idle", "Both"],
            lines
                .Index()
                .Where(line => line.Item.Contains("Note:", StringComparison.Ordinal))
                .Select(line => lines[line.Index - 1].Split(' ', StringSplitOptions.RemoveEmptyEntries)[1])
        );
        Assert.Contains("2 of them hold even with every entry released at once", run.Output, StringComparison.Ordinal);
        Assert.Contains("try `against`, or `is strongly opaque forever`", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Engine.Explicit)]
    [InlineData(Engine.Symbolic)]
    public void The_answer_is_the_verdict_under_a_policy_that_always_releases(Engine engine)
    {
        var answers = new List<bool>();
        foreach (var source in Seeded.Seeds(12).Select(seed => RandomSystem.Make(seed)))
        {
            var (model, open) = (
                Syntax.Models.Compile(source),
                Syntax.Models.Compile(
                    source
                        .Replace("R;", "R, Always;", StringComparison.Ordinal)
                        .Replace("not R, Always;", "not R;", StringComparison.Ordinal) + " release Always when true;"
                )
            );
            var results = new Checker(model, engine).CheckAll(
                ForcedThresholds.BudgetOf(new Thresholds { LeastWorkForPolicyQuestion = 1 << 24 })
            );
            foreach (var (result, check) in results.Zip(open.Checks).Where(each => each.First.IsPolicyNeeded is not null))
            {
                Assert.Equal(new Checker(open).Check(check).Verdict == Verdict.NotOpaque, result.IsPolicyNeeded);
                answers.Add(result.IsPolicyNeeded!.Value);
            }
        }

        Assert.Equal([false, true], answers.Distinct().Order());
    }
}
