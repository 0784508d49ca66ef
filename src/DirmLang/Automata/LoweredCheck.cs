namespace DirmLang.Automata;

/// <summary>A check over one plant, with release decided by the state alone.</summary>
/// <param name="Declaration">The check as the model states it.</param>
/// <param name="Plant">The product of the plants and of the transducers that the check uses.</param>
/// <param name="Release">The states in which the log is released: Xr in the paper.</param>
/// <param name="Secret">The secret states.</param>
public sealed record LoweredCheck(CheckDeclaration Declaration, Plant Plant, StateSet Release, StateSet Secret)
{
    /// <summary>The states after <c>against</c>, which alone are alibis. If it is null, all those outside the secret are.</summary>
    public StateSet? Cover { get; init; }

    /// <summary>Null if each release publishes the whole log. Otherwise <see cref="Release"/> is only where some condition holds.</summary>
    internal LoweredLog? Log { get; init; }

    /// <summary>The policies, whether or not they release the whole log.</summary>
    internal LoweredLog Policies => Log ?? new LoweredLog(LogRules.OfWholeLog(Plant.EventLabels, Declaration), [Release]);

    /// <summary>Whether a state is an alibi.</summary>
    public bool IsAlibi(int state) => !Declaration.IsAboutReachability && (Cover?.Contains(state) ?? !Secret.Contains(state));

    /// <summary>What a numbered state stands for.</summary>
    public ModelState StateAt(int state)
    {
        var values = new int[Plant.Labels.Components.Count];
        for (var component = 0; component < values.Length; component++)
        {
            values[component] = Plant.Labels.ValueOf(state, component);
        }

        return new ModelState(Plant.Labels.Notation, values, Secret.Contains(state));
    }

    /// <inheritdoc cref="EventLabels.ReleasedAtOnce"/>
    internal LoweredCheck ReleasedAtOnce() => this with { Plant = Plant.SeenWith(Plant.EventLabels.ReleasedAtOnce), Log = null };

    /// <summary>For work that knows only a release of the whole log.</summary>
    /// <exception cref="NotSupportedException">The check releases by key or by age.</exception>
    internal LoweredCheck WithWholeLog() => Log is null ? this : throw LogRules.NeedsWholeLog(Declaration);

    /// <summary>For work that also needs states which say nothing of the log.</summary>
    /// <exception cref="NotSupportedException">The check releases by key or by age, uses <c>held</c> or is a deadline.</exception>
    internal LoweredCheck WithoutLogMonitors() =>
        Declaration.Notion.Deadline is null && Plant.Labels.Components.All(component => component.Owner != ComponentOwner.Log)
            ? WithWholeLog()
            : throw new NotSupportedException(
                $"The states of `{Declaration.Name}` follow entries of the log, and this needs ones that do not."
            );
}

/// <summary>The clauses of a check, and by clause the states in which its condition holds.</summary>
internal sealed record LoweredLog(LogRules Rules, IReadOnlyList<StateSet> Where)
{
    public int? OneThatHolds(IEnumerable<int> clauses, int state) =>
        clauses.Where(clause => Where[clause].Contains(state)).Cast<int?>().FirstOrDefault();
}
