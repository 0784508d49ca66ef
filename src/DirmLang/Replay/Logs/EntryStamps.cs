using DirmLang.Text;

namespace DirmLang.Replay;

/// <summary>What a column or property says of an entry's place. Of two times, the later role here counts.</summary>
internal enum StampRole
{
    None,
    Sequence,

    /// <summary>The first column of a table, whatever its name. Only a date with a time of day counts there.</summary>
    FirstColumn,

    /// <summary>It may also be about something that the entry mentions.</summary>
    Creation,

    /// <summary>It may also be a duration.</summary>
    Time,
    TimeStamp,

    /// <summary><c>@t</c>, beside which any other time is the user's data.</summary>
    ClefTime,
}

/// <summary>What one entry says of its place in the log. A reader fills it anew for each.</summary>
internal sealed class EntryStamps
{
    public const int LongestValue = 64;
    public const int LongestName = 24;

    private readonly TimeReader times = new();
    private LogTime time;
    private StampRole timeRole;

    public bool HasTime => timeRole != StampRole.None;

    public ref readonly LogTime Time => ref time;

    public string TimeName { get; private set; } = "";

    public long? Sequence { get; private set; }

    public string SequenceName { get; private set; } = "";

    /// <summary>That of the whole entry, if its time is so fine that a copy of it is suspect.</summary>
    public ulong? Fingerprint { get; private set; }

    /// <summary>What the entry was sent with, in a format that has batches.</summary>
    public SentBatch? Batch { get; private set; }

    /// <summary>Case, and all but letters, make no difference.</summary>
    public static StampRole RoleOf(ReadOnlySpan<char> name)
    {
        if (name is "@t" || name.Length > LongestName)
        {
            return name is "@t" ? StampRole.ClefTime : StampRole.None;
        }

        Span<char> letters = stackalloc char[LongestName];
        var count = 0;
        foreach (var character in name)
        {
            letters[count] = (char)(character | 0x20);
            count += char.IsAsciiLetterOrDigit(character) || !char.IsAscii(character) ? 1 : 0;
        }

        ReadOnlySpan<char> word = letters[..count];
        return (word is [_, .., 'u', 't', 'c'] ? word[..^3] : word) switch
        {
            "sequence" or "sequencenumber" or "sequenceno" or "sequenceid" or "seq" or "seqno" or "seqnum" or "seqnr" or "seqid" =>
                StampRole.Sequence,
            "timestamp"
            or "timestampms"
            or "ts"
            or "datetime"
            or "eventtime"
            or "asctime"
            or "timeunixnano"
            or "loggedat"
            or "occurredat" => StampRole.TimeStamp,
            "time" or "date" or "at" or "when" or "t" => StampRole.Time,
            "created" or "createdat" => StampRole.Creation,
            _ => StampRole.None,
        };
    }

    public void Clear() => (Sequence, Fingerprint, Batch, timeRole) = (null, null, null, StampRole.None);

    public void Offer(StampRole role, ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        if (role == StampRole.Sequence)
        {
            if (Digits.Parse(value) is >= 0 and var number)
            {
                (Sequence, SequenceName) = (number, Reuse(SequenceName, name));
            }

            return;
        }

        if (
            value.Length > LongestValue
            || !times.TryRead(value, out var offered)
            || (role == StampRole.FirstColumn && offered is not { Kind: TimeKind.Dated, HasClock: true })
        )
        {
            return;
        }

        if (HasTime && (Join(time, offered) ?? Join(offered, time)) is { } joined)
        {
            time = joined;
        }
        else if (role > timeRole || (role == timeRole && offered.Kind > time.Kind))
        {
            (time, timeRole) = (offered, role);
            TimeName = Reuse(TimeName, name);
        }
    }

    /// <summary>Takes the entry's whole text, after its stamps.</summary>
    public void Finish(ReadOnlySpan<char> text) =>
        Fingerprint = timeRole == StampRole.ClefTime || (HasTime && time.IsFine) ? Fingerprints.Of(text) : null;

    /// <param name="nanoseconds">The record's time, or 0 for none.</param>
    /// <param name="fingerprint">That of the record and its writer.</param>
    /// <param name="batch">What it was sent with.</param>
    public void SetTelemetry(ulong nanoseconds, ulong fingerprint, SentBatch batch)
    {
        (time, timeRole) = (LogTime.OfCount(nanoseconds), nanoseconds == 0 ? StampRole.None : StampRole.TimeStamp);
        (TimeName, Fingerprint, Batch) = ("timeUnixNano", fingerprint, batch);
    }

    private static LogTime? Join(in LogTime date, in LogTime clock) =>
        date is { Kind: > TimeKind.TimeOfDay, HasClock: false } && clock.Kind == TimeKind.TimeOfDay ? date.At(clock) : null;

    private static string Reuse(string known, ReadOnlySpan<char> name) => name.SequenceEqual(known) ? known : name.ToString();
}

/// <summary>Records that were sent together, and may have been sent again.</summary>
internal sealed class SentBatch
{
    public ulong Fingerprint { get; set; }

    public bool HasBeenCompared { get; set; }
}
