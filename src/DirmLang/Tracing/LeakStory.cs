using DirmLang.Automata;
using DirmLang.Verification;

namespace DirmLang.Tracing;

/// <summary>Tells a run step by step: what happens, what the intruder sees of it, and what it then knows.</summary>
internal static class LeakStory
{
    // A run of more steps than this keeps only its opening, its ending and the moment that it gives away.
    private const int LongRun = 40;
    private const int Opening = 6;
    private const int Ending = 10;

    /// <summary>The story of a witness. A very long one is abridged.</summary>
    public static void Write(TextWriter writer, LoweredCheck check, Witness witness, Palette palette, string indent = "")
    {
        var run = witness.Run;
        Write(writer, check, run, null, step => run.Steps.Count <= LongRun || step <= Opening || step > run.Steps.Count - Ending || Math.Abs(step - witness.RevealedStep) <= 1, palette, indent);
    }

    /// <summary>The whole story of any run, leak or not. Returns whether some step reveals the secret.</summary>
    public static bool Write(TextWriter writer, LoweredCheck check, Route route, Palette palette, string indent = "") =>
        Write(writer, check, route.Run, route.States, _ => true, palette, indent);

    /// <summary>A witness and what it gives away, for a diagnostic.</summary>
    public static string InOneLine(LoweredCheck check, Witness witness)
    {
        var text = new RunText(check);
        var steps = witness.Run.Steps;
        string Events(IEnumerable<Transition> part) => string.Join(" ", part.Select(step => text.Event(step.EventIndex)));
        var events = steps.Count <= LongRun ? Events(steps) : $"{Events(steps.Take(Opening))} ... {Events(steps.Skip(steps.Count - Ending))}";
        var opening = steps.Count == 0 ? "before any event" : $"after the run `{events}`{(steps.Count > LongRun ? $" of {Figures.Count(steps.Count, "step")}" : "")}";
        var end = steps.Count == 0 ? witness.Run.Initial : steps[steps.Count - 1].Target;
        return $"{opening}, in state `{text.States.Describe(end)}`, {Sentences.Certainty(check.Declaration, FirstLeak(check, witness.Run)?.EarlierMoment)}";
    }

    /// <summary>The first step of a run that reveals the secret, or null.</summary>
    public static Leak? FirstLeak(LoweredCheck check, Run run)
    {
        var tracer = new Tracer(check, run.Initial);
        var shown = new List<Disclosure> { Disclosure.Event };
        while (!tracer.IsRevealed && tracer.StepCount < run.Steps.Count)
        {
            shown.Add(tracer.Step(run.Steps[tracer.StepCount]));
        }

        return LeakNow(check, tracer, shown);
    }

    /// <summary>The leak at a tracer's last step, given what each step showed. The start counts as showing something.</summary>
    private static Leak? LeakNow(LoweredCheck check, Tracer tracer, List<Disclosure> shown)
    {
        if (tracer.RevealedStep is not { } start)
        {
            return null;
        }

        var next = shown.FindIndex(start + 1, disclosure => disclosure != Disclosure.Nothing);
        var earlier = check.Declaration.Notion.IsStrong ? Sentences.Since("step", start) : next < 0 ? null : Sentences.Moment(start, next - 1);
        return new Leak(tracer.StepCount, shown[tracer.StepCount], start, earlier);
    }

    private static bool Write(TextWriter writer, LoweredCheck check, Run run, IReadOnlyList<int[]>? states, Func<int, bool> tells, Palette palette, string indent)
    {
        var text = new RunText(check);
        var tracer = new Tracer(check, run.Initial);
        var table = new StepTable(palette);
        var history = new List<Disclosure>();
        Leak? leak = null;
        var skipped = 0;
        int[] lastTold = [];
        for (var step = 0; step <= run.Steps.Count; step++)
        {
            var shown = step == 0 ? Disclosure.Event : tracer.Step(run.Steps[step - 1]);
            history.Add(shown);
            leak ??= LeakNow(check, tracer, history);
            if (!tells(step))
            {
                skipped++;
                continue;
            }

            if (skipped > 0)
            {
                table.Remark($"... {Figures.Count(skipped, "step")} ...");
                skipped = 0;
            }

            var plantEvent = step == 0 ? new Cell("(start)", Ink.Faint) : new Cell(text.Event(run.Steps[step - 1].EventIndex), Ink.Strong);
            var candidates = states?[step] ?? [tracer.State];
            var state = new Cell(text.State(candidates), Ink.Normal, (lastTold, candidates) is ([var before], [var now]) ? text.Changes(before, now) : null);
            lastTold = candidates;
            if (shown == Disclosure.Nothing)
            {
                var isHeld = check.Plant.Events[run.Steps[step - 1].EventIndex].Kind == EventKind.Releasable;
                table.Add(step, plantEvent, state, new Cell(isHeld ? "(held in the log)" : "(unobservable)", Ink.Faint));
                continue;
            }

            var (prefix, ink) = shown == Disclosure.Log ? ("RELEASE: ", Ink.Release) : ("", Ink.Normal);
            var estimate = tracer.LoweredEstimate();
            var verdict = tracer.RevealedStep is not { } moment ? "" : moment == step || check.Declaration.Notion.IsStrong ? "  <- REVEALED" : $"  <- REVEALS STEP {moment}";
            table.Add(
                step,
                plantEvent,
                state,
                Cell.OfList(width => prefix + text.Observation(tracer.Observation, width - prefix.Length), ink),
                Cell.OfList(width => text.Estimate(estimate, width) + verdict, tracer.IsRevealed ? Ink.Bad : Ink.Normal));
        }

        table.Write(writer, indent);
        writer.WriteLine();
        writer.WriteLine($"{indent}{palette.Paint(Ink.Strong, Conclusion(check, run, text, leak))} {palette.Paint(Ink.Faint, $"({RunText.SecretMark} marks a secret state)")}");
        return leak is not null;
    }

    private static string Conclusion(LoweredCheck check, Run run, RunText text, Leak? leak)
    {
        if (leak is null)
        {
            return "No step reveals the secret.";
        }

        var cause = leak.Step == 0 ? "Before any event"
            : leak.Shown == Disclosure.Log ? $"Once the log is released at step {leak.Step}"
            : $"Once it sees {text.Event(run.Steps[leak.Step - 1].EventIndex)} at step {leak.Step}";
        return $"{cause}, {Sentences.Certainty(check.Declaration, leak.EarlierMoment)}.";
    }
}

/// <summary>How a run gives the secret away.</summary>
/// <param name="Step">The step that does it; 0 is the start.</param>
/// <param name="Shown">What that step shows.</param>
/// <param name="MomentStart">The step with which the moment that is given away began.</param>
/// <param name="EarlierMoment">That moment in words, unless it is the present one.</param>
internal sealed record Leak(int Step, Disclosure Shown, int MomentStart, string? EarlierMoment);

/// <summary>The runs that fit a list of events. They all look the same to the intruder.</summary>
/// <param name="Run">One of them.</param>
/// <param name="States">Where they may be at the start and after each step.</param>
internal sealed record Route(Run Run, IReadOnlyList<int[]> States)
{
    public static Route Of(Run run) => new(run, [[run.Initial], .. run.Steps.Select(step => new[] { step.Target })]);
}
