using DirmLang.Automata;

namespace DirmLang.Formats;

/// <summary>Writes libFAUDES' native form. Every name is quoted, so that a number is never taken for an index.</summary>
internal static class GenWriter
{
    /// <summary>libFAUDES' rule for a symbol.</summary>
    public static bool IsAllowedInName(char character) => character is > ' ' and <= '~' and not ('"' or '#');

    /// <summary>Writes an automaton that has been fitted to the format.</summary>
    public static void Write(PeerAutomaton automaton, TextWriter writer)
    {
        string[] states = [.. automaton.States.Select(Quote)],
            events = [.. automaton.Events.Select(each => Quote(each.Name))];
        writer.Write($"<Generator name={Quote(automaton.Name)} ftype=\"System\">\n\n");
        writer.Write("% The marked states are the secret, and +o+ flags an unobservable event.\n");
        Section(
            "Alphabet",
            automaton.Events.Select((each, index) => each.Kind == EventKind.Observable ? events[index] : $"{events[index]} +o+")
        );
        Section("States", states);
        Section("TransRel", automaton.Transitions.Select(step => $"{states[step.Source]} {events[step.Event]} {states[step.Target]}"));
        Section("InitStates", automaton.Initial.Select(state => states[state]));
        Section("MarkedStates", automaton.Marked.Members.Select(state => states[state]));
        writer.Write("\n</Generator>\n");

        void Section(string tag, IEnumerable<string> lines)
        {
            writer.Write($"\n<{tag}>\n");
            foreach (var line in lines)
            {
                writer.Write($"{line}\n");
            }

            writer.Write($"</{tag}>\n");
        }
    }

    private static string Quote(string name) => $"\"{name.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")}\"";
}
