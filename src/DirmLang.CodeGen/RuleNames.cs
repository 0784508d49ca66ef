using DirmLang.Monitoring;

namespace DirmLang.CodeGen;

/// <summary>
/// The constants by which the class Rules speaks of parts and of their values, such as <c>Part.Door</c> and <c>DoorIs.Open</c>.
/// </summary>
internal sealed class RuleNames
{
    /// <summary>A part with more values than this is spoken of in numbers.</summary>
    private const int MostNamedValues = 1_000;

    private readonly ModelStructure model;
    private readonly string[] parts;
    private readonly HashSet<string> members = [];
    private readonly Dictionary<string, (string Class, string[] Values)> classes = [];
    private readonly Dictionary<int, (string Class, string[] Values)> classOfPart = [];

    public RuleNames(ModelStructure model) =>
        (this.model, parts) = (model, Constants("Part", [.. model.Parts.Select(part => part.Component.Name)]));

    /// <summary>The classes of the constants that were asked for.</summary>
    public IEnumerable<string> Classes => classes.Values.Prepend(("Part", parts)).Select(Declare);

    public string Part(int part) => $"Part.{parts[part]}";

    public string Value(int part, int value)
    {
        var (component, names) = (model.Parts[part].Component, model.Parts[part].ValueNames);
        if (names.Count > MostNamedValues)
        {
            return CSharpText.Number(value);
        }

        if (!classOfPart.TryGetValue(part, out var known))
        {
            var stem = StateTypesWriter.Stem(component);
            var key = string.Join("\0", names.Prepend(stem));
            if (!classes.TryGetValue(key, out known))
            {
                var name = Member(CSharpNames.Clean(stem) + "Is");
                classes[key] = known = (name, Constants(name, names));
            }

            classOfPart[part] = known;
        }

        return $"{known.Class}.{known.Values[value]}";
    }

    /// <summary>A name that no other member of the class has.</summary>
    public string Member(string wanted) => CSharpNames.Assign([wanted], members, name => name)[0];

    private static string[] Constants(string owner, IReadOnlyList<string> names) =>
        [.. CSharpNames.Assign(names, [.. CSharpNames.MembersOfObject, owner], CSharpNames.Clean).Select(CSharpNames.Escape)];

    private static string Declare((string Class, string[] Values) constants) =>
        CSharpText.Block(
            $"private static class {constants.Class}",
            constants.Values.Select((name, value) => $"internal const int {name} = {CSharpText.Number(value)};")
        );
}
