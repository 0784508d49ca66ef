namespace DirmLang.Replay;

/// <summary>
/// Gives what <see cref="LogTime.Parse"/> does. Most times differ from the last only in their seconds, and then it reads just those.
/// </summary>
internal sealed class TimeReader
{
    private string beforeSeconds = "",
        afterSeconds = "";
    private LogTime minute;

    public bool TryRead(ReadOnlySpan<char> text, out LogTime time)
    {
        var at = beforeSeconds.Length;
        if (
            at > 0
            && text.StartsWith(beforeSeconds)
            && LogTime.ReadSeconds(text, ref at, out var isFine) is >= 0 and var seconds
            && text[at..].SequenceEqual(afterSeconds)
        )
        {
            time = minute with { Nanoseconds = minute.Nanoseconds + seconds, IsFine = isFine };
            return true;
        }

        var parsed = LogTime.Parse(text);
        time = parsed.GetValueOrDefault();
        if ((at = time.SecondsStart) > 0)
        {
            minute = time with { Nanoseconds = time.Nanoseconds - LogTime.ReadSeconds(text, ref at, out _) };
            (beforeSeconds, afterSeconds) = (text[..time.SecondsStart].ToString(), text[at..].ToString());
        }

        return parsed is not null;
    }
}
