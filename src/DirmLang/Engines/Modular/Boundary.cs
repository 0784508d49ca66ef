using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Engines.Modular;

/// <summary>A part of a term that reads one side of a boundary only, and the values that it can have.</summary>
internal sealed record Reading(Term Term, Bounds Range);

/// <summary>
/// Takes the <i>foreign</i> parts out of terms. A reading is a largest condition or small choice that reads foreign machines only, or else
/// one foreign slot. The foreign operands of one <c>and</c> or <c>or</c> make one reading, so a condition on any number of machines stays
/// one bit. So do those of a sum, such as a <c>count</c>.
/// </summary>
/// <param name="product">The machines.</param>
/// <param name="shapes">Tells which readings are the same.</param>
/// <param name="thresholds">Say what is too large to be one reading.</param>
/// <param name="isForeign">The side whose parts are taken out.</param>
/// <param name="areEvaluated">
/// Whether the readings will be evaluated, away from the <c>or</c> or the <c>if</c> that protects them. None of them may then fail.
/// </param>
internal sealed class Boundary(Product product, TermShapes shapes, Thresholds thresholds, Func<Machine, bool> isForeign, bool areEvaluated)
{
    private readonly TermVisitor<TermRange> ranges = TermRange.Finder(slot => product.Model.Slots[slot]);
    private readonly Dictionary<int, int> numberOfShape = [];
    private readonly Dictionary<Term, Sides> sidesOfShared = [];
    private readonly Dictionary<Term, Term> rewrittenShared = [];

    [Flags]
    private enum Sides
    {
        None = 0,
        Own = 1,
        Foreign = 2,
    }

    /// <summary>The distinct readings so far. Rewritten terms find each in a slot of its own, after those of the model.</summary>
    public List<Reading> Readings { get; } = [];

    public static int SlotOf(Product product, int reading) => product.Model.Slots.Count + reading;

    public Term Rewrite(Term term) =>
        !term.IsRemembered ? RewriteAnew(term)
        : rewrittenShared.TryGetValue(term, out var known) ? known
        : rewrittenShared[term] = RewriteAnew(term);

    private Term RewriteAnew(Term term)
    {
        var sides = SidesOf(term);
        if (!sides.HasFlag(Sides.Foreign))
        {
            return term;
        }

        switch (term)
        {
            case SlotValue slot:
                return Take(term, product.Model.Slots[slot.Slot]);
            case var _ when sides == Sides.Foreign && areEvaluated && MayFail(term):
                return term.With([.. term.Operands.Select(Rewrite)]);
            case Choice when sides == Sides.Foreign && RangeOf(term) is var range && range.Count <= thresholds.MostValuesOfReading:
                return Take(term, range);
            case not (Arithmetic or Choice or Failure) when sides == Sides.Foreign:
                return Take(term, new Bounds(0, 1));
            case Arithmetic sum
                when sum.Operators.All(each => each == Operation.Add)
                    && !MayFail(sum)
                    && sum.Operands.Count(IsForeign) > Math.Max(1, thresholds.MostAddendsReadApart):
                var total = sum.With([.. sum.Operands.Where(IsForeign)], Operation.Add);
                return sum.With(
                    [Take(total, RangeOf(total)), .. sum.Operands.Where(operand => !IsForeign(operand)).Select(Rewrite)],
                    Operation.Add
                );
            case Junction junction:
                // They stand where the first of them did, so each still guards what followed it.
                var foreign = junction.Operands.Where(IsForeign).ToList();
                var others = junction.Operands.Where(operand => !IsForeign(operand)).Select(Rewrite).ToList();
                if (foreign.Count > 0)
                {
                    var place = junction.Operands.TakeWhile(operand => operand != foreign[0]).Count();
                    others.Insert(place, Rewrite(Terms.Chain(junction.IsAnd, foreign)));
                }

                return junction.With([.. others]);
            default:
                return term.With([.. term.Operands.Select(Rewrite)]);
        }
    }

    private bool IsForeign(Term term) => SidesOf(term) == Sides.Foreign;

    private bool MayFail(Term term) => term.CanFail && ranges.Walk(term).MayFail;

    private Bounds RangeOf(Term term) => ranges.Walk(term).Bounds;

    private SlotValue Take(Term term, Bounds range)
    {
        var shape = shapes.Of(term);
        if (!numberOfShape.TryGetValue(shape, out var number))
        {
            numberOfShape[shape] = number = Readings.Count;
            Readings.Add(new Reading(term, range));
        }

        return new SlotValue(SlotOf(product, number));
    }

    private Sides SidesOf(Term term) =>
        term switch
        {
            SlotValue slot => SideOf(slot.Slot),
            SlotEquals pin => SideOf(pin.Slot),
            { IsRemembered: true } => sidesOfShared.TryGetValue(term, out var known) ? known : sidesOfShared[term] = SidesOf(term.Operands),
            _ => SidesOf(term.Operands),
        };

    private Sides SidesOf(IEnumerable<Term> terms) => terms.Aggregate(Sides.None, (sides, term) => sides | SidesOf(term));

    private Sides SideOf(int slot) => isForeign(product.Wiring.MachineOf(slot)) ? Sides.Foreign : Sides.Own;
}
