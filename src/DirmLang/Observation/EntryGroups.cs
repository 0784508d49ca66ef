using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// Numbers the <i>groups</i> of entries: a class, with an age for each of its clauses that stops at the age which the clause waits for.
/// The entries of one group are released together. Not safe to share between threads.
/// </summary>
internal sealed class EntryGroups(LogRules rules)
{
    private readonly SequenceTable table = new();
    private readonly List<int[]> readyClauses = [];

    /// <summary>The group of an entry that has just been logged.</summary>
    public int NewIn(int entryClass) => Number([entryClass, .. new int[rules.Classes[entryClass].Clauses.Length]]);

    public int ClassOf(int group) => table[group][0];

    /// <summary>The clauses that release a group wherever their conditions hold.</summary>
    public int[] ReadyClauses(int group) => readyClauses[group];

    public bool IsReleased(int group, Func<int, bool> holds) => readyClauses[group].Any(holds);

    /// <summary>The group of the same entries after an event.</summary>
    public int After(int group, int eventIndex)
    {
        if (rules.CountingClauses(eventIndex).Length == 0)
        {
            return group;
        }

        var (ages, clauses) = (table[group].ToArray(), rules.Classes[ClassOf(group)].Clauses);
        for (var place = 0; place < clauses.Length; place++)
        {
            ages[place + 1] += ages[place + 1] < rules.AgeOf(clauses[place]) && rules.Counts(clauses[place], eventIndex) ? 1 : 0;
        }

        return Number(ages);
    }

    private int Number(int[] classAndAges)
    {
        var group = table.Number(classAndAges);
        if (group == readyClauses.Count)
        {
            var clauses = rules.Classes[classAndAges[0]].Clauses;
            readyClauses.Add([.. clauses.Where((clause, place) => classAndAges[place + 1] == rules.AgeOf(clause))]);
        }

        return group;
    }
}
