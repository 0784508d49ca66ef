namespace DirmLang.Engines.Symbolic;

/// <summary>A whole number that depends on the state.</summary>
/// <param name="Bits">A diagram for each bit of its two's complement, the lowest first. The last is the sign.</param>
/// <param name="Low">It is never less, in a state whose variables are in their ranges.</param>
/// <param name="High">Nor more.</param>
internal sealed record SymbolicNumber(BddNode[] Bits, long Low, long High)
{
    public BddNode Sign => Bits[^1];

    public long Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    public BddNode this[int bit] => Bits[Math.Min(bit, Bits.Length - 1)];
}

/// <summary>
/// Arithmetic as circuits over diagrams. Each result is just wide enough for its range, so nothing wraps around. Operands must fit in 33
/// bits.
/// </summary>
internal sealed class WordArithmetic(Bdd bdd)
{
    public static SymbolicNumber Constant(long value) => Within(value, value, bit => ((value >> bit) & 1) == 1 ? Bdd.True : Bdd.False);

    /// <summary>A number that is known to lie in a range. Its bits are asked for in order, from the lowest.</summary>
    public static SymbolicNumber Within(long low, long high, Func<int, BddNode> bitAt)
    {
        var width = 1;
        while (width < 64 && (low < -(1L << (width - 1)) || high >= 1L << (width - 1)))
        {
            width++;
        }

        BddNode[] bits = [.. Enumerable.Range(0, width).Select(bitAt)];
        bits[^1] =
            low >= 0 ? Bdd.False
            : high < 0 ? Bdd.True
            : bits[^1];
        return new SymbolicNumber(bits, low, high);
    }

    public SymbolicNumber Add(SymbolicNumber left, SymbolicNumber right) =>
        Within(left.Low + right.Low, left.High + right.High, Adder(bit => left[bit], bit => right[bit], Bdd.False));

    /// <summary>Pairwise, since adding one number after another would rebuild the whole diagram each time.</summary>
    public SymbolicNumber Sum(ReadOnlySpan<SymbolicNumber> numbers) =>
        numbers.Length == 1 ? numbers[0] : Add(Sum(numbers.Slice(0, numbers.Length / 2)), Sum(numbers.Slice(numbers.Length / 2)));

    public SymbolicNumber Minimum(SymbolicNumber left, SymbolicNumber right) =>
        Narrowed(Choose(Less(left, right), left, right), Math.Min(left.Low, right.Low), Math.Min(left.High, right.High));

    public SymbolicNumber Maximum(SymbolicNumber left, SymbolicNumber right) =>
        Narrowed(Choose(Less(right, left), left, right), Math.Max(left.Low, right.Low), Math.Max(left.High, right.High));

    public SymbolicNumber Subtract(SymbolicNumber left, SymbolicNumber right) =>
        Within(left.Low - right.High, left.High - right.Low, Adder(bit => left[bit], bit => bdd.Not(right[bit]), Bdd.True));

    public SymbolicNumber Multiply(SymbolicNumber left, SymbolicNumber right)
    {
        (left, right) = left.High - left.Low < right.High - right.Low ? (right, left) : (left, right);
        long[] corners = [left.Low * right.Low, left.Low * right.High, left.High * right.Low, left.High * right.High];
        var sum = new BddNode[Within(corners.Min(), corners.Max(), _ => Bdd.False).Bits.Length];
        foreach (var row in Enumerable.Range(0, sum.Length).Where(row => right[row] != Bdd.False))
        {
            var before = sum;
            var adder = Adder(bit => before[bit], bit => bit < row ? Bdd.False : bdd.And(left[bit - row], right[row]), Bdd.False);
            sum = [.. Enumerable.Range(0, sum.Length).Select(adder)];
        }

        return Within(corners.Min(), corners.Max(), bit => sum[bit]);
    }

    /// <summary>Division that rounds down. Where the divisor is zero, both results mean nothing.</summary>
    public (SymbolicNumber Quotient, SymbolicNumber Remainder) Divide(SymbolicNumber left, SymbolicNumber right)
    {
        // Long division of the magnitudes.
        var (dividend, divisor) = (Magnitude(left), Magnitude(right));
        var (digits, rest) = (new BddNode[dividend.Bits.Length], Constant(0));
        for (var bit = digits.Length - 1; bit >= 0; bit--)
        {
            var longer = new SymbolicNumber([dividend[bit], .. rest.Bits], 0, (2 * rest.High) + 1);
            var reduced = Subtract(longer, divisor);
            var fits = digits[bit] = bdd.Not(reduced.Sign);
            rest = Within(0, Math.Min(longer.High, Math.Max(0, divisor.High - 1)), each => bdd.Choose(fits, reduced[each], longer[each]));
        }

        var whole = Within(0, dividend.High / Math.Max(1, divisor.Low), bit => digits[bit]);
        var isNegative = bdd.Xor(left.Sign, right.Sign);
        var roundsAway = bdd.Except(isNegative, Equal(rest, Constant(0)));
        return (
            NegateIf(isNegative, Choose(roundsAway, Add(whole, Constant(1)), whole)),
            NegateIf(right.Sign, Choose(roundsAway, Subtract(divisor, rest), rest))
        );
    }

    public BddNode Equal(SymbolicNumber left, SymbolicNumber right) =>
        left.High < right.Low || right.High < left.Low
            ? Bdd.False
            : bdd.And(Enumerable.Range(0, Math.Max(left.Bits.Length, right.Bits.Length)).Select(bit => bdd.Same(left[bit], right[bit])));

    public BddNode Less(SymbolicNumber left, SymbolicNumber right) =>
        left.High < right.Low ? Bdd.True
        : left.Low >= right.High ? Bdd.False
        : Subtract(left, right).Sign;

    public BddNode IsOutside(SymbolicNumber number, long low, long high) =>
        bdd.Or(number.Low < low ? Less(number, Constant(low)) : Bdd.False, number.High > high ? Less(Constant(high), number) : Bdd.False);

    private static SymbolicNumber Narrowed(SymbolicNumber number, long low, long high) => Within(low, high, bit => number[bit]);

    private SymbolicNumber Choose(BddNode condition, SymbolicNumber ifTrue, SymbolicNumber ifFalse) =>
        condition == Bdd.False
            ? ifFalse
            : Within(Math.Min(ifTrue.Low, ifFalse.Low), Math.Max(ifTrue.High, ifFalse.High), bit =>
                bdd.Choose(condition, ifTrue[bit], ifFalse[bit])
            );

    private SymbolicNumber NegateIf(BddNode condition, SymbolicNumber number) =>
        condition == Bdd.False ? number : Choose(condition, Subtract(Constant(0), number), number);

    public SymbolicNumber Magnitude(SymbolicNumber number)
    {
        var magnitude = NegateIf(number.Sign, number);
        return Within(Math.Max(0, Math.Max(number.Low, -number.High)), number.Magnitude, bit => magnitude[bit]);
    }

    /// <summary>The bits of a sum. They must be asked for in order, because each leaves its carry for the next.</summary>
    private Func<int, BddNode> Adder(Func<int, BddNode> left, Func<int, BddNode> right, BddNode carry) =>
        bit =>
        {
            var first = left(bit);
            var differ = bdd.Xor(first, right(bit));
            var sum = bdd.Xor(differ, carry);
            carry = bdd.Choose(differ, carry, first);
            return sum;
        };
}
