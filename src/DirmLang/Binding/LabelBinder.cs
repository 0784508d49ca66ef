using DirmLang.Automata;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Binds what follows <c>as</c>, and holds the events that share a label to one kind.</summary>
internal sealed class LabelBinder(BindingContext context, Expander expander)
{
    private readonly HashSet<Name> uses = [];

    /// <summary>An event with the kind and the label that a list gives it.</summary>
    public PlantEvent Apply(EventsSyntax list, string name, Scope scope)
    {
        if (list.Label is not { } label)
        {
            return new PlantEvent(name, list.Kind);
        }

        uses.Add(label.Name);
        if (label.Subscripts.Any(subscript => subscript.High is not null))
        {
            context.Report(BindingDiagnostics.RangeInLabel(label.Location));
        }

        return new PlantEvent(name, list.Kind) { Label = expander.Members(label, scope) is [var only] && only != name ? only : null };
    }

    /// <summary>Reports each event that looks like an earlier one of another kind.</summary>
    /// <param name="events">The events, each with the place that gives it its kind.</param>
    /// <param name="alsoLookingLike">Another event with an appearance, if there is one.</param>
    public void RequireOneKind(IEnumerable<(PlantEvent Event, Location Location)> events, Func<string, PlantEvent?> alsoLookingLike)
    {
        var first = new Dictionary<string, PlantEvent>();
        foreach (var (each, location) in events)
        {
            if (!first.TryGetValue(each.Appearance, out var other))
            {
                first[each.Appearance] = other = alsoLookingLike(each.Appearance) ?? each;
            }

            if (other.Kind != each.Kind)
            {
                context.Report(BindingDiagnostics.LabelHasTwoKinds(location, each, other));
            }
        }
    }

    /// <summary>A label that is named like an event stands for that event's look, so the two are one symbol. Call it last.</summary>
    public void RecordUses(Func<string, Symbol?> eventNamed)
    {
        foreach (var alike in uses.OrderBy(use => use.Location.Start).GroupBy(use => use.Text))
        {
            var symbol = eventNamed(alike.Key) ?? new Symbol(NameKind.Label, alike.Key, alike.First().Location);
            alike.ToList().ForEach(use => context.Record(symbol, use.Location));
        }
    }
}
