using System.Numerics;
using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Tracing;

/// <summary>The space of a built plant, in which a group is a sorted list of states' numbers.</summary>
internal sealed class LoweredSpace(LoweredCheck check) : StateSpace(check.Declaration, check.Plant.EventLabels, check.Plant.Labels.Notation)
{
    // A log may have any length, so a step between single states must not allocate.
    private const int SinglesKept = 1 << 12;

    private readonly Group?[] singles = new Group?[SinglesKept];

    internal override StateGroup Initial => GroupOf(check.Plant.InitialStates);

    internal override LogRules Rules => Policies.Rules;

    private LoweredLog Policies => field ??= check.Policies;

    private LoweredCheck Lowered => check;

    private Group Empty => field ??= new Group(this, []);

    /// <summary>Keeps the first of the states that differ only in their transducers.</summary>
    public static IEnumerable<int> DistinctPlants(StateLabels labels, IEnumerable<int> states) =>
        labels.Notation.OfPlants.Length == labels.Components.Count
            ? states
            : states.Distinct(new PartsComparer(labels, labels.Notation.OfPlants));

    public StateGroup GroupOf(int state) =>
        singles[state % SinglesKept] is { } known && known.States[0] == state
            ? known
            : singles[state % SinglesKept] = new Group(this, [state]);

    internal override Intruder NewIntruder() => new(check);

    internal override StateGroup StatesOf(NodeSet nodes) => new Group(this, SortedNodes.StatesOf(nodes));

    private Group GroupOf(IEnumerable<int> states) => new(this, [.. states.Distinct().OrderBy(state => state)]);

    private sealed class Group(LoweredSpace space, int[] states) : StateGroup
    {
        public int[] States => states;

        public override BigInteger Count => DistinctPlants(Plant.Labels, states).Count();

        public override IEnumerable<ModelState> Members => DistinctPlants(Plant.Labels, states).Select(space.Lowered.StateAt);

        public override ModelState? Only => IsSingle ? space.Lowered.StateAt(states[0]) : null;

        internal override bool IsEmpty => states.Length == 0;

        internal override bool IsSingle => states.Length == 1;

        internal override IEnumerable<ModelState> WithTransducers => states.Select(space.Lowered.StateAt);

        private Plant Plant => space.Lowered.Plant;

        internal override StateGroup Successors(int eventIndex) =>
            IsSingle && Plant.TransitionsFrom(states[0], eventIndex) is [var only] ? space.GroupOf(only.Target) : AllSuccessors(eventIndex);

        internal override StateGroup SilentSuccessors() => space.GroupOf(states.SelectMany(SilentTargetsOf));

        internal override StateGroup Silently(bool avoidsRelease)
        {
            var (found, pending) = (new HashSet<int>(states), new Stack<int>(states));
            while (pending.Count > 0)
            {
                SilentTargetsOf(pending.Pop())
                    .Where(target => !(avoidsRelease && space.Lowered.Release.Contains(target)) && found.Add(target))
                    .ToList()
                    .ForEach(pending.Push);
            }

            return found.Count == states.Length ? this : space.GroupOf(found);
        }

        internal override StateGroup Union(StateGroup other) => space.GroupOf(states.Concat(((Group)other).States));

        internal override StateGroup Intersect(StateGroup other) => Where(state => Array.BinarySearch(((Group)other).States, state) >= 0);

        internal override StateGroup Leading(int eventIndex, StateGroup into) =>
            Where(state => TargetsOf(state, eventIndex).Any(target => Array.BinarySearch(((Group)into).States, target) >= 0));

        internal override IEnumerable<int> EnabledEvents() =>
            states
                .SelectMany(state => Plant.TransitionsFrom(state).ToArray())
                .Select(step => step.EventIndex)
                .Distinct()
                .OrderBy(each => each);

        internal override StateGroup Having(IReadOnlyList<IReadOnlyList<StateTerm>> terms) =>
            Where(state => StatePattern.Fits(Plant.Labels, state, terms));

        internal override StateGroup WhereSecret(bool isSecret) => In(space.Lowered.Secret, isSecret);

        internal override StateGroup WhereClause(int clause, bool holds) =>
            IsSingle
                ? (space.Policies.Where[clause].Contains(states[0]) == holds ? this : space.Empty)
                : In(space.Policies.Where[clause], holds);

        internal override IEnumerable<int> VaryingComponents() =>
            Enumerable
                .Range(0, Plant.Labels.Components.Count)
                .Where(part => Array.Exists(states, state => Plant.Labels.ValueOf(state, part) != Plant.Labels.ValueOf(states[0], part)));

        private Group AllSuccessors(int eventIndex) => space.GroupOf(states.SelectMany(state => TargetsOf(state, eventIndex)));

        private IEnumerable<int> TargetsOf(int state, int eventIndex) =>
            Plant.TransitionsFrom(state, eventIndex).ToArray().Select(step => step.Target);

        private IEnumerable<int> SilentTargetsOf(int state) =>
            Plant
                .TransitionsFrom(state)
                .ToArray()
                .Where(step => space.Labels.KindOf(step.EventIndex) == EventKind.Unobservable)
                .Select(step => step.Target);

        private Group In(StateSet set, bool isMember) => Where(state => set.Contains(state) == isMember);

        private Group Where(Predicate<int> keeps) => new(space, Array.FindAll(states, keeps));
    }
}
