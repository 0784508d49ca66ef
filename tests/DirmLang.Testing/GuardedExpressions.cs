namespace DirmLang.Testing;

/// <summary>An expression as text, and its value by the manual's rules: null where it fails. It reads the state and a parameter.</summary>
public sealed record Sample(string Text, Func<int[], Func<int?>, int?> Evaluate)
{
    public int? In(int[] state) => Evaluate(state, () => throw new InvalidOperationException());
}

/// <summary>
/// Random expressions whose subscripts, divisions and products can fail behind guards, over a chain of defines that use each other. A state
/// is <c>P.x</c>, <c>P.y</c>, and then the members of <c>P.a</c>.
/// </summary>
public sealed class GuardedExpressions
{
    public const string Variables = "var x: -2..3 = 0; var y: 0..2 = 0; var a[0..19]: bool = false;";

    private const int Members = 20;

    private readonly Random random;
    private readonly List<(string Name, Sample Body, bool IsTruth)> defines = [];
    private readonly bool mayFail;
    private readonly bool hasParameter;

    /// <summary>With every third seed nothing can fail, since some fast paths need that.</summary>
    public GuardedExpressions(int seed)
    {
        (random, mayFail, hasParameter) = (new Random(seed), seed % 3 != 0, true);
        for (var i = 0; i < 6; i++)
        {
            var isTruth = i % 2 != 0;
            var (own, earlier) = (isTruth ? Condition(2) : Number(2), Use(isTruth, 1));
            defines.Add(($"D{i}", earlier is null ? own : If(Use(isTruth: true, 1)!, earlier, own), isTruth));
        }

        hasParameter = false;
    }

    public string Defines => string.Concat(defines.Select(each => $"define {each.Name}(n) = {each.Body.Text};\n"));

    public int[] State() => [random.Next(-2, 4), random.Next(3), .. Enumerable.Range(0, Members).Select(_ => random.Next(4) / 3)];

    public Sample Condition(int depth)
    {
        var (kind, bound) = (random.Next(depth <= 0 ? 2 : 11), random.Next(3));
        if (kind < 2)
        {
            return kind == 0 ? Member(random.Next(Members)) : Map(Number(0), each => $"{each} != {bound}", value => Truth(value != bound));
        }

        return kind switch
        {
            2 => Map(Condition(depth - 1), each => $"not {each}", value => 1 - value),
            3 or 4 => Chain(kind == 3, [Condition(depth - 1), Condition(depth - 1), Condition(depth - 1)]),
            5 => Pair(Number(depth - 1), Number(depth - 1), (a, b) => $"{a} <= {b}", (a, b) => Truth(a <= b)),
            6 when mayFail => Subscript(Number(depth - 1)),
            7 => Quantified(bound == 0 ? "all" : "any", Condition(depth - 1)),
            8 => InRange(Number(depth - 1), Number(0), Number(depth - 1)),
            9 => Map(Number(depth - 1), each => $"{each} in {{-1, 0, 2}}", value => Truth(value is -1 or 0 or 2)),
            _ => Use(isTruth: true, depth) ?? Condition(depth - 1),
        };
    }

    public Sample Number(int depth) =>
        random.Next(depth <= 0 ? 3 : 12) switch
        {
            0 when hasParameter => new("n", (_, parameter) => parameter()),
            0 or 1 => new("P.x", (state, _) => state[0]),
            2 => new("P.y", (state, _) => state[1]),
            3 when mayFail => Pair(Number(depth - 1), Number(depth - 1), (a, b) => $"{a} / {b}", Quotient),
            4 when mayFail => Map(
                Number(depth - 1),
                each => $"{each} * 1073741824 % 3",
                value => value is < -2 or > 1 ? null : Mod(value, 3)
            ),
            5 => Pair(Number(depth - 1), Number(depth - 1), (a, b) => $"({a} - {b}) % 5", (a, b) => Mod(a - b, 5)),
            6 => If(Condition(depth - 1), Number(depth - 1), Number(depth - 1)),
            7 => Quantified("count", Condition(depth - 1)),
            _ => Use(isTruth: false, depth) ?? Number(depth - 1),
        };

    private static int Truth(bool holds) => holds ? 1 : 0;

    private static int Mod(int value, int divisor) => ((value % divisor) + divisor) % divisor;

    private static int? Quotient(int dividend, int divisor) => divisor == 0 ? null : (int)Math.Floor((double)dividend / divisor);

    private static Sample Member(int index) => new($"P.a[{index}]", (state, _) => state[2 + index]);

    private static Sample Subscript(Sample index) =>
        new($"P.a[{index.Text}]", (state, n) => index.Evaluate(state, n) is >= 0 and < Members and var at ? state[2 + at] : null);

    private static Sample Map(Sample operand, Func<string, string> write, Func<int, int?> apply) =>
        new($"({write(operand.Text)})", (state, n) => operand.Evaluate(state, n) is { } value ? apply(value) : null);

    private static Sample Pair(Sample left, Sample right, Func<string, string, string> write, Func<int, int, int?> apply) =>
        new($"({write(left.Text, right.Text)})", (state, n) =>
            left.Evaluate(state, n) is { } a && right.Evaluate(state, n) is { } b ? apply(a, b) : null
        );

    private static Sample If(Sample condition, Sample ifTrue, Sample ifFalse) =>
        new($"(if {condition.Text} then {ifTrue.Text} else {ifFalse.Text})", (state, n) =>
            condition.Evaluate(state, n) is { } holds ? (holds == 1 ? ifTrue : ifFalse).Evaluate(state, n) : null
        );

    private static Sample Chain(bool isAnd, IReadOnlyList<Sample> operands) =>
        new($"({string.Join(isAnd ? " and " : " or ", operands.Select(each => each.Text))})", (state, n) =>
            operands.Select(each => each.Evaluate(state, n)).FirstOrDefault(value => value != Truth(isAnd), Truth(isAnd))
        );

    private static Sample InRange(Sample subject, Sample low, Sample high) =>
        Chain(
            isAnd: true,
            [Pair(subject, low, (_, _) => "", (a, b) => Truth(a >= b)), Pair(subject, high, (_, _) => "", (a, b) => Truth(a <= b))]
        ) with
        {
            Text = $"({subject.Text} in {low.Text}..{high.Text})",
        };

    /// <summary>The body is reached for only a few members of the array, and is copied for all.</summary>
    private Sample Quantified(string kind, Sample body)
    {
        var (index, isAll) = ($"i{random.Next()}", kind == "all");
        var (last, pinned) = (body.Text.Length < 40 && !body.Text.Contains('D') ? Members - 1 : 1, random.Next(2) == 0);
        Sample Guard(int i) => pinned ? new("", (state, _) => Truth(state[0] == i)) : Member(i);
        List<Sample> cases =
        [
            .. Enumerable
                .Range(0, last + 1)
                .Select(i => Chain(!isAll, [isAll ? Map(Guard(i), each => each, value => 1 - value) : Guard(i), body])),
        ];
        var guard = (isAll ? "not " : "") + (pinned ? $"P.x == {index}" : $"P.a[{index}]");
        return new(
            $"{kind}({index} in 0..{last}: {guard} {(isAll ? "or" : "and")} {body.Text})",
            kind != "count"
                ? Chain(isAll, cases).Evaluate
                : (state, n) => cases.Aggregate((int?)0, (sum, each) => sum + each.Evaluate(state, n))
        );
    }

    private Sample? Use(bool isTruth, int depth)
    {
        if (defines.FindLast(each => each.IsTruth == isTruth) is not ({ } name, { } body, _))
        {
            return null;
        }

        var argument = Number(random.Next(3) == 0 ? depth - 1 : 0);
        return new($"{name}({argument.Text})", (state, n) => body.Evaluate(state, () => argument.Evaluate(state, n)));
    }
}
