using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Works out which states of another tool's automaton are secret.</summary>
internal static class PeerSecret
{
    private const int NamesShown = 5;

    public static string Describe(SecretChoice? choice) =>
        choice?.Names switch
        {
            null => choice == SecretChoice.Unmarked ? "the unmarked states" : "the marked states",
            [] => "no state",
            [var name] => $"the state {name}",
            var names => $"the states {string.Join(", ", names.Take(NamesShown))}"
                + $"{(names.Count > NamesShown ? $" and {names.Count - NamesShown} more" : "")}",
        };

    /// <summary>
    /// Reports what keeps automata that run side by side from being checked: no start, a secret left in doubt, or a name that none of them
    /// has.
    /// </summary>
    public static void Validate(
        IReadOnlyList<(PeerAutomaton Automaton, SourceText Source)> files,
        SecretChoice? choice,
        List<Diagnostic> diagnostics
    )
    {
        foreach (var (automaton, source) in files)
        {
            if (automaton.Initial.Count == 0)
            {
                diagnostics.Add(FormatDiagnostics.NoInitialState(new Location(source, 0, 0)));
            }

            if (choice is null && automaton.MarksNonSecret)
            {
                diagnostics.Add(FormatDiagnostics.SecretInDoubt(new Location(source, 0, 0)));
            }
        }

        if (choice?.Names is { } names)
        {
            var states = files.SelectMany(file => file.Automaton.States);
            var missing = new HashSet<string>(names);
            missing.ExceptWith(states);
            diagnostics.AddRange(
                names
                    .Where(missing.Remove)
                    .Take(NamesShown)
                    .Select(name => FormatDiagnostics.UnknownSecretState(new Location(files[0].Source, 0, 0), name, states))
            );
        }
    }

    public static IEnumerable<int> StatesOf(PeerAutomaton automaton, SecretChoice? choice) =>
        Enumerable.Range(0, automaton.States.Count).Where(Of(automaton, choice));

    public static Func<int, bool> Of(PeerAutomaton automaton, SecretChoice? choice)
    {
        if (choice?.Names is null)
        {
            var secretMark = choice != SecretChoice.Unmarked;
            return state => automaton.Marked.Contains(state) == secretMark;
        }

        var names = new HashSet<string>(choice.Names);
        return state => names.Contains(automaton.States[state]);
    }
}
