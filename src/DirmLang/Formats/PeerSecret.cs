using DirmLang.Diagnostics;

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
    public static void Validate(IReadOnlyList<PeerAutomaton> automata, SecretChoice? choice, List<Diagnostic> diagnostics)
    {
        foreach (var automaton in automata)
        {
            if (automaton.Initial.Count == 0)
            {
                diagnostics.Add(FormatDiagnostics.NoInitialState(automaton.Location));
            }

            if (choice is null && automaton.MarksNonSecret)
            {
                diagnostics.Add(FormatDiagnostics.SecretInDoubt(automaton.Location));
            }
        }

        if (choice?.Names is { } names)
        {
            var states = automata.SelectMany(automaton => automaton.States);
            var missing = new HashSet<string>(names);
            missing.ExceptWith(states);
            missing.ExceptWith(missing.Count == 0 ? [] : automata.SelectMany(each => each.States.Select(state => $"{each.Name}.{state}")));
            diagnostics.AddRange(
                names
                    .Where(missing.Remove)
                    .Take(NamesShown)
                    .Select(name => FormatDiagnostics.UnknownSecretState(automata[0].Location with { Start = 0, Length = 0 }, name, states))
            );
        }
    }

    /// <summary>
    /// A state of a product is marked when all its parts are, so it is unmarked, or has a listed name, when any part is or does.
    /// </summary>
    public static bool NeedsEveryPart(SecretChoice? choice) => (choice ?? SecretChoice.Marked) == SecretChoice.Marked;

    /// <summary>A listed name that is no state's may be that of an automaton, a dot, and one of its states.</summary>
    public static List<int[]> StatesOf(IReadOnlyList<PeerAutomaton> automata, SecretChoice? choice)
    {
        if (choice?.Names is null)
        {
            return [.. automata.Select(each => Where(each, state => each.Marked.Contains(state) == (choice != SecretChoice.Unmarked)))];
        }

        HashSet<string> names = [.. choice.Names],
            qualified = [.. choice.Names];
        qualified.ExceptWith(automata.SelectMany(each => each.States));
        return
        [
            .. automata.Select(each =>
                Where(each, state =>
                    names.Contains(each.States[state]) || (qualified.Count > 0 && qualified.Contains($"{each.Name}.{each.States[state]}"))
                )
            ),
        ];
    }

    private static int[] Where(PeerAutomaton automaton, Func<int, bool> isSecret) =>
        [.. Enumerable.Range(0, automaton.States.Count).Where(isSecret)];
}
