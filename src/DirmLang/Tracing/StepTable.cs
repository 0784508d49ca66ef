using DirmLang.Diagnostics;

namespace DirmLang.Tracing;

/// <summary>Lays out the steps of a run as a table, or as a block for each step where a table would be too wide.</summary>
internal sealed class StepTable(Palette palette)
{
    private const int WidestTable = 120;
    private const string Gap = "  ";

    private static readonly Cell[] Headings = [.. new[] { "step", "event", "state", "intruder has seen", "and thinks possible" }.Select(text => new Cell(text, Ink.Faint))];
    private static readonly string[] Labels = ["", "", "state", "seen", "possible"];

    /// <summary>A row has a cell for each heading, or just one: a remark.</summary>
    private readonly List<Cell[]> rows = [];

    public void Add(int step, Cell plantEvent, Cell state, Cell seen, Cell possible) => rows.Add([new Cell(Figures.Number(step).Replace(",", ""), Ink.Faint), plantEvent, state, seen, possible]);

    public void Remark(string text, Ink ink) => rows.Add([new Cell(text, ink)]);

    public void Write(TextWriter writer, string indent)
    {
        int[] widths = [.. Headings.Select((heading, i) => rows.Where(row => row.Length > 1).Select(row => row[i].Width).Append(heading.Width).Max())];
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
            for (var i = 1; i < row.Length; i++)
            {
                writer.Write(isTable ? Paint(row[i]) + (i + 1 < row.Length ? new string(' ', widths[i] - row[i].Width) + Gap : "")
                    : i == 1 ? Paint(row[i])
                    : $"{writer.NewLine}{margin}{Gap}{palette.Paint(Ink.Faint, Labels[i].PadRight(Labels[^1].Length))}{Gap}{Paint(row[i])}");
            }

            writer.WriteLine();
        }
    }

    private string Paint(Cell cell) => palette.Paint(cell.Ink, cell.Text);
}

internal readonly record struct Cell(string Text, Ink Ink = Ink.Normal)
{
    public int Width => DisplayText.Width(Text);
}
