using System.Text;
using DirmLang.Automata;

namespace DirmLang.CodeGen;

/// <summary>
/// Writes tables as expressions: row by row while a person could read them, and packed beyond that. Packed tables are arrays,
/// not strings, because an assembly may hold only 16 MB of string literals.
/// </summary>
internal sealed class TableWriter
{
    private const int MaxReadableLength = 4_000;
    private const int LineWidth = 110;

    /// <summary>Whether some table needs the code that unpacks it.</summary>
    public bool HasPacked { get; private set; }

    /// <param name="rows">The table; it is read twice.</param>
    /// <param name="depth">How far the field that holds it is indented.</param>
    public string Numbers(IEnumerable<IEnumerable<int>> rows, int depth) =>
        rows.SelectMany(row => row).Skip(MaxReadableLength).Any()
            ? Packed(rows.SelectMany(row => row), depth)
            : Array("int", rows.Select(row => row.Select(CSharpText.Number)), depth);

    public string Numbers(IEnumerable<int> row, int depth) => Numbers([row], depth);

    /// <summary>An array of arrays.</summary>
    public string Rows(IEnumerable<IReadOnlyCollection<int>> rows, int depth) =>
        $"Rows({Numbers(rows.Select(row => row.Prepend(row.Count)), depth)})";

    /// <summary>The members of a set, in ascending order.</summary>
    public string Set(StateSet? set, int depth)
    {
        if (set is not { Count: > MaxReadableLength })
        {
            return Numbers(set?.Members ?? [], depth);
        }

        HasPacked = true;
        var words = new ulong[(set.Members.Last() / 64) + 1];
        foreach (var member in set.Members)
        {
            words[member / 64] |= 1UL << member;
        }

        return $"UnpackSet({Array("ulong", [words.Select(CSharpText.Hex)], depth)})";
    }

    public string Names(IReadOnlyList<string> names, int depth) =>
        names.Sum(name => 1L + name.Length) > 10 * MaxReadableLength
            ? $"UnpackNames({Packed(names.SelectMany(name => name.Select(c => (int)c).Prepend(name.Length)), depth)})"
            : Array("string", [names.Select(CSharpNames.Literal)], depth);

    private static string Array(string type, IEnumerable<IEnumerable<string>> rows, int depth)
    {
        var lines = new List<string>();
        var line = new StringBuilder();
        foreach (var row in rows)
        {
            foreach (var item in row)
            {
                if (line.Length + item.Length > LineWidth)
                {
                    EndLine();
                }

                line.Append(line.Length > 0 ? " " : "").Append(item).Append(',');
            }

            EndLine();
        }

        var indent = "\n" + new string(' ', 4 * depth);
        return lines switch
        {
            [] => $"new {type}[0]",
            [{ Length: < LineWidth / 2 } only] => $"new {type}[] {{ {only.TrimEnd(',')} }}",
            _ => $"new {type}[]{indent}{{{indent}    {string.Join(indent + "    ", lines)}{indent}}}",
        };

        void EndLine()
        {
            if (line.Length > 0)
            {
                lines.Add(line.ToString());
                line.Clear();
            }
        }
    }

    private string Packed(IEnumerable<int> numbers, int depth)
    {
        HasPacked = true;
        var words = new List<ulong>();
        int count = 0,
            position = 0;
        foreach (var number in numbers)
        {
            count++;
            var rest = (uint)number;
            for (; rest >= 0x80; rest >>= 7)
            {
                AddByte(rest | 0x80);
            }

            AddByte(rest);
        }

        return $"Unpack({CSharpText.Number(count)}, {Array("ulong", [words.Select(CSharpText.Hex)], depth)})";

        void AddByte(uint bits)
        {
            if (position == 0)
            {
                words.Add(0);
            }

            words[words.Count - 1] |= (ulong)(byte)bits << (8 * position);
            position = (position + 1) % 8;
        }
    }
}
