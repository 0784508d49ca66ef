using System.Numerics;
using DirmLang.Automata;

namespace DirmLang.Tracing;

/// <summary>Some states of a check, such as an estimate. There may be far too many to list.</summary>
public abstract class StateGroup
{
    private protected StateGroup() { }

    /// <summary>How many <see cref="Members"/> there are.</summary>
    public abstract BigInteger Count { get; }

    /// <summary>
    /// The states, found as the sequence is read. Of those that differ only in their transducers, the first stands for all.
    /// </summary>
    public abstract IEnumerable<ModelState> Members { get; }

    /// <summary>Whether the whole product is within <see cref="Limits.MaxStates"/>, so that reading all the members will end.</summary>
    public virtual bool IsListable => true;

    /// <summary>The state, if there is just one, transducers included.</summary>
    public abstract ModelState? Only { get; }

    internal abstract bool IsEmpty { get; }

    /// <summary>The states, those that differ only in their transducers included.</summary>
    internal abstract IEnumerable<ModelState> WithTransducers { get; }

    /// <summary>Whether it has just one state, transducers included.</summary>
    internal virtual bool IsSingle => Only is not null;

    internal abstract StateGroup Successors(int eventIndex);

    /// <summary>Where one unobservable event leads.</summary>
    internal abstract StateGroup SilentSuccessors();

    /// <summary>The members, and all that unobservable events lead to from them.</summary>
    /// <param name="avoidsRelease">Whether no step may enter a release state. No member may then be one.</param>
    internal abstract StateGroup Silently(bool avoidsRelease);

    internal abstract StateGroup Union(StateGroup other);

    internal abstract StateGroup Intersect(StateGroup other);

    /// <summary>The members from which an event can lead into another group.</summary>
    internal abstract StateGroup Leading(int eventIndex, StateGroup into);

    /// <summary>The events that some member can take, in ascending order.</summary>
    internal abstract IEnumerable<int> EnabledEvents();

    /// <summary>The members that have a term of each list.</summary>
    internal abstract StateGroup Having(IReadOnlyList<IReadOnlyList<StateTerm>> terms);

    internal abstract StateGroup WhereSecret(bool isSecret);

    /// <summary>The members in which the condition of one of <see cref="StateSpace.Rules"/> holds, or does not.</summary>
    internal abstract StateGroup WhereClause(int clause, bool holds);

    /// <summary>The same for a release of the whole log.</summary>
    internal StateGroup WhereRelease(bool releases) => WhereClause(0, releases);

    /// <summary>The components on which the members do not all agree, in ascending order.</summary>
    internal abstract IEnumerable<int> VaryingComponents();

    internal StateGroup Fitting(StatePattern pattern) => pattern.Readings.Select(Having).FirstOrDefault(group => !group.IsEmpty) ?? None();

    /// <summary>The empty group of the same space.</summary>
    internal StateGroup None() =>
        Having([
            [],
        ]);

    /// <summary>The group of one state alone; it is empty if that is no member.</summary>
    /// <param name="state">The state.</param>
    /// <param name="parts">How many components the group's own states have. Either may have monitors that the other lacks.</param>
    internal StateGroup Just(ModelState state, int parts) =>
        Having([
            .. Enumerable
                .Range(0, Math.Min(parts, state.Notation.Components.Count))
                .Select(part => new[] { new StateTerm(part, state[part]) }),
        ]);
}
