namespace DirmLang.Automata;

/// <summary>What one step shows the intruder.</summary>
public enum Disclosure
{
    /// <summary>Nothing.</summary>
    Nothing,

    /// <summary>The step's event, which is observable.</summary>
    Event,

    /// <summary>Every observable and releasable event since the last release, this step's included, in their true order.</summary>
    Log,
}

/// <summary>The one statement of what a step does to the log, and what the intruder sees of it.</summary>
internal static class ReleaseRule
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
