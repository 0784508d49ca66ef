namespace DirmLang.Automata;

/// <summary>What one step shows the intruder.</summary>
public enum Disclosure
{
    /// <summary>Nothing.</summary>
    Nothing,

    /// <summary>The step's event, which is observable.</summary>
    Event,

    /// <summary>
    /// Some held entries, each in its true place among all that was shown before, and the step's event if it is observable.
    /// </summary>
    Log,
}

/// <summary>
/// What <see cref="HeldEntries"/> comes to where each release publishes all that is held. One bit then stands for the log.
/// </summary>
internal static class WholeLogRule
{
    /// <param name="kind">The kind of the step's event.</param>
    /// <param name="holding">Whether the log held an unreleased event before the step.</param>
    /// <param name="entersRelease">Whether the step ends in a release state.</param>
    /// <returns>What is shown, and whether the log holds an unreleased event afterwards.</returns>
    public static (Disclosure Shown, bool Holding) Apply(EventKind kind, bool holding, bool entersRelease)
    {
        holding |= kind == EventKind.Releasable;
        return holding && entersRelease
            ? (Disclosure.Log, false)
            : (kind == EventKind.Observable ? Disclosure.Event : Disclosure.Nothing, holding);
    }
}
