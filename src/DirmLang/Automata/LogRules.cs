namespace DirmLang.Automata;

/// <summary>One way in which entries come out. Its condition is known to whoever holds the states.</summary>
/// <param name="Policy">The policy or the transducer, as messages name it.</param>
/// <param name="Scope">What it releases.</param>
/// <param name="IsUnconditional">Whether its condition is simply true.</param>
internal sealed record ReleaseClause(string Policy, ReleaseScope Scope, bool IsUnconditional = false);

/// <summary>
/// The policies of one check, sorted for its intruder. Releasable events that the same clauses cover form a <i>class</i>. Of two entries of
/// a class the older is at least as old under every clause, so a class is released from its front.
/// </summary>
internal sealed class LogRules
{
    private readonly int[] classOf;
    private readonly int[][] countingClauses;

    public LogRules(EventLabels labels, IReadOnlyList<ReleaseClause> clauses)
    {
        (Labels, Clauses) = (labels, clauses);
        List<int> releasable = [.. Enumerable.Range(0, labels.Count).Where(each => labels.KindOf(each) == EventKind.Releasable)];
        var covering = ByEvent(clause => (clauses[clause].Scope.Events ?? releasable).Where(IsReleasable));
        Classes =
        [
            .. releasable
                .GroupBy(each => string.Join(",", covering[each]))
                .Select(alike => new EntryClass([.. alike], covering[alike.First()])),
        ];
        classOf = [.. Enumerable.Repeat(-1, labels.Count)];
        var covered = new int[clauses.Count];
        for (var index = 0; index < Classes.Count; index++)
        {
            Array.ForEach(Classes[index].Events, each => classOf[each] = index);
            Array.ForEach(Classes[index].Clauses, clause => covered[clause]++);
        }

        countingClauses = ByEvent(clause => covered[clause] > 0 && AgeOf(clause) > 0 ? clauses[clause].Scope.Counted : []);
        UsedClauses = [.. Enumerable.Range(0, clauses.Count).Where(clause => covered[clause] > 0)];
        HasAges = UsedClauses.Any(clause => AgeOf(clause) > 0);
        IsWholeLog = !HasAges && Classes.Count <= 1;

        bool IsReleasable(int each) => labels.KindOf(each) == EventKind.Releasable;

        int[][] ByEvent(Func<int, IEnumerable<int>> eventsOf)
        {
            var lists = new List<int>?[labels.Count];
            for (var clause = 0; clause < clauses.Count; clause++)
            {
                foreach (var each in eventsOf(clause).Distinct())
                {
                    (lists[each] ??= []).Add(clause);
                }
            }

            return Array.ConvertAll(lists, list => list?.ToArray() ?? []);
        }
    }

    public EventLabels Labels { get; }

    public IReadOnlyList<ReleaseClause> Clauses { get; }

    public IReadOnlyList<EntryClass> Classes { get; }

    /// <summary>Those that cover some releasable event.</summary>
    public IReadOnlyList<int> UsedClauses { get; }

    public bool HasAges { get; }

    /// <summary>Whether each release publishes all that is held, so that <see cref="WholeLogRule"/> and the two views apply.</summary>
    public bool IsWholeLog { get; }

    /// <summary>One clause that stands for all the policies of a check.</summary>
    public static LogRules OfWholeLog(EventLabels labels, CheckDeclaration check) =>
        new(labels, [new ReleaseClause(string.Join(", ", check.Policies), ReleaseScope.WholeLog)]);

    public static NotSupportedException NeedsWholeLog(CheckDeclaration check) =>
        new($"`{check.Name}` releases by key or by age, and this needs a release of the whole log.");

    /// <summary>An index into <see cref="Classes"/>; -1 for an event that is not releasable.</summary>
    public int ClassOf(int eventIndex) => classOf[eventIndex];

    /// <summary>The clauses that may release an event's entry, in ascending order.</summary>
    public int[] CoveringClauses(int eventIndex) => classOf[eventIndex] < 0 ? [] : Classes[classOf[eventIndex]].Clauses;

    /// <summary>The age that a clause waits for.</summary>
    public int AgeOf(int clause) => Clauses[clause].Scope.Age;

    /// <summary>The clauses under which an event makes the entries before it older, in ascending order.</summary>
    public int[] CountingClauses(int eventIndex) => countingClauses[eventIndex];

    public bool Counts(int clause, int eventIndex) => Array.BinarySearch(countingClauses[eventIndex], clause) >= 0;
}

/// <summary>Releasable events, and the clauses that cover each of them. Both are in ascending order.</summary>
internal sealed record EntryClass(int[] Events, int[] Clauses);
