using System.Text;
using DirmLang.Text;

namespace DirmLang.Cli.Checking;

/// <summary>Quotes an argument for a POSIX shell, or for PowerShell on Windows.</summary>
internal static class Shell
{
    public static string Quote(string word) => OperatingSystem.IsWindows() ? ForPowerShell(word) : ForPosix(word);

    public static string ForPosix(string word)
    {
        if (IsPlain(word, "_-./:,=@+%"))
        {
            return word;
        }

        // A control character must not reach the terminal as it is.
        return DisplayText.Escape(word) == word
            ? $"'{word.Replace("'", @"'\''")}'"
            : $"$'{string.Concat(Encoding.UTF8.GetBytes(word).Select(PlainOrOctal))}'";
    }

    /// <summary>PowerShell takes curly quotes for straight ones.</summary>
    public static string ForPowerShell(string word) =>
        IsPlain(word, @"_-./:=@+\") ? word : $"'{string.Concat(DisplayText.Escape(word).Select(DoubleIfQuote))}'";

    private static string PlainOrOctal(byte unit) =>
        unit is >= 0x20 and < 0x7F and not ((byte)'\'' or (byte)'\\') ? $"{(char)unit}" : $"\\{Convert.ToString(unit, 8).PadLeft(3, '0')}";

    private static string DoubleIfQuote(char character) => new(character, character is '\'' or (>= '\u2018' and <= '\u201B') ? 2 : 1);

    private static bool IsPlain(string word, string safe) =>
        word is [not ('=' or '@'), ..] && word.All(character => char.IsLetterOrDigit(character) || safe.Contains(character));
}
