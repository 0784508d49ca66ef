using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>A model with every name resolved and every family expanded. It is complete only if binding found no error.</summary>
/// <param name="Name">The name that the model gives itself, if it does.</param>
/// <param name="Events">Every event.</param>
/// <param name="EventDeclarations">Where each is declared.</param>
/// <param name="Machines">The plants and the transducers.</param>
/// <param name="Slots">The range of each machine's state and of each variable.</param>
/// <param name="ScratchSlots">How many more slots, after those, terms use within one state.</param>
/// <param name="Checks">The checks.</param>
internal sealed record BoundModel(
    string? Name, IReadOnlyList<PlantEvent> Events, IReadOnlyList<EventDeclaration> EventDeclarations, IReadOnlyList<Machine> Machines, IReadOnlyList<Bounds> Slots, int ScratchSlots, IReadOnlyList<BoundCheck> Checks);

/// <summary>The name of an event without its subscripts, and the item of a list that declares it.</summary>
internal readonly record struct EventDeclaration(string Family, Location Location);

/// <summary>The whole numbers from one to another, both included.</summary>
internal readonly record struct Bounds(int Low, int High)
{
    public long Count => Math.Max(0, (long)High - Low + 1);

    public bool Contains(int value) => value >= Low && value <= High;
}

internal sealed record BoundCheck(CheckDeclaration Declaration, Predicate Secret, IReadOnlyList<Predicate> StatePolicies, IReadOnlyList<TransducerPolicy> TransducerPolicies)
{
    /// <summary>Names do not settle this: a policy may be called <c>"T[1]"</c> beside a transducer <c>T[1]</c>.</summary>
    public bool HasPoliciesOf(BoundCheck other) =>
        new HashSet<Symbol>(StatePolicies.Select(policy => policy.Symbol)).SetEquals(other.StatePolicies.Select(policy => policy.Symbol))
        && new HashSet<Machine>(PolicyTransducers).SetEquals(other.PolicyTransducers);

    private IEnumerable<Machine> PolicyTransducers => TransducerPolicies.SelectMany(policy => policy.Transducers);
}

/// <summary>A secret or a state-based policy, and the transducers that it reads.</summary>
internal sealed record Predicate(Symbol Symbol, Term Term, IReadOnlyCollection<Machine> Transducers);

/// <summary>A name after <c>under</c> that stands for one transducer or for several of a family.</summary>
internal sealed record TransducerPolicy(string Name, IReadOnlyList<Machine> Transducers);
