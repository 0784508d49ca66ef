using DirmLang.Automata;
using DirmLang.Model;

namespace DirmLang.Engines.Modular;

/// <summary>Events that concern the rest, and that are all the same to the focus.</summary>
/// <param name="Event">The first of them.</param>
/// <param name="Kind">Their kind.</param>
/// <param name="Shared">The focus's part in them.</param>
/// <param name="Probes">What the rest reads of the focus as it takes them.</param>
/// <param name="Changed">A bit for each of the focus's readings of the rest that they may change.</param>
/// <param name="MayRelease">Whether a transducer of the rest may release on them.</param>
internal sealed record TagClass(
    int Event,
    EventKind Kind,
    IReadOnlyList<Participant> Shared,
    IReadOnlyList<Reading> Probes,
    int Changed,
    bool MayRelease
)
{
    /// <summary>The bits of <see cref="Changed"/>.</summary>
    public const int MostReadings = 31;

    /// <summary>Whether they put an entry in the log that the focus must hold.</summary>
    public bool FillsLog { get; init; }

    public TagLog Log { get; init; } = TagLog.None;

    /// <summary>Whether they count as a step of K-step opacity even when they release nothing.</summary>
    public bool IsStep { get; init; } = Kind == EventKind.Observable;

    /// <summary>A condition on the focus that holds wherever the rest can really take one of them.</summary>
    public Term Guard { get; init; } = Constant.True;

    /// <summary>Such steps cannot release the log, and commute with every step of the focus.</summary>
    public bool IsIndependent => Shared.Count == 0 && Probes.Count == 0 && Changed == 0 && !MayRelease;
}
