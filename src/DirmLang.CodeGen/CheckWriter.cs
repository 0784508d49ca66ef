using System.Globalization;
using DirmLang.Automata;
using DirmLang.Monitoring;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.CodeGen;

/// <summary>Writes one check's monitor, publisher and observer, and the data behind them.</summary>
/// <param name="canonical">The check.</param>
/// <param name="table">Its table, or null for bit sets.</param>
/// <param name="stem">What the names of its types start with.</param>
internal sealed class CheckWriter(CanonicalCheck canonical, KnowledgeTable? table, string stem)
{
    private const int Depth = 4;

    /// <summary>The template of each public type, which is also the end of the type's name.</summary>
    public static IReadOnlyList<string> Roles { get; } = ["Monitor", "Publisher", "Observer"];

    public bool HasTable => table is not null;

    private string DataClass => stem + "Check";

    private Plant Plant => canonical.Check.Plant;

    private IEnumerable<int> Kinds => Plant.Events.Select(each => (int)each.Kind);

    public IEnumerable<IEnumerable<MemberDeclarationSyntax>> Types() => Roles.Select(role => NewTemplate().Members(role).AsEnumerable());

    /// <param name="tables">Writes the tables.</param>
    /// <param name="earlier">Checks whose transitions and kinds this one shares, if they are the same.</param>
    /// <param name="numberOf">The number of an event or a label in the enum.</param>
    public IEnumerable<MemberDeclarationSyntax> Data(TableWriter tables, IEnumerable<CheckWriter> earlier, Func<string, int> numberOf)
    {
        var (declaration, _, release, secret) = canonical.Check;
        var template = NewTemplate();
        var expressions = template.Expressions;
        expressions["Transitions"] = earlier.FirstOrDefault(HasSameTransitions) is { } twin
            ? SyntaxFactory.ParseExpression(twin.DataClass + ".Transitions")
            : tables.Numbers(Enumerable.Range(0, Plant.StateCount).Select(Row), Depth);
        expressions["Kinds"] = earlier.FirstOrDefault(other => other.Kinds.SequenceEqual(Kinds)) is { } alike
            ? SyntaxFactory.ParseExpression(alike.DataClass + ".Kinds")
            : tables.Numbers(Kinds, Depth);
        expressions["Looks"] = tables.Numbers(
            Plant.Events.All(each => each.Label is null) ? [] : Plant.Events.Select(each => numberOf(each.Appearance)),
            Depth
        );
        expressions["Initial"] = tables.Numbers(Plant.InitialStates, Depth);
        expressions["Release"] = tables.Numbers(release.Members, Depth);
        expressions["Fingerprint"] = SyntaxFactory.ParseExpression(
            "0x" + canonical.Fingerprint.ToString("X16", CultureInfo.InvariantCulture)
        );
        if (table is null)
        {
            expressions["Secret"] = tables.Numbers(secret.Members, Depth);
            expressions["Cover"] = tables.Numbers(canonical.Check.Cover?.Members ?? [], Depth);
            expressions["HasCover"] = SyntaxFactory.ParseExpression(canonical.Check.Cover is null ? "false" : "true");
            expressions["Steps"] = TableWriter.Number(declaration.Notion.Steps);
            expressions["Notion"] = SyntaxFactory.ParseExpression($"Notion.{declaration.Notion.Kind}");
        }
        else
        {
            expressions["Rows"] = tables.Numbers(table.Rows, Depth);
            var meanings = table.Meanings.Select(entry => new[] { entry.Row, entry.Meaning.Count }.Concat(entry.Meaning));
            expressions["Meanings"] = tables.Numbers(meanings, Depth);
            expressions["StartRow"] = TableWriter.Number(table.StartRow);
            expressions["FirstRevealingRow"] = TableWriter.Number(table.FirstRevealingRow);
        }

        return template.Members("Check");
    }

    private bool HasSameTransitions(CheckWriter other) =>
        Plant.StateCount == other.Plant.StateCount
        && Enumerable.Range(0, Plant.StateCount).All(state => Row(state).SequenceEqual(other.Row(state)));

    private IEnumerable<int> Row(int state)
    {
        List<int> row = [canonical.PlantStates[state], Plant.TransitionsFrom(state).Length];
        foreach (var (eventIndex, target) in Plant.TransitionsFrom(state))
        {
            row.Add(eventIndex);
            row.Add(target);
        }

        return row;
    }

    private CodeTemplate NewTemplate()
    {
        var check = canonical.Check.Declaration;
        var secret = CSharpNames.Documented(check.Secret);
        var (holds, held) = check.Against is { } cover
            ? (
                $"{CSharpNames.Documented(cover)} does not hold, though {secret} may,",
                $"{CSharpNames.Documented(cover)} did not hold, though {secret} may have,"
            )
            : ($"{secret} holds", $"{secret} held");
        var steps = check.Notion.Steps.ToString(CultureInfo.InvariantCulture);
        var claim = $"{check.Name}: {check.Claim(check.ExpectsOpaque)}";
        return new CodeTemplate(HasTable)
        {
            Words =
            {
                ["Check"] = stem,
                ["CheckText"] = CSharpNames.Documented(claim),
                ["FormText"] = HasTable
                    ? "A step reads two shared tables, and allocates nothing."
                    : "Tables would be past their budget, so each step computes bit sets.",
                ["RevealedText"] = check.Notion.Kind switch
                {
                    NotionKind.Current => $"that {holds} now",
                    NotionKind.Initial => $"that {held} at the start",
                    NotionKind.Steps => $"of a moment, at most {steps} observations ago, at which {held.TrimEnd(',')}",
                    NotionKind.StrongSteps => $"that {secret} held at some time during this observation or the {steps} before it",
                    NotionKind.StrongForever => $"that {secret} has held at some time",
                    _ => $"of some moment so far at which {held.TrimEnd(',')}",
                },
            },
        };
    }
}
