namespace DirmLang.Text;

/// <summary>A stretch of a source file.</summary>
/// <param name="Source">The file.</param>
/// <param name="Start">The offset of its first character, in UTF-16 units.</param>
/// <param name="Length">Its length, in UTF-16 units.</param>
public readonly record struct Location(SourceText Source, int Start, int Length)
{
    /// <summary>The line on which it starts, from 1.</summary>
    public int Line => Source.LineOf(Start);

    /// <summary>The column at which it starts, from 1, in UTF-16 units.</summary>
    public int Column => Start - Source.StartOfLine(Line) + 1;

    /// <summary>The offset just past its last character.</summary>
    public int End => Start + Length;

    /// <summary>What is written there.</summary>
    public string Text => Source.Text.Substring(Start, Length);

    /// <summary>The place as <c>file(line,column)</c>.</summary>
    public override string ToString() => $"{Source.Path}({Line},{Column})";

    /// <summary>A cursor just after a name is still on it.</summary>
    internal bool Touches(int offset) => Start <= offset && offset <= End;
}
