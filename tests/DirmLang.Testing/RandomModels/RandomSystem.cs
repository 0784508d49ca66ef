namespace DirmLang.Testing;

/// <summary>
/// Makes models of a few small plants that mostly keep to themselves, as a focus needs. They share some events, read each other in guards,
/// and are watched by transducers. Each has a check for every notion. Every other one also has labels, an intruder, free initial values,
/// checks with <c>against</c>, a family of checks and a check of reachability. Their conditions use every form of expression, and terms
/// that would fail but for the condition before them.
/// </summary>
/// <param name="seed">Picks the model.</param>
/// <param name="mayFail">Whether that condition is sometimes the wrong one.</param>
public sealed class RandomSystem(int seed, bool mayFail)
{
    private static readonly string[] Claims =
    [
        "opaque",
        "initially opaque",
        "opaque forever",
        "opaque for 1 step",
        "opaque for 2 steps",
        "strongly opaque forever",
        "strongly opaque for 0 steps",
        "strongly opaque for 2 steps",
    ];

    private readonly Random random = new(seed);
    private int plants;
    private bool hasTwins,
        hasMode,
        hasData,
        isRestAClock;

    public static string Make(int seed, bool mayFail = false) => new RandomSystem(seed, mayFail).Make();

    /// <summary>
    /// A plant that moves unseen, and another whose one visible step hangs on a protected term. A proof that loses that step is wrong.
    /// </summary>
    public static string WithSensor(int seed) => new RandomSystem(seed, mayFail: false).WithSensor();

    private string WithSensor() =>
        $$"""
            observable ring, a[3]; releasable g[3]; unobservable move, su;
            const Zone[1..2] = [1, 0];
            define Share(n) = 2 / n;
            {{Dials()}}
            plant P0 { var x: 0..1 = {{Pick(0, 1)}}; initial 0; 0 -> {{Pick(0, 1)}} on move do x := 1 - x; }
            plant P1 { var x: 0..1 = {{Pick(0, 1)}}; initial 0; 0 -> 0 on ring if {{Protected("P0.x", "P1.x")}}; }
            release R when false;
            check C[i in 0..1]: P0.x == i is {{Pick(Claims)}} under R;
            """;

    private string Make()
    {
        plants = random.Next(2, 5);
        var (coupling, transducers) = (Pick(3, 6, 12), Enumerable.Range(0, Pick(0, 0, 1, 1, 2)).ToList());
        (hasTwins, hasMode, isRestAClock) = (random.Next(2) == 0, random.Next(3) == 0, random.Next(6) == 0);
        (hasTwins, hasData) = (hasTwins || isRestAClock, mayFail || random.Next(2) == 0);
        var machines = Enumerable
            .Range(0, plants)
            .Select(plant => plant == 0 && hasTwins ? Twins() : Plant(plant, hasTwins ? Pick(2, coupling) : coupling))
            .Concat(transducers.Select(Transducer))
            .Append(hasMode ? "plant Mode { initial 0, 1; }\n" : "");
        var policy = Pick("false", "true", Atom(), hasTwins ? "P0 in {3, 4}" : Atom(), $"{Atom()} and {Atom()}", $"{Atom()} or {Atom()}");
        var under = string.Join(", ", transducers.Select(index => $"T{index}").Append("R"));
        var secret = Pick(
            Hidden(0),
            Hidden(0),
            $"{Hidden(0)} or {Hidden(1)}",
            $"{Hidden(0)} or {Hidden(1)}",
            $"{Hidden(0)} and {Atom()}",
            $"{Hidden(0)} or {Hidden(1)} and {Atom()}",
            $"not ({Atom()} or not {Hidden(1)})",
            $"P0.1 or P0.2 and {Atom()}",
            hasData ? Pick($"P0.x == {random.Next(2)}", Protected()) : $"{Hidden(0)} and not R"
        );
        var extras = seed % 2 == 1 ? Extras(under) : "";
        return $"""
            observable a[0..3], b[0..3], sa;
            releasable g[0..3], h[0..3], sh;
            unobservable u[0..3], su, sv;
            const Zone[1..2] = [1, 0];
            define Share(n) = 2 / n;
            {(hasData ? Dials() : "")}
            {string.Concat(machines)}
            release R when {policy};
            secret S = {secret};
            {string.Concat(Claims.Select((claim, i) => $"check C{i}: S is {claim}{To()} under {under};\n"))}
            {extras}
            """;
    }

    private string To() => seed % 2 == 1 && random.Next(3) > 0 ? " to Spy" : "";

    private string Extras(string under)
    {
        var sight = Pick(
            "observable a[0..3] as a;",
            "releasable g[i in 0..3], h[i in 0..3] as entry[i];",
            "releasable g[0..3] as g; observable b[0..1], sa as door;",
            "releasable g[0], h[1], sh as sh; unobservable a[0];",
            "observable su; releasable u[0], u[1] as late; observable a[0], b[0] as a[1];"
        );
        var start = Pick(
            "true",
            $"{Atom()} or {Atom()}",
            "P0.x == P1.x",
            "P0.0 == P1.0",
            $"P0.x <= P{plants - 1}.x and ({Atom()} or P0.x == 0)"
        );
        string Cover() => Pick("P0.2", "P0.2", "not P0.1", $"not S and {Atom()}", $"P0.2 or {Atom()}", "not S or P1.1", "P0.x == 0");
        var (weak, member) = (Claims[..5], Pick("P0.1 and P1.x == i", "if i == 0 then P0.1 else P1.1", "P0.x == i", "P1.x == i and P1.2"));
        return $$"""
            intruder Spy { {{sight}} }
            initially {{start}};
            {{string.Concat(
                weak.Select(
                    (claim, i) => $"check A{i}: {Pick("S", "P0.1", "P0.x == 1")} is {claim} against {Cover()}{To()} under {under};\n"
                )
            )}}
            check F[i in 0..1]: {{member}} is {{Pick(Claims)}}{{To()}} under {{under}};
            check G[i in 0..1]: {{member}} is {{Pick(weak)}} against {{Cover()}} under {{under}};
            check Can: {{Pick("S", "deadlock", $"S and {Atom()} and {Atom()}")}} is reachable;
            """;
    }

    private string StartOfX() => seed % 2 == 1 && random.Next(2) == 0 ? "any" : "0";

    private string Plant(int plant, int coupling)
    {
        if (isRestAClock && plant > 0)
        {
            return $"plant P{plant} {{ states 0, 1, 2; var x: 0..1 = 0; initial 0; 0 -> 0 on a[{plant}]; }}\n";
        }

        var steps = Enumerable
            .Range(0, random.Next(2, 7))
            .Select(i =>
            {
                var own = $"{Pick("a", "b", "g", "h", "u", "u")}[{plant}]";
                var label = random.Next(coupling) == 0 ? Pick("sa", "sh", "su", "su", "sv") : own;
                label = hasData && label == own && random.Next(30) == 0 ? $"{Pick("a", "g")}[P{random.Next(plants)}.x]" : label;
                var guard = random.Next(hasData ? 2 : coupling) == 0 ? $" if {Atom()}" : "";
                var assignment = random.Next(hasData ? 3 : 8) == 0 ? $" do x := {Pick("1 - x", $"P{random.Next(plants)}.x")}" : "";
                return $"{(i < 2 ? 0 : random.Next(3))} -> {(i < 2 ? i + 1 : random.Next(3))} on {label}{guard}{assignment};\n";
            });
        return $"plant P{plant} {{\nstates 0, 1, 2;\nvar x: 0..1 = {StartOfX()};\n"
            + $"initial {Pick("0", "0", "0", "0, 1")};\n{string.Concat(steps)}}}\n";
    }

    /// <summary>A plant that enters the secret or not, and then goes on almost alike. So any leak is small, and comes late.</summary>
    private string Twins()
    {
        string Label() => Pick("a[0]", "b[0]", "g[0]", "h[0]", "sa", "sh", "su", "su", "sv");
        string Guard() => random.Next(5) == 0 ? $" if {Atom()}" : "";
        var length = random.Next(1, 5);
        var steps = Enumerable
            .Range(0, length)
            .Select(i => (Source: (2 * i) + 1, Label: Label(), Differs: random.Next(i == length - 1 ? 2 : 8) == 0))
            .Select(step =>
                $"{step.Source} -> {step.Source + 2} on {step.Label}{Guard()};\n"
                + $"{step.Source + 1} -> {step.Source + 3} on {(step.Differs ? Label() : step.Label)}{Guard()};\n"
            );
        var mark = hasData && random.Next(2) == 0 ? " do x := 1 - x" : "";
        var entry = isRestAClock || random.Next(4) == 0 ? "0 -> 1 on g[0];\n0 -> 2 on h[0];" : $"0 -> 1 on u[0]{mark};\n0 -> 2 on u[0];";
        return $"plant P0 {{\nvar x: 0..1 = {StartOfX()};\ninitial {Pick("0", "0", "1, 2")};\n{entry}\n{string.Concat(steps)}}}\n";
    }

    private string Transducer(int index)
    {
        var watched = Enumerable
            .Range(0, random.Next(1, 5))
            .Select(_ => (Source: random.Next(2), Label: Pick("sa", "sh", $"{Pick("a", "g", "h", "u")}[{random.Next(plants)}]")))
            .Distinct()
            .ToList();
        var steps = watched.Select(each =>
            $"{each.Source} -> {random.Next(2)} on {each.Label}{(random.Next(5) == 0 ? $" if {Atom()}" : "")}{Pick("", " release")};\n"
        );
        return $"transducer T{index} {{\nstates 0, 1;\ninitial 0;\n{string.Concat(steps)}}}\n";
    }

    /// <summary>Most often the dials stand still, so that the states stay few.</summary>
    private string Dials()
    {
        var turn = $"for j in k..1 {{ 0 -> 0 on {Pick("su", "a[3]", "g[3]")} do side := Right, bit[0] := not bit[0]; }}";
        return "plant Dial[k in 1..2] { var side: {Left, Right} = Left; var bit[0..0]: bool = k == 1; "
            + $"initial 0; {Pick("", "", turn)} }}";
    }

    /// <summary>A condition on two plants. What protects its second half reads the first plant.</summary>
    private string Protected() => Protected($"P{random.Next(plants)}.x", $"P{random.Next(plants)}.x");

    private string Protected(string p, string q)
    {
        var (zero, other) = (mayFail && random.Next(2) == 0 ? 1 : 0, Pick(q, q, "0"));
        return Pick(
            $"({p} == {zero} or Zone[{p}] == {q})",
            $"({p} == {zero} or Zone[{p} + {other}] == {q})",
            $"({p} != {zero} and Share({p}) > 1 + {q})",
            $"({p} == {q} or 3 % ({p} - {q} + {zero}) == 0)",
            $"(if {p} == {zero} then {q} == 1 else Zone[{p}] != {q})",
            $"any(j in 0..1: {p} != j + {zero} and 1 / ({p} - j) > {q} - 1)",
            $"all(j in 0..1: {p} == j + {zero} or Zone[abs({p} - j)] == {q})",
            $"{p} in 1 - {zero}..2 / {p} - 2 * {q}",
            $"({p} == 1 - {zero} or 2147483647 + {p} > 2147483646 + {q})",
            $"({p} == {zero} or Dial[{p} + {other}].side == Left)",
            $"({p} == 1 - {zero} or Dial[1 + {q}].bit[{p}])",
            $"count(j in 1..2: Dial[j].side in {{Left}}) + sum(j in 0..1: j * {p}) + P0.x + P1.x > 2 + min({p}, {q})",
            $"max({p}, {q}) not in {{0, 2}}"
        );
    }

    private string Hidden(int plant) => $"P{plant}.{Pick(1, 1, 2)}";

    private string Atom()
    {
        if (hasMode && random.Next(3) == 0)
        {
            return $"Mode.{random.Next(2)}";
        }

        if (hasData && random.Next(2) == 0)
        {
            return Protected();
        }

        var plant = $"P{random.Next(plants)}";
        return Pick(
            $"{plant}.{random.Next(3)}",
            $"{plant}.{random.Next(3)}",
            $"not {plant}.{random.Next(3)}",
            $"{plant}.x == P{random.Next(plants)}.x"
        );
    }

    private T Pick<T>(params T[] items) => items[random.Next(items.Length)];
}
