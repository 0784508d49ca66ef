using DirmLang.Automata;

namespace DirmLang.Formats;

/// <summary>An automaton as another tool's file gives it, unreachable states included.</summary>
/// <param name="Name">The file's name, without folder and extension.</param>
/// <param name="States">The states' names, all distinct.</param>
/// <param name="Events">Each is observable or unobservable.</param>
/// <param name="Transitions">Indices into the states and events; a file may repeat one.</param>
/// <param name="Initial">The initial states; a file may have none.</param>
/// <param name="Marked">The marked states.</param>
/// <param name="MarksNonSecret">The file is in a dialect that marks the states that are not secret.</param>
internal sealed record PeerAutomaton(
    string Name,
    IReadOnlyList<string> States,
    IReadOnlyList<PlantEvent> Events,
    IReadOnlyList<PeerTransition> Transitions,
    IReadOnlyList<int> Initial,
    StateSet Marked,
    bool MarksNonSecret);

internal readonly record struct PeerTransition(int Source, int Event, int Target);
