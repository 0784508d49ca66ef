namespace DirmLang.Testing;

public sealed partial class RandomModel
{
    private const string Definitions = """
        const Zone[-1..2] = [3, 0, 2, 2];
        const Grid[r in 0..1, k in 0..2] = 2 * r - k;
        define Gap(p, q) = if p < q then q - p else Zero + p - q;
        define Zero = 0;
        define Below(n) = count(i in 0..3: i < n);

        """;

    private static readonly int[] Zone = [3, 0, 2, 2];

    /// <summary>A family of two plants, if the model has it.</summary>
    private List<NaiveMachine> lamps = [];

    private static List<NaiveMachine> Lamps()
    {
        const string Text = "plant L[k in 0..1] { var x: 0..1 = 0; var f: bool = false; initial 0; 0 -> 0 on b do x := k - x; }\n";
        NaiveAssignment Flip(int k) => new("x", new("", (state, _) => k - state[$"L[{k}].x"]));
        return
        [
            .. Enumerable
                .Range(0, 2)
                .Select(k => new NaiveMachine($"L[{k}]", 0, 1, [0], [new(0, 0, "b", false, null, [Flip(k)], false)])
                {
                    Text = k == 0 ? Text : "",
                }),
        ];
    }

    private NaiveModel WithData(NaiveModel model)
    {
        var stuck = Truth("deadlock", (state, _) => !NaiveModel.Events.Any(label => NaiveModel.CanHappen(model.Machines, state, label)));
        return model with
        {
            Definitions = Definitions,
            Initially =
                random.Next(3) == 0
                    ? Truth("P0.c[0] <= P0.c[1] or P0.1", (state, _) => state["P0.c[0]"] <= state["P0.c[1]"] || state["P0"] == 1)
                : random.Next(5) == 0 ? Condition(1, hasIndex: false)
                : null,
            Secret = random.Next(4) == 0 ? stuck : model.Secret,
        };
    }

    /// <summary>A number that reads a variable, from 0 to one below the size unless it may miss.</summary>
    private NaiveExpression Subscript(int size, bool hasIndex, bool mayMiss = false)
    {
        var (number, variable) = (Number(random.Next(2), hasIndex), $"{Pick(readable).Name}.x");
        var sum = new NaiveExpression($"({variable} + {number.Text})", (state, i) => state[variable] + number.Value(state, i));
        var subscript = random.Next(2) == 0 ? sum : new(variable, (state, _) => state[variable]);
        return mayMiss && random.Next(6) == 0 ? subscript : Modulo(subscript, size);
    }

    private NaiveAssignment[] ArrayAssignments(bool hasIndex) =>
        [
            .. Enumerable
                .Range(0, random.Next(4) == 0 ? 2 : 1)
                .Select(_ => new NaiveAssignment("c", Modulo(Number(1, hasIndex), 2), Subscript(2, hasIndex, mayMiss: true))),
        ];

    private NaiveExpression DataNumber(int depth, bool hasIndex)
    {
        var (a, b, bit) = (Number(random.Next(depth), hasIndex), Number(0, hasIndex), Modulo(Number(0, hasIndex), 2));
        var (third, quarter) = (Modulo(a, 3), Modulo(a, 4));
        switch (random.Next(12))
        {
            case 0:
                var choice = Truth($"{a.Text} > 0", (state, i) => a.Value(state, i) > 0);
                return new($"(if {choice.Text} then 6 / {a.Text} else {b.Text})", (state, i) =>
                    choice.Value(state, i) != 0 ? 6 / a.Value(state, i) : b.Value(state, i)
                );
            case 1:
                return new($"min({a.Text}, {b.Text}, 3)", (state, i) => Math.Min(Math.Min(a.Value(state, i), b.Value(state, i)), 3));
            case 2:
                return new($"max({a.Text}, {b.Text})", (state, i) => Math.Max(a.Value(state, i), b.Value(state, i)));
            case 3:
                return new($"abs({a.Text})", (state, i) => Math.Abs(a.Value(state, i)));
            case 4:
                return new($"Zone[{quarter.Text} - 1]", (state, i) => Zone[quarter.Value(state, i)]);
            case 5:
                return new($"Grid[{bit.Text}, {third.Text}]", (state, i) => (2 * bit.Value(state, i)) - third.Value(state, i));
            case 6:
                return new($"Gap({a.Text}, {b.Text})", (state, i) => Math.Abs(a.Value(state, i) - b.Value(state, i)));
            case 7:
                return new($"Below({a.Text})", (state, i) => Math.Clamp(a.Value(state, i), 0, 4));
            case 8:
                return new("sum(j in 0..1: (j + 1) * P0.c[j])", (state, _) => state["P0.c[0]"] + (2 * state["P0.c[1]"]));
            case 9 when lamps.Count > 0:
                return new($"L[{bit.Text}].x", (state, i) => state[$"L[{bit.Value(state, i)}].x"]);
            default:
                return new($"P0.c[{bit.Text}]", (state, i) => state[$"P0.c[{bit.Value(state, i)}]"]);
        }
    }
}
