using DirmLang.Automata;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>
/// The model's events by their plain names. A family is just the events whose names start alike, so its members may differ in kind.
/// </summary>
internal sealed class EventTable(BindingContext context, Expander expander)
{
    private readonly NameTable names = new();
    private readonly List<Symbol> symbols = [];
    private readonly Dictionary<string, Symbol> families = [];

    public List<PlantEvent> Events { get; } = [];

    public List<EventDeclaration> Declarations { get; } = [];

    public void Declare(EventsSyntax declaration)
    {
        foreach (var item in declaration.Events)
        {
            var family = item.Name.Text;
            if (!families.TryGetValue(family, out var symbol))
            {
                families.Add(family, symbol = new Symbol(NameKind.Event, family, item.Name.Location));
            }

            context.Record(symbol, item.Name.Location);
            var members = expander.Members(item, Scope.Constants);
            if (members is null)
            {
                context.LostNames.Add(family);
            }

            foreach (var member in members ?? [])
            {
                if (Add(member, declaration.Kind, symbol, item.Location) is { } earlier)
                {
                    context.Report(
                        BindingDiagnostics.Duplicate(
                            item.Location,
                            member,
                            symbols[earlier] with
                            {
                                Location = Declarations[earlier].Location,
                            }
                        )
                    );
                }
            }
        }
    }

    /// <summary>
    /// Declares the events of a plant's file, with the kinds that the plant's block gives some of them. Returns the number of each.
    /// </summary>
    public int[] Import(PeerAutomaton file, MachineSyntax plant)
    {
        var path = plant.File!.Value.Location;
        var kinds = new Dictionary<string, (EventKind Kind, Location Location)>();
        var known = new HashSet<string>(file.Events.Select(each => each.Name));
        foreach (var list in plant.Members.OfType<EventsSyntax>())
        {
            foreach (var item in list.Events)
            {
                foreach (var name in expander.Members(item, Scope.Constants) ?? [])
                {
                    if (!known.Contains(name))
                    {
                        context.Unknown(item.Name, "event", known, "only the file's own events can be reclassified here");
                    }
                    else if (kinds.TryGetValue(name, out var earlier))
                    {
                        context.Report(
                            BindingDiagnostics.Duplicate(item.Location, name, new Symbol(NameKind.Event, name, earlier.Location))
                        );
                    }
                    else
                    {
                        kinds.Add(name, (list.Kind, item.Location));
                    }
                }
            }
        }

        return
        [
            .. file.Events.Select(each =>
            {
                var (kind, location) = kinds.TryGetValue(each.Name, out var given) ? given : (each.Kind, path);
                if (
                    Add(each.Name, kind, new Symbol(NameKind.Event, each.Name, path), location) is { } earlier
                    && Events[earlier].Kind != kind
                    && !plant.HasErrors
                )
                {
                    context.Report(
                        BindingDiagnostics.KindsDiffer(location, each.Name, kind, Events[earlier].Kind, Declarations[earlier].Location)
                    );
                }

                var index = names.IndexOf(each.Name.AsSpan());
                if (location != path)
                {
                    context.Record(symbols[index], location);
                }

                return index;
            }),
        ];
    }

    /// <summary>The event of a plain transition, or -1 after reporting that there is none.</summary>
    public int Resolve(Name member)
    {
        var index = names.IndexOf(member.Span);
        if (index >= 0 && !context.RecordsOccurrences)
        {
            return index;
        }

        var family =
            !member.IsQuoted && member.Span.IndexOf('[') is >= 0 and var open ? new Name(member.Location with { Length = open }) : member;
        if (index >= 0)
        {
            context.Record(symbols[index], family.Location);
        }
        else
        {
            ReportMissing(member.Location, family, member.Text, isDead: false);
        }

        return index;
    }

    /// <summary>The events that a list stands for, less those that have faults.</summary>
    public List<int> Resolve(IReadOnlyList<IndexedName> items, Scope scope)
    {
        var events = new List<int>();
        foreach (var item in items)
        {
            foreach (var member in expander.Members(item, scope) ?? [])
            {
                if (names.IndexOf(member.AsSpan()) is >= 0 and var index)
                {
                    context.Record(symbols[index], item.Name.Location);
                    events.Add(index);
                }
                else
                {
                    ReportMissing(item.Location, item.Name, member, scope.IsDead);
                }
            }
        }

        return events;
    }

    /// <summary>The number of the event that already has the name, if one does.</summary>
    private int? Add(string name, EventKind kind, Symbol symbol, Location location)
    {
        var index = names.Intern(name.AsSpan());
        if (index < Events.Count)
        {
            return index;
        }

        Events.Add(new PlantEvent(name, kind));
        Declarations.Add(new EventDeclaration(symbol.Name, location));
        symbols.Add(symbol);
        return null;
    }

    private void ReportMissing(Location location, Name name, string member, bool isDead)
    {
        var family = name.Text;
        if (!families.TryGetValue(family, out var symbol))
        {
            context.Unknown(
                name,
                "event",
                symbols.Select(each => each.Name).Distinct(),
                "declare it as `observable`, `releasable` or `unobservable`"
            );
        }
        else if (!(isDead && member != family) && context.IsWorthReporting(location, family))
        {
            context.Record(symbol, name.Location);
            context.Report(
                member == family
                    ? BindingDiagnostics.WholeFamily(
                        location,
                        family,
                        $"name a member or a range of them, as in `{family}[1]` or `{family}[1..N]`"
                    )
                    : BindingDiagnostics.NoSuchMember(
                        location,
                        member,
                        family,
                        [.. Events.Where((_, index) => symbols[index] == symbol).Select(each => each.Name)]
                    )
            );
        }
    }
}
