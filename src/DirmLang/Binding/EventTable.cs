using DirmLang.Automata;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>
/// The model's events by their plain names. A family is just the events whose names start alike, so its members may differ in kind.
/// </summary>
internal sealed class EventTable(BindingContext context, ExpressionBinder expressions)
{
    private readonly NameTable names = new();
    private readonly List<Symbol> symbols = [];
    private readonly Dictionary<string, Symbol> families = [];

    private readonly Dictionary<string, Family<int>> members = [];

    public List<PlantEvent> Events { get; } = [];

    public LabelBinder Labels { get; } = new(context, expressions.Expander);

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
            var named = expressions.Expander.MembersInScope(item, Scope.Constants);
            if (named is null)
            {
                context.LostNames.Add(family);
            }

            foreach (var (member, scope) in named ?? [])
            {
                if (Add(Labels.Apply(declaration, member, scope), symbol, item.Location) is { } earlier)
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
    /// Declares the events of a plant's file, with the kinds that the plant's block gives some of them.
    /// </summary>
    public void Import(IReadOnlyList<PeerAutomaton> file, MachineSyntax plant)
    {
        var path = plant.File!.Value.Location;
        var kinds = new Dictionary<string, (PlantEvent Event, Location Location)>();
        var shared = file.SelectMany(automaton => automaton.SharedEvents).Distinct().ToList();
        var known = new HashSet<string>(shared.Select(each => each.Name));
        foreach (var list in plant.Members.OfType<EventsSyntax>())
        {
            foreach (var item in list.Events)
            {
                foreach (var (name, scope) in expressions.Expander.MembersInScope(item, Scope.Constants) ?? [])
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
                        kinds.Add(name, (Labels.Apply(list, name, scope), item.Location));
                    }
                }
            }
        }

        foreach (var each in shared)
        {
            var (seen, location) = kinds.TryGetValue(each.Name, out var given) ? given : (each, path);
            if (
                Add(seen, new Symbol(NameKind.Event, each.Name, path), location) is { } earlier
                && !TryMerge(earlier, seen)
                && !plant.HasErrors
            )
            {
                context.Report(BindingDiagnostics.KindsDiffer(location, seen, Events[earlier], Declarations[earlier].Location));
            }

            if (location != path)
            {
                context.Record(symbols[names.IndexOf(each.Name.AsSpan())], location);
            }
        }
    }

    /// <summary>Gives a machine the transitions and the alphabet of an automaton that was imported, and an empty move of its own.</summary>
    public void AddTransitions(PeerAutomaton automaton, MachineDraft machine, Location path)
    {
        int NumberOf(PlantEvent each, int index)
        {
            var name = each.Name;
            while (index == automaton.EmptyMove && Add(each with { Name = name }, new Symbol(NameKind.Event, name, path), path) is not null)
            {
                name = $"{machine.Name}.{name}";
            }

            return names.IndexOf(name.AsSpan());
        }

        int[] numbers = [.. automaton.Events.Select(NumberOf)];
        machine.Edges.InsertRange(0, automaton.Transitions.ConvertAll(edge => edge with { Event = numbers[edge.Event] }));
        machine.Alphabet.AddRange(numbers);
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
    /// <param name="items">The list.</param>
    /// <param name="scope">What its subscripts may refer to.</param>
    /// <param name="varying">Takes the events whose subscripts read variables. Without it, they must be constant.</param>
    public List<int> Resolve(IReadOnlyList<IndexedName> items, Scope scope, List<VaryingEvent>? varying = null)
    {
        var events = new List<int>();
        foreach (var item in items)
        {
            var mayVary = varying is not null && item.Subscripts.Count > 0 && item.Subscripts.All(subscript => subscript.Index is null);
            foreach (var member in (mayVary ? ConstantMembers(item, scope, varying!) : expressions.Expander.Members(item, scope)) ?? [])
            {
                events.AddRange(Resolve(item, member, scope) is { } index ? [index] : Array.Empty<int>());
            }
        }

        return events;
    }

    /// <summary>The distinct events of a list with constant subscripts, in ascending order.</summary>
    public int[] ResolveSet(IReadOnlyList<IndexedName> items, Scope scope)
    {
        var events = new SortedSet<int>();
        foreach (var item in items)
        {
            var named = expressions.Expander.Members(item, scope) ?? [];
            events.UnionWith(named.Select(member => Resolve(item, member, scope)).OfType<int>());

            // With no member to look up, as in a define that nothing uses, the name is still a use of its family.
            if (named.Count == 0 && families.TryGetValue(item.Name.Text, out var family))
            {
                context.Record(family, item.Name.Location);
            }
        }

        return [.. events];
    }

    /// <summary>One member of what an item stands for; null after reporting that there is none.</summary>
    public int? Resolve(IndexedName item, string member, Scope scope)
    {
        if (names.IndexOf(member.AsSpan()) is >= 0 and var index)
        {
            context.Record(symbols[index], item.Name.Location);
            return index;
        }

        ReportMissing(item.Location, item.Name, member, scope.IsDead);
        return null;
    }

    /// <summary>The event or the family of a name.</summary>
    public Symbol? SymbolOf(string name) =>
        families.TryGetValue(name, out var family) ? family
        : names.IndexOf(name.AsSpan()) is >= 0 and var index ? symbols[index]
        : null;

    private List<string>? ConstantMembers(IndexedName item, Scope scope, List<VaryingEvent> varying)
    {
        var (name, count) = (item.Name.Text, item.Subscripts.Count);
        var (ranges, terms) = (new Bounds?[count], new Term?[count]);
        for (var i = 0; i < count; i++)
        {
            var subscript = item.Subscripts[i];
            (ranges[i], terms[i]) = subscript.High is not null
                ? (expressions.Expander.BoundsOf(subscript, scope), null)
                : expressions.Bind(subscript.Low, scope, DataType.Number) switch
                {
                    { IsError: true } => ((Bounds?)null, (Term?)null),
                    { Term: Constant constant } => (new Bounds(constant.Value, constant.Value), null),
                    { Term: var term } => (new Bounds(0, 0), term),
                };
        }

        var combinations = expressions.Expander.Combinations(ranges, item.Location, scope);
        if (combinations is null || Array.TrueForAll(terms, term => term is null))
        {
            return combinations?.ConvertAll(subscripts => Expander.MemberName(name, subscripts));
        }

        if (!members.TryGetValue(name, out var family))
        {
            members[name] = family = Family<int>.Among(name, Events.Select((each, index) => (each.Name, index)));
        }

        if (
            (
                family.Members is [var first, ..] ? symbols[first]
                : names.IndexOf(name.AsSpan()) < 0 ? SymbolOf(name)
                : null
            )
            is not { } symbol
        )
        {
            return [$"{name}[_]"];
        }

        context.Record(symbol, item.Name.Location);
        var all = combinations.Select(values => (Term[])[.. values.Select((value, i) => terms[i] ?? new Constant(value))]);
        varying.AddRange(
            all.Where(each => expressions.Selector.MayMatch(family, each, item.Location, scope))
                .Select(each => new VaryingEvent(family, each, item.Location))
        );
        return [];
    }

    /// <summary>Whether a plant's file and an earlier declaration agree. Only one of them need give the label.</summary>
    private bool TryMerge(int earlier, PlantEvent later)
    {
        Events[earlier] = Events[earlier] with { Label = Events[earlier].Label ?? later.Label };
        return Events[earlier] == later with { Label = later.Label ?? Events[earlier].Label };
    }

    /// <summary>The number of the event that already has the name, if one does.</summary>
    private int? Add(PlantEvent added, Symbol symbol, Location location)
    {
        var index = names.Intern(added.Name.AsSpan());
        if (index < Events.Count)
        {
            return index;
        }

        Events.Add(added);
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
                    : EvaluationDiagnostics.NoSuchMember(
                        location,
                        member,
                        family,
                        [.. Events.Where((_, index) => symbols[index] == symbol).Select(each => each.Name)],
                        isConstant: true
                    )
            );
        }
    }
}
