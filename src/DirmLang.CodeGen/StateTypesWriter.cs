using DirmLang.Automata;
using DirmLang.Monitoring;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.CodeGen;

/// <summary>Writes the struct State, and the enums of the plants' states and values.</summary>
internal sealed class StateTypesWriter
{
    /// <summary>Each part is a property and a constant, and the runtime loads no type with more than 65,535 methods or fields.</summary>
    public const int MaxParts = 30_000;

    /// <summary>A part with more values than this is a string.</summary>
    private const int MaxEnumValues = 10_000;

    private static readonly string[] ReservedMembers =
    [
        .. CSharpNames.MembersOfObject,
        "State",
        "Runtime",
        "Index",
        "AtIndex",
        "op_Equality",
        "op_Inequality",
    ];

    private readonly IReadOnlyList<StructurePart> parts;
    private readonly string[] properties;
    private readonly Dictionary<int, string> enumNames = [];
    private readonly List<MemberDeclarationSyntax> enums = [];

    /// <param name="model">The model.</param>
    /// <param name="takenTypes">The names that the model's class already holds.</param>
    public StateTypesWriter(ModelStructure model, HashSet<string> takenTypes)
    {
        parts = [.. model.Parts.Where(part => part.Component.Owner == ComponentOwner.Plant)];
        InModelOrder = [.. Enumerable.Range(0, parts.Count).OrderBy(part => parts[part].Place)];
        var identifiers = CSharpNames.Assign(
            [.. InModelOrder.Select(part => parts[part].Component.Name)],
            [.. ReservedMembers],
            PropertyName
        );
        properties = [.. Enumerable.Range(0, parts.Count).OrderBy(place => InModelOrder[place]).Select(place => identifiers[place])];

        // The members of a family share their enums.
        var groups = InModelOrder
            .Where(part => parts[part] is { Component.Type: ComponentType.Named, ValueNames.Count: <= MaxEnumValues })
            .GroupBy(part =>
                (
                    Name: Stem(parts[part].Component) + (parts[part].Component.Variable is null ? "State" : ""),
                    Values: string.Join("\0", parts[part].ValueNames)
                )
            )
            .OrderBy(group => group.Min())
            .ToList();
        var names = CSharpNames
            .Assign([.. groups.Select(group => group.Key.Name)], takenTypes, CSharpNames.Clean)
            .Select(CSharpNames.EscapeTypeName);
        foreach (var (group, name) in groups.Zip(names, (group, name) => (group, name)))
        {
            var component = parts[group.First()].Component;
            var owner = CSharpNames.Documented(group.Skip(1).Any() ? Family(component) : component.Machine);
            var summary = component.Variable is null
                ? $"The states of {owner}."
                : $"The values of {CSharpNames.Documented(component.Array ?? component.Variable)} in {owner}.";
            enums.Add(
                new EnumWriter(component.ValueNames, []).Write(name, summary, _ => component.Variable is null ? "The state" : "The value")
            );
            group.ToList().ForEach(part => enumNames.Add(part, name));
        }
    }

    public IReadOnlyList<MemberDeclarationSyntax> Enums => enums;

    /// <summary>The plants' parts.</summary>
    public IReadOnlyList<int> InModelOrder { get; }

    /// <summary>By part.</summary>
    public IReadOnlyList<string> Properties => properties;

    /// <summary>What the parts of a family that share their values are called together.</summary>
    public static string Stem(StateComponent component) =>
        Family(component) + (component.Variable is null ? "" : "_" + (component.Array ?? component.Variable));

    public MemberDeclarationSyntax Struct(CodeTemplate template, bool hasConstructor)
    {
        var state = (StructDeclarationSyntax)template.Members("State").Single();
        MemberDeclarationSyntax[] constructor = hasConstructor ? [Constructor()] : [];
        return state.WithMembers(
            CodeTemplate.Join([constructor, .. InModelOrder.Select(part => new[] { Property(part, template) }), state.Members])
        );
    }

    private static string Family(StateComponent component) => component.Machine.Split('[')[0];

    /// <summary>A property X owns the name get_X too.</summary>
    private static string PropertyName(string name)
    {
        var clean = CSharpNames.Clean(name);
        var isAccessor = clean.StartsWith("get_", StringComparison.Ordinal) || clean.StartsWith("set_", StringComparison.Ordinal);
        return isAccessor ? "_" + clean : clean;
    }

    private static string Listed(IEnumerable<string> items) =>
        items.ToList() is var all && all.Sum(item => item.Length + 2) > 90
            ? "\n" + CSharpText.Indent(string.Join(",\n", all), 2)
            : string.Join(", ", all);

    private MemberDeclarationSyntax Constructor() =>
        CodeTemplate.Member(
            $"""
            /// <summary>The state with these parts.</summary>
            /// <exception cref="global::System.ArgumentException">A value is out of its range, or no run reaches the state.</exception>
            #if NET5_0_OR_GREATER
            [global::System.Text.Json.Serialization.JsonConstructor]
            #endif
            public State({Listed(InModelOrder.Select(part => $"{TypeOf(part)} {CSharpNames.Escape(properties[part])}"))}) =>
                this = Runtime.Parts.StateOf({Listed(Enumerable.Range(0, parts.Count).Select(Encode))});
            """,
            depth: 3
        );

    private string TypeOf(int part) =>
        parts[part].Component.Type switch
        {
            ComponentType.Number => "int",
            ComponentType.Truth => "bool",
            _ => enumNames.TryGetValue(part, out var name) ? name : "string",
        };

    private string Encode(int part) =>
        (TypeOf(part), CSharpNames.Escape(properties[part])) switch
        {
            ("int", var value) => value,
            ("bool", var value) => $"{value} ? 1 : 0",
            ("string", var value) => $"Runtime.Parts.ValueNamed({CSharpText.Number(part)}, {value})",
            var (_, value) => $"(int){value}",
        };

    private MemberDeclarationSyntax Property(int part, CodeTemplate template)
    {
        var (component, type, value) = (parts[part].Component, TypeOf(part), $"{template.NameOf("PartAt")}({CSharpText.Number(part)})");
        var decoded = type switch
        {
            "int" => value,
            "bool" => value + " != 0",
            "string" => $"Runtime.Parts.Format({CSharpText.Number(part)}, {value})",
            _ => $"({type}){value}",
        };
        return CodeTemplate.Member(
            $"""
            /// <summary>The {(component.Variable is null ? "state of" : "variable")} {CSharpNames.Documented(component.Name)}.</summary>
            public {type} {CSharpNames.Escape(properties[part])} => {decoded};
            """,
            depth: 3
        );
    }
}
