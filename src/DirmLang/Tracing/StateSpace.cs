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

    /// <summary>Whether a run is told with its entries: the check releases by key or by age, reads the log, or is a deadline.</summary>
    internal bool ShowsLog => !Rules.IsWholeLog || Check.Notion.Deadline is not null || Notation.HasLogComponents;

    /// <summary>False for a deadline, and for reachability beside the log. Nobody's knowledge is worked out for those.</summary>
    internal bool HasIntruder => !(Check.IsAboutReachability && ShowsLog);

    /// <summary>The components on which the secret depends, where that is known.</summary>
    internal virtual IEnumerable<int> SecretComponents => [];

    /// <summary>The space of a plant that has been built.</summary>
    public static StateSpace Of(LoweredCheck check) => new LoweredSpace(check);

    internal abstract Intruder NewIntruder();

    /// <summary>The states of some nodes that its intruder holds.</summary>
    internal abstract StateGroup StatesOf(NodeSet nodes);
}
