namespace DirmLang.Engines.Modular;

/// <summary>
/// The rules that make a proof on a focus sound; docs/engine.md argues each. The product always keeps all of them.
/// The tests waive one at a time, to show that the random models would notice its loss.
/// </summary>
internal enum SideCondition
{
    None,

    /// <summary>An observable step of the rest is seen, even if it shares nothing with the focus.</summary>
    RestIsShown,

    /// <summary>A releasable step of the rest fills the log.</summary>
    RestFillsLog,

    /// <summary>A transducer of the rest may release.</summary>
    RestMayRelease,

    /// <summary>An event that the focus shares with the rest is seen, whatever its kind.</summary>
    SharedEventsAreShown,

    /// <summary>A tag carries what the rest reads of the focus.</summary>
    ReadsOfFocusAreShown,

    /// <summary>A tag may change what the focus reads of the rest.</summary>
    ReadsOfRestChange,

    /// <summary>Each start of the rest is tried.</summary>
    EveryStartOfRest,

    /// <summary>The focus starts only in ways that <c>initially</c> allows, given the rest.</summary>
    StartsStayReal,

    /// <summary>A tag is a step of K-step opacity only if its event is.</summary>
    TagsAreFree,

    /// <summary>The guard of a tag holds in every reachable state that can take it, and not just at the start.</summary>
    GuardsCoverEveryState,

    /// <summary>A focus clears again each earlier disjunct that reads one of its machines.</summary>
    DisjunctsStayCleared,
}
