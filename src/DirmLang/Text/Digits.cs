namespace DirmLang.Text;

internal static class Digits
{
    /// <summary>The value of a run of ASCII digits, or -1 if it is anything else or too long to be a count.</summary>
    public static long Parse(ReadOnlySpan<char> digits)
    {
        if (digits.Length is 0 or > 18)
        {
            return -1;
        }

        var value = 0L;
        foreach (var digit in digits)
        {
            if (digit is < '0' or > '9')
            {
                return -1;
            }

            value = (10 * value) + digit - '0';
        }

        return value;
    }
}
