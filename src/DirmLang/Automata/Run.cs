namespace DirmLang.Automata;

/// <summary>A path through a plant.</summary>
/// <param name="Initial">The state in which it starts.</param>
/// <param name="Steps">The transitions that it takes.</param>
public sealed record Run(int Initial, IReadOnlyList<Transition> Steps);
