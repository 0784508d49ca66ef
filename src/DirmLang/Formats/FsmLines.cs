using System.Runtime.CompilerServices;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Steps through the lines of a <c>.fsm</c> file that are not blank, and cuts each into columns without allocating.</summary>
internal sealed class FsmLines(SourceText source, string text)
{
    /// <summary>More than any valid line has. Columns past it are counted but not kept.</summary>
    private const int MaxColumns = 6;

    private readonly (int Start, int End)[] columns = new (int, int)[MaxColumns];
    private int lineStart,
        lineEnd;

    public SourceText Source => source;

    public int Count { get; private set; }

    /// <summary>The current line; after the last, the end of the last.</summary>
    public Location Line => new(source, lineStart, lineEnd - lineStart);

    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => text.AsSpan(columns[column].Start, columns[column].End - columns[column].Start);
    }

    public Location At(int column) => new(source, columns[column].Start, columns[column].End - columns[column].Start);

    /// <summary>The first column. Where a tab ends it, DESops takes the spaces around it for part of the name.</summary>
    public SpeltName FirstName(bool countsSpaces)
    {
        var (start, end) = columns[0];
        while (end < text.Length && text[end] == ' ')
        {
            end++;
        }

        while (start > 0 && text[start - 1] == ' ')
        {
            start--;
        }

        (start, end) = countsSpaces && end < text.Length && text[end] == '\t' ? (start, end) : columns[0];
        return new SpeltName(this[0], source.Text.AsSpan(start, end - start));
    }

    public bool MoveNext()
    {
        var start = lineEnd;
        while (start < text.Length && IsBlank(text[start]))
        {
            start++;
        }

        lineStart = start < text.Length ? start : lineEnd;
        if (start == text.Length)
        {
            return false;
        }

        Split(atSpaces: false);
        if (Count == 1)
        {
            Split(atSpaces: true);
        }

        return true;
    }

    /// <summary>Cuts the line at its tabs, so that names may hold spaces, or else at every blank.</summary>
    public void Split(bool atSpaces)
    {
        var all = text.AsSpan();
        int count = 0,
            i = lineStart,
            end = i;
        while (i < all.Length && all[i] is not ('\n' or '\r'))
        {
            if (IsBlank(all[i]))
            {
                i++;
                continue;
            }

            var start = i;
            while (i < all.Length && all[i] > ' ')
            {
                i++;
            }

            for (end = i; i < all.Length; i++)
            {
                if (!IsBlank(all[i]))
                {
                    end = i + 1;
                }
                else if (atSpaces || all[i] != ' ')
                {
                    break;
                }
            }

            columns[Math.Min(count++, MaxColumns - 1)] = (start, end);
        }

        (Count, lineEnd) = (count, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBlank(char character) => character <= ' ' && (character is ' ' or (>= '\t' and <= '\r'));
}
