using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Engines;
using DirmLang.Formats;
using DirmLang.Text;
using DirmLang.Tracing;
using DirmLang.Verification;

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

    public void Write(CheckOutcome outcome)
    {
        _ = outcome.ExitCode switch
        {
            ExitCode.Success => held++,
            ExitCode.Fails => failed++,
            _ => unknown++,
        };
        if (outcome.Result is not { } result || (quiet && result.Holds))
        {
            return;
        }

        if (isAfterStory || (file is not null && file != outcome.File))
        {
            output.WriteLine();
        }

        if (file != outcome.File)
        {
            WriteHeading(outcome.File, result);
        }

        WriteVerdict(outcome, result);
        isAfterStory = result.Trace is not null;
        if (result.Trace is { } leak)
        {
            // The verdict need not wait for its story.
            output.Flush();
            WriteLeak(outcome.File, result, leak);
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
        if (FileFormat.Of(path).HoldsOnePlant)
        {
            var count = result is { SecretStates: { } secret, States: { } all }
                ? $" ({Figures.Number(secret)} of {Figures.Number(all)} reachable)"
                : "";
            output.WriteLine($"  The secret is taken to be {DisplayText.Escape(result.Check.Secret)}{count}.");
        }
    }

    private void WriteVerdict(CheckOutcome outcome, CheckResult result)
    {
        var (label, emphasis) = outcome.ExitCode switch
        {
            ExitCode.Success => ("ok   ", Emphasis.Good),
            ExitCode.Fails => ("FAIL ", Emphasis.Bad),
            _ => ("?    ", Emphasis.Doubtful),
        };
        var (name, location) = (DisplayText.Escape(result.Check.Name), result.Check.Location);
        var claim = result.Check.Claim(opaque: result.Verdict != Verdict.NotOpaque);
        var verdict =
            result.Verdict == Verdict.Unknown ? $"it is unknown whether {claim}"
            : result.Check.ExpectsOpaque ? claim
            : result.Holds ? $"{claim}, as claimed"
            : $"{claim}, though the check claims a leak";
        var place =
            result.Holds || FileFormat.Of(outcome.File).HoldsOnePlant ? null
            : location.Source.Path == outcome.File ? $"line {location.Line}"
            : DisplayText.Escape(location.ToString());
        var notes = string.Join(
            ", ",
            new[] { place, result.States is { } states ? Figures.Count(states, "state") : null }.OfType<string>()
        );
        var padding = new string(' ', outcome.NameWidth - DisplayText.Width(name));
        output.Write($"  {palette.Paint(emphasis, label)} {palette.Paint(Emphasis.Strong, name)}{padding}  {verdict}");
        output.WriteLine(notes.Length > 0 ? palette.Paint(Emphasis.Faint, $"  ({notes})") : "");
    }

    private void WriteLeak(string path, CheckResult result, RunTrace leak)
    {
        output.WriteLine();
        leak.WriteAbridgedTo(output, palette, Indent);
        var commands = new FollowUps(session, path, result.Check);
        if (result.CouldReleasingLessMend(session.Budget))
        {
            output.WriteLine($"{Indent}Releasing less would mend this: {commands.Synthesize()}");
        }

        output.WriteLine($"{Indent}Replay it: {commands.Trace(leak)}");
    }
}
