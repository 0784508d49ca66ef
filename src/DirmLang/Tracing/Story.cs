using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Tracing;

/// <summary>Tells a run step by step: what happens, what the intruder sees of it, and what it then knows.</summary>
internal sealed class Story(RunTrace trace, Palette palette)
{
    // A run of more steps than this keeps only its opening, its ending and the moment that it gives away.
    private const int LongRun = 40;
    private const int Opening = 6;
    private const int Ending = 10;

    private readonly CheckDeclaration check = trace.Space.Check;
    private readonly RunText text = new(trace.Space, trace.KnownStates);
    private readonly LogText log = new(trace.Space.Rules);

    /// <summary>Whether the condition of a check of reachability holds where some runs end, as a clause.</summary>
    public static string Arrival(CheckDeclaration check, StateGroup end)
    {
        var outcome =
            end.WhereSecret(false).IsEmpty ? "holds"
            : end.WhereSecret(true).IsEmpty ? "does not hold"
            : "may hold";
        return $"{DisplayText.Escape(check.SecretName)} {outcome}";
    }

    /// <summary>Returns whether some step reveals the secret, or misses the deadline.</summary>
    public bool Write(TextWriter writer, string indent, bool abridged)
    {
        var table = new StepTable(palette, trace.Space.ShowsLog, showsKnowledge: !check.IsAboutReachability);
        var named = NamedSteps();
        TraceStep? leak = null,
            lastTold = null;
        foreach (var step in check.IsAboutReachability ? trace.StepsWithoutKnowledge : trace.Steps)
        {
            leak ??= step.RevealedStep is null ? null : step;
            if (abridged && !IsWorthTelling(step.Number) && !named.Contains(step.Number))
            {
                continue;
            }

            if (step.Number - lastTold?.Number - 1 is > 0 and { } skipped)
            {
                table.Remark($"... {Figures.Count(skipped, "step")} ...");
            }

            table.Add(step.Number, Cells(step, lastTold));
            lastTold = step;
        }

        table.Write(writer, indent);
        writer.WriteLine();
        var key = palette.Paint(
            Emphasis.Faint,
            $"({RunText.SecretMark} marks {(check.IsAboutReachability ? "such a" : "a secret")} state)"
        );
        writer.WriteLine($"{indent}{palette.Paint(Emphasis.Strong, Conclusion(leak))}{(check.Notion.Deadline is null ? $" {key}" : "")}");
        return leak is not null || trace.FirstMiss is not null;
    }

    public string InOneLine()
    {
        string Events(int first, int count) =>
            string.Join(" ", Enumerable.Range(first, count).Select(step => text.Event(trace.EventAt(step))));
        var length = trace.Length;
        var run =
            length == 0 ? "before any event"
            : length <= LongRun ? $"after the run `{Events(1, length)}`"
            : $"after the run `{Events(1, Opening)} ... {Events(length - Ending + 1, Ending)}` of {Figures.Count(length, "step")}";
        var knowledge =
            check.Notion.Deadline is not null ? Overdue(length) ?? "no entry is overdue"
            : check.IsAboutReachability ? Arrival()
            : (trace.LeakStart ?? trace.Steps.Last().RevealedStep) is { } start
                ? (log.Release(trace.ReleasedAt(length)) is { } release ? $"once {release}, " : "") + Certainty(length, start)
            : "the secret is not revealed";
        return $"{run}, in state `{text.Terms(trace.StatesAt(length).WithTransducers.First())}`, {knowledge}";
    }

    private bool IsWorthTelling(int step) =>
        trace.Length <= LongRun
        || step <= Opening
        || step > trace.Length - Ending
        || (trace.LeakStart is { } start && Math.Abs(step - start) <= 1);

    /// <summary>The steps that the conclusion of a witness names.</summary>
    private long[] NamedSteps() =>
        trace.FirstMiss is { } miss ? [miss, trace.OverdueAt(miss)!.Value.Entry.Position]
        : check.IsAboutReachability || trace.Space.Rules.IsWholeLog ? []
        : [.. LogText.Named(trace.ReleasedAt(trace.Length)).Select(each => each.Entry.Position)];

    private Cell[] Cells(TraceStep step, TraceStep? earlier)
    {
        var happened =
            step.Number == 0 ? new Cell("(start)", Emphasis.Faint) : new Cell(text.Event(trace.EventAt(step.Number)), Emphasis.Strong);
        var changes = (earlier?.States.Only, step.States.Only) is ({ } before, { } now) ? text.Changes(before, now) : null;
        var state = new Cell(text.IsWide && changes is not null ? changes : text.State(step.States), Emphasis.Normal, changes);
        return
        [
            happened,
            state,
            .. trace.Space.ShowsLog ? LogCells(step.Number) : [],
            .. check.IsAboutReachability ? [] : KnowledgeCells(step),
        ];
    }

    private Cell[] LogCells(int step)
    {
        var (shown, held) = (trace.ShownAt(step), trace.HeldAfter(step));
        var entries = held.Select(entry => new LogEntry(entry, trace.EventAt(entry)));
        var verdict = trace.OverdueAt(step) is { Entry.Position: var overdue } ? $"  <- STEP {overdue} IS OVERDUE" : "";
        return
        [
            shown == Disclosure.Nothing
                ? StepTable.None
                : Cell.OfList(
                    width => log.Published(trace.ReleasedAt(step), trace.EventAt(step), width),
                    shown == Disclosure.Log ? Emphasis.Release : Emphasis.Normal
                ),
            held.Count == 0
                ? StepTable.None
                : Cell.OfList(width => log.Held(entries, held.Count, width) + verdict, verdict.Length > 0 ? Emphasis.Bad : Emphasis.Normal),
        ];
    }

    private Cell[] KnowledgeCells(TraceStep step)
    {
        if (step is { Number: > 0, Shown: Disclosure.Nothing })
        {
            var isHeld = trace.Space.Labels.KindOf(trace.EventAt(step.Number)) == EventKind.Releasable;
            return [new Cell(isHeld ? "(held in the log)" : "(unobservable)", Emphasis.Faint)];
        }

        var (prefix, emphasis) = step.Shown == Disclosure.Log ? ("RELEASE: ", Emphasis.Release) : ("", Emphasis.Normal);
        var verdict =
            step.RevealedStep is not { } start ? ""
            : start == step.Number || check.Notion.IsStrong ? "  <- REVEALED"
            : $"  <- REVEALS STEP {start}";
        return
        [
            Cell.OfList(width => prefix + text.Observation(trace.SeenLatestFirst(step.Number), width - prefix.Length), emphasis),
            Cell.OfList(width => text.Estimate(step.Estimate, width) + verdict, verdict.Length > 0 ? Emphasis.Bad : Emphasis.Normal),
        ];
    }

    private string Arrival() => Arrival(check, trace.StatesAt(trace.Length));

    private string? Overdue(int step) => trace.OverdueAt(step) is { } overdue ? log.Overdue(overdue, check.Notion.Deadline!) : null;

    private string Conclusion(TraceStep? leak)
    {
        if (check.Notion.Deadline is not null)
        {
            return trace.FirstMiss is { } miss ? $"After step {miss}, {Overdue(miss)}." : "No step misses the deadline.";
        }

        if (check.IsAboutReachability)
        {
            return $"{(trace.Length == 0 ? "At the start" : $"After step {trace.Length}")}, {Arrival()}.";
        }

        if (leak is not { Number: var step, RevealedStep: { } start })
        {
            return "No step reveals the secret.";
        }

        var cause =
            step == 0 ? "Before any event"
            : log.Release(trace.ReleasedAt(step)) is { } release
                ? $"Once {release}" + (trace.ReleasedAt(step)[0].Entry.Position == step ? "" : $" at step {step}")
            : leak.Shown == Disclosure.Log ? $"Once the log is released at step {step}"
            : $"Once it sees {text.Label(trace.EventAt(step))} at step {step}";
        return $"{cause}, {Certainty(step, start)}.";
    }

    /// <summary>What the intruder is sure of at a step, given the step with which the moment or the stretch began.</summary>
    private string Certainty(int now, int start)
    {
        var last = start;
        while (last < now && trace.ShownAt(last + 1) == Disclosure.Nothing)
        {
            last++;
        }

        return MomentText.Certainty(check, "step", start, last == now ? null : last);
    }
}
