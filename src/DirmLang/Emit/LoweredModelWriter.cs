using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>Writes a lowered check as a .dirm model with one plant, no transducer and a state-based policy.</summary>
internal static class LoweredModelWriter
{
    private const string Indent = "    ";

    public static void Write(TextWriter writer, LoweredCheck check, string modelName, CancellationToken cancellation = default) =>
        Write(writer, [check], modelName, cancellation);

    /// <summary>Writes checks that share their plant and their release states.</summary>
    public static void Write(
        TextWriter writer,
        IReadOnlyList<LoweredCheck> checks,
        string modelName,
        CancellationToken cancellation = default
    )
    {
        var (plant, release, policies) = (checks[0].Plant, checks[0].Release, checks[0].Declaration.Policies);
        var globals = new NameTable();
        var conditions = new Dictionary<StateSet, string>();
        foreach (var check in checks)
        {
            Name(check.Secret, check.Declaration.Secret);
            Name(check.Cover, check.Declaration.Against);
        }

        var policy = Names.Spell(Unique(globals, policies is [var only] ? only : "Policy"));
        var machine = Names.Spell(Unique(globals, plant.Labels.Components is [var lone] ? lone.Machine : "Product"));
        var states = StateNames(checks[0], cancellation);

        writer.Write($"model {Names.Spell(modelName)};\n\n");
        WriteEvents(writer, plant.Events, "");

        // The events are declared as the first check's intruder sees them.
        var (intruders, intruderNames) = (new Dictionary<EventLabels, string>(), new NameTable());
        foreach (
            var check in checks.Where(check =>
                check.Plant.EventLabels != plant.EventLabels && !intruders.ContainsKey(check.Plant.EventLabels)
            )
        )
        {
            intruders[check.Plant.EventLabels] = Names.Spell(Unique(intruderNames, check.Declaration.Intruder ?? "Everyone"));
            writer.Write($"intruder {intruders[check.Plant.EventLabels]} {{\n");
            WriteEvents(writer, check.Plant.Events, Indent);
            writer.Write("}\n\n");
        }

        writer.Write(intruders.Count == 0 && plant.Events.Count > 0 ? "\n" : "");
        if (plant.Labels.Components.Count > 1)
        {
            writer.Write(
                "// A state's name gives, in order: "
                    + $"{DisplayText.Escape(string.Join(", ", plant.Labels.Components.Select(component => component.Name)))}.\n"
            );
        }

        writer.Write($"plant {machine} {{\n");
        writer.WriteList($"{Indent}initial ", plant.InitialStates.Select(state => states[state]), ";\n", Indent + Indent);
        WriteTransitions(writer, plant, states, cancellation);
        writer.Write("}\n\n");

        var hasPolicy = policies.Count > 0 || release.Count > 0 || checks.Any(check => check.Plant.EventLabels.HasReleasable);
        if (hasPolicy)
        {
            WritePredicate($"release {policy} when ", release);
        }

        conditions.ToList().ForEach(condition => WritePredicate($"secret {condition.Value} = ", condition.Key));
        writer.Write("\n");
        foreach (var check in checks)
        {
            var claim = check.Declaration with
            {
                SecretName = conditions[check.Secret],
                Against = check.Cover is null ? null : conditions[check.Cover],
                Intruder = intruders.TryGetValue(check.Plant.EventLabels, out var intruder) ? intruder : null,
                Policies = hasPolicy ? [policy] : [],
            };
            writer.Write($"check {Names.Spell(claim.Name)}: {claim.Claim(claim.ExpectsOpaque)};\n");
        }

        void Name(StateSet? condition, string? name)
        {
            if (condition is not null && !conditions.ContainsKey(condition))
            {
                conditions[condition] = Names.Spell(Unique(globals, name ?? "Cover"));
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
                    : string.Join(" ", labels.Notation.PlainTerms(check.StateAt(state)).Select(term => term ?? "held"));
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
