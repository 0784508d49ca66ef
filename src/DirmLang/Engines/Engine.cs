namespace DirmLang.Engines;

/// <summary>The ways to decide a check. All give the same verdicts; they differ in the models that they can cope with.</summary>
public enum Engine
{
    /// <summary>All the others, side by side. The first to finish gives the verdict, and that is the same one on every run.</summary>
    Auto,

    /// <summary>Builds every reachable state. It is best for small models, and its leaks are the shortest.</summary>
    Explicit,

    /// <summary>Looks at a few machines at a time. It may give up.</summary>
    Modular,

    /// <summary>Holds sets of states as decision diagrams.</summary>
    Symbolic,
}
