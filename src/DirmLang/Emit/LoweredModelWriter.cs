using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>Writes a lowered check as a .dirm model with one plant, no transducer and state-based policies.</summary>
internal static class LoweredModelWriter
{
    private const string Indent = "    ";

    public static void Write(TextWriter writer, LoweredCheck check, string modelName, CancellationToken cancellation = default) =>
        Write(writer, [new FlatCheck(check)], modelName, cancellation);

    /// <summary>Writes checks that share their plant and their policies.</summary>
    public static void Write(TextWriter writer, IReadOnlyList<FlatCheck> checks, string modelName, CancellationToken cancellation = default)
    {
        var (first, globals) = (checks[0].Check, new NameTable());
        var plant = first.Plant;
        if (checks.Any(check => check.Secret is not null))
        {
            // A declared name would win over the built-in one.
            globals.Intern(HeldBinder.Name.AsSpan());
        }

        var (sets, formulas) = (new Dictionary<StateSet, string>(), new List<string>());
        var claims = checks.Select(ClaimOf).ToList();
        var policies = PoliciesOf(checks).ConvertAll(policy => policy with { Name = Names.Spell(Unique(globals, policy.Name)) });
        var machine = Names.Spell(Unique(globals, plant.Labels.Components is [var lone] ? lone.Machine : "Product"));
        var states = StateNames(first, cancellation);

        writer.Write($"model {Names.Spell(modelName)};\n\n");
        WriteEvents(writer, plant.Events, "");
        if (claims.Exists(claim => claim.Notion.Deadline is { Events.Count: 0 } or { Counted.Count: 0 }))
        {
            writer.Write($"unobservable {NoEvent(plant)};\n");
        }

        // The events are declared as the first check's intruder sees them.
        var (intruders, intruderNames) = (new Dictionary<EventLabels, string>(), new NameTable());
        foreach (var (check, sight) in checks.Select(each => (each.Check, each.Check.Plant.EventLabels)))
        {
            if (sight != plant.EventLabels && !intruders.ContainsKey(sight))
            {
                intruders[sight] = Names.Spell(Unique(intruderNames, check.Declaration.Intruder ?? "Everyone"));
                writer.Write($"intruder {intruders[sight]} {{\n");
                WriteEvents(writer, check.Plant.Events, Indent);
                writer.Write("}\n\n");
            }
        }

        writer.Write(intruders.Count == 0 && plant.Events.Count > 0 ? "\n" : "");
        if (plant.Labels.Components.Count > 1)
        {
            var parts = plant.Labels.Components.Where(IsInName).Select(component => component.Name);
            writer.Write($"// A state's name gives, in order: {DisplayText.Escape(string.Join(", ", parts))}.\n");
        }

        writer.Write($"plant {machine} {{\n");
        writer.WriteList($"{Indent}initial ", plant.InitialStates.Select(state => states[state]), ";\n", Indent + Indent);
        WriteTransitions(writer, plant, states, cancellation);
        writer.Write("}\n\n");

        policies.ForEach(WritePolicy);
        sets.ToList().ForEach(set => WritePredicate($"secret {set.Value} = ", set.Key));
        formulas.ForEach(writer.Write);
        writer.Write("\n");
        for (var i = 0; i < checks.Count; i++)
        {
            var claim = claims[i] with
            {
                Intruder = intruders.TryGetValue(checks[i].Check.Plant.EventLabels, out var intruder) ? intruder : null,
                Policies = policies.ConvertAll(policy => policy.Name),
            };
            writer.Write($"check {Names.Spell(claim.Name)}: {claim.Claim(claim.ExpectsOpaque)};\n");
        }

        CheckDeclaration ClaimOf(FlatCheck flat)
        {
            var (check, claim) = (flat.Check, flat.Check.Declaration);
            return claim.Notion.Deadline is { } deadline
                ? claim with
                {
                    SecretName = List(plant, deadline.Events),
                    Notion = Notion.PublishedWithin(deadline with { CountedText = List(plant, deadline.Counted) }),
                }
                : claim with
                {
                    SecretName = flat.Secret is null ? NameSet(check.Secret, claim.Secret) : NameFormula(flat.Secret, claim.Secret),
                    Against =
                        flat.Cover is not null ? NameFormula(flat.Cover, claim.Against ?? "Cover")
                        : check.Cover is not null ? NameSet(check.Cover, claim.Against ?? "Cover")
                        : null,
                };
        }

        string NameSet(StateSet set, string name) =>
            sets.TryGetValue(set, out var known) ? known : sets[set] = Names.Spell(Unique(globals, name));

        string NameFormula(LogCondition condition, string name)
        {
            if (condition.Texts is ["", ""])
            {
                return NameSet(condition.States[0], name);
            }

            var spelt = Names.Spell(Unique(globals, name));
            var rest = condition.States.Select((set, i) => NameSet(set, "States") + condition.Texts[i + 1]);
            formulas.Add($"secret {spelt} = {condition.Texts[0]}{string.Concat(rest)};\n");
            return spelt;
        }

        void WritePolicy(FlatPolicy policy)
        {
            var (events, age, counted) = policy.Scope;
            var start =
                $"release {policy.Name}"
                + (events is null ? "" : $" of {List(plant, events)}")
                + (age == 0 ? "" : $" after {Phrases.Number(age)} {List(plant, counted)}");
            if (first.Log is not null && policy.Where.Count == plant.StateCount)
            {
                writer.Write(age == 0 ? $"{start} when true;\n" : $"{start};\n");
            }
            else
            {
                WritePredicate($"{start} when ", policy.Where);
            }
        }

        void WritePredicate(string start, StateSet members)
        {
            if (members.Count == 0)
            {
                writer.Write($"{start}false;\n");
            }
            else
            {
                writer.WriteList($"{start}{machine} in {{", members.Members.Select(state => states[state]), "};\n", Indent);
            }
        }
    }

    private static List<FlatPolicy> PoliciesOf(IReadOnlyList<FlatCheck> checks)
    {
        var first = checks[0].Check;
        var names = first.Declaration.Policies;
        var whole = new FlatPolicy(names is [var only] ? only : "Policy", ReleaseScope.WholeLog, first.Release);
        if (first.Log is { } log)
        {
            return FlatPolicy.Of(log) is [_, ..] some ? some : [whole with { Where = StateSet.Of(first.Plant.StateCount, []) }];
        }

        return names.Count > 0 || first.Release.Count > 0 || checks.Any(each => each.Check.Plant.EventLabels.HasReleasable) ? [whole] : [];
    }

    private static string List(Plant plant, IReadOnlyList<int> events) =>
        events.Count == 0 ? NoEvent(plant) : string.Join(", ", events.Select(each => Names.SpellIndexed(plant.Events[each].Name)));

    /// <summary>An event that never happens, since a list cannot be empty. No event, family or label starts with its name.</summary>
    private static string NoEvent(Plant plant)
    {
        var name = "none";
        while (plant.Events.Any(each => IsTaken(each.Name) || IsTaken(each.Appearance)))
        {
            name += "_";
        }

        return name;

        bool IsTaken(string? other) => other?.StartsWith(name, StringComparison.Ordinal) == true;
    }

    /// <summary>A monitor has one state, and says all in its variables.</summary>
    private static bool IsInName(StateComponent component) => component is not { Owner: ComponentOwner.Log, Variable: null };

    private static string Unique(NameTable taken, string name)
    {
        var unique = name;
        for (var copy = 2; taken.IndexOf(unique.AsSpan()) >= 0; copy++)
        {
            unique = $"{name}_{copy}";
        }

        taken.Intern(unique.AsSpan());
        return unique;
    }

    private static string[] StateNames(LoweredCheck check, CancellationToken cancellation)
    {
        // The set holds the very strings that are written. A table of names would take three times their room again as it grows.
        var taken = new HashSet<string>();
        var names = new string[check.Plant.StateCount];
        var labels = check.Plant.Labels;
        for (var state = 0; state < names.Length; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            var name =
                labels.Components.Count == 1
                    ? labels.Components[0].Format(labels.ValueOf(state, 0))
                    : string.Join(
                        " ",
                        labels
                            .Notation.PlainTerms(check.StateAt(state))
                            .Where((_, part) => IsInName(labels.Components[part]))
                            .Select(term => term ?? "held")
                    );
            names[state] = Names.SpellState(name);
            for (var copy = 2; !taken.Add(names[state]); copy++)
            {
                names[state] = Names.SpellState($"{name}_{copy}");
            }
        }

        return names;
    }

    private static void WriteEvents(TextWriter writer, IReadOnlyList<PlantEvent> events, string indent)
    {
        for (int start = 0, end = 0; start < events.Count; start = end)
        {
            var (kind, label) = (events[start].Kind, events[start].Label);
            while (end < events.Count && (events[end].Kind, events[end].Label) == (kind, label))
            {
                end++;
            }

            writer.WriteList(
                $"{indent}{kind.Keyword()} ",
                Enumerable.Range(start, end - start).Select(each => Names.SpellIndexed(events[each].Name)),
                label is null ? ";\n" : $" as {Names.SpellIndexed(label)};\n",
                indent + Indent
            );
        }
    }

    private static void WriteTransitions(TextWriter writer, Plant plant, string[] states, CancellationToken cancellation)
    {
        string[] events = [.. plant.Events.Select(each => Names.SpellIndexed(each.Name))];
        for (var state = 0; state < plant.StateCount; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var transition in plant.TransitionsFrom(state))
            {
                // Piece by piece, since a string for each line would be most of the work.
                writer.Write(Indent);
                writer.Write(states[state]);
                writer.Write(" -> ");
                writer.Write(states[transition.Target]);
                writer.Write(" on ");
                writer.Write(events[transition.EventIndex]);
                writer.Write(";\n");
            }
        }
    }
}
