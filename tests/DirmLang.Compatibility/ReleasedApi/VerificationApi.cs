using DirmLang.Synthesis;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace ReleasedApi;

/// <summary>Verdicts, traces and synthesis.</summary>
internal static class VerificationApi
{
    public static void Run(LoweredCheck live)
    {
        var result = OpacityVerifier.Verify(live, Limits.Default, new Progress<SearchProgress>());
        Require(result is { Verdict: Verdict.NotOpaque, Stopped: StopReason.None, Phases: [_, ..] } && result.Confirms(live.Declaration));
        var witness = result.Witness!;
        Require(witness.RevealedStep == 2 && witness.Run.Steps.SequenceEqual(AutomataApi.Escalation(live.Plant).Steps));
        Require(OpacityVerifier.Verify(live with { Release = StateSet.Of(4, []) }) is { Verdict: Verdict.Opaque, Witness: null });
        var cancelled = OpacityVerifier.Verify(live, cancellation: new CancellationToken(canceled: true));
        Require(cancelled is { Verdict: Verdict.Unknown, Stopped: StopReason.Cancelled });

        var tracer = new Tracer(live, witness.Run.Initial);
        Require(tracer.Step(witness.Run.Steps[0]) == Disclosure.Event && tracer is { IsRevealed: false, RevealedStep: null });
        Require(tracer.Step(witness.Run.Steps[1]) == Disclosure.Log && tracer is { IsRevealed: true, RevealedStep: 2, StepCount: 2 });
        Require(tracer.Estimate().SequenceEqual([tracer.State]) && live.Secret.Contains(tracer.State));
        Require(tracer.Observation.SequenceEqual(witness.Run.Steps.Select(step => step.EventIndex)));

        var best = PolicySynthesizer.Synthesize([live]);
        Require(best is { IsOptimal: true, Release.Count: 3, Bound: 3, Unavoidable: null, Stopped: StopReason.None });
        var withheld = best.Withheld.Single();
        Require(!best.Release!.Contains(withheld.State) && withheld.Reason!.Check.Release.Contains(withheld.State));
        var hopeless = PolicySynthesizer.Synthesize([live with { Secret = live.Release }]);
        Require(hopeless is { Release: null, Unavoidable.Witness.RevealedStep: 0 });

        RequireRecord(result);
        RequireRecord(witness);
        RequireRecord(result.Phases[0]);
        RequireRecord(new SearchProgress(3, 4));
        RequireRecord(best);
        RequireRecord(hopeless);
        RequireRecord(withheld);
        RequireRecord(withheld.Reason!);
        RequireNames((Verdict.Unknown, "Unknown"), (Verdict.Opaque, "Opaque"), (Verdict.NotOpaque, "NotOpaque"));
    }

    private static void RequireRecord(VerificationResult value)
    {
        var (verdict, witness, stopped, progress, phases) = value;
        var built = new VerificationResult(verdict, witness, stopped, progress, phases);
        var copy = new VerificationResult(default!, default!, default!, default!, default!) with
        {
            Verdict = value.Verdict,
            Witness = value.Witness,
            Stopped = value.Stopped,
            Progress = value.Progress,
            Phases = value.Phases,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(Witness value)
    {
        var (run, revealedStep) = value;
        var built = new Witness(run, revealedStep);
        var copy = new Witness(default!, default!) with { Run = value.Run, RevealedStep = value.RevealedStep };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(Phase value)
    {
        var (name, elapsed, detail) = value;
        var built = new Phase(name, elapsed, detail);
        var copy = new Phase(default!, default!, default!) with { Name = value.Name, Elapsed = value.Elapsed, Detail = value.Detail };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(SearchProgress value)
    {
        var (estimates, bytes) = value;
        var built = new SearchProgress(estimates, bytes);
        var copy = new SearchProgress { Estimates = value.Estimates, Bytes = value.Bytes };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(SynthesisResult value)
    {
        var (release, bound, withheld, unavoidable, stopped) = value;
        var built = new SynthesisResult(release, bound, withheld, unavoidable, stopped);
        var copy = new SynthesisResult(default!, default!, default!, default!, default!) with
        {
            Release = value.Release,
            Bound = value.Bound,
            Withheld = value.Withheld,
            Unavoidable = value.Unavoidable,
            Stopped = value.Stopped,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(WithheldState value)
    {
        var (state, reason) = value;
        var built = new WithheldState(state, reason);
        var copy = new WithheldState(default!, default!) with { State = value.State, Reason = value.Reason };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(PolicyLeak value)
    {
        var (check, witness) = value;
        var built = new PolicyLeak(check, witness);
        var copy = new PolicyLeak(default!, default!) with { Check = value.Check, Witness = value.Witness };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }
}
