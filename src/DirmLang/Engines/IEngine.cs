using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Engines;

/// <summary>
/// A way to decide the checks of one model. It may keep what one check has built for the next. It answers unknown whenever it is unsure,
/// and a leak comes with a run of the model.
/// </summary>
internal interface IEngine
{
    /// <summary>Decides the one check of a product.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached, and the engine has nothing to add to that.</exception>
    Answer Decide(Product product, Budget budget);
}

/// <summary>What an engine found.</summary>
internal sealed record Answer
{
    public Verdict Verdict { get; init; }

    /// <summary>The engine that reached the verdict, and how, such as "on the part {Door}".</summary>
    public (Engine Engine, string How)? Method { get; init; }

    /// <summary>The run that reveals the secret, reaches the condition or misses the deadline.</summary>
    public RunTrace? Run { get; init; }

    /// <summary>The limit that left the verdict unknown. With none, an error in <see cref="Diagnostics"/> did.</summary>
    public StopReason Stopped { get; init; }

    /// <summary>Such as "while searching, after 12 estimates with no leak".</summary>
    public string HowFar { get; init; } = "";

    /// <summary>Where several methods ran and none had a verdict, how far each got.</summary>
    public IReadOnlyList<string> Attempts { get; init; } = [];

    /// <summary>What only the reachable states show.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    public StateCounts? Counts { get; init; }

    public IReadOnlyList<Phase> Phases { get; init; } = [];

    /// <summary>Whether a claim that holds would fail with every entry released at once; null if that was not worked out.</summary>
    public bool? IsPolicyNeeded { get; init; }

    /// <summary>Whether that is worth a note. It is not for a policy that itself releases everything at once.</summary>
    public bool IsPolicyIdle { get; init; }

    /// <summary>Whether the check reads the log, or has a policy with <c>of</c> or <c>after</c>.</summary>
    public bool IsBeyondWholeLog { get; init; }

    /// <summary>The counted work of all the methods that ran.</summary>
    public long Work { get; init; }

    /// <summary>The product, if it was built, and the leak in its numbering.</summary>
    public (LoweredCheck Check, Witness? Witness)? Built { get; init; }

    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>The model has an error, which the count of its states will word.</summary>
    public static Answer MetFault { get; } = Inconclusive("a term fails in a reachable state");

    /// <summary>An engine that is not complete gives up.</summary>
    public static Answer Inconclusive(string why) => new() { Stopped = StopReason.Inconclusive, HowFar = why };
}
