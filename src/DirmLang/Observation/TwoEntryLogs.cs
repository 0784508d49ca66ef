using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// The short cut for release by age. Of each class it keeps two entries: the newest that will be released, and the oldest that will not.
/// In return a word shows more than the history: each entry's class, each step that a clause counts, and each step at which a clause may
/// release an older entry. Runs with one word then release the same entries at the same steps, so a proof here is a proof.
/// </summary>
internal sealed class TwoEntryLogs : ILogAutomaton
{
    private const int None = -1;

    private readonly LogRules rules;
    private readonly EntryGroups groups;

    /// <summary>A log is the numbers of <see cref="Front"/> for each class that holds something, in order.</summary>
    private readonly SequenceTable logs = new();
    private readonly SequenceTable clauseSets = new();

    /// <summary>What a letter shows besides its label. It stands where the general method has a slot.</summary>
    private readonly SequenceTable details = new();

    public TwoEntryLogs(LogRules rules)
    {
        (this.rules, groups) = (rules, new EntryGroups(rules));
        logs.Number([]);
        clauseSets.Number([]);
    }

    public bool IsExact => false;

    public long Bytes => logs.Bytes + details.Bytes;

    public bool IsSettled(int log) => Read(log).TrueForAll(front => front.Promised == None);

    public IEnumerable<LogMove> Moves(int log, int eventIndex, Func<int, bool> holds)
    {
        var (own, counting, label) = (rules.ClassOf(eventIndex), rules.CountingClauses(eventIndex), rules.Labels.LabelOf(eventIndex));
        var seen = rules.Labels.KindOf(eventIndex) == EventKind.Observable ? label : Letter.NoLabel;
        var fronts = Read(log).ConvertAll(front => After(front, eventIndex));
        foreach (var (isPromised, longer) in own < 0 ? [(false, fronts)] : WithEntry(fronts, own))
        {
            if (longer.Exists(front => front.Withheld != None && groups.IsReleased(front.Withheld, holds)))
            {
                continue;
            }

            int[] firing = [.. longer.SelectMany(ClausesThatMayRelease).Distinct().Where(holds).OrderBy(clause => clause)];
            yield return new LogMove(
                isPromised ? Letter.Entry(label, details.Number([own, .. counting])) : Letter.Silent,
                counting is [] && firing is [] ? Letter.Seen(seen) : Letter.Release(seen, details.Number([.. counting, None, .. firing])),
                Number(longer.Select(front => Released(front, holds)))
            );
        }
    }

    /// <summary>A clause with no condition releases at the steps that it counts, which are shown anyway.</summary>
    private bool WaitsForCondition(int clause) => rules.AgeOf(clause) > 0 && !rules.Clauses[clause].IsUnconditional;

    private Front After(Front front, int eventIndex)
    {
        int Older(int group) => group == None ? None : groups.After(group, eventIndex);
        var ripening = rules.Classes[front.Class].Clauses.Where(clause => WaitsForCondition(clause) && rules.Counts(clause, eventIndex));
        var ripe =
            front.Promised == None ? 0 : clauseSets.Number([.. clauseSets[front.MayBeReady].Union(ripening).OrderBy(clause => clause)]);
        return new Front(front.Class, Older(front.Promised), Older(front.Withheld), ripe);
    }

    private IEnumerable<(bool IsPromised, List<Front> Fronts)> WithEntry(List<Front> fronts, int entryClass)
    {
        var (group, place) = (groups.NewIn(entryClass), fronts.FindIndex(front => front.Class == entryClass));
        var front = place < 0 ? new Front(entryClass, None, None, 0) : fronts[place];
        List<Front> With(Front changed) => [.. fronts.Where(each => each.Class != entryClass).Append(changed).OrderBy(each => each.Class)];
        if (front.Withheld != None || rules.Classes[entryClass].Clauses is [])
        {
            return [(false, fronts)];
        }

        return front.Promised == group
            ? [(true, fronts)]
            : [(false, With(front with { Withheld = group })), (true, With(front with { Promised = group }))];
    }

    private IEnumerable<int> ClausesThatMayRelease(Front front) =>
        front.Promised == None
            ? []
            : clauseSets[front.MayBeReady].Concat(rules.Classes[front.Class].Clauses.Where(clause => rules.AgeOf(clause) == 0));

    private Front Released(Front front, Func<int, bool> holds) =>
        front.Promised == None || groups.IsReleased(front.Promised, holds)
            ? front with
            {
                Promised = None,
                MayBeReady = 0,
            }
            : front with
            {
                MayBeReady = clauseSets.Number([.. clauseSets[front.MayBeReady].Where(clause => !holds(clause))]),
            };

    private List<Front> Read(int log)
    {
        var all = logs[log];
        return
        [
            .. Enumerable.Range(0, all.Length / 4).Select(i => new Front(all[4 * i], all[(4 * i) + 1], all[(4 * i) + 2], all[(4 * i) + 3])),
        ];
    }

    private int Number(IEnumerable<Front> fronts) =>
        logs.Number([
            .. fronts
                .Where(front => (front.Promised, front.Withheld) != (None, None))
                .SelectMany(front => (int[])[front.Class, front.Promised, front.Withheld, front.MayBeReady]),
        ]);

    /// <param name="Class">The class.</param>
    /// <param name="Promised">The group of its newest entry that will be released.</param>
    /// <param name="Withheld">That of its oldest that will not.</param>
    /// <param name="MayBeReady">
    /// The set of clauses that have counted a step since they last held, and so may have an older entry ready.
    /// </param>
    private readonly record struct Front(int Class, int Promised, int Withheld, int MayBeReady);
}
