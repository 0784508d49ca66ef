using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// The intruder following one run of any length, in bounded memory. A long run keeps coming back to the same knowledge,
/// so steps are remembered in a table, which starts afresh when it is full.
/// </summary>
internal sealed class Watcher
{
    /// <summary>The table's size, in units of four bytes.</summary>
    public const int DefaultCapacity = 1 << 22;

    private const int EntryCost = 40;
    private const int PresentMoment = -1;

    private readonly Intruder intruder;
    private readonly int capacity;
    private readonly Dictionary<Knowledge, Entry> entries = [];
    private readonly Dictionary<long, Move> moves = [];
    private Entry current;
    private long cost;

    /// <summary>For each alibi of the current knowledge, the position at which its moment began.</summary>
    private long[] since;
    private long[] spare = [];

    public Watcher(Intruder intruder, int capacity = DefaultCapacity)
    {
        this.intruder = intruder;
        this.capacity = capacity;
        current = Intern(intruder.Start);
        since = new long[intruder.Start.Alibis.Count];
    }

    public bool IsRevealed => current.Knowledge.IsRevealed;

    /// <summary>The position of the last step that showed something, or 0.</summary>
    public long PresentSince { get; private set; }

    /// <summary>The position at which the latest moment that is given away began, or null.</summary>
    public long? RevealedSince =>
        !IsRevealed ? null
        : current.Failed == PresentMoment ? PresentSince
        : since[current.Failed];

    /// <summary>The nodes that the intruder thinks possible.</summary>
    public NodeSet Estimate => current.Knowledge.Runs.Low;

    /// <param name="eventIndex">The step's event.</param>
    /// <param name="shown">What the step shows.</param>
    /// <param name="position">What to call the step later: its number, or its line in a log.</param>
    public void Step(int eventIndex, Disclosure shown, long position)
    {
        if (!moves.TryGetValue(Key(eventIndex, shown), out var move))
        {
            move = Learn(eventIndex, shown);
        }

        current = move.Target;
        if (shown == Disclosure.Nothing)
        {
            return;
        }

        PresentSince = position;
        if (spare.Length < move.Origins.Length)
        {
            spare = new long[2 * move.Origins.Length];
        }

        for (var i = 0; i < move.Origins.Length; i++)
        {
            spare[i] = move.Origins[i] == PresentMoment ? position : since[move.Origins[i]];
        }

        (since, spare) = (spare, since);
    }

    private static int IndexOfAge(Knowledge knowledge, long? age)
    {
        var index = knowledge.Alibis.Count - 1;
        while (index > PresentMoment && knowledge.Alibis[index].Age != age)
        {
            index--;
        }

        return index;
    }

    /// <summary>The odd factor keeps letters distinct, and stops the two halves from cancelling in the hash code.</summary>
    private long Key(int eventIndex, Disclosure shown) => ((long)((eventIndex << 2) | (int)shown) * 0x9E3779B1 << 32) | (uint)current.Id;

    /// <summary>Equal knowledge may differ in its ages, so a move keeps where each alibi came from and not how old it is.</summary>
    private Move Learn(int eventIndex, Disclosure shown)
    {
        var before = current.Knowledge;
        if (cost > capacity)
        {
            entries.Clear();
            moves.Clear();
            cost = 0;
            current = Intern(before);
        }

        var after = intruder.After(before, eventIndex, shown);
        int[] origins = shown == Disclosure.Nothing ? [] : [.. after.Alibis.Select(alibi => IndexOfAge(before, alibi.Age - 1))];
        cost += EntryCost + origins.Length;
        return moves[Key(eventIndex, shown)] = new Move(Intern(after), origins);
    }

    private Entry Intern(Knowledge knowledge)
    {
        if (!entries.TryGetValue(knowledge, out var entry))
        {
            entries[knowledge] = entry = new Entry(entries.Count, knowledge, IndexOfAge(knowledge, knowledge.RevealedAge));
            cost += knowledge.Size + (EntryCost * (1L + knowledge.Alibis.Count));
        }

        return entry;
    }

    /// <param name="Id">Its number in the table.</param>
    /// <param name="Knowledge">The first of its kind that was met.</param>
    /// <param name="Failed">The index of the alibi whose moment is given away, if it is an alibi's.</param>
    private sealed record Entry(int Id, Knowledge Knowledge, int Failed);

    /// <param name="Target">Where it leads.</param>
    /// <param name="Origins">For each alibi of the target, its index before the move.</param>
    private readonly record struct Move(Entry Target, int[] Origins);
}
