using DirmLang.Automata;

namespace DirmLang.Drawing.Diagrams;

/// <summary>What a drawing says about a state. No format may tell these apart by colour alone.</summary>
[Flags]
internal enum Marks
{
    None = 0,
    Initial = 1,
    Release = 2,
    Secret = 4,
    Revealing = 8,

    /// <summary>Some of its transitions lead to states that are not drawn.</summary>
    Cut = 16,
}

/// <param name="Label">Lines of printable text, short enough to draw.</param>
/// <param name="Marks">How to draw it.</param>
internal sealed record DiagramNode(IReadOnlyList<string> Label, Marks Marks)
{
    public bool Is(Marks mark) => Marks.HasFlag(mark);
}

/// <summary>All the transitions of one kind from one node to another.</summary>
internal sealed record DiagramEdge(int Source, int Target, EventKind Kind, IReadOnlyList<string> Label);

/// <summary>A drawing in no format yet. Its text is printable, but each writer must still escape it.</summary>
/// <param name="Title">What is drawn.</param>
/// <param name="Notes">Sentences that help to read it.</param>
/// <param name="Nodes">Those that should stand higher come first.</param>
/// <param name="Edges">They name nodes by index.</param>
internal sealed record Diagram(
    string Title,
    IReadOnlyList<string> Notes,
    IReadOnlyList<DiagramNode> Nodes,
    IReadOnlyList<DiagramEdge> Edges
);
