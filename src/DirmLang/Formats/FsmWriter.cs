using System.Globalization;
using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>
/// Writes the plain <c>.fsm</c> format of UMDES and DESops. Opacity does not depend on control, so every event is written as controllable.
/// </summary>
internal static class FsmWriter
{
    public static bool IsAllowedInName(char character) =>
        char.GetUnicodeCategory(character)
            is not (
                UnicodeCategory.SpaceSeparator
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
                or UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.Surrogate
                or UnicodeCategory.OtherNotAssigned
            );

    /// <summary>DESops evaluates a name that starts with a parenthesis as Python, where only its own tuples of numbers are safe.</summary>
    public static string StateName(string name) =>
        name is not ['(', ..]
        || (
            name is [_, _, .., ')']
            && name.Substring(1, name.Length - 2).Split(',') is [_, _, ..] parts
            && Array.TrueForAll(parts, IsPythonNumber)
        )
            ? name
            : name.Replace('(', '[').Replace(')', ']');

    public static string EventName(PlantEvent each) => each.Name == FsmReader.EmptyMove ? each.Name + "_" : each.Name;

    /// <summary>Writes an automaton that has been fitted to the format.</summary>
    public static void Write(PeerAutomaton automaton, TextWriter writer)
    {
        var (firstStep, steps) = automaton.GroupBySource();
        var initial = automaton.Initial.Single();
        writer.Write($"{automaton.States.Count}\n");
        foreach (var state in Enumerable.Range(0, automaton.States.Count).Where(state => state != initial).Prepend(initial))
        {
            writer.Write(
                $"\n{automaton.States[state]}\t{(automaton.Marked.Contains(state) ? 1 : 0)}\t{firstStep[state + 1] - firstStep[state]}\n"
            );
            for (var i = firstStep[state]; i < firstStep[state + 1]; i++)
            {
                var (name, kind) = automaton.Events[steps[i].EventIndex];
                writer.Write($"{name}\t{automaton.States[steps[i].Target]}\tc\t{(kind == EventKind.Observable ? "o" : "uo")}\n");
            }
        }
    }

    private static bool IsPythonNumber(string text) => text is not ['0', _, ..] && Digits.Parse(text.AsSpan()) >= 0;
}
