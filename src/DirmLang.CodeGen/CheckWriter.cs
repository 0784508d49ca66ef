using DirmLang.Automata;
using DirmLang.Monitoring;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.CodeGen;

/// <summary>What a check's monitor and observer are made from.</summary>
/// <param name="Canonical">Its product.</param>
/// <param name="Table">Its table, or null for bit sets.</param>
/// <param name="IsExplored">Whether the generated code builds the product from the rules, and does not hold it.</param>
internal sealed record MonitorPlan(CanonicalCheck Canonical, KnowledgeTable? Table, bool IsExplored);

/// <summary>Writes one check's publishers, its monitor and observer if it has them, and the data behind them.</summary>
/// <param name="model">The model.</param>
/// <param name="number">The check's place among the model's.</param>
/// <param name="monitor">Null if it gets only publishers.</param>
/// <param name="stem">What the names of its types start with.</param>
/// <param name="renamed">See <see cref="CodeTemplate"/>.</param>
internal sealed class CheckWriter(
    ModelStructure model,
    int number,
    MonitorPlan? monitor,
    string stem,
    IReadOnlyDictionary<string, string> renamed
)
{
    private const int Depth = 4;

    /// <summary>The template of each public type, which is also the end of the type's name.</summary>
    public static IReadOnlyList<string> Roles { get; } = ["Monitor", "Publisher", "Observer"];

    public MonitorPlan? Monitor => monitor;

    public string Stem => stem;

    private StructureCheck Check => model.Checks[number];

    private Plant Plant => monitor!.Canonical.Check.Plant;

    public static string NodeOf(IReadOnlyList<PlantEvent> events, EnumWriter numbers, TableWriter tables, int depth)
    {
        var looks = events.All(each => each.Label is null) ? [] : events.Select(each => numbers.NumberOf(each.Appearance));
        return $"new Sight({tables.Numbers(events.Select(each => (int)each.Kind), depth)}, {tables.Numbers(looks, depth)})";
    }

    public IEnumerable<IEnumerable<MemberDeclarationSyntax>> Types() =>
        Roles.Where(role => monitor is not null || role == "Publisher").Select(role => NewTemplate().Members(role).AsEnumerable());

    /// <param name="tables">Writes the tables.</param>
    /// <param name="earlier">Checks whose sight and transitions this one shares, if they are the same.</param>
    /// <param name="events">The numbers of the events and the labels.</param>
    public IEnumerable<IEnumerable<MemberDeclarationSyntax>> Data(TableWriter tables, IReadOnlyList<CheckWriter> earlier, EnumWriter events)
    {
        var template = NewTemplate();
        var expressions = template.Expressions;
        expressions["Sight"] =
            Check.Events.SequenceEqual(model.Events) ? "Declared"
            : earlier.FirstOrDefault(other => other.Check.Events == Check.Events) is { } alike ? alike.Stem + "Policy.Sight"
            : NodeOf(Check.Events, events, tables, Depth);
        expressions["Roles"] = tables.Numbers(RolesOfParts(), Depth);
        expressions["Number"] = CSharpText.Number(number);
        expressions["KeepsLog"] = CSharpText.Truth(CanRelease());
        expressions["Fingerprint"] = CSharpText.Hex(Check.Fingerprint);
        expressions["ProductFingerprint"] = monitor is null ? "0" : CSharpText.Hex(monitor.Canonical.Fingerprint);
        yield return template.Members("CheckPolicy");
        if (monitor is not null)
        {
            AddProduct(expressions, monitor, tables, earlier);
            AddIntruder(expressions, monitor, tables);
            yield return template.Members("Check");
        }
    }

    /// <summary>The reachable states of the plants, which all checks agree on.</summary>
    public string PlantValues(int width, TableWriter tables)
    {
        var plantStates = monitor!.Canonical.PlantStates;
        var states = Enumerable.Range(0, plantStates.Count).Where(state => state == 0 || plantStates[state] != plantStates[state - 1]);
        return monitor.IsExplored
            ? $"{stem}Product.Product.PlantValues"
            : tables.Numbers(
                states.Select(state => Enumerable.Range(0, width).Select(column => Plant.Labels.ValueOf(state, column))),
                Depth
            );
    }

    private static void AddIntruder(Dictionary<string, string> expressions, MonitorPlan plan, TableWriter tables)
    {
        var check = plan.Canonical.Check;
        if (plan.Table is not { } table)
        {
            (expressions["Secret"], expressions["Cover"]) = (tables.Set(check.Secret, Depth), tables.Set(check.Cover, Depth));
            expressions["HasCover"] = CSharpText.Truth(check.Cover is not null);
            expressions["Stretch"] = $"Stretch.{check.Declaration.Notion.Rule.Stretch}";
            expressions["Window"] = check.Declaration.Notion.Rule.Window is { } window ? CSharpText.Number(window) : "null";
            return;
        }

        expressions["Rows"] = tables.Numbers(table.Rows, Depth);
        expressions["Meanings"] = tables.Numbers(
            table.Meanings.Select(entry => new[] { entry.Row, entry.Meaning.Count }.Concat(entry.Meaning)),
            Depth
        );
        expressions["StartRow"] = CSharpText.Number(table.StartRow);
        expressions["FirstRevealingRow"] = CSharpText.Number(table.FirstRevealingRow);
    }

    private void AddProduct(
        Dictionary<string, string> expressions,
        MonitorPlan plan,
        TableWriter tables,
        IReadOnlyList<CheckWriter> earlier
    )
    {
        if (!plan.IsExplored)
        {
            expressions["Transitions"] = earlier.FirstOrDefault(HasSameTransitions) is { } twin
                ? twin.Stem + "Check.Transitions"
                : tables.Numbers(Enumerable.Range(0, Plant.StateCount).Select(Row), Depth);
            expressions["Initial"] = tables.Numbers(Plant.InitialStates, Depth);
            expressions["Release"] = tables.Set(plan.Canonical.Check.Release, Depth);
        }
    }

    /// <summary>For each part of a transducer, the number of its Role.</summary>
    private IEnumerable<int> RolesOfParts()
    {
        var ofMachine = Check.OfProduct.Concat(Check.OfPolicy).Concat(Check.Releasing).ToLookup(machine => model.Machines[machine].Part);
        var role = 0;
        for (var part = 0; part < model.Parts.Count; part++)
        {
            role = model.Parts[part].Component.Variable is null ? ofMachine[part].Count() : role;
            if (model.Parts[part].Component.Owner == ComponentOwner.Transducer)
            {
                yield return role;
            }
        }
    }

    /// <summary>Without the product, it goes by what the text allows.</summary>
    private bool CanRelease()
    {
        bool IsReleasable(int each) => Check.Events[each].Kind == EventKind.Releasable;
        return monitor is not null
            ? monitor.Canonical.Check.Release.Count > 0
                && Enumerable
                    .Range(0, Plant.StateCount)
                    .Any(state => Plant.TransitionsFrom(state).ToArray().Any(step => IsReleasable(step.EventIndex)))
            : (
                Check.Release is not { Kind: FormulaKind.Number, Value: 0 }
                || Check.Releasing.Any(machine => model.Machines[machine].Rules.Any(rule => rule.Releases))
            ) && Enumerable.Range(0, Check.Events.Count).Any(IsReleasable);
    }

    private bool HasSameTransitions(CheckWriter other) =>
        other.Monitor is { IsExplored: false }
        && Plant.StateCount == other.Plant.StateCount
        && Enumerable.Range(0, Plant.StateCount).All(state => Row(state).SequenceEqual(other.Row(state)));

    private IEnumerable<int> Row(int state)
    {
        List<int> row = [monitor!.Canonical.PlantStates[state], Plant.TransitionsFrom(state).Length];
        foreach (var (eventIndex, target) in Plant.TransitionsFrom(state))
        {
            row.Add(eventIndex);
            row.Add(target);
        }

        return row;
    }

    private CodeTemplate NewTemplate()
    {
        var check = Check.Declaration;
        var secret = CSharpNames.Documented(check.Secret);
        var (holds, held) = check.Against is { } cover
            ? (
                $"{CSharpNames.Documented(cover)} does not hold, though {secret} may,",
                $"{CSharpNames.Documented(cover)} did not hold, though {secret} may have,"
            )
            : ($"{secret} holds", $"{secret} held");
        var steps = CSharpText.Number(check.Notion.Steps);
        string[] symbols =
        [
            monitor is null ? "" : "MONITOR",
            monitor?.Table is null ? "" : "TABLES",
            monitor?.IsExplored == true ? "EXPLORED" : "",
            check.ExpectsOpaque ? "" : "LEAKS",
        ];
        return new CodeTemplate(renamed, symbols)
        {
            Expressions = { ["ClaimsLeak"] = CSharpText.Truth(!check.ExpectsOpaque) },
            Words =
            {
                ["Check"] = stem,
                ["CheckText"] = CSharpNames.Documented($"{check.Name}: {check.Claim(check.ExpectsOpaque)}"),
                ["LeakText"] = check.ExpectsOpaque ? "" : "<b>This policy gives the secret away, as its check claims.</b> ",
                ["FormText"] = monitor?.Table is not null
                    ? "A step reads two shared tables, and allocates nothing."
                    : "Tables would be past their budget, so each step computes bit sets. Once warm, it allocates nothing.",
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
