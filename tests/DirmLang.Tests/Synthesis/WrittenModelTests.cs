using CsCheck;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Tests.Synthesis;

/// <summary>Whatever the tool writes as a model must read back, whatever the names and the values.</summary>
public sealed class WrittenModelTests
{
    private static readonly string[] AwkwardNames =
    [
        "not",
        "true",
        "false",
        "any",
        "all",
        "in",
        "is",
        "or",
        "and",
        "on",
        "if",
        "do",
        "for",
        "under",
        "release",
        "marked",
        "strongly",
        "bool",
        "",
        " ",
        "0",
        "007",
        "-1",
        "99999999999",
        "x[1]",
        "x[-1]",
        "not[1]",
        "a.b",
        "a=b",
        "a b",
        "\"",
        "\\",
        "*/",
        "//",
        "\n",
        "\0",
        "\uFFFD",
        "\uD800",
        "\u0301",
        "é",
        "状態",
        "Synthesized",
        "Policy",
        "Product",
        "Secret",
        "Opacity",
        "released",
        "held",
        "allow DIRM0404",
    ];

    private static readonly string[] AwkwardValues = ["-2147483647 - 1", "-2147483647", "-1", "0", "1", "2147483647"];

    [Fact]
    public void Lowered_and_repaired_models_read_back_and_hold() =>
        Gen
            .Int.Uniform.Select(seed => Model(new Random(seed)))
            .ForAll(150, text =>
            {
                using var tool = new Tool();
                tool.Write("model.dirm", text);
                Assert.Equal(1, Run("check", "model.dirm"));
                Assert.Equal((0, 1), (Run("lower", "model.dirm", "--output", "flat.dirm"), Run("check", "flat.dirm")));
                Assert.Equal((0, 0), (Run("synthesize", "model.dirm", "--output", "fixed.dirm"), Run("check", "fixed.dirm")));
                Assert.Equal((0, 0), (Run("synthesize", "flat.dirm", "--output", "fixed.dirm"), Run("check", "fixed.dirm")));
                Assert.Equal(0, Run("export", "model.dirm", "--to", "gen", "--releasable", "observable", "--output", "flat.gen"));
                Assert.Equal((0, 1), (Run("import", "flat.gen", "--output", "back.dirm"), Run("check", "back.dirm")));

                int Run(params string[] arguments) =>
                    tool.Run(arguments) is var run && run.ExitCode < 2 ? run.ExitCode : throw new InvalidOperationException($"{run}");
            });

    [Fact]
    public void A_policy_past_a_limit_that_the_model_is_within_is_an_error_of_that_limit()
    {
        using var tool = new Tool();
        tool.Write(
            "model.dirm",
            """
            releasable h, k; plant G { initial 0; 0 -> 1 on h; } plant H { initial 0; 0 -> 1 on k; } plant Both { initial 0; 0 -> 1 on h; 0 -> 2 on k; 2 -> 3 on h; 1 -> 4 on k; }
            release R when true; secret S = Both.3; check C: S is opaque under R;
            """
        );
        Assert.All(["1", "2", "3"], depth =>
            Assert.DoesNotContain("DIRM0099", tool.Run("synthesize", "model.dirm", "--max-nesting", depth).Error, StringComparison.Ordinal)
        );
    }

    /// <summary>
    /// One branch of five is secret, and releasing there gives it away. The parts of the state each tell some branches apart.
    /// </summary>
    private static string Model(Random random)
    {
        var names = new Queue<string>(
            AwkwardNames.OrderBy(_ => random.Next()).Select(name => random.Next(8) == 0 ? Escaped(name) : Names.Quote(name))
        );
        string Next() => names.Dequeue();
        string[] members = [Next(), Next(), Next()],
            states = [Next(), Next(), Next()];
        var (plant, number, mode, branch, policy, secret, log) = (Next(), Next(), Next(), Next(), Next(), Next(), Next());
        var branches = Enumerable
            .Range(1, 5)
            .Select(i =>
                $"Start -> {states[random.Next(3)]} on {(i == 1 ? log : $"e[{-i}]")} "
                + $"do {number} := {AwkwardValues[random.Next(AwkwardValues.Length)]}, "
                + $"{mode} := {members[random.Next(3)]}, {branch} := {i};"
            );
        return $$"""
            model {{Next()}}; releasable {{log}}, e[-5..-2];
            plant {{plant}} {
                var {{number}}: -2147483647 - 1..2147483647 = 0; var {{mode}}: { {{string.Join(", ", members)}} } = {{members[0]}};
                var {{branch}}: 0..5 = 0;
                initial Start;
                {{string.Join("\n    ", branches)}}
            }
            release {{policy}} when true; secret {{secret}} = {{plant}}.{{branch}} == 1;
            check {{Next()}}: {{secret}} is opaque under{{policy}}; // no line break
            """;
    }

    private static string Escaped(string name) => $"\"{string.Concat(name.Select(character => $"\\u{(int)character:X4}"))}\"";
}
