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
    internal LoweredCheck ReleasedAtOnce() => this with { Plant = Plant.SeenWith(Plant.EventLabels.ReleasedAtOnce) };
}
