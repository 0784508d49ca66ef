using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>
/// Other tools' files as one .dirm model: a plant for each automaton, running in parallel, with one secret and one check.
/// </summary>
internal sealed class PeerImport
{
    private const string Indent = "    ";

    private readonly List<PeerAutomaton> automata = [];
    private readonly List<Diagnostic> diagnostics = [];
    private readonly CompileOptions options;
    private readonly PeerSystem system;

    public PeerImport(IReadOnlyList<SourceText> sources, CompileOptions options, CancellationToken cancellation)
    {
        var files = sources.Select(source => PeerFile.Read(source, options.Limits, diagnostics, cancellation)).ToList();
        if (!files.Contains(null))
        {
            automata.AddRange(files.SelectMany(file => file!));
            PeerSecret.Validate(automata, options.Secret, diagnostics);
        }

        (this.options, system) = (options, new PeerSystem(automata, diagnostics));
    }

    /// <summary>An error among these rules out <see cref="Write"/>.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    public void Write(TextWriter writer)
    {
        var declared = new SafeNames(_ => true);
        string[] plants = [.. automata.Select(each => Names.Spell(declared.Add(each.Name)))];
        var events = system.Events;
        var paths = automata
            .Select(each => each.Location.Source)
            .Distinct()
            .Select(source => DisplayText.Escape(Path.GetFileName(source.Path)));
        writer.Write($"// Imported from {string.Join(", ", paths)}.\n{(events.Count > 0 ? "\n" : "")}");
        foreach (var kind in events.GroupBy(each => each.Kind).OrderBy(kind => kind.Key))
        {
            writer.WriteList($"{kind.Key.Keyword()} ", kind.Select(each => Names.SpellIndexed(each.Name)), ";\n", Indent);
        }

        for (var i = 0; i < automata.Count; i++)
        {
            WritePlant(
                writer,
                plants[i],
                automata[i],
                Array.ConvertAll(system.EventNumbers[i], each => Names.SpellIndexed(events[each].Name))
            );
        }

        var secret = declared.Add("Secret");
        writer.Write($"\n// The secret is {DisplayText.Escape(PeerSecret.Describe(options.Secret))}.\n");
        WriteSecret(writer, secret, plants);
        writer.Write($"\ncheck {declared.Add(PlantFileBinder.CheckName)}: {secret} is {options.Notion};\n");
    }

    private static void WritePlant(TextWriter writer, string name, PeerAutomaton automaton, string[] events)
    {
        string[] states = [.. automaton.States.Select(Names.SpellState)];
        var transitions = automaton.Transitions;
        writer.Write($"\nplant {name} {{\n");
        if (transitions.SelectMany(step => new[] { step.Source, step.Target }).Concat(automaton.Initial).Distinct().Count() < states.Length)
        {
            writer.WriteList($"{Indent}states ", states, ";\n", Indent + Indent);
        }

        writer.WriteList($"{Indent}initial ", automaton.Initial.Select(state => states[state]), ";\n", Indent + Indent);

        // An event with no transition still matters: the plant blocks it in any other.
        if (Enumerable.Range(0, events.Length).Except(transitions.Select(step => step.Event)).ToList() is [_, ..] blocked)
        {
            writer.WriteList($"{Indent}alphabet ", blocked.Select(index => events[index]), ";\n", Indent + Indent);
        }

        writer.Write(transitions.Count > 0 ? "\n" : "");
        foreach (var arrow in transitions.GroupBy(step => (step.Source, step.Target), step => events[step.Event]))
        {
            writer.WriteList(
                $"{Indent}{states[arrow.Key.Source]} -> {states[arrow.Key.Target]} on ",
                arrow.Distinct(),
                ";\n",
                Indent + Indent
            );
        }

        writer.Write("}\n");
    }

    private void WriteSecret(TextWriter writer, string name, string[] plants)
    {
        var needsAll = PeerSecret.NeedsEveryPart(options.Secret);
        var terms = PeerSecret
            .StatesOf(automata, options.Secret)
            .Select((states, i) => (Plant: plants[i], States: states.Select(state => Names.SpellState(automata[i].States[state])).ToList()))
            .ToList();
        if (needsAll ? terms.Exists(term => term.States.Count == 0) : terms.TrueForAll(term => term.States.Count == 0))
        {
            writer.Write($"secret {name} = false;\n");
            return;
        }

        var opening = $"secret {name} = ";
        foreach (var (plant, states) in terms.Where(term => term.States.Count > 0))
        {
            writer.WriteList($"{opening}{plant} in {{", states, "}", Indent);
            opening = needsAll ? " and " : " or ";
        }

        writer.Write(";\n");
    }
}
