namespace DirmLang.Observation;

/// <summary>
/// The intruder reading one word of any length, in bounded memory. A long word keeps coming back to the same knowledge,
/// so moves are remembered in a table, which starts afresh when it is full.
/// </summary>
internal sealed class CachedIntruder
{
    private const int EntryCost = 40;
    private const int PresentMoment = -1;

    private readonly Intruder intruder;
    private readonly int capacity;
    private readonly Dictionary<Knowledge, Entry> entries = [];
    private readonly Dictionary<(int Entry, Letter Letter), Move> moves = [];
    private Entry current;
    private long cost;

    /// <summary>For each alibi of the current knowledge, the position at which its moment began.</summary>
    private long[] since;
    private long[] spare = [];

    public CachedIntruder(Intruder intruder, int capacity)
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

    /// <summary>Returns what brings it back to the present place in the word.</summary>
    public Action Bookmark()
    {
        var (knowledge, moments, present) = (current.Knowledge, since.AsSpan(0, current.Knowledge.Alibis.Count).ToArray(), PresentSince);
        return () => (current, since, PresentSince) = (Intern(knowledge), [.. moments], present);
    }

    /// <param name="letter">A letter that is not silent.</param>
    /// <param name="position">What to call its step later: its number, or its line in a log.</param>
    public void Read(Letter letter, long position)
    {
        if (!moves.TryGetValue((current.Id, letter), out var move))
        {
            move = Learn(letter);
        }

        current = move.Target;
        if (!letter.BeginsObservation)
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

    /// <summary>Equal knowledge may differ in its ages, so a move keeps where each alibi came from and not how old it is.</summary>
    private Move Learn(Letter letter)
    {
        var before = current.Knowledge;
        if (cost > capacity)
        {
            entries.Clear();
            moves.Clear();
            cost = 0;
            current = Intern(before);
        }

        var after = intruder.After(before, letter);
        int[] origins = !letter.BeginsObservation ? [] : [.. after.Alibis.Select(alibi => IndexOfAge(before, alibi.Age - 1))];
        cost += EntryCost + origins.Length;
        return moves[(current.Id, letter)] = new Move(Intern(after), origins);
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
