using System.Globalization;
using DirmLang.Text;

namespace DirmLang.Replay;

/// <summary>How much a time says. Only times of one kind can be compared.</summary>
internal enum TimeKind
{
    /// <summary>A number in any unit.</summary>
    Number,
    TimeOfDay,
    WithoutYear,
    Dated,
}

/// <summary>The orders in which a date such as 01/02/03 may give its year, month and day.</summary>
[Flags]
internal enum DateOrders
{
    None = 0,
    YearFirst = 1,
    DayFirst = 2,
    MonthFirst = 4,
    All = YearFirst | DayFirst | MonthFirst,
}

/// <summary>The time of a log's entry. The framework's parsers keep no nanoseconds, and guess the order of a date.</summary>
/// <param name="Kind">How much it says.</param>
/// <param name="Nanoseconds">Since the start of its day in UTC; for a number, a billion times that.</param>
/// <param name="Days">The number of its day in each order of the date, or <see cref="NoDay"/>.</param>
internal readonly record struct LogTime(TimeKind Kind, Int128 Nanoseconds, (int YearFirst, int DayFirst, int MonthFirst) Days = default)
{
    private const int NoDay = -1;
    private const long Second = 1_000_000_000,
        Day = 86_400 * Second;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[..12];

    /// <summary>Whether it gives the hour.</summary>
    public bool HasClock { get; private init; }

    /// <summary>Whether it is finer than a second, so that two events seldom share it.</summary>
    public bool IsFine { get; init; }

    /// <summary>Where its seconds stand in its text, after a colon; 0 if they do not.</summary>
    public int SecondsStart { get; private init; }

    /// <summary>Null if the text is neither a number nor a date or time. A time with no offset is taken as UTC.</summary>
    public static LogTime? Parse(ReadOnlySpan<char> text) => text.IsEmpty ? null : ParseNumber(text) ?? ParseDate(text);

    public static LogTime OfCount(ulong count) => new(TimeKind.Number, (Int128)count * Second);

    /// <summary>This date at a time of day.</summary>
    public LogTime At(LogTime clock) => clock with { Kind = Kind, Days = Days };

    /// <summary>
    /// The orders of the date under which this is not before another time. A step back by most of a day or year starts the next.
    /// </summary>
    public DateOrders OrdersNotBefore(in LogTime other) =>
        Days == other.Days && Nanoseconds >= other.Nanoseconds ? DateOrders.All : CompareEachOrder(other);

    /// <summary>Reads such as <c>05.25</c>, in nanoseconds; -1 if that is not what stands here.</summary>
    public static long ReadSeconds(ReadOnlySpan<char> text, ref int at, out bool hasFraction)
    {
        var whole = ReadDigits(text, ref at);
        var fraction = ReadFraction(text, ref at);
        hasFraction = fraction is not null;
        return whole is >= 0 and <= 60 ? (whole * Second) + (fraction ?? 0) : -1;
    }

    private DateOrders CompareEachOrder(in LogTime other)
    {
        var ahead = Nanoseconds - other.Nanoseconds;
        var longestStepBack = Kind switch
        {
            TimeKind.TimeOfDay => Day / 2,
            TimeKind.WithoutYear => 183 * Day,
            _ => Int128.MaxValue,
        };
        bool Holds(int day, int otherDay) =>
            day != NoDay
            && otherDay != NoDay
            && (day == otherDay ? ahead : ahead + ((Int128)(day - otherDay) * Day)) is var step
            && (step >= 0 || -step > longestStepBack);

        return (Holds(Days.YearFirst, other.Days.YearFirst) ? DateOrders.YearFirst : 0)
            | (Holds(Days.DayFirst, other.Days.DayFirst) ? DateOrders.DayFirst : 0)
            | (Holds(Days.MonthFirst, other.Days.MonthFirst) ? DateOrders.MonthFirst : 0);
    }

    private static LogTime? ParseNumber(ReadOnlySpan<char> text)
    {
        const long LeastMilliseconds = 100_000_000_000;
        var at = 0;
        var whole = ReadDigits(text, ref at);
        if (whole >= 0)
        {
            var fraction = ReadFraction(text, ref at);
            if (at == text.Length)
            {
                return new LogTime(TimeKind.Number, ((Int128)whole * Second) + (fraction ?? 0))
                {
                    IsFine = fraction > 0 || whole >= LeastMilliseconds,
                };
            }

            if (text[at] is not ('e' or 'E'))
            {
                return null;
            }
        }

        return
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) <= ulong.MaxValue
            ? new LogTime(TimeKind.Number, (Int128)(number * Second)) { IsFine = number >= LeastMilliseconds }
            : null;
    }

    /// <summary>Reads the numbers and the month's name up to the clock. Other words, such as a weekday, are passed over.</summary>
    private static LogTime? ParseDate(ReadOnlySpan<char> text)
    {
        Span<long> numbers = stackalloc long[3];
        var (count, month, at) = (0, 0, 0);
        LogTime? clock = null;
        while (at < text.Length)
        {
            var start = at;
            if (!char.IsAsciiDigit(text[at]))
            {
                while (++at < text.Length && char.IsLetter(text[start]) && char.IsLetter(text[at])) { }

                month = at - start >= 3 && MonthOf(text[start..at]) is > 0 and var named ? named : month;
                continue;
            }

            var number = ReadDigits(text, ref at);
            if (clock is null && (at - start <= 2 ? text[at..] is [':', ..] : at - start == 6 && count == 3))
            {
                at = start;
                if ((clock = ParseClock(text, ref at)) is null)
                {
                    return null;
                }
            }
            else if (at - start == 8 && count == 0)
            {
                (numbers[0], numbers[1], numbers[2], count) = (number / 10_000, number / 100 % 100, number % 100, 3);
            }
            else if (count < 3)
            {
                numbers[count++] = number;
            }
            else
            {
                return null;
            }
        }

        var (first, second, third) = (numbers[0], numbers[1], numbers[2]);
        var days = (count, month) switch
        {
            (3, 0) when first > 31 => InAnyOrder(DayOf(first, second, third)),
            (3, 0) => (DayOf(first, second, third), DayOf(third, second, first), DayOf(third, first, second)),
            (2, > 0) when first > 31 => InAnyOrder(DayOf(first, month, second)),
            (2, > 0) => InAnyOrder(DayOf(second, month, first)),
            (1, > 0) => InAnyOrder(DayOf(2000, month, first)),
            _ => InAnyOrder(NoDay),
        };
        return count == 0 && month == 0 ? clock
            : days == InAnyOrder(NoDay) ? null
            : new LogTime(count == 1 ? TimeKind.WithoutYear : TimeKind.Dated, 0, days).At(clock ?? default);

        static (int, int, int) InAnyOrder(int day) => (day, day, day);
    }

    /// <summary>Reads such as <c>9:30 PM</c>, <c>21:30:00.5+01:00</c> or <c>213000Z</c>.</summary>
    private static LogTime? ParseClock(ReadOnlySpan<char> text, ref int at)
    {
        var start = at;
        var hour = ReadDigits(text, ref at);
        var isCompact = at - start == 6;
        (hour, var minute) = isCompact ? (hour / 10_000, hour / 100 % 100) : (hour, ReadAfterColon(text, ref at));
        var (nanoseconds, isFine, secondsStart) = (0L, false, 0);
        if (isCompact || text[at..] is [':', ..])
        {
            secondsStart = at += isCompact ? -2 : 1;
            nanoseconds = ReadSeconds(text, ref at, out isFine);
        }

        var rest = text[at..].TrimStart(' ');
        if (rest is ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..])
        {
            hour = (hour % 12) + (rest[0] is 'p' or 'P' ? 12 : 0);
            rest = rest[2..].TrimStart(' ');
        }

        rest = rest is ['U', 'T', 'C', ..] or ['G', 'M', 'T', ..] ? rest[3..] : rest;
        at = text.Length - rest.Length;
        if (rest is ['+' or '-', >= '0' and <= '9', ..])
        {
            start = ++at;
            var offset = ReadDigits(text, ref at);
            offset = at - start > 2 ? (offset / 100 * 60) + (offset % 100) : (offset * 60) + ReadAfterColon(text, ref at);
            minute -= rest[0] == '+' ? offset : -offset;
        }

        return hour is >= 0 and <= 24 && minute is > -1500 and < 1500 && nanoseconds >= 0
            ? new LogTime(TimeKind.TimeOfDay, (((hour * 60) + minute) * 60 * Second) + nanoseconds)
            {
                HasClock = true,
                IsFine = isFine,
                SecondsStart = isCompact ? 0 : secondsStart,
            }
            : null;
    }

    private static int MonthOf(ReadOnlySpan<char> word)
    {
        var month = Months.Length;
        while (month > 0 && !word.StartsWith(Months[month - 1], StringComparison.OrdinalIgnoreCase))
        {
            month--;
        }

        return month;
    }

    private static int DayOf(long year, long month, long day)
    {
        year += year is >= 0 and < 100 ? 2000 : 0;
        return year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? new DateOnly((int)year, (int)month, (int)day).DayNumber
            : NoDay;
    }

    /// <summary>It is -1 if there are none, or too many.</summary>
    private static long ReadDigits(ReadOnlySpan<char> text, ref int at)
    {
        var start = at;
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            at++;
        }

        return Digits.Parse(text[start..at]);
    }

    private static long ReadAfterColon(ReadOnlySpan<char> text, ref int at)
    {
        if (text[at..] is not [':', ..])
        {
            return 0;
        }

        at++;
        return ReadDigits(text, ref at);
    }

    /// <summary>In billionths, after a point or a comma.</summary>
    private static long? ReadFraction(ReadOnlySpan<char> text, ref int at)
    {
        if (text[at..] is not ['.' or ',', >= '0' and <= '9', ..])
        {
            return null;
        }

        var (fraction, unit) = (0L, Second);
        while (++at < text.Length && char.IsAsciiDigit(text[at]))
        {
            fraction += (unit /= 10) * (text[at] - '0');
        }

        return fraction;
    }
}
