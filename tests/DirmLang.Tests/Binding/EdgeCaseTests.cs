using DirmLang.Diagnostics;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Binding;

/// <summary>Long chains of defines, empty families, the least number, and ranges that read variables.</summary>
public sealed class EdgeCaseTests
{
    private const string Empty = """
        const N = 0;
        const T[i in 1..N] = i * 2;
        const B[i in 1..N] = i > 1;
        observable go, e[1..N], met[u in 1..2, w in u + 1..2];
        plant D[i in 1..N] { var m: {Idle, Busy} = Idle; var k[1..2]: 0..1 = 0; initial Shut; Shut -> Open on e[i]; }
        plant P { var x: 0..3 = 0; var a[1..N]: bool = false; var g[1..2, 1..N]: 0..1 = 0; initial A;
            A -> A on go if x < 3 do x := x + 1; }
        check C: P.x == 3 is reachable;
        """;

    /// <summary>Unfolded, each of these would have 2^100 terms.</summary>
    [Theory]
    [InlineData("D0 = P.x", "D@ = if D# > 1 then D# - 1 else P.x", "D100")]
    [InlineData("D0 = 1", "D@ = (D# + D# + 1) % 4", "D100")]
    [InlineData("D0(n) = n", "D@(n) = max(D#((n + 1) % 4), D#((n + 1) % 4) - 1)", "D100(P.x)")]
    [InlineData("D0 = P.x; define Twice(n) = (n + n + 1) % 4", "D@ = Twice(D#)", "D100")]
    [InlineData("D0 = P.x; const T[0..3] = [1, 2, 3, 0]", "D@ = T[T[D#]]", "D100")]
    [InlineData("D0 = P.x > 0", "D@ = D# and Q.y != @ and D#", "(if D100 then 1 else 0)")]
    [InlineData("D0 = P.x > 0", "D@ = not (not D# and Q.y == 1) or not (not D# and P.a[1])", "(if D100 then 1 else 0)")]
    public void A_chain_of_a_hundred_defines_works_wherever_it_is_used(string first, string link, string use)
    {
        using var tool = new Tool();
        tool.Write(
            "m.dirm",
            $$"""
            observable go, show[0..3]; releasable h;
            define {{first}};
            {{string.Concat(Enumerable.Range(1, 100).Select(i => $"define {link.Replace("@", $"{i}").Replace("#", $"{i - 1}")};"))}}
            plant P {
                var x: 0..3 = any; var a[0..3]: bool = false; initial A;
                A -> A on go if x < 3 and {{use}} >= 0 do x := x + 1;
                A -> A on h do a[{{use}}] := true;
                A -> A on show[{{use}}];
            }
            plant Q { var y: 0..3 = 0; initial A; A -> A on h do y := {{use}}; }
            initially {{use}} < 4;
            release R when {{use}} == 1;
            check C: {{use}} > 3 or Q.y > 3 is opaque under R;
            """
        );
        Assert.All(["explicit", "symbolic", "modular"], engine =>
            Assert.Equal(0, tool.Run("check", "m.dirm", "--engine", engine).ExitCode)
        );
    }

    [Fact]
    public void An_argument_that_fails_is_blamed_where_it_stands_though_another_is_written_alike()
    {
        const string Text = """
            observable go;
            define Long(n) = count(i in 1..200: n > i);
            plant P { var x: 0..1 = 0; initial A; A -> A on go if x > 0 and Long(4 / x) > 0;
                A -> A on go if Long(4 / x) > 0; }
            check C: P.A is opaque;
            """;
        var error = Assert.Single(ErrorsOf(Text));
        Assert.Equal(("DIRM0303", Text.LastIndexOf("4 / x", StringComparison.Ordinal)), (error.Code, error.Location.Start));
    }

    [Theory]
    [InlineData("go if ? and P.a[P.x]")]
    [InlineData("go if ? and P.g[1, P.x] == 1")]
    [InlineData("go if ? and T[P.x] in {1, 2}")]
    [InlineData("go if ? and B[P.x]")]
    [InlineData("go if ? and D[P.x].Open")]
    [InlineData("go if ? and D[P.x] in {Open}")]
    [InlineData("go if ? and D[P.x].m == Busy")]
    [InlineData("go if ? and D[P.x].k[1] > 0")]
    [InlineData("go if ? do b[P.x] := true")]
    [InlineData("e[P.x] if ?")]
    [InlineData("met[i, P.x] if ?")]
    public void A_subscript_of_an_empty_family_or_row_is_an_error_only_where_it_is_evaluated(string rest)
    {
        string With(string guard) =>
            $"{Empty} plant Q {{ var b[1..N]: bool = false; initial A; for i in 2..2 {{ A -> A on {rest.Replace("?", guard)}; }} }}";

        Assert.Empty(ErrorsOf(With("P.x in 1..N")));
        Assert.Equal("DIRM0304", Assert.Single(ErrorsOf(With("P.x == 0"))).Code);
    }

    [Theory]
    [InlineData("D[P.x].Opne", "DIRM0201")]
    [InlineData("D[P.x].m == Bsuy", "DIRM0201")]
    [InlineData("P.a[1]", "DIRM0207")]
    [InlineData("P.g[1, P.x]", "DIRM0204")]
    [InlineData("(if P.A then T[P.x] else 2)", "DIRM0204")]
    public void Names_and_types_are_still_checked_in_an_empty_family(string condition, string code) =>
        Assert.Equal(code, Assert.Single(ErrorsOf($"{Empty} secret S = P.x in 1..N and {condition};")).Code);

    [Fact]
    public void The_members_of_a_quantifier_after_one_that_decides_it_cannot_fail() =>
        Assert.Empty(ErrorsOf($"{Empty} secret S = any(i in 1..2: 4 / (2 - i) > 0) and all(i in 1..2: 4 / (2 - i) < 0);"));

    [Fact]
    public void The_least_number_stands_wherever_a_number_does()
    {
        using var tool = new Tool();
        tool.Write(
            "m.dirm",
            """
            const M = -2147483648; const K = 0;
            const T[M..M + 1] = [-2147483648, 2147483647];
            observable go, e[-2147483648..-2147483647];
            plant P {
                var a: -2147483648..2147483647 = -2147483648; var b: M..M + 1 = any; initial A;
                A -> A on go if a in {-2147483648, - 1, 007} and a in -2147483648..K do a := -2147483648 + 1;
                A -> A on e[b] if a / 2 < 0 do a := T[b];
            }
            check C: P.a == -2147483647 is reachable;
            check O: P.b == -2147483648 is not opaque;
            """
        );
        Assert.Equal(0, tool.Run("fmt", "m.dirm").ExitCode);
        Assert.All(["explicit", "symbolic"], engine =>
            Assert.Equal(0, tool.Run("check", "m.dirm", "--engine", engine, "--const", "K=-2147483648").ExitCode)
        );
        Assert.All(["-2147483649", "2147483648", "- -2147483648"], text =>
            Assert.Equal("DIRM0302", Assert.Single(ErrorsOf($"const M = {text};")).Code)
        );
    }

    [Theory]
    [InlineData("A -> A on go if any(i in 0..x: a[i]);", "any(i in 0..3: i <= x and (...))")]
    [InlineData("A -> A on go if all(i in x..3: a[i]);", "all(i in 0..3: i < x or (...))")]
    [InlineData("A -> A on go if count(i in x - 1..x: a[i]) > 0;", "count(i in -1..3: i in x - 1..x and (...))")]
    [InlineData("A -> A on go if sum(i in 1..2 * x: i) > 0;", "sum(i in 1..6: if i <= 2 * x then ... else 0)")]
    [InlineData("for i in 0..x { A -> A on go if a[i]; }", "for i in 0..3 { ... if i <= x; }")]
    public void A_range_that_reads_a_variable_is_told_what_to_write(string statement, string example)
    {
        var error = Assert.Single(
            ErrorsOf($"observable go; plant P {{ var x: 0..3 = 0; var a[0..3]: bool = false; initial A; {statement} }}")
        );
        Assert.Equal(("DIRM0205", $"use a constant range with a condition, as in `{example}`"), (error.Code, error.Help));
    }

    private static IEnumerable<Diagnostic> ErrorsOf(string text) => Models.Diagnose(text).Where(each => each.Severity == Severity.Error);
}
