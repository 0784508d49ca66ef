using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Model;

/// <summary>Builds terms in their simplest form, with constants folded.</summary>
internal static class Terms
{
    private const int LongChain = 1024;
    private const int MostRepeats = 16;

    /// <summary>Some terms and all within them, from the left. It goes only once into one that is remembered.</summary>
    public static IEnumerable<Term> Within(IEnumerable<Term> terms)
    {
        HashSet<Term>? seen = null;
        var pending = new Stack<Term>(terms.Reverse());
        while (pending.Count > 0)
        {
            var term = pending.Pop();
            yield return term;
            var operands = !term.IsRemembered || (seen ??= []).Add(term) ? term.Operands : [];
            for (var i = operands.Count - 1; i >= 0; i--)
            {
                pending.Push(operands[i]);
            }
        }
    }

    public static Term Not(Term operand) =>
        operand switch
        {
            Constant constant => Constant.Of(constant.Value == 0),
            Negation negation => negation.Operand,
            _ => new Negation(operand),
        };

    public static Term Compare(Term left, Comparator comparison, Term right) =>
        (left, comparison, right) switch
        {
            (Constant, _, Constant) => Fold(new Comparison(left, comparison, right)),
            (_, Comparator.NotEqual, _) => Not(Compare(left, Comparator.Equal, right)),
            (SlotValue slot, Comparator.Equal, Constant constant) => new SlotEquals(slot.Slot, constant.Value),
            (Constant constant, Comparator.Equal, SlotValue slot) => new SlotEquals(slot.Slot, constant.Value),
            _ => new Comparison(left, comparison, right),
        };

    public static Term In(Term subject, IReadOnlyList<int> members)
    {
        if (members is [var only])
        {
            return Compare(subject, Comparator.Equal, new Constant(only));
        }

        var term = new InSet(subject, [.. members.Distinct().OrderBy(member => member)]);
        return subject is Constant ? Fold(term) : term;
    }

    public static Term In(Term subject, Term low, Term high) =>
        (subject, low, high) is (Constant, Constant, Constant) ? Fold(new InRange(subject, low, high)) : new InRange(subject, low, high);

    /// <summary>The value of a term that reads no slot.</summary>
    public static Constant Fold(Term term) => new(term.Evaluate([]));

    /// <summary>Whether an operand settles a chain of <c>and</c>, or of <c>or</c>, whatever follows it.</summary>
    public static bool Decides(Term operand, bool isAnd) => operand is Constant { Value: var value } && (isAnd ? value == 0 : value != 0);

    public static Term Join(bool isAnd, IReadOnlyList<Term> operands)
    {
        var kept = new List<Term>();
        var (canFail, hasNested) = (false, false);
        foreach (var operand in operands)
        {
            canFail |= operand.CanFail;
            if (operand is Junction nested && nested.IsAnd == isAnd)
            {
                kept.AddRange(nested.Operands);
                hasNested = true;
            }
            else if (operand is not Constant constant)
            {
                kept.Add(operand);
            }
            else if (Decides(constant, isAnd))
            {
                return canFail ? Chain(isAnd, [.. kept, constant]) : constant;
            }
        }

        // Chains that each take in the last twice would double. Other repeats stay, since the fingerprints of saved logs count them.
        var distinct = hasNested && kept.Count > LongChain ? [.. kept.Distinct()] : kept;
        return Chain(isAnd, distinct.Count < kept.Count / MostRepeats ? distinct : kept);
    }

    /// <summary>The operands as they are, with nothing folded.</summary>
    public static Term Chain(bool isAnd, List<Term> operands) =>
        operands switch
        {
            [] => Constant.Of(isAnd),
            [var only] => only,
            _ => new Junction(isAnd, [.. operands]),
        };

    public static Term And(Term first, Term second) => Join(isAnd: true, [first, second]);

    public static Term Equal(Term term, int value) => Compare(term, Comparator.Equal, new Constant(value));

    public static Term If(Term condition, Term ifTrue, Term ifFalse) => Choose(condition, 1, [ifTrue, ifFalse]);

    /// <inheritdoc cref="Choice"/>
    public static Term Choose(Term subject, int low, IReadOnlyList<Term> cases)
    {
        var choice = new Choice([subject, .. cases], low);
        var isSettled =
            !subject.CanFail && cases.All(each => each == cases[0] || (each is Constant a && cases[0] is Constant b && a.Value == b.Value));
        return subject is Constant constant ? choice.Case(choice.IndexFor(constant.Value))
            : isSettled ? cases[0]
            : choice;
    }

    /// <summary>The equalities without which a term is false, and cannot fail.</summary>
    public static IEnumerable<SlotEquals> PinsOf(Term? term) =>
        term switch
        {
            SlotEquals pin => [pin],
            Junction { IsAnd: true } chain => chain.Operands.TakeWhile(operand => !operand.CanFail).OfType<SlotEquals>(),
            _ => [],
        };

    /// <summary>What a term comes to where an equality holds. What would fail there stays, to fail when it is evaluated.</summary>
    /// <param name="term">A term of a machine, and so one without named conditions.</param>
    /// <param name="pin">The equality.</param>
    /// <param name="work">Is raised by the number of terms that were looked at.</param>
    public static Term Given(Term term, SlotEquals pin, ref long work) => Given([term], pin, ref work)[0];

    /// <summary>The same for each of several terms.</summary>
    public static Term[] Given(IReadOnlyList<Term> terms, SlotEquals pin, ref long work)
    {
        Dictionary<Term, Term>? known = null;
        var looked = 0L;
        Term[] results = [.. terms.Select(Of)];
        work += looked;
        return results;

        Term Of(Term term)
        {
            looked++;
            return term switch
            {
                SlotValue slot when slot.Slot == pin.Slot => new Constant(pin.Value),
                SlotEquals other when other.Slot == pin.Slot => Constant.Of(other.Value == pin.Value),
                { Depth: 0 } => term,
                { IsRemembered: true } => (known ??= []).TryGetValue(term, out var given) ? given : known[term] = Rebuilt(term),
                _ => Rebuilt(term),
            };
        }

        Term Rebuilt(Term term)
        {
            var first = Of(term.Operands[0]);
            if (term is Choice choice && first is Constant subject)
            {
                return Of(choice.Case(choice.IndexFor(subject.Value)));
            }

            Term[] operands = [first, .. term.Operands.Skip(1).Select(Of)];
            return operands.SequenceEqual(term.Operands) ? term : Simplified(term.With(operands));
        }
    }

    /// <summary>A term with others in the places of some slots, which hold truths.</summary>
    public static Term Replace(Term term, IReadOnlyDictionary<int, Term> bySlot)
    {
        var known = new Dictionary<Term, Term>();
        return Of(term);

        Term Of(Term part) =>
            part switch
            {
                SlotValue slot when bySlot.TryGetValue(slot.Slot, out var other) => other,
                SlotEquals pin when bySlot.TryGetValue(pin.Slot, out var other) => pin.Value == 1 ? other
                : pin.Value == 0 ? Not(other)
                : Constant.False,
                { Operands.Count: 0 } => part,
                _ => known.TryGetValue(part, out var replaced)
                    ? replaced
                    : known[part] = Simplified(part.With([.. part.Operands.Select(Of)])),
            };
    }

    private static Term Simplified(Term term) =>
        term switch
        {
            Junction junction => Join(junction.IsAnd, junction.Operands),
            Negation negation => Not(negation.Operand),
            Comparison comparison => Compare(comparison.Left, comparison.Relation, comparison.Right),
            Choice choice => Choose(choice.Subject, choice.Low, [.. choice.Operands.Skip(1)]),
            _ => term.Operands.All(operand => operand is Constant) && !TermRange.Of(term, _ => default).MayFail ? Fold(term) : term,
        };

    /// <summary>Numbers, or conditions as 0 and 1, added from the left. Nothing is folded that could overflow.</summary>
    public static Term Sum(IReadOnlyList<Term> operands, Location location) =>
        operands.Where(operand => operand is not Constant { Value: 0 }).ToArray() switch
        {
            [] => Constant.False,
            [var only] => only,
            var several => new Arithmetic(several, [.. several.Skip(1).Select(_ => Operation.Add)], location),
        };
}
