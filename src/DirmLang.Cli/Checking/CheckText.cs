using DirmLang.Automata;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Engines;
using DirmLang.Formats;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Cli.Checking;

/// <summary>The verdicts for people: a line for each check, and a story for each leak.</summary>
internal sealed class CheckText(Session session, bool quiet)
{
    private const string Indent = "    ";

    private readonly TextWriter output = session.Host.Output;
    private readonly Palette palette = session.Palette;
    private int held,
        failed,
        unknown;
    private string? file;
    private bool isAfterStory;

    // Of the family under way: how many members have come, the last that holds and how many do, and whether one has had its story.
    private int members,
        holdingMembers;
    private CheckResult? holdingMember;
    private bool hasToldOfFamily;
    private (int Count, string? Note) idleMembers;

    public void Write(CheckOutcome outcome)
    {
        _ = outcome.ExitCode switch
        {
            ExitCode.Success => held++,
            ExitCode.Fails => failed++,
            _ => unknown++,
        };
        if (outcome.Result is not { } result)
        {
            return;
        }

        if (outcome.Siblings > 1)
        {
            WriteMember(outcome, result);
        }
        else if (!quiet || !result.Holds)
        {
            WriteCheck(outcome, result, tellsStory: true);
        }
    }

    /// <summary>The members of a family that hold share one line, after the others. Only the first that does not gets its story.</summary>
    private void WriteMember(CheckOutcome outcome, CheckResult result)
    {
        if (result.Holds)
        {
            (holdingMembers, holdingMember) = (holdingMembers + 1, result);
            idleMembers = result.IdlePolicyNote is { } note ? (idleMembers.Count + 1, note) : idleMembers;
        }
        else
        {
            WriteCheck(outcome, result, tellsStory: !hasToldOfFamily);
            hasToldOfFamily = true;
        }

        if (++members < outcome.Siblings)
        {
            return;
        }

        if (holdingMember is { Check.Family: { } family } && !quiet)
        {
            // The family's claim is about all its members, so it stands only if they all hold.
            var (holding, all) = (outcome with { Result = holdingMember }, Figures.Count(family.Members.Count, "check"));
            if (holdingMembers == family.Members.Count)
            {
                WriteLine(holding, family.Name, family.Claim, all);
            }
            else if (holdingMembers == 1)
            {
                WriteVerdict(holding, holdingMember);
            }
            else
            {
                WriteLine(holding, family.Name, $"{Figures.Number(holdingMembers)} of its {all} hold", null);
            }

            WriteNote(idleMembers.Count == 1 ? "1 of them holds" : $"{Figures.Number(idleMembers.Count)} of them hold", idleMembers.Note);
            isAfterStory = false;
        }

        (members, holdingMembers, holdingMember, hasToldOfFamily, idleMembers) = (0, 0, null, false, default);
    }

    private void WriteCheck(CheckOutcome outcome, CheckResult result, bool tellsStory)
    {
        WriteVerdict(outcome, result);
        isAfterStory = tellsStory && result.Trace is not null;
        if (!tellsStory)
        {
            return;
        }

        if (result.Trace is { } leak)
        {
            // The verdict need not wait for its story.
            output.Flush();
            session.ShowLeak(result, () => WriteLeak(outcome.File, result, session.Stoppable(leak)));
        }
        else if (result is { Stop: { } cause, HowFar: var howFar })
        {
            output.WriteLine(
                $"{Indent}{char.ToUpperInvariant(cause.What[0])}{cause.What[1..]} {howFar}{(cause.Help is null ? "" : $"; {cause.Help}")}."
            );
            result.Attempts.ToList().ForEach(attempt => output.WriteLine($"{Indent}  {attempt}"));
        }
        else if (result.Engine is Engine.Modular or Engine.Symbolic)
        {
            output.WriteLine(palette.Paint(Emphasis.Faint, $"{Indent}    Proved {result.Method}."));
        }

        WriteNote("It holds", result.IdlePolicyNote);
    }

    private void WriteNote(string subject, string? note)
    {
        if (note is not null)
        {
            output.WriteLine($"{Indent}    {palette.Paint(Emphasis.Doubtful, "Note:")} {subject} {note}");
        }
    }

    public void WriteSummary(ExitCode exitCode)
    {
        var total = held + failed + unknown;
        if (total == 0)
        {
            return;
        }

        string?[] parts =
        [
            held > 0 ? palette.Paint(Emphasis.Good, $"{held} {(held == 1 ? "holds" : "hold")}") : null,
            failed > 0 ? palette.Paint(Emphasis.Bad, $"{failed} {(failed == 1 ? "fails" : "fail")}") : null,
            unknown > 0 ? palette.Paint(Emphasis.Doubtful, $"{unknown} unknown") : null,
        ];
        var errorCount = session.Problems.Count(problem => problem.Severity == Severity.Error);
        var errors =
            exitCode != ExitCode.BadInput ? ""
            : errorCount > 1 ? $" There were also {errorCount} errors."
            : " There was also an error.";
        output.WriteLine(
            $"{(file is null ? "" : "\n")}{Figures.Count(total, "check")}: {string.Join(", ", parts.OfType<string>())}.{errors}"
        );
    }

    private void WriteHeading(string path, CheckResult result)
    {
        file = path;
        output.WriteLine(palette.Paint(Emphasis.Strong, DisplayText.Escape(path)));
        if (FileFormat.Of(path).HoldsAutomata)
        {
            var count = result is { SecretStates: { } secret, States: { } all }
                ? $" ({Figures.Number(secret)} of {Figures.Number(all)} reachable)"
                : "";
            output.WriteLine($"  The secret is taken to be {DisplayText.Escape(result.Check.Secret)}{count}.");
        }
    }

    private void WriteVerdict(CheckOutcome outcome, CheckResult result)
    {
        var (check, location) = (result.Check, result.Check.Location);
        var verdict =
            result.Finding is not { } finding ? $"it is unknown whether {check.Claim(opaque: true)}"
            : check.ExpectsOpaque || check.Notion.Kind == NotionKind.Reachable ? finding
            : result.Holds ? $"{finding}, as claimed"
            : $"{finding}, though the check claims {(check.IsAboutReachability ? "a missed deadline" : "a leak")}";
        var place =
            result.Holds || FileFormat.Of(outcome.File).HoldsAutomata ? null
            : location.Source.Path == outcome.File ? $"line {location.Line}"
            : DisplayText.Escape(location.ToString());
        WriteLine(outcome, check.Name, verdict, place);
    }

    private void WriteLine(CheckOutcome outcome, string name, string verdict, string? note)
    {
        if (isAfterStory || (file is not null && file != outcome.File))
        {
            output.WriteLine();
        }

        if (file != outcome.File)
        {
            WriteHeading(outcome.File, outcome.Result!);
        }

        var (label, emphasis) = outcome.ExitCode switch
        {
            ExitCode.Success => ("ok   ", Emphasis.Good),
            ExitCode.Fails => ("FAIL ", Emphasis.Bad),
            _ => ("?    ", Emphasis.Doubtful),
        };
        var notes = string.Join(
            ", ",
            new[] { note, outcome.Result!.States is { } states ? Figures.Count(states, "state") : null }.OfType<string>()
        );
        name = DisplayText.Escape(name);
        output.Write(
            $"  {palette.Paint(emphasis, label)} {palette.Paint(Emphasis.Strong, name)}"
                + $"{new string(' ', outcome.NameWidth - DisplayText.Width(name))}  {verdict}"
        );
        output.WriteLine(notes.Length > 0 ? palette.Paint(Emphasis.Faint, $"  ({notes})") : "");
    }

    private void WriteLeak(string path, CheckResult result, RunTrace leak)
    {
        output.WriteLine();
        leak.WriteAbridgedTo(output, palette, Indent);
        var commands = new FollowUps(session, path, result.Check);
        if (result.CouldReleasingLessMend(session.Budget.Untimed()))
        {
            output.WriteLine($"{Indent}Releasing less would fix this: {commands.Synthesize()}");
        }

        output.WriteLine($"{Indent}Replay it: {commands.Trace(leak)}");
    }
}
