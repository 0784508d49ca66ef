namespace DirmLang.Text;

/// <summary>The text of one input file, and the path to show for it.</summary>
public sealed class SourceText
{
    private int[]? lineStarts;

    /// <summary>Wraps text that is already decoded.</summary>
    public SourceText(string path, string text)
    {
        Path = path;
        Text = text;
    }

    /// <summary>The path as the user gave it.</summary>
    public string Path { get; }

    /// <summary>The whole text.</summary>
    public string Text { get; }

    internal int LineCount => LineStarts.Length;

    private int[] LineStarts => lineStarts ??= FindLineStarts(Text);

    /// <summary>The line, from 1, that holds an offset.</summary>
    internal int LineOf(int offset)
    {
        var index = Array.BinarySearch(LineStarts, offset);
        return index >= 0 ? index + 1 : ~index;
    }

    internal int StartOfLine(int line) => LineStarts[line - 1];

    /// <summary>A line, from 1, without its line break.</summary>
    internal ReadOnlySpan<char> Line(int line)
    {
        var start = StartOfLine(line);
        var end = line < LineCount ? StartOfLine(line + 1) : Text.Length;
        return Text.AsSpan(start, end - start).TrimEnd("\r\n".AsSpan());
    }

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
            {
                starts.Add(i + 1);
            }
        }

        return [.. starts];
    }
}
