using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>Other tools' files as one .dirm model: a plant for each, running in parallel, with one secret and one check.</summary>
internal sealed class PeerImport
{
    private const string Indent = "    ";

    private readonly List<(PeerAutomaton Automaton, SourceText Source)> files = [];
    private readonly List<PlantEvent> events = [];
    private readonly List<Diagnostic> diagnostics = [];
    private readonly CompileOptions options;

    public PeerImport(IReadOnlyList<SourceText> sources, CompileOptions options, CancellationToken cancellation)
    {
        this.options = options;
        foreach (var source in sources)
        {
            if (PeerFile.Read(source, options.Limits, diagnostics, cancellation) is { } automaton)
            {
                files.Add((automaton, source));
            }
        }

        if (files.Count == sources.Count)
        {
            PeerSecret.Validate(files, options.Secret, diagnostics);
            GatherEvents();
        }
    }

    /// <summary>An error among these rules out <see cref="Write"/>.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    public void Write(TextWriter writer)
    {
        var declared = new SafeNames(_ => true);
        string[] plants = [.. files.Select(file => Names.Spell(declared.Add(file.Automaton.Name)))];
        var paths = files.Select(file => DisplayText.Escape(Path.GetFileName(file.Source.Path)));
        writer.Write($"// Imported from {string.Join(", ", paths)}.\n{(events.Count > 0 ? "\n" : "")}");
        foreach (var kind in events.GroupBy(each => each.Kind).OrderBy(kind => kind.Key))
        {
            writer.WriteList($"{kind.Key.Keyword()} ", kind.Select(each => Names.SpellIndexed(each.Name)), ";\n", Indent);
        }

        for (var i = 0; i < files.Count; i++)
        {
            WritePlant(writer, plants[i], files[i].Automaton);
        }

        var secret = declared.Add("Secret");
        writer.Write($"\n// The secret is {DisplayText.Escape(PeerSecret.Describe(options.Secret))}.\n");
        WriteSecret(writer, secret, plants);
        writer.Write($"\ncheck {declared.Add(PlantFileBinder.CheckName)}: {secret} is {options.Notion};\n");
    }

    private static void WritePlant(TextWriter writer, string name, PeerAutomaton automaton)
    {
        string[] states = [.. automaton.States.Select(Names.SpellState)],
            events = [.. automaton.Events.Select(each => Names.SpellIndexed(each.Name))];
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

    /// <summary>
    /// A state of a product is marked when all its parts are, so it is unmarked, or has a listed name, when any part is or does.
    /// </summary>
    private void WriteSecret(TextWriter writer, string name, string[] plants)
    {
        var needsAll = (options.Secret ?? SecretChoice.Marked) == SecretChoice.Marked;
        var terms = files
            .Select(
                (file, i) =>
                    (
                        Plant: plants[i],
                        States: PeerSecret
                            .StatesOf(file.Automaton, options.Secret)
                            .Select(state => Names.SpellState(file.Automaton.States[state]))
                            .ToList()
                    )
            )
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

    private void GatherEvents()
    {
        var known = new Dictionary<string, (EventKind Kind, string Path)>();
        foreach (var (automaton, source) in files)
        {
            foreach (var each in automaton.Events)
            {
                if (!known.TryGetValue(each.Name, out var earlier))
                {
                    known.Add(each.Name, (each.Kind, source.Path));
                    events.Add(each);
                }
                else if (earlier.Kind != each.Kind)
                {
                    diagnostics.Add(FormatDiagnostics.FilesDisagree(new Location(source, 0, 0), each.Name, earlier.Path));
                }
            }
        }
    }
}
