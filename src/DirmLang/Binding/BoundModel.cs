using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>A model with every name resolved and every family expanded. It is complete only if binding found no error.</summary>
/// <param name="Name">The name that the model gives itself, if it does.</param>
/// <param name="Events">Every event.</param>
/// <param name="EventLocations">Where each is declared; the members of a family share a place.</param>
/// <param name="Machines">The plants and the transducers.</param>
/// <param name="Slots">The range of each machine's state and of each variable.</param>
/// <param name="ScratchSlots">How many more slots, after those, terms use within one state.</param>
/// <param name="Checks">The checks.</param>
internal sealed record BoundModel(
    string? Name, IReadOnlyList<PlantEvent> Events, IReadOnlyList<Location> EventLocations, IReadOnlyList<Machine> Machines, IReadOnlyList<Bounds> Slots, int ScratchSlots, IReadOnlyList<BoundCheck> Checks);

/// <summary>The whole numbers from one to another, both included.</summary>
internal readonly record struct Bounds(int Low, int High)
{
    public long Count => Math.Max(0, (long)High - Low + 1);

    public bool Contains(int value) => value >= Low && value <= High;
}

internal sealed record BoundCheck(CheckDeclaration Declaration, Predicate Secret, IReadOnlyList<Predicate> StatePolicies, IReadOnlyList<TransducerPolicy> TransducerPolicies);

/// <summary>A secret or a state-based policy, and the transducers that it reads.</summary>
internal sealed record Predicate(Symbol Symbol, Term Term, IReadOnlyCollection<Machine> Transducers);

/// <summary>A name after <c>under</c> that stands for one transducer or for several of a family.</summary>
internal sealed record TransducerPolicy(string Name, IReadOnlyList<Machine> Transducers);
