using DirmLang.Automata;

namespace DirmLang.Monitoring;

/// <summary>A machine's state or one of its variables, in a <see cref="ModelStructure"/>.</summary>
/// <param name="Component">As the model declares it.</param>
/// <param name="Place">Where it stands among the parts in the order of the model.</param>
/// <param name="Low">Its least value.</param>
/// <param name="High">Its greatest.</param>
/// <param name="ValueNames">By value, in ordinal order; none for a number.</param>
/// <param name="Initial">The ranges of the values at which it may start, in ascending order.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record StructurePart(
    StateComponent Component,
    int Place,
    int Low,
    int High,
    IReadOnlyList<string> ValueNames,
    IReadOnlyList<(int Low, int High)> Initial
);

/// <summary>A transition of one machine. Its formulas read the state before the step.</summary>
/// <param name="Source">A value of the machine's part.</param>
/// <param name="Event">An index into <see cref="ModelStructure.Events"/>.</param>
/// <param name="Target">A value of the machine's part.</param>
/// <param name="Guard">Null if it has none.</param>
/// <param name="Assignments">In the order of their parts. A value outside its part's range is a fault.</param>
/// <param name="Releases">Whether it is marked <c>release</c>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct StructureRule(
    int Source,
    int Event,
    int Target,
    Formula? Guard,
    IReadOnlyList<(int Part, Formula Value)> Assignments,
    bool Releases
);

/// <summary>A plant or a transducer, in a <see cref="ModelStructure"/>.</summary>
/// <param name="Part">The part that is its state. Those of its variables follow.</param>
/// <param name="Alphabet">The events that a plant must take part in, or that a transducer has a rule for, in ascending order.</param>
/// <param name="Rules">Its transitions, in the order of the model.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record StructureMachine(int Part, IReadOnlyList<int> Alphabet, IReadOnlyList<StructureRule> Rules)
{
    /// <summary>Is evaluated before the rules, only to fail where the subscript of a rule's event names no member.</summary>
    internal Formula? Assertion { get; init; }
}

/// <summary>A check, in a <see cref="ModelStructure"/>. Its transducers are indices into <see cref="ModelStructure.Machines"/>.</summary>
/// <param name="Declaration">What it claims.</param>
/// <param name="Events">The model's events, with the kinds and the labels that they have for its intruder.</param>
/// <param name="Release">Where its state-based policies release.</param>
/// <param name="Releasing">The transducers after <c>under</c>.</param>
/// <param name="OfPolicy">Those, and the transducers that <paramref name="Release"/> reads: all that a publisher runs.</param>
/// <param name="OfProduct">Those, and the transducers that the secret or the cover reads.</param>
/// <param name="Fingerprint">
/// A hash of what a publisher does. It is the same in every release, and depends on neither the secret, the notion, the unused events
/// nor the order of declarations.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record StructureCheck(
    CheckDeclaration Declaration,
    IReadOnlyList<PlantEvent> Events,
    Formula Release,
    IReadOnlyList<int> Releasing,
    IReadOnlyList<int> OfPolicy,
    IReadOnlyList<int> OfProduct,
    ulong Fingerprint
);
