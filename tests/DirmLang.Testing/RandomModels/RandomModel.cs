using CsCheck;

namespace DirmLang.Testing;

/// <summary>
/// Makes models with variables, guards, loops, quantifiers, shared events and transducers. Half of them also have arrays, tables,
/// defines, free initial values and subscripts that read variables. A few have a step that is an error.
/// </summary>
public sealed partial class RandomModel(Random random, bool withData)
{
    private static readonly string[] PlainEvents = ["a", "b", "h", "h", "u"];

    private static readonly (string Text, Func<int, int, bool> Holds)[] Comparisons =
    [
        ("==", (a, b) => a == b),
        ("!=", (a, b) => a != b),
        ("<", (a, b) => a < b),
        ("<=", (a, b) => a <= b),
        (">", (a, b) => a > b),
        (">=", (a, b) => a >= b),
    ];

    private List<NaiveMachine> readable = [];

    public static Gen<NaiveModel> Any { get; } = Gen.Int.Uniform.Select(Make);

    public static NaiveModel Make(int seed) => new RandomModel(new Random(seed), withData: (seed & 1) == 1).Make();

    private static NaiveExpression Truth(string text, Func<NaiveState, int, bool> holds) =>
        new(text, (state, i) => holds(state, i) ? 1 : 0);

    private static NaiveExpression Not(NaiveExpression operand) =>
        Truth($"not ({operand.Text})", (state, i) => operand.Value(state, i) == 0);

    private static NaiveExpression And(NaiveExpression left, NaiveExpression right) =>
        Truth($"({left.Text} and {right.Text})", (state, i) => left.Value(state, i) != 0 && right.Value(state, i) != 0);

    private static NaiveExpression EqualsIndex(NaiveMachine machine) =>
        Truth($"{machine.Name}.x == i", (state, i) => state[$"{machine.Name}.x"] == i);

    private static NaiveExpression Modulo(NaiveExpression number, int divisor) =>
        new($"({number.Text} % {divisor})", (state, i) =>
            number.Value(state, i) - (divisor * (int)Math.Floor(number.Value(state, i) / (double)divisor))
        );

    private NaiveModel Make()
    {
        List<NaiveMachine> plants =
        [
            .. Enumerable
                .Range(0, random.Next(1, 4))
                .Select(i => new NaiveMachine(
                    $"P{i}",
                    i == 0 ? 0 : -1,
                    i == 0 ? NaiveModel.Widest : 1,
                    random.Next(4) == 0 ? [0, 1] : [0],
                    []
                )
                {
                    HasArray = withData && i == 0,
                    Free = withData && i == 0 ? Pick(["c", "c", "f", null]) : null,
                }),
        ];
        List<NaiveMachine> transducers = [.. Enumerable.Range(0, random.Next(3)).Select(i => new NaiveMachine($"T{i}", 0, 1, [0], []))];
        lamps = withData && random.Next(3) == 0 ? Lamps() : [];
        readable = plants;
        foreach (var plant in plants)
        {
            plant.Rules.AddRange(Enumerable.Range(0, random.Next(3, 8)).Select(i => PlantRule(plant, source: i < 2 ? 0 : random.Next(3))));
        }

        foreach (var transducer in transducers)
        {
            readable = [.. plants, transducer];
            foreach (
                var (source, label) in Enumerable
                    .Range(0, 6)
                    .Select(_ => (random.Next(2), random.Next(4) == 0 ? "e" : Pick(PlainEvents)))
                    .Distinct()
                    .ToList()
            )
            {
                var guard =
                    random.Next(2) == 0 ? null
                    : label == "e" ? EqualsIndex(plants[0])
                    : Condition(1, hasIndex: false);
                foreach (var each in guard is null || random.Next(2) == 0 ? new[] { guard } : [guard, Not(guard)])
                {
                    transducer.Rules.Add(
                        new NaiveRule(
                            source,
                            random.Next(2),
                            label,
                            label == "e",
                            each,
                            Assignments(transducer, hasIndex: false),
                            random.Next(2) == 0
                        )
                    );
                }
            }
        }

        readable = [.. plants, .. transducers];
        var model = new NaiveModel([.. plants, .. lamps, .. transducers], Condition(2, hasIndex: false), Condition(2, hasIndex: false));
        readable = plants;
        return withData ? WithData(model) : model;
    }

    private NaiveRule PlantRule(NaiveMachine plant, int source)
    {
        var inLoop = random.Next(4) == 0;
        var guard = random.Next(2) == 0 ? null : Condition(1, inLoop);
        guard =
            !inLoop ? guard
            : guard is null ? EqualsIndex(Pick(readable))
            : random.Next(2) == 0 ? And(EqualsIndex(readable[0]), guard)
            : And(guard, EqualsIndex(readable[0]));
        var rule = new NaiveRule(
            source,
            random.Next(3),
            inLoop && random.Next(3) > 0 ? "e" : Pick(PlainEvents),
            inLoop,
            guard,
            Assignments(plant, inLoop),
            Releases: false
        );
        return withData && random.Next(6) == 0
            ? rule with
            {
                Event = "e",
                Subscript = Subscript(NaiveModel.Widest + 1, inLoop, mayMiss: true),
            }
            : rule;
    }

    private NaiveAssignment[] Assignments(NaiveMachine machine, bool hasIndex)
    {
        var number = Number(2, hasIndex);
        var wrapped = Modulo(number, machine.High - machine.Low + 1);
        NaiveAssignment[] all =
        [
            new(
                "x",
                random.Next(20) == 0
                    ? number
                    : new NaiveExpression($"{wrapped.Text} + {machine.Low}", (state, i) => wrapped.Value(state, i) + machine.Low)
            ),
            new("f", Condition(0, hasIndex)),
            .. machine.HasArray ? ArrayAssignments(hasIndex) : [],
        ];
        return [.. all.Where(_ => random.Next(5) < 2)];
    }

    private NaiveExpression Number(int depth, bool hasIndex)
    {
        var (constant, variable) = (random.Next(-2, 6), $"{Pick(readable).Name}.x");
        if (depth == 0)
        {
            return random.Next(4) switch
            {
                0 => new($"{constant}", (_, _) => constant),
                1 when hasIndex => new("i", (_, i) => i),
                _ => new(variable, (state, _) => state[variable]),
            };
        }

        if (withData && random.Next(2) == 0)
        {
            return DataNumber(depth, hasIndex);
        }

        var (left, right, divisor) = (Number(random.Next(depth), hasIndex), Number(random.Next(depth), hasIndex), Pick([-3, 2, 3]));
        return random.Next(5) switch
        {
            0 => new($"({left.Text} + {right.Text} + 1)", (state, i) => left.Value(state, i) + right.Value(state, i) + 1),
            1 => new($"({constant} - {left.Text} - {right.Text} * 2)", (state, i) =>
                constant - left.Value(state, i) - (right.Value(state, i) * 2)
            ),
            2 => new($"({left.Text} / {divisor})", (state, i) => (int)Math.Floor(left.Value(state, i) / (double)divisor)),
            3 => Modulo(left, divisor),
            _ => new($"(- {left.Text})", (state, i) => -left.Value(state, i)),
        };
    }

    private NaiveExpression Condition(int depth, bool hasIndex)
    {
        var (machine, value) = (Pick(readable).Name, random.Next(3));
        if (depth == 0)
        {
            var (a, comparison, b) = (Number(random.Next(2), hasIndex), Pick(Comparisons), Number(0, hasIndex));
            return random.Next(8) switch
            {
                0 => Truth($"{machine}.{value}", (state, _) => state[machine] == value),
                1 => Truth($"{machine} in {{0, {value}}}", (state, _) => state[machine] == 0 || state[machine] == value),
                2 => Truth($"{machine}.f", (state, _) => state[$"{machine}.f"] != 0),
                3 => Truth($"{a.Text} in 0..{value}", (state, i) => a.Value(state, i) >= 0 && a.Value(state, i) <= value),
                4 => Truth($"{a.Text} not in {{1, {value}}}", (state, i) => a.Value(state, i) != 1 && a.Value(state, i) != value),
                5 => Truth(value == 0 ? "false" : "true", (_, _) => value != 0),
                _ => Truth($"{a.Text} {comparison.Text} {b.Text}", (state, i) => comparison.Holds(a.Value(state, i), b.Value(state, i))),
            };
        }

        var kind = random.Next(hasIndex ? 3 : 5);
        var (left, right) = (Condition(random.Next(depth), hasIndex), Condition(kind > 2 ? 0 : random.Next(depth), hasIndex || kind > 2));
        var body = And(EqualsIndex(readable[0]), right);
        var indices = Enumerable.Range(0, NaiveModel.Widest + 1);
        return kind switch
        {
            0 => Not(left),
            1 => And(left, right),
            2 => Truth($"({left.Text} or {right.Text})", (state, i) => left.Value(state, i) != 0 || right.Value(state, i) != 0),
            3 => Truth($"any(i in 0..{NaiveModel.Widest}: {body.Text})", (state, _) => indices.Any(i => body.Value(state, i) != 0)),
            _ => Truth($"all(i in 0..{NaiveModel.Widest}: not {body.Text})", (state, _) => indices.All(i => body.Value(state, i) == 0)),
        };
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
