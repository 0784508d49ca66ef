using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>An assignment whose target may still depend on the state.</summary>
/// <param name="Variable">The target, if that is settled.</param>
/// <param name="Array">Otherwise, the array.</param>
/// <param name="Subscripts">Those that pick its member.</param>
/// <param name="Value">The right-hand side.</param>
/// <param name="Location">The whole assignment.</param>
internal sealed record AssignmentDraft(Variable? Variable, Family<VariableDraft>? Array, Term[] Subscripts, Term Value, Location Location)
{
    /// <summary>Gives each member that may be a target the new value where it is the target, and its own elsewhere.</summary>
    public static Assignment[] Settle(IReadOnlyList<AssignmentDraft> drafts, MachineDraft machine, BindingContext context)
    {
        if (drafts.All(draft => draft.Variable is not null))
        {
            return [.. drafts.Select(draft => new Assignment(draft.Variable!, draft.Value, draft.Location))];
        }

        var bySlot = drafts.SelectMany(draft => draft.Targets()).GroupBy(target => target.Variable.Slot);
        var assignments = bySlot.Select(targets => Merged([.. targets])).ToList();
        foreach (var draft in drafts.Where(draft => draft.Array is not null))
        {
            // This can only fail. It is evaluated as the subject of a choice with one case.
            var isMember = draft.Array!.Choose(draft.Subscripts, _ => Constant.True, draft.Location, context.Slots);

            // With an empty array it always fails, and the machine may have no variable to carry it but its state.
            var spare = draft.Array.Members is [var first, ..]
                ? first.Frozen
                : new Variable(draft.Array.Name, machine.Slot, context.Slots[machine.Slot], default, ComponentType.Number, []);
            assignments.AddRange(assignments.Count == 0 ? [new Assignment(spare, new SlotValue(spare.Slot), draft.Location)] : []);
            assignments[0] = assignments[0] with { Value = Terms.Choose(isMember, 0, [assignments[0].Value]) };
        }

        assignments.ForEach(assignment => context.Spend(assignment.Location, Terms.Within([assignment.Value]).Count()));
        return [.. assignments];
    }

    /// <summary>What it comes to where an equality holds.</summary>
    public AssignmentDraft Given(SlotEquals pin, ref long work) =>
        this with
        {
            Subscripts = Terms.Given(Subscripts, pin, ref work),
            Value = Terms.Given(Value, pin, ref work),
        };

    /// <summary>Two assignments may have one target in a step, as long as they agree.</summary>
    private static Assignment Merged(List<Target> targets)
    {
        var variable = targets[0].Variable;
        Term value = new SlotValue(variable.Slot);
        for (var i = targets.Count - 1; i >= 0; i--)
        {
            var (_, when, (_, _, _, own, _)) = targets[i];
            var conflicts = targets
                .Skip(i + 1)
                .Select(later =>
                    Terms.Join(
                        isAnd: true,
                        [
                            later.When,
                            Terms.Compare(own, Comparator.NotEqual, later.Draft.Value),
                            Conflict(variable, own, later.Draft.Value, later.Draft.Location),
                        ]
                    )
                );
            value = Terms.If(when, Terms.Choose(Terms.Join(isAnd: false, [.. conflicts]), 0, [own]), value);
        }

        return new Assignment(variable, value, targets[0].Draft.Location);
    }

    private static Failure Conflict(Variable variable, Term first, Term second, Location location) =>
        new([first, second], values =>
            EvaluationDiagnostics.TwoValues(location, variable.Name, variable.Format(values[0]), variable.Format(values[1]))
        );

    private IEnumerable<Target> Targets() =>
        Array
            ?.Matching(Subscripts)
            .Select(match => new Target(
                match.Member.Frozen,
                Terms.Join(isAnd: true, [.. Subscripts.Zip(match.Subscripts, Terms.Equal)]),
                this
            ))
        ?? [new Target(Variable!, Constant.True, this)];

    private sealed record Target(Variable Variable, Term When, AssignmentDraft Draft);
}
