using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Other tools' automata that run in parallel. They share the events of one name, apart from their empty moves.</summary>
internal sealed class PeerSystem
{
    /// <summary>Reports each event on whose kind or spelling two automata disagree.</summary>
    public PeerSystem(IReadOnlyList<PeerAutomaton> automata, List<Diagnostic> diagnostics)
    {
        var known = new Dictionary<string, (int Number, PeerAutomaton Owner)>();
        foreach (var automaton in automata)
        {
            foreach (var each in automaton.SharedEvents)
            {
                if (!known.TryGetValue(each.Name, out var earlier))
                {
                    Add(each, automaton);
                }
                else if (SpellingIn(automaton, each.Name) != SpellingIn(earlier.Owner, each.Name))
                {
                    diagnostics.Add(FormatDiagnostics.SharedInDoubt(automaton, each.Name, earlier.Owner));
                }
                else if (Events[earlier.Number].Kind != each.Kind)
                {
                    diagnostics.Add(FormatDiagnostics.AutomataDisagree(automaton, each.Name, earlier.Owner));
                }
            }
        }

        var names = new SafeNames(_ => true);
        Events.ForEach(each => names.Add(each.Name));
        EventNumbers =
        [
            .. automata.Select(automaton =>
                automaton
                    .Events.Select(
                        (each, index) =>
                            index == automaton.EmptyMove
                                ? Add(each with { Name = names.Add(each.Name) }, automaton)
                                : known[each.Name].Number
                    )
                    .ToArray()
            ),
        ];

        int Add(PlantEvent added, PeerAutomaton owner)
        {
            known.Add(added.Name, (Events.Count, owner));
            Events.Add(added);
            return Events.Count - 1;
        }
    }

    public List<PlantEvent> Events { get; } = [];

    /// <summary>By automaton, the place in <see cref="Events"/> of each of its own.</summary>
    public IReadOnlyList<int[]> EventNumbers { get; }

    private static string SpellingIn(PeerAutomaton automaton, string name) =>
        automaton.OddSpellings.TryGetValue(name, out var spelling) ? spelling : name;
}
