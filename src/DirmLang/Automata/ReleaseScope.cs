namespace DirmLang.Automata;

/// <summary>Which entries a policy releases where its condition holds.</summary>
/// <param name="Events">The distinct events after <c>of</c>, of any kind; null is all.</param>
/// <param name="Age">How many of the counted events must have followed an entry.</param>
/// <param name="Counted">The distinct events after <c>after</c>.</param>
internal sealed record ReleaseScope(IReadOnlyList<int>? Events, int Age, IReadOnlyList<int> Counted)
{
    public static ReleaseScope WholeLog { get; } = new(null, 0, []);
}

/// <summary>No run may end with a held entry of some events that so many counted events have followed.</summary>
/// <param name="Events">The distinct events before <c>is</c>, of any kind.</param>
/// <param name="Age">The count after <c>within</c>.</param>
/// <param name="Counted">The distinct events after it.</param>
/// <param name="CountedText">Those as the model writes them, with the values of indices, such as <c>logout[1]</c>.</param>
internal sealed record Deadline(IReadOnlyList<int> Events, int Age, IReadOnlyList<int> Counted, string CountedText);
