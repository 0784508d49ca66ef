using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>How the events look to one intruder.</summary>
/// <param name="Name">Such as <c>Diner[1]</c>; null for the declarations alone.</param>
/// <param name="Labels">Made when a check first needs them, since a family may have many members.</param>
/// <param name="Releasable">An event that is releasable to it, if there is one.</param>
internal sealed record IntruderLabels(string? Name, Lazy<EventLabels> Labels, PlantEvent? Releasable);

/// <summary>Binds the intruders, once every event is declared. They have names of their own, so one may be named like a plant.</summary>
internal sealed class IntruderBinder
{
    private readonly BindingContext context;
    private readonly Expander expander;
    private readonly EventTable events;
    private readonly List<int> releasable;
    private readonly Dictionary<string, Symbol> symbols = [];
    private readonly Dictionary<string, (Symbol Symbol, IntruderLabels IntruderLabels)> members = [];
    private ILookup<string, int>? byAppearance;

    public IntruderBinder(BindingContext context, Expander expander, EventTable events)
    {
        (this.context, this.expander, this.events) = (context, expander, events);
        releasable = [.. Enumerable.Range(0, events.Events.Count).Where(each => events.Events[each].Kind == EventKind.Releasable)];
        Declared = NodeOf(null, []);
        if (events.Events.Exists(each => each.Label is not null))
        {
            events.Labels.RequireOneKind(events.Events.Select((each, index) => (each, events.Declarations[index].Location)), _ => null);
        }
    }

    /// <summary>That of a check with no <c>to</c>.</summary>
    public IntruderLabels Declared { get; }

    public void Declare(IntruderSyntax intruder)
    {
        var symbol = context.Declare(NameKind.Intruder, intruder.Name);
        if (symbols.TryGetValue(symbol.Name, out var earlier))
        {
            context.Report(BindingDiagnostics.Duplicate(symbol.Location, symbol.Name, earlier));
            return;
        }

        symbols.Add(symbol.Name, symbol);
        foreach (var scope in expander.Scopes(intruder.Indices, Scope.Constants))
        {
            var changes = Changes(intruder, scope);
            if (Expander.SubscriptsOf(scope, intruder.Indices.Count) is not { } subscripts)
            {
                context.LostNames.Add(symbol.Name);
                continue;
            }

            var name = subscripts.Length == 0 ? symbol.Name : Expander.MemberName(symbol.Name, subscripts);
            if (members.TryGetValue(name, out var other))
            {
                context.Report(BindingDiagnostics.Duplicate(symbol.Location, name, other.Symbol));
            }

            members[name] = (symbol, NodeOf(name, changes));
        }
    }

    /// <summary>Null after an error.</summary>
    public IntruderLabels? Find(IndexedName name, Scope scope)
    {
        var text = name.Name.Text;
        if (symbols.TryGetValue(text, out var symbol))
        {
            context.Record(symbol, name.Name.Location);
        }

        var named = expander.Members(name, scope);
        if (named is [var only] && members.TryGetValue(only, out var found))
        {
            return found.IntruderLabels;
        }

        if (symbol is null)
        {
            context.Unknown(name.Name, "intruder", symbols.Keys, "declare it with `intruder Name { ... }`");
        }
        else if (named is not null && context.IsWorthReporting(name.Location, text))
        {
            List<string> all = [.. members.Where(member => member.Value.Symbol == symbol).Select(member => member.Key)];
            context.Report(
                named is [var missing] && missing != text
                    ? EvaluationDiagnostics.NoSuchMember(name.Location, missing, text, all, isConstant: true)
                    : BindingDiagnostics.WholeFamily(
                        name.Location,
                        text,
                        $"name one member, or give the check indices: `check C[i in 1..N]: ... to {text}[i]`"
                    )
            );
        }

        return null;
    }

    private Dictionary<int, PlantEvent> Changes(IntruderSyntax intruder, Scope scope)
    {
        var changes = new Dictionary<int, (PlantEvent Event, Location Location)>();
        foreach (var (list, item) in intruder.Lists.SelectMany(list => list.Events.Select(item => (list, item))))
        {
            foreach (var (member, inner) in expander.MembersInScope(item, scope) ?? [])
            {
                context.Spend(inner, 1);
                var seen = events.Labels.Apply(list, member, inner);
                if (events.Resolve(item, member, inner) is not { } index)
                {
                    continue;
                }

                if (changes.TryGetValue(index, out var earlier) && earlier.Event != seen)
                {
                    context.Report(BindingDiagnostics.ListedTwice(item.Location, seen, earlier.Event, earlier.Location));
                }

                changes[index] = (seen, item.Location);
            }
        }

        byAppearance ??= Enumerable.Range(0, events.Events.Count).ToLookup(each => events.Events[each].Appearance);
        events.Labels.RequireOneKind(changes.Values, label =>
            byAppearance[label].Where(each => !changes.ContainsKey(each)).Select(each => events.Events[each]).FirstOrDefault()
        );
        return changes.ToDictionary(change => change.Key, change => change.Value.Event);
    }

    private IntruderLabels NodeOf(string? name, Dictionary<int, PlantEvent> changes)
    {
        var declared = events.Events;
        var logged = releasable.Where(each => !changes.ContainsKey(each)).Select(each => declared[each]).Concat(changes.Values);
        return new IntruderLabels(name, LabelsOf(declared, changes), logged.FirstOrDefault(each => each.Kind == EventKind.Releasable));
    }

    /// <summary>The model keeps this, so it must hold on to nothing of the binder.</summary>
    private static Lazy<EventLabels> LabelsOf(List<PlantEvent> declared, Dictionary<int, PlantEvent> changes) =>
        new(() =>
            new EventLabels(
                changes.Count == 0
                    ? declared
                    : [.. declared.Select((each, index) => changes.TryGetValue(index, out var seen) ? seen : each)]
            )
        );
}
