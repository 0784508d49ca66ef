using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Binding;

/// <summary>Mistakes with labels, intruders, families and data.</summary>
public sealed class DataErrorTests
{
    private static readonly (string Title, string Old, string New)[] Mistakes =
    [
        ("a row too short", "[2, 1]]", "[2]]"),
        ("a row too many", "[2, 1]]", "[2, 1], [1, 1]]"),
        ("a list for one value", "N = 2;", "N = 2; const M = [2];"),
        ("a table of two types", "[2, 1]]", "[2, true]]"),
        ("a table without a subscript", "Zone[turn, 0]", "Zone"),
        ("a table's index out of range", "Zone[turn, 0]", "Zone[turn, 2]"),
        ("a define that needs itself", "i % N + 1", "Next(i)"),
        ("an argument too many", "Next(Zone[turn, 0])", "Next(turn, 0)"),
        ("a misspelt define", "Next(Zone", "Nxet(Zone"),
        ("a fault in a define that nothing uses", "define Lit", "define Spare = Lamp.tunr;\ndefine Lit"),
        ("a caller's index in a define", "define Lit = count(i in 1..N: Lamp.on[i])", "define Lit = count(j in 1..N: Lamp.on[i])"),
        ("a count of numbers", "count(i in 1..N: Lamp.on[i])", "count(i in 1..N: i)"),
        ("a count without an index", "count(i in 1..N: Lamp.on[i])", "count(Lamp.on[1])"),
        ("abs of two", "abs(-N)", "abs(1, N)"),
        ("branches of two types", "then 1 else 0] do", "then 1 else false] do"),
        ("an array without a subscript", "not on[turn]", "not on"),
        ("a subscript on a variable", "do turn :=", "do turn[1] :="),
        ("one member assigned twice", "do on[turn] := not on[turn]", "do on[1] := true, on[1] := false"),
        ("any in a transducer", "initially", "transducer T { var v: bool = any; initial 0; }\ninitially"),
        ("a label of two kinds", "as met;", "as flipped[0];"),
        ("a range as a label", "flipped[b]", "flipped[0..1]"),
        ("an intruder's label of two kinds", "observable flip[k, 0..1];", "observable flip[k, 0..1] as flipped[0];"),
        ("an event twice for an intruder", "unobservable met[1, 2];", "unobservable flip[k, 0];"),
        ("an intruder's unknown event", "unobservable met[1, 2];", "unobservable meet;"),
        ("an unknown intruder", "to Owner[i]", "to Onwer[i]"),
        ("a family as one intruder", "to Owner[i]", "to Owner"),
        ("an intruder's index out of range", "to Owner[i]", "to Owner[3]"),
        ("a family as one secret", ": On[i] is", ": On is"),
        ("a policy's index out of range", "Dark[0]", "Dark[2]"),
        ("against with a strong notion", "not opaque against", "not strongly opaque forever against"),
        ("deadlock in a guard", "met[1, 2] do", "met[1, 2] if not deadlock do"),
        ("a number as a subject", "deadlock or Lit > N", "Lit"),
        ("a huge array", "on[1..N]: bool", "on[1..N]: bool = any;\n    var big[1..2000, 1..2000]: bool"),
        ("a huge table", "define Next", "const Big[i in 1..2000000] = i;\ndefine Next"),
        ("a huge family of checks", "check B:", "check B[i in 1..2000000]:"),
        // Only the states show these.
        ("an event that is no member", "show[min(Lit, abs(-N))]", "show[Lit + 1]"),
        ("a read of no member", "Zone[turn, 0]", "Zone[turn - 1, 0]"),
        ("a write to no member", "do on[turn] :=", "do on[turn + 1] :="),
        ("two values for one member", "do on[turn] := not on[turn]", "do on[turn] := not on[turn], on[2] := true"),
        ("no start", "< max(N, 3)", "> 3"),
    ];

    [Fact]
    public Task Each_mistake_is_shown_in_its_place_with_its_cause() =>
        Verify(Models.Baseline(Mistakes.Select(mistake => (mistake.Title, With(mistake.Old, mistake.New)))));

    [Fact]
    public void One_mistake_gives_one_message()
    {
        Assert.Empty(Models.Diagnose(Models.WithData));
        Assert.All(Mistakes, mistake => Assert.Single(Models.Diagnose(With(mistake.Old, mistake.New))));
    }

    [Theory]
    [InlineData("Zone[turn, 0]", "if turn < N then Zone[turn + 1, 0] else Zone[1, 0]")]
    [InlineData("Zone[turn, 0]", "if N > 2 then Zone[3, 0] else Zone[turn, 0]")]
    [InlineData("met[1, 2] do", "met[1, 2] do turn := 1;\nBusy -> Busy on show[Lit + 1] if Lit < N;\nBusy -> Idle on met[1, 2] do")]
    [InlineData("do on[turn] := not on[turn]", "do on[turn] := not on[turn], on[2] := on[2] != (turn == 2)")]
    public void What_is_never_evaluated_or_agrees_is_no_mistake(string old, string replacement) =>
        Assert.DoesNotContain(Models.Diagnose(With(old, replacement)), each => each.Severity == DirmLang.Diagnostics.Severity.Error);

    private static string With(string old, string replacement) => Models.WithData.Replace(old, replacement, StringComparison.Ordinal);
}
