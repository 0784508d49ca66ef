namespace DirmLang.Automata;

/// <summary>The part of a run on which a lookalike must be an alibi.</summary>
internal enum Stretch
{
    /// <summary>At its end.</summary>
    End,

    /// <summary>At its start.</summary>
    Start,

    /// <summary>At some time during one observation. Each observation may have another lookalike.</summary>
    Observation,

    /// <summary>All the time from the beginning of one observation on.</summary>
    FromObservationOn,

    /// <summary>All the time.</summary>
    WholeRun,
}

/// <summary>The one statement of what a notion asks. Every engine and the generated code go by it.</summary>
/// <param name="Stretch">Where the lookalike must be an alibi.</param>
/// <param name="Window">For how many later observations an observation is protected; null is for good.</param>
internal readonly record struct NotionRule(Stretch Stretch, int? Window = null)
{
    /// <summary>Whether the lookalike must keep out of the secret, and not just be outside it once.</summary>
    public bool AvoidsSecret => Stretch is Stretch.FromObservationOn or Stretch.WholeRun;

    /// <summary>Whether it asks the same of several observations.</summary>
    public bool IsPerObservation => Stretch is Stretch.Observation or Stretch.FromObservationOn;

    /// <summary>
    /// One that gives the same verdicts, and may be easier to decide. To protect only the present observation is to protect the end.
    /// </summary>
    public NotionRule Simplified => this is (Stretch.Observation, 0) ? new(Stretch.End) : this;

    /// <summary>A check of reachability, or a deadline, is about the end of a run, with nothing as an alibi.</summary>
    public static NotionRule Of(NotionKind kind, int steps) =>
        kind switch
        {
            NotionKind.Current or NotionKind.Reachable or NotionKind.Published => new(Stretch.End),
            NotionKind.Initial => new(Stretch.Start),
            NotionKind.Steps => new(Stretch.Observation, steps),
            NotionKind.Forever => new(Stretch.Observation),
            NotionKind.StrongSteps => new(Stretch.FromObservationOn, steps),
            NotionKind.StrongForever => new(Stretch.WholeRun),
        };
}
