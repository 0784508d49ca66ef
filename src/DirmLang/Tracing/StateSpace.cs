using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Tracing;

/// <summary>The states and steps of one check, in whatever form an engine holds them. Runs and logs are replayed on it.</summary>
/// <remarks>It is for one thread at a time, and so is all that comes from it.</remarks>
public abstract class StateSpace
{
    private protected StateSpace(CheckDeclaration check, EventLabels labels, StateNotation notation) =>
        (Check, Labels, Notation) = (check, labels, notation);

    /// <summary>The check.</summary>
    public CheckDeclaration Check { get; }

    internal IReadOnlyList<PlantEvent> Events => Labels.Events;

    internal EventLabels Labels { get; }

    internal StateNotation Notation { get; }

    internal abstract StateGroup Initial { get; }

    /// <summary>The policies. A release of the whole log is one clause.</summary>
    internal abstract LogRules Rules { get; }

    /// <summary>The components on which the secret depends, where that is known.</summary>
    internal virtual IEnumerable<int> SecretComponents => [];

    /// <summary>The space of a plant that has been built.</summary>
    public static StateSpace Of(LoweredCheck check) => new LoweredSpace(check);

    internal abstract Intruder NewIntruder();

    /// <summary>For work that knows only a release of the whole log.</summary>
    /// <exception cref="NotSupportedException">The check releases by key or by age.</exception>
    internal StateSpace WithWholeLog() => Rules.IsWholeLog ? this : throw LogRules.NeedsWholeLog(Check);

    /// <summary>The states of some nodes that its intruder holds.</summary>
    internal abstract StateGroup StatesOf(NodeSet nodes);
}
