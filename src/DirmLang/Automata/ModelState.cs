namespace DirmLang.Automata;

/// <summary>A state as a value for each machine and each variable. It needs no built plant, and compares by its values.</summary>
public sealed class ModelState : IEquatable<ModelState>
{
    private readonly int[] values;

    /// <summary>Takes ownership of the values.</summary>
    internal ModelState(StateNotation notation, int[] values, bool isSecret) =>
        (Notation, this.values, IsSecret) = (notation, values, isSecret);

    /// <summary>Its parts, and how they are written.</summary>
    public StateNotation Notation { get; }

    /// <summary>Whether the check's secret holds in it.</summary>
    public bool IsSecret { get; }

    /// <summary>The value of one of <see cref="StateNotation.Components"/>.</summary>
    public int this[int component] => values[component];

    /// <inheritdoc/>
    public bool Equals(ModelState? other) => other is not null && values.AsSpan().SequenceEqual(other.values);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ModelState);

    /// <inheritdoc/>
    public override int GetHashCode() => values.Aggregate(0, (hash, value) => (hash * -1521134295) + value);

    /// <summary>Such as <c>Door=Open, Robot.x=2</c>.</summary>
    public override string ToString() => Notation.Write(this, Notation.OfMachines);
}

/// <summary>One step of a run: an event, and the state that it leads to.</summary>
/// <param name="EventIndex">The event's place among the model's events.</param>
/// <param name="Event">The event.</param>
/// <param name="State">The state after it.</param>
public sealed record ModelStep(int EventIndex, PlantEvent Event, ModelState State);

/// <summary>A run that reveals the secret at its end and no earlier.</summary>
/// <param name="Initial">The state in which it starts.</param>
/// <param name="Steps">Its steps.</param>
/// <param name="RevealedStep">How many steps it had taken when the moment or the stretch that it gives away began.</param>
public sealed record Leak(ModelState Initial, IReadOnlyList<ModelStep> Steps, int RevealedStep);
