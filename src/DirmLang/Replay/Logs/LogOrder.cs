using DirmLang.Diagnostics;

namespace DirmLang.Replay;

/// <summary>Holds the entries that are replayed against their times and numbers, in bounded memory.</summary>
/// <param name="warn">Takes the one warning that it may give.</param>
/// <param name="capacity">How many batches it remembers, and how many entries of one time.</param>
internal sealed class LogOrder(Action<Problem> warn, int capacity = 1 << 16)
{
    private readonly (LogTime Time, long Line)[] lastOfKind = new (LogTime, long)[(int)TimeKind.Dated + 1];
    private readonly Dictionary<ulong, long> batchLines = [];
    private readonly Queue<ulong> batchesByAge = [];
    private DateOrders possibleOrders = DateOrders.All;
    private (long Number, long Line)? lastSequence;

    /// <summary>A copy of any entry but these, which have the latest time, would go back in time.</summary>
    private Dictionary<ulong, (SentBatch? Batch, long Line)> simultaneous = [];
    private (ulong? Fingerprint, SentBatch? Batch) previous;
    private bool hasWarned;

    /// <summary>Whether an entry came late, so that what was replayed before it may not have happened in that order.</summary>
    public bool HasLateEntry { get; private set; }

    /// <exception cref="ProblemException">The entry does not follow those before it.</exception>
    public void Check(EntryStamps stamps, long line)
    {
        if (stamps.Batch is { HasBeenCompared: false } batch)
        {
            CheckBatch(batch, isTimed: stamps.HasTime, line);
        }

        if (stamps.Sequence is { } number)
        {
            if (lastSequence is var (before, beforeLine) && number <= before)
            {
                HasLateEntry = number < before;
                throw new ProblemException(LogDiagnostics.SequenceDoesNotRise(stamps.SequenceName, number, before, beforeLine));
            }

            lastSequence = (number, line);
        }

        if (stamps.HasTime)
        {
            CheckTime(stamps, stamps.Time, line);
        }
    }

    private void CheckBatch(SentBatch batch, bool isTimed, long line)
    {
        batch.HasBeenCompared = true;
        if (batchLines.TryGetValue(batch.Fingerprint, out var earlier))
        {
            WarnOfCopy(isTimed ? throw new ProblemException(LogDiagnostics.RepeatedBatch(earlier)) : earlier, line);
            return;
        }

        batchLines.Add(batch.Fingerprint, line);
        batchesByAge.Enqueue(batch.Fingerprint);
        if (batchesByAge.Count > capacity)
        {
            batchLines.Remove(batchesByAge.Dequeue());
        }
    }

    private void CheckTime(EntryStamps stamps, in LogTime time, long line)
    {
        ref var last = ref lastOfKind[(int)time.Kind];
        if (last.Line > 0 && (possibleOrders &= time.OrdersNotBefore(last.Time)) == DateOrders.None)
        {
            HasLateEntry = true;
            throw new ProblemException(LogDiagnostics.TimeGoesBack(stamps.TimeName, last.Line, isTelemetry: stamps.Batch is not null));
        }

        var isSimultaneous = time.Nanoseconds == last.Time.Nanoseconds && time.Days == last.Time.Days;
        if (isSimultaneous && stamps.Fingerprint is { } own && previous.Fingerprint is { } other && !hasWarned)
        {
            if (simultaneous.Count < capacity)
            {
                simultaneous.TryAdd(other, (previous.Batch, last.Line));
            }

            // One batch is written once, so what it holds twice happened twice.
            if (simultaneous.TryGetValue(own, out var earlier) && (earlier.Batch is null || earlier.Batch != stamps.Batch))
            {
                WarnOfCopy(earlier.Line, line);
            }
        }
        else if (simultaneous.Count > 0)
        {
            simultaneous = [];
        }

        (last.Time, last.Line, previous.Fingerprint, previous.Batch) = (time, line, stamps.Fingerprint, stamps.Batch);
    }

    private void WarnOfCopy(long earlier, long line)
    {
        if (!hasWarned)
        {
            hasWarned = true;
            warn(LogDiagnostics.PossibleRepeat(earlier) with { Line = line });
        }
    }
}
