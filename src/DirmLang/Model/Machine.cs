using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Model;

/// <summary>One declaration of a plant or a transducer: what all the members of a family share.</summary>
/// <param name="name">Its name, without subscripts.</param>
/// <param name="location">Where that stands.</param>
/// <param name="isTransducer">Whether its members watch events and block none.</param>
/// <param name="states">The names of its states.</param>
/// <param name="initial">Its distinct initial states.</param>
/// <param name="locationOfState">Where a state is first named.</param>
internal sealed class MachineFamily(
    string name,
    Location location,
    bool isTransducer,
    IReadOnlyList<string> states,
    IReadOnlyList<int> initial,
    Func<int, Location> locationOfState
)
{
    public string Name => name;

    public Location Location => location;

    public bool IsTransducer => isTransducer;

    /// <summary>
    /// Whether it is a transducer that <see cref="LogMonitors"/> made. It has an edge for each of its events, and may choose.
    /// </summary>
    public bool IsMonitor { get; init; }

    public IReadOnlyList<string> States => states;

    public IReadOnlyList<int> Initial => initial;

    public Location LocationOf(int state) => locationOfState(state);
}

/// <summary>A plant or a transducer; each member of a family is one.</summary>
internal sealed class Machine
{
    /// <summary>Its place in <see cref="CompiledModel.Machines"/>.</summary>
    public required int Index { get; init; }

    /// <summary>Such as <c>Door[2]</c>.</summary>
    public required string Name { get; init; }

    public required MachineFamily Family { get; init; }

    /// <summary>The slot of its state.</summary>
    public required int Slot { get; init; }

    public required FrozenList<Edge> Edges { get; init; }

    public IReadOnlyList<Variable> Variables { get; init; } = [];

    /// <summary>What the edges do besides moving. The first is nothing.</summary>
    public FrozenList<Effect> Effects { get; init; } = new([Effect.None]);

    /// <summary>Events that it takes part in, whether or not an edge names them.</summary>
    public IReadOnlyList<int> Alphabet { get; init; } = [];

    /// <summary>
    /// Is evaluated in every reachable state, only to fail where the subscript of a transition's event names no member.
    /// </summary>
    public Term? Assertion { get; init; }

    public bool IsTransducer => Family.IsTransducer;

    /// <summary>The slot of its state, and then those of its variables.</summary>
    public IEnumerable<int> Slots => Variables.Select(variable => variable.Slot).Prepend(Slot);

    /// <summary>Those of its slots that some edge may change. One may be listed twice.</summary>
    public IEnumerable<int> ChangingSlots =>
        Effects
            .SelectMany(effect => effect.Assignments)
            .Select(each => each.Variable.Slot)
            .Concat(Edges.Any(edge => edge.Source != edge.Target) ? [Slot] : []);

    /// <summary>The same name and slots with another behaviour, for a model that is derived from this one's.</summary>
    public Machine With(
        int index,
        MachineFamily family,
        FrozenList<Edge> edges,
        FrozenList<Effect> effects,
        IReadOnlyList<int> alphabet,
        IReadOnlyList<Variable>? variables = null
    ) =>
        new()
        {
            Index = index,
            Name = Name,
            Family = family,
            Slot = Slot,
            Variables = variables ?? Variables,
            Edges = edges,
            Effects = effects,
            Alphabet = alphabet,
        };

    /// <summary>The error if a transducer can take both edges in one step, unless they plainly do the same.</summary>
    public Diagnostic? Conflict(Edge first, Edge second, IReadOnlyList<PlantEvent> events) =>
        first.ActsLike(second, Effects)
            ? null
            : EvaluationDiagnostics.Nondeterministic(
                Effects[second.Effect].Location,
                Name,
                Family.States[first.Source],
                events[first.Event].Name,
                Effects[first.Effect].Location
            );
}

/// <summary>A variable of one machine.</summary>
/// <param name="Name">Its name, without the machine's.</param>
/// <param name="Slot">Where its value is.</param>
/// <param name="Bounds">Its range.</param>
/// <param name="Initial">The values that it may have at the start.</param>
/// <param name="Type">How to read its values.</param>
/// <param name="ValueNames">For an enumeration, its members.</param>
internal sealed record Variable(string Name, int Slot, Bounds Bounds, Bounds Initial, ComponentType Type, IReadOnlyList<string> ValueNames)
{
    /// <summary>For a member of an array, the array's name and the member's subscripts.</summary>
    public (string Name, IReadOnlyList<int> Subscripts)? Array { get; init; }

    /// <summary>A value as plain text.</summary>
    public string Format(int value) => new StateComponent("", Name, ComponentOwner.Plant, Type, ValueNames).Format(value);
}

/// <summary>A transition of one machine. Its effect is an index into <see cref="Machine.Effects"/>.</summary>
internal readonly record struct Edge(int Source, int Event, int Target, int Effect = 0)
{
    /// <summary>What the edge does. Edges that assign are alike only if they have the very same effect.</summary>
    public (int Target, bool Releases, string? ReleasedEvents, int Assigning) Action(IReadOnlyList<Effect> effects) =>
        (
            Target,
            effects[Effect].Releases,
            effects[Effect].ReleasedEvents is { } events ? string.Join(",", events) : null,
            effects[Effect].Assignments.Count > 0 ? Effect : 0
        );

    /// <summary>Whether two edges from one state on one event plainly do the same.</summary>
    public bool ActsLike(Edge other, IReadOnlyList<Effect> effects) => Action(effects) == other.Action(effects);
}

/// <summary>The clauses of a transition. The guard and the right-hand sides read the state before the step.</summary>
internal sealed record Effect(Term? Guard, IReadOnlyList<Assignment> Assignments, bool Releases, Location Location)
{
    public static Effect None { get; } = new(null, [], false, default);

    /// <summary>For <c>release of</c>, its distinct events in ascending order. <see cref="Releases"/> is then false.</summary>
    public IReadOnlyList<int>? ReleasedEvents { get; init; }

    /// <summary>The guard and the right-hand sides.</summary>
    public IEnumerable<Term> Terms => Assignments.Select(assignment => assignment.Value).Concat(Guard is null ? [] : [Guard]);
}

internal sealed record Assignment(Variable Variable, Term Value, Location Location);
