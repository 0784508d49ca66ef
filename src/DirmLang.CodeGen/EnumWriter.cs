using DirmLang.Automata;
using DirmLang.Monitoring;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.CodeGen;

/// <summary>Writes an enum whose members stand in the order of the model, and are numbered in the order of their names.</summary>
internal sealed class EnumWriter
{
    /// <summary>The runtime loads no type with more than 65,535 fields.</summary>
    public const int MaxMembers = 65_000;

    private readonly IReadOnlyList<string> declared;
    private readonly Dictionary<string, (string Identifier, int Number)> members = [];

    /// <param name="names">In the order of the model.</param>
    /// <param name="extra">Further names, which are numbered after those, so that adding one renumbers none of them.</param>
    public EnumWriter(IReadOnlyList<string> names, IReadOnlyList<string> extra)
    {
        HashSet<string> taken = ["value__"];
        declared = [.. names, .. extra];
        Names = [.. names.OrderBy(name => name, StringComparer.Ordinal), .. extra];
        var identifiers = CSharpNames
            .Assign([.. Names.Take(names.Count)], taken, CSharpNames.Clean)
            .Concat(CSharpNames.Assign(extra, taken, CSharpNames.Clean));
        foreach (var identifier in identifiers)
        {
            members.Add(Names[members.Count], (CSharpNames.Escape(identifier), members.Count));
        }
    }

    /// <summary>By number.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The events, and then the labels that are named like no event.</summary>
    public static EnumWriter OfEvents(ModelStructure model)
    {
        var sights = model.Checks.Select(check => check.Events).Prepend(model.Events).Distinct();
        var labels = sights
            .SelectMany(events => events.Select(each => each.Label).OfType<string>())
            .Except(model.Events.Select(each => each.Name));
        return new EnumWriter(
            [.. model.EventOrder.Select(each => model.Events[each].Name)],
            [.. labels.OrderBy(label => label, StringComparer.Ordinal)]
        );
    }

    public string IdentifierOf(int number) => members[Names[number]].Identifier;

    public int NumberOf(string name) => members[name].Number;

    public MemberDeclarationSyntax WriteEvents(IReadOnlyList<PlantEvent> events) =>
        Write(
            "Event",
            Names.Count == events.Count
                ? "The events of the model."
                : "The events of the model, and the labels under which some are published.",
            number => number < events.Count ? $"The {events[number].Kind.Keyword()} event" : "The label"
        );

    public MemberDeclarationSyntax Write(string name, string summary, Func<int, string> describe)
    {
        var lines = declared.Select(each =>
            $"/// <summary>{describe(NumberOf(each))} {CSharpNames.Documented(each)}.</summary>\n"
            + $"{members[each].Identifier} = {CSharpText.Number(NumberOf(each))},"
        );
        return CodeTemplate.Member(CSharpText.Block($"/// <summary>{summary}</summary>\npublic enum {name}", lines, "\n\n"), depth: 2);
    }
}
