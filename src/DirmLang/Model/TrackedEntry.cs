using DirmLang.Automata;

namespace DirmLang.Model;

/// <summary>
/// The variables with which a monitor follows one entry of a class: whether there is one, and its age under each clause. A release depends
/// on the state that a step reaches, which the step cannot read. So the variables still show an entry that has just been released.
/// </summary>
internal sealed class TrackedEntry
{
    private readonly LogRules rules;
    private readonly List<(int Clause, Variable Age)> ages = [];
    private readonly IReadOnlyList<Condition> conditions;

    /// <param name="monitor">Gets the variables.</param>
    /// <param name="rules">The policies.</param>
    /// <param name="conditions">By clause, its condition.</param>
    /// <param name="entryClass">The class.</param>
    public TrackedEntry(MonitorDraft monitor, LogRules rules, IReadOnlyList<Condition> conditions, int entryClass)
    {
        (this.rules, this.conditions, Clauses, Exists) = (
            rules,
            conditions,
            rules.Classes[entryClass].Clauses,
            monitor.NewVariable("held", 1)
        );
        ages.AddRange(
            Clauses
                .Where(clause => rules.AgeOf(clause) > 0)
                .Select(clause => (clause, monitor.NewVariable($"age{clause}", rules.AgeOf(clause))))
        );
        IsReleased = Terms.Join(isAnd: false, Array.ConvertAll(Clauses, IsReleasedBy));
        IsHeld = Both(IsLogged, Terms.Not(IsReleased));
    }

    public int[] Clauses { get; }

    public Variable Exists { get; }

    public Term IsLogged => new SlotEquals(Exists.Slot, 1);

    /// <summary>Whether this state releases it, if there is one.</summary>
    public Term IsReleased { get; }

    public Term IsHeld { get; }

    /// <summary>The events that make it older.</summary>
    public IEnumerable<int> Counted => ages.SelectMany(each => rules.Clauses[each.Clause].Scope.Counted);

    /// <summary>An <c>and</c> that the modular engine will not take apart, since neither half can be proved alone.</summary>
    public static Term Both(Term first, Term second) => Terms.If(first, second, Constant.False);

    /// <summary>One more, up to the variable's bound.</summary>
    public static Term Raised(Variable count) =>
        Terms.Sum([new SlotValue(count.Slot), Terms.Not(new SlotEquals(count.Slot, count.Bounds.High))], default);

    public Term IsReleasedBy(int clause) =>
        Terms.Join(
            isAnd: true,
            [
                .. ages.Where(each => each.Clause == clause).Select(each => new SlotEquals(each.Age.Slot, each.Age.Bounds.High)),
                conditions[clause].Term,
            ]
        );

    /// <summary>The assignments that start on a new entry, or on none.</summary>
    public IEnumerable<(Variable, Term)> Reset(bool exists) =>
        [(Exists, Constant.Of(exists)), .. ages.Select(each => (each.Age, (Term)Constant.False))];

    /// <summary>The assignments with which an event makes it older.</summary>
    public IEnumerable<(Variable, Term)> Aged(int eventIndex) =>
        ages.Where(each => rules.Counts(each.Clause, eventIndex)).Select(each => (each.Age, Raised(each.Age)));

    /// <summary>Events with the same key make it older alike.</summary>
    public string AgeingKey(int eventIndex) => string.Concat(ages.Select(each => rules.Counts(each.Clause, eventIndex) ? '1' : '0'));
}
