using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Engines;
using DirmLang.Replay;
using DirmLang.Text;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace ReleasedApi;

/// <summary>Checking, and replaying runs and logs.</summary>
internal static class CheckingApi
{
    public const string Model = """
        model Desk;
        observable open, close;
        releasable answer, escalate, resolve;
        plant Case {
            initial Idle;
            Idle -> Waiting on open;
            Waiting -> Handled on answer;
            Waiting -> Inquiry on escalate;
            Inquiry -> Handled on resolve;
            Handled -> Idle on close;
        }
        release AtOnce when true;
        release WhenClosed when Case.Idle;
        secret UnderInquiry = Case.Inquiry;
        check Live: UnderInquiry is opaque under AtOnce;
        check Late: UnderInquiry is opaque under WhenClosed;
        """;

    public static void Run()
    {
        var model = Compilation.Create(new SourceText("desk.dirm", Model));
        var checker = new Checker(model);
        using var budget = new Budget(Limits.Default, TimeSpan.FromMinutes(5));
        var results = checker.CheckAll(budget).ToList();
        Require(results is [{ Verdict: Verdict.NotOpaque, Holds: false, Failure.Code: "DIRM0601" }, { Holds: true, Leak: null }]);
        Require(results[1] is { Check.Name: "Late", Stop: null, Trace: null } late && late.States == 4 && late.Transitions == 5);
        Require(results[1].SecretStates == 1 && results[0].CouldReleasingLessMend());
        Require(results[0].Leak is { Initial.IsSecret: false, Steps: [{ Event.Name: "open" }, { State.IsSecret: true }], RevealedStep: 2 });
        Require(results[0].Trace!.ToArguments().SequenceEqual(["open", "escalate"]) && results[0].Trace!.WriteTo(TextWriter.Null));
        Require(new Checker(model, Engine.Symbolic).Check(model.Checks[1]) is { Verdict: Verdict.Opaque, Engine: Engine.Symbolic });

        using var interrupted = new Budget(cancellation: new CancellationToken(canceled: true));
        Require(new Checker(model).Check(model.Checks[1], interrupted) is { Verdict: Verdict.Unknown, Holds: false, Stop: not null });

        var steps = RunTrace.Follow(checker.SpaceOf(model.Checks[1]).Space!, ["open", "escalate"]).Steps.ToList();
        Require(steps is [{ Number: 0, Event: null }, _, { Event.Name: "escalate", Observation: [{ Name: "open" }], RevealedStep: null }]);
        Require(steps[2].Estimate.Count == 3 && steps[2].States.Only!.ToString() == "Inquiry");

        Replay(checker.SpaceOf(model.Checks[0]).Space!);
    }

    private static void Replay(StateSpace live)
    {
        var replay = new LogReplay(live);
        replay.Read(new MemoryStream("what\nopen\nescalate\nresolve\n"u8.ToArray()), "log.csv", new LogLayout(LogFormat.Csv, "what"));
        Require(replay is { EventCount: 3, RevealingCount: 1, FirstRevealed.Line: 3, Now: { Line: 4, RevealedLine: null } });
        Problem? refusal = null;
        try
        {
            replay.Follow("open", line: 5);
        }
        catch (ProblemException exception)
        {
            refusal = exception.Problem;
        }

        Require(refusal is { Severity: Severity.Error } && replay.EventCount == 3);

        var audit = new PartialLogAudit(live);
        audit.Follow("open", line: 1);
        audit.Follow("escalate", line: 2);
        Require(audit.Last is { Line: 2, Entry: "escalate", Exposure: Exposure.Revealed });
    }
}
