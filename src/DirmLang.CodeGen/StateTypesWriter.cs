using System.Globalization;
using System.Text;
using DirmLang.Automata;
using DirmLang.Monitoring;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.CodeGen;

/// <summary>Writes the types that carry the model's names: the enums of events, states and values, and the struct State.</summary>
internal sealed class StateTypesWriter
{
    /// <summary>The runtime loads no type with more than 65,535 fields.</summary>
    public const int MaxEvents = 65_000;

    /// <summary>A part with more values than this is a string.</summary>
    private const int MaxEnumValues = 10_000;

    private static readonly string[] ReservedMembers =
    [
        "State",
        "Runtime",
        "Index",
        "AtIndex",
        "Equals",
        "GetHashCode",
        "GetType",
        "ToString",
        "MemberwiseClone",
        "ReferenceEquals",
        "Finalize",
        "op_Equality",
        "op_Inequality",
    ];

    private readonly List<StatePart> parts;
    private readonly string[] properties;
    private readonly Dictionary<StatePart, string> enumNames = [];
    private readonly List<MemberDeclarationSyntax> enums = [];

    /// <param name="parts">The plants' parts of a state.</param>
    /// <param name="takenTypes">The names that the model's class already holds.</param>
    public StateTypesWriter(List<StatePart> parts, HashSet<string> takenTypes)
    {
        this.parts = parts;
        var identifiers = CSharpNames.Assign([.. parts.Select(part => part.Component.Name)], [.. ReservedMembers], PropertyName);
        properties = [.. identifiers.Select(CSharpNames.Escape)];

        // The members of a family share their enums.
        var groups = parts
            .Where(IsEnum)
            .GroupBy(part => (Name: EnumName(part.Component), Values: string.Join("\0", part.ValueNames)))
            .OrderBy(group => group.Min(part => part.Column))
            .ToList();
        var names = CSharpNames
            .Assign([.. groups.Select(group => group.Key.Name)], takenTypes, CSharpNames.Clean)
            .Select(CSharpNames.EscapeTypeName);
        foreach (var (group, name) in groups.Zip(names, (group, name) => (group, name)))
        {
            var component = group.First().Component;
            var owner = CSharpNames.Documented(group.Skip(1).Any() ? Family(component) : component.Machine);
            var summary = component.Variable is null
                ? $"The states of {owner}."
                : $"The values of {CSharpNames.Documented(component.Array ?? component.Variable)} in {owner}.";
            enums.Add(Enum(name, summary, component.ValueNames, _ => component.Variable is null ? "The state" : "The value"));
            foreach (var part in group)
            {
                enumNames.Add(part, name);
            }
        }
    }

    public IReadOnlyList<MemberDeclarationSyntax> Enums => enums;

    /// <summary>The labels are numbered after all the events, so that adding one renumbers no event.</summary>
    public static MemberDeclarationSyntax Events(IReadOnlyList<LoweredCheck> checks, IReadOnlyList<string> labels)
    {
        var events = checks[0].Plant.Events;
        return Enum(
            "Event",
            labels.Count == 0 ? "The events of the model." : "The events of the model, and the labels under which some are published.",
            [.. events.Select(each => each.Name)],
            Describe,
            labels
        );

        string Describe(int i) =>
            i >= events.Count ? "The label"
            : checks.All(check => check.Plant.Events[i].Kind == events[i].Kind) ? $"The {events[i].Kind.Keyword()} event"
            : "The event";
    }

    public MemberDeclarationSyntax Struct()
    {
        var state = (StructDeclarationSyntax)new CodeTemplate().Members("State").Single();
        var indices = Enumerable.Range(0, parts.Count).ToList();
        var constructor = Member(
            $"""
            /// <summary>The state with these parts.</summary>
            /// <exception cref="global::System.ArgumentException">No run reaches it.</exception>
            public State({string.Join(", ", indices.Select(i => $"{TypeOf(parts[i])} {properties[i]}"))}) =>
                Index = Runtime.States.Find({string.Join(", ", indices.Select(Encode))});
            """,
            depth: 3
        );
        return state.WithMembers(
            CodeTemplate.Join([
                [constructor],
                .. indices.Select(i => new[] { Property(i) }),
                state.Members,
            ])
        );
    }

    /// <summary>The class that holds each reachable state's values.</summary>
    public IEnumerable<MemberDeclarationSyntax> Table(CanonicalCheck check, TableWriter tables)
    {
        List<string> names = [.. parts.Select(part => part.Component.Name)];
        var rows = new List<int[]>();
        foreach (var part in parts)
        {
            rows.Add([part.Column, names.Count, part.ValueNames.Count]);
            names.AddRange(part.ValueNames);
        }

        var states = Enumerable
            .Range(0, check.PlantStates.Count)
            .Where(state => state == 0 || check.PlantStates[state] != check.PlantStates[state - 1]);
        var values = states.Select(state =>
            Enumerable.Range(0, parts.Count).Select(column => check.Check.Plant.Labels.ValueOf(state, column))
        );
        return new CodeTemplate
        {
            Expressions =
            {
                ["Width"] = TableWriter.Number(parts.Count),
                ["Names"] = tables.Names(names, depth: 4),
                ["Parts"] = tables.Numbers(rows, depth: 4),
                ["Values"] = tables.Numbers(values, depth: 4),
            },
        }.Members("States");
    }

    private static bool IsEnum(StatePart part) => part.Component.Type == ComponentType.Named && part.ValueNames.Count <= MaxEnumValues;

    private static string Family(StateComponent component) => component.Machine.Split('[')[0];

    private static string EnumName(StateComponent component) =>
        Family(component) + (component.Variable is null ? "State" : "_" + (component.Array ?? component.Variable));

    /// <summary>A property X owns the name get_X too.</summary>
    private static string PropertyName(string name)
    {
        var clean = CSharpNames.Clean(name);
        var isAccessor = clean.StartsWith("get_", StringComparison.Ordinal) || clean.StartsWith("set_", StringComparison.Ordinal);
        return isAccessor ? "_" + clean : clean;
    }

    /// <summary>Members stand in the order of the model, and are numbered in the order of their names. Any extra ones follow.</summary>
    private static MemberDeclarationSyntax Enum(
        string name,
        string summary,
        IReadOnlyList<string> members,
        Func<int, string> describe,
        IReadOnlyList<string>? extra = null
    )
    {
        HashSet<string> taken = ["value__"];
        string[] identifiers =
        [
            .. CSharpNames.Assign(members, taken, CSharpNames.Clean),
            .. CSharpNames.Assign(extra ?? [], taken, CSharpNames.Clean),
        ];
        var ranks = Enumerable
            .Range(0, members.Count)
            .OrderBy(index => members[index], StringComparer.Ordinal)
            .Select((index, rank) => (index, rank))
            .ToDictionary(member => member.index, member => member.rank);
        members = [.. members, .. extra ?? []];
        var text = new StringBuilder($"/// <summary>{summary}</summary>\npublic enum {name}\n{{\n");
        for (var i = 0; i < members.Count; i++)
        {
            text.Append(i > 0 ? "\n" : "")
                .Append("    /// <summary>")
                .Append(describe(i))
                .Append(' ')
                .Append(CSharpNames.Documented(members[i]))
                .Append(".</summary>\n")
                .Append("    ")
                .Append(CSharpNames.Escape(identifiers[i]))
                .Append(" = ")
                .Append(Text(i < ranks.Count ? ranks[i] : i))
                .Append(",\n");
        }

        return Member(text.Append('}').ToString(), depth: 2);
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static MemberDeclarationSyntax Member(string text, int depth)
    {
        var indent = new string(' ', 4 * depth);
        var lines = text.Split('\n').Select(line => line.Length > 0 ? indent + line + "\n" : "\n");
        return SyntaxFactory.ParseMemberDeclaration(
            string.Concat(lines),
            options: new CSharpParseOptions(documentationMode: DocumentationMode.None)
        )!;
    }

    private string TypeOf(StatePart part) =>
        part.Component.Type switch
        {
            ComponentType.Number => "int",
            ComponentType.Truth => "bool",
            _ => IsEnum(part) ? enumNames[part] : "string",
        };

    private string Encode(int i) =>
        TypeOf(parts[i]) switch
        {
            "int" => properties[i],
            "bool" => $"{properties[i]} ? 1 : 0",
            "string" => $"Runtime.States.ValueNamed({Text(i)}, {properties[i]})",
            _ => $"(int){properties[i]}",
        };

    private MemberDeclarationSyntax Property(int i)
    {
        var (component, type, value) = (parts[i].Component, TypeOf(parts[i]), $"Runtime.States.Value(Index, {Text(i)})");
        var decoded = type switch
        {
            "int" => value,
            "bool" => value + " != 0",
            "string" => $"Runtime.States.Text(Index, {Text(i)})",
            _ => $"({type}){value}",
        };
        return Member(
            $"""
            /// <summary>The {(component.Variable is null ? "state of" : "variable")} {CSharpNames.Documented(component.Name)}.</summary>
            public {type} {properties[i]} => {decoded};
            """,
            depth: 3
        );
    }
}
