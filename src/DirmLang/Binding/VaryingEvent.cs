using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>A transition on one event, or with none a term that fails where the subscripts name no member.</summary>
internal sealed record EventCase(int? Event, Term Guard, IReadOnlyList<AssignmentDraft> Assignments);

/// <summary>
/// An event whose subscripts read variables. It becomes a guarded transition for each member, just as a loop would have written them.
/// </summary>
internal sealed class VaryingEvent(Family<int> family, Term[] subscripts, Location location)
{
    /// <summary>The members that agree with its constant subscripts.</summary>
    public IEnumerable<int> Candidates => family.Matching(subscripts).Select(match => match.Member);

    public List<EventCase> Cases(Term guard, IReadOnlyList<AssignmentDraft> assignments, BindingContext context)
    {
        var cases = new List<EventCase>();
        Split(subscripts, guard, assignments, context, cases);
        return cases;
    }

    private void Split(Term[] terms, Term guard, IReadOnlyList<AssignmentDraft> assignments, BindingContext context, List<EventCase> cases)
    {
        if (guard is Constant { Value: 0 })
        {
            return;
        }

        var (open, matches) = (Array.FindIndex(terms, term => term is not Constant), family.Matching(terms).ToList());
        context.Spend(location, matches.Count + guard.Size + terms.Sum(term => (long)term.Size));
        if (open < 0 || matches.Count == 0)
        {
            cases.Add(matches is [var only] ? new EventCase(only.Member, guard, assignments) : Fault(terms, guard));
            return;
        }

        // Where one small variable settles the subscript, each of its values also simplifies the rest of the transition.
        var values = matches.Select(match => match.Subscripts[open]).Distinct().ToList();
        if (Wiring.SlotsIn([terms[open]]).Distinct().Take(2).ToList() is [var slot] && context.Slots[slot].Count <= (2L * values.Count) + 2)
        {
            foreach (
                var pin in Enumerable
                    .Range(context.Slots[slot].Low, (int)context.Slots[slot].Count)
                    .Select(value => new SlotEquals(slot, value))
            )
            {
                var work = 0L;
                var (given, pinned) = (Terms.Given(terms, pin, ref work), Terms.And(pin, Terms.Given(guard, pin, ref work)));
                var simpler = assignments.Select(assignment => assignment.Given(pin, ref work)).ToList();
                context.Spend(location, work);
                Split(given, pinned, simpler, context, cases);
            }

            return;
        }

        var range = TermRange.Of(terms[open], each => context.Slots[each]);
        values.RemoveAll(value => value < range.Low || value > range.High);
        foreach (var value in values)
        {
            Term[] settled = [.. terms];
            settled[open] = new Constant(value);
            Split(settled, Terms.And(guard, Terms.Equal(terms[open], value)), assignments, context, cases);
        }

        if (range.MayFail || values.Count <= range.High - range.Low)
        {
            cases.Add(Fault(terms, Terms.And(guard, Terms.Not(Terms.In(terms[open], values)))));
        }
    }

    private EventCase Fault(Term[] terms, Term guard) => new(null, Terms.And(guard, family.Missing(terms, location)), []);
}
