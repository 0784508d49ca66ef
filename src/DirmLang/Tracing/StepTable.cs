using System.Globalization;
using DirmLang.Diagnostics;

namespace DirmLang.Tracing;

/// <summary>Lays out the steps of a run as a table, or as a block for each step where a table would be too wide.</summary>
internal sealed class StepTable(Palette palette)
{
    private const int WidestTable = 120;
    private const string Gap = "  ";

    private static readonly Cell[] Headings = [.. new[] { "step", "event", "state", "intruder has seen", "and thinks possible" }.Select(text => new Cell(text, Ink.Faint))];

    /// <summary>A row has a cell for each heading, none for the estimate if the step shows nothing, or just one: a remark.</summary>
    private readonly List<Cell[]> rows = [];

    public void Add(int step, params Cell[] cells) => rows.Add([new Cell(step.ToString(CultureInfo.InvariantCulture), Ink.Faint), .. cells]);

    public void Remark(string text) => rows.Add([new Cell(text, Ink.Faint)]);

    public void Write(TextWriter writer, string indent)
    {
        int[] widths = [.. Headings.Select((heading, i) => rows.Where(row => row.Length > Math.Max(i, 1)).Select(row => row[i].Width).Append(heading.Width).Max())];
        var isTable = indent.Length + widths.Sum(width => width + Gap.Length) - Gap.Length <= WidestTable;
        var margin = indent + new string(' ', widths[0]) + Gap;
        foreach (var row in isTable ? rows.Prepend(Headings) : rows)
        {
            if (row is [var remark])
            {
                writer.WriteLine(margin + Paint(remark));
                continue;
            }

            writer.Write(indent + new string(' ', widths[0] - row[0].Width) + Paint(row[0]) + Gap);
            if (isTable)
            {
                WriteRow(writer, row.Length < Headings.Length ? [.. row, new Cell("(the same)", Ink.Faint)] : row, widths);
            }
            else
            {
                WriteBlock(writer, row, margin + Gap);
            }
        }
    }

    private void WriteRow(TextWriter writer, Cell[] row, int[] widths)
    {
        for (var i = 1; i < row.Length - 1; i++)
        {
            writer.Write(Paint(row[i]) + new string(' ', widths[i] - row[i].Width) + Gap);
        }

        writer.WriteLine(Paint(row[^1]));
    }

    private void WriteBlock(TextWriter writer, Cell[] row, string margin)
    {
        writer.Write($"{Paint(row[1])} {palette.Paint(Ink.Faint, "->")} {PaintAlone(row[2])}");
        if (row is [_, _, _, var seen, var possible])
        {
            writer.WriteLine();
            writer.WriteLine($"{margin}{palette.Paint(Ink.Faint, "has seen       ")}{Gap}{PaintAlone(seen)}");
            writer.WriteLine($"{margin}{palette.Paint(Ink.Faint, "thinks possible")}{Gap}{PaintAlone(possible)}");
        }
        else
        {
            writer.WriteLine(Gap + Paint(row[3]));
        }
    }

    private string Paint(Cell cell) => palette.Paint(cell.Ink, cell.Text);

    private string PaintAlone(Cell cell) => palette.Paint(cell.Ink, cell.Alone ?? cell.Text);
}

/// <param name="Text">What stands in a table.</param>
/// <param name="Ink">Its colour.</param>
/// <param name="Alone">What stands on a line of its own, if that differs.</param>
internal readonly record struct Cell(string Text, Ink Ink = Ink.Normal, string? Alone = null)
{
    public int Width => DisplayText.Width(Text);

    /// <summary>A list, given a way to write it within a width.</summary>
    public static Cell OfList(Func<int, string> write, Ink ink) => new(write(RunText.Narrow), ink, write(RunText.Wide));
}
