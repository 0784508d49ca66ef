using DirmLang.Automata;

namespace DirmLang.Drawing.Diagrams;

/// <summary>Names the notation that a diagram uses. Each writer draws the samples as it draws the diagram.</summary>
internal static class Legend
{
    private static readonly (Marks Mark, string Meaning)[] Meanings =
    [
        (Marks.Release, "release state"),
        (Marks.Secret, "secret state"),
        (Marks.Revealing, "reveals the secret"),
        (Marks.Cut, "leads on, not drawn"),
    ];

    public static IReadOnlyList<(Marks Mark, string Meaning)> MarksOf(Diagram diagram) =>
        [.. Meanings.Where(entry => diagram.Nodes.Any(node => node.Is(entry.Mark)))];

    public static IReadOnlyList<EventKind> KindsOf(Diagram diagram) => [.. diagram.Edges.Select(edge => edge.Kind).Distinct().Order()];
}
