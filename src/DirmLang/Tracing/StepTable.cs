using System.Globalization;
using DirmLang.Text;

namespace DirmLang.Tracing;

/// <summary>Lays out the steps of a run as a table, or as a block for each step where a table would be too wide.</summary>
internal sealed class StepTable(Palette palette, bool showsLog, bool showsKnowledge)
{
    private const int WidestTable = 120;
    private const string Gap = "  ";

    private static readonly string[] OfLog = ["publishes", "still held"],
        OfKnowledge = ["intruder has seen", "and thinks possible"];

    private readonly Cell[] headings = Array.ConvertAll<string, Cell>(
        ["step", "event", "state", .. showsLog ? OfLog : [], .. showsKnowledge ? OfKnowledge : []],
        text => new Cell(text, Emphasis.Faint)
    );

    /// <summary>A row has a cell for each heading, none for the estimate if the step shows nothing, or just one: a remark.</summary>
    private readonly List<Cell[]> rows = [];

    /// <summary>An empty list of entries. A block leaves its line out.</summary>
    public static Cell None { get; } = new("-", Emphasis.Faint);

    public void Add(int step, params Cell[] cells) =>
        rows.Add([new Cell(step.ToString(CultureInfo.InvariantCulture), Emphasis.Faint), .. cells]);

    public void Remark(string text) => rows.Add([new Cell(text, Emphasis.Faint)]);

    public void Write(TextWriter writer, string indent)
    {
        int[] widths =
        [
            .. headings.Select(
                (heading, i) => rows.Where(row => row.Length > Math.Max(i, 1)).Select(row => row[i].Width).Append(heading.Width).Max()
            ),
        ];
        var isTable = indent.Length + widths.Sum(width => width + Gap.Length) - Gap.Length <= WidestTable;
        var margin = indent + new string(' ', widths[0]) + Gap;
        foreach (var row in isTable ? rows.Prepend(headings) : rows)
        {
            if (row is [var remark])
            {
                writer.WriteLine(margin + Paint(remark));
                continue;
            }

            writer.Write(indent + new string(' ', widths[0] - row[0].Width) + Paint(row[0]) + Gap);
            if (isTable)
            {
                WriteRow(writer, row.Length < headings.Length ? [.. row, new Cell("(the same)", Emphasis.Faint)] : row, widths);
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
        writer.Write($"{Paint(row[1])} {palette.Paint(Emphasis.Faint, "->")} {PaintAlone(row[2])}");
        var knowledge = row.Skip(showsLog ? 5 : 3).ToArray();
        writer.WriteLine(knowledge is [var unseen] ? Gap + Paint(unseen) : "");
        if (showsLog)
        {
            WriteLine(OfLog[0], row[3]);
            WriteLine(OfLog[1], row[4]);
        }

        if (knowledge is [var seen, var possible])
        {
            WriteLine("has seen", seen);
            WriteLine("thinks possible", possible);
        }

        void WriteLine(string heading, Cell cell)
        {
            if (cell != None)
            {
                writer.WriteLine(
                    $"{margin}{palette.Paint(Emphasis.Faint, heading.PadRight(showsKnowledge ? 15 : 10))}{Gap}{PaintAlone(cell)}"
                );
            }
        }
    }

    private string Paint(Cell cell) => palette.Paint(cell.Emphasis, cell.Text);

    private string PaintAlone(Cell cell) => palette.Paint(cell.Emphasis, cell.Alone ?? cell.Text);
}

/// <param name="Text">What stands in a table.</param>
/// <param name="Emphasis">Its colour.</param>
/// <param name="Alone">What stands on a line of its own, if that differs.</param>
internal readonly record struct Cell(string Text, Emphasis Emphasis = Emphasis.Normal, string? Alone = null)
{
    public int Width => DisplayText.Width(Text);

    /// <summary>A list, given a way to write it within a width.</summary>
    public static Cell OfList(Func<int, string> write, Emphasis emphasis) => new(write(RunText.Narrow), emphasis, write(RunText.Wide));
}
