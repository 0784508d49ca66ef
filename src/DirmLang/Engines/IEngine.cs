using System.Numerics;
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
    /// <summary>It throws nothing at a limit: the answer says which was reached.</summary>
    Answer Decide(ModelCheck check, Budget budget);
}

/// <summary>How many states and transitions a check's product can reach.</summary>
internal sealed record Census(BigInteger States, BigInteger Transitions, BigInteger SecretStates);

/// <summary>What an engine found.</summary>
internal sealed record Answer
{
    public Verdict Verdict { get; init; }

    /// <summary>With <see cref="Verdict.NotOpaque"/>, the run and its replay.</summary>
    public (Leak Run, RunTrace Trace)? Leak { get; init; }

    /// <summary>The limit that left the verdict unknown. With none, an error in <see cref="Diagnostics"/> did.</summary>
    public StopReason Stopped { get; init; }

    /// <summary>Such as "while searching, after 12 estimates with no leak".</summary>
    public string HowFar { get; init; } = "";

    /// <summary>What only the reachable states show.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    public Census? Census { get; init; }

    public IReadOnlyList<Phase> Phases { get; init; } = [];

    /// <summary>The product, if it was built, and the leak in its numbering.</summary>
    public (LoweredCheck Check, Witness? Witness)? Built { get; init; }
}
