using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>The verdicts for people: a line for each check, and a story for each leak.</summary>
internal sealed class CheckText(Session session, bool quiet)
{
    private const string Indent = "    ";

    private readonly TextWriter output = session.Host.Output;
    private readonly Palette palette = session.Palette;
    private int held, failed, unknown;
    private string? file;
    private int nameWidth;
    private bool isAfterStory;

    public void Write(CheckOutcome outcome)
    {
        _ = outcome.ExitCode switch { ExitCode.Success => held++, ExitCode.Fails => failed++, _ => unknown++ };
        if (outcome.Declaration is not { } declaration || (quiet && outcome.Holds))
        {
            return;
        }

        if (isAfterStory || (file is not null && file != outcome.File))
        {
            output.WriteLine();
        }

        if (file != outcome.File)
        {
            WriteHeading(outcome, declaration);
        }

        WriteVerdict(outcome, declaration);
        isAfterStory = outcome.Search?.Result.Witness is not null;
        if (outcome.Search is (var check, { Witness: { } witness }))
        {
            // The verdict need not wait for its story.
            output.Flush();
            WriteLeak(outcome, check, witness);
        }
        else if (outcome.Stop is var (cause, howFar))
        {
            output.WriteLine($"{Indent}{char.ToUpperInvariant(cause.What[0])}{cause.What[1..]} {howFar}{(cause.Help is null ? "" : $"; {cause.Help}")}.");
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
            held > 0 ? palette.Paint(Ink.Good, $"{held} {(held == 1 ? "holds" : "hold")}") : null,
            failed > 0 ? palette.Paint(Ink.Bad, $"{failed} {(failed == 1 ? "fails" : "fail")}") : null,
            unknown > 0 ? palette.Paint(Ink.Doubtful, $"{unknown} unknown") : null,
        ];
        var errors = exitCode == ExitCode.BadInput ? $" There {(session.Problems.Count(problem => problem.Severity == Severity.Error) is > 1 and var count ? $"were also {count} errors" : "was also an error")}." : "";
        output.WriteLine($"{(file is null ? "" : "\n")}{Figures.Count(total, "check")}: {string.Join(", ", parts.OfType<string>())}.{errors}");
    }

    private void WriteHeading(CheckOutcome outcome, CheckDeclaration declaration)
    {
        file = outcome.File;
        nameWidth = outcome.Siblings.Max(check => DisplayText.Width(DisplayText.Escape(check.Name)));
        output.WriteLine(palette.Paint(Ink.Strong, DisplayText.Escape(file)));
        if (PeerFormats.Handles(file))
        {
            var count = outcome.Search is var (check, _) ? $" ({Figures.Number(check.Secret.Count)} of {Figures.Number(check.Plant.StateCount)} reachable)" : "";
            output.WriteLine($"  The secret is taken to be {DisplayText.Escape(declaration.Secret)}{count}.");
        }
    }

    private void WriteVerdict(CheckOutcome outcome, CheckDeclaration declaration)
    {
        var (label, ink) = outcome.ExitCode switch { ExitCode.Success => ("ok   ", Ink.Good), ExitCode.Fails => ("FAIL ", Ink.Bad), _ => ("?    ", Ink.Doubtful) };
        var name = DisplayText.Escape(declaration.Name);
        var claim = Sentences.Claim(declaration, opaque: outcome.Verdict != Verdict.NotOpaque);
        var verdict = outcome.Verdict == Verdict.Unknown ? $"it is unknown whether {claim}"
            : declaration.ExpectsOpaque ? claim
            : outcome.Holds ? $"{claim}, as claimed"
            : $"{claim}, though the check claims a leak";
        var size = outcome.Search is var (check, _) ? Figures.Count(check.Plant.StateCount, "state") : null;
        var place = outcome.Holds || PeerFormats.Handles(outcome.File) ? null : DisplayText.Escape(declaration.Location.Source.Path == outcome.File ? $"line {declaration.Location.Line}" : declaration.Location.ToString());
        var notes = string.Join(", ", new[] { place, size }.OfType<string>());
        output.WriteLine($"  {palette.Paint(ink, label)} {palette.Paint(Ink.Strong, name)}{new string(' ', nameWidth - DisplayText.Width(name))}  {verdict}{(notes.Length > 0 ? palette.Paint(Ink.Faint, $"  ({notes})") : "")}");
    }

    private void WriteLeak(CheckOutcome outcome, LoweredCheck check, Witness witness)
    {
        output.WriteLine();
        LeakStory.Write(output, check, witness, palette, Indent);
        var commands = new FollowUps(session, outcome.File, check);
        if (commands.CouldPolicyMend(witness, outcome.SearchTime))
        {
            output.WriteLine($"{Indent}Releasing less would mend this: {commands.Synthesize()}");
        }

        output.WriteLine($"{Indent}Replay it: {commands.Trace(witness.Run)}");
    }
}
