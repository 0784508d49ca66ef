using DirmLang.Automata;
using DirmLang.Monitoring;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.CodeGen;

/// <summary>Writes the tables of a model's parts: their names, ranges and starts.</summary>
internal static class PartsWriter
{
    private const int Depth = 4;

    /// <summary>Whether the combinations of the parts' starts are few enough for generated code to try them all.</summary>
    public static bool CanListStarts(ModelStructure model) =>
        model.Parts.Aggregate(1.0, (count, part) => count * part.Initial.Sum(range => (double)range.High - range.Low + 1)) is var count
        && (count == 1 || count * model.Parts.Count <= 1 << 22);

    public static IEnumerable<MemberDeclarationSyntax> Write(
        ModelStructure model,
        IReadOnlyList<int> inModelOrder,
        CodeTemplate template,
        TableWriter tables
    )
    {
        // Saved state goes by these names, and a plant may be named like another's variable.
        var (names, seen) = (new List<string>(), new HashSet<string>());
        foreach (var part in model.Parts)
        {
            var name = part.Component.Name;
            while (!seen.Add(name))
            {
                name += "'";
            }

            names.Add(name);
        }

        var firstName = new Dictionary<string, int>();
        int FirstNameOf(StructurePart part)
        {
            var key = string.Join("\0", part.ValueNames);
            if (!firstName.TryGetValue(key, out var first))
            {
                firstName[key] = first = names.Count;
                names.AddRange(part.ValueNames);
            }

            return first;
        }

        List<int[]> rows =
        [
            .. model.Parts.Select(part =>
                (int[])
                    [
                        part.Low,
                        part.High,
                        part.Component.Type == ComponentType.Number ? -1 : FirstNameOf(part),
                        .. part.Initial.SelectMany(range => new[] { range.Low, range.High }),
                    ]
            ),
        ];
        template.Expressions["Width"] = CSharpText.Number(inModelOrder.Count);
        template.Expressions["PartCount"] = CSharpText.Number(model.Parts.Count);
        template.Expressions["Names"] = tables.Names(names, Depth);
        template.Expressions["Parts"] = tables.Rows(rows, Depth);
        template.Expressions["Order"] = tables.Numbers(inModelOrder, Depth);
        return template.Members("Parts");
    }
}
