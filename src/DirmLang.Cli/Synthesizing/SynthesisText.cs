using DirmLang.Synthesis;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Cli.Synthesizing;

/// <summary>The result for people: how much can be released, what cannot and why, and the policy to paste.</summary>
internal sealed class SynthesisText(Session session, SynthesisOutcome outcome, TextWriter output, Palette palette)
{
    private const string Indent = "    ";
    private const int MostReasons = 20;

    private readonly SynthesisResult result = outcome.Result;

    private string CheckNames => DisplayText.Escape(string.Join(", ", outcome.Checks.Select(check => check.Declaration.Name)));

    public void Write(string? outputPath)
    {
        output.WriteLine(palette.Paint(Emphasis.Strong, DisplayText.Escape(outcome.File)));
        if (result.Unavoidable is var (check, witness))
        {
            output.WriteLine(
                $"{palette.Paint(Emphasis.Bad, "No policy")} can keep {DisplayText.Escape(check.Declaration.Name)}: "
                    + "the secret leaks even when nothing is released.\n"
            );
            output.Flush();
            session.Stoppable(RunTrace.Of(check, witness)).WriteAbridgedTo(output, palette, Indent);
        }
        else if (outcome.Repair is { } repair)
        {
            WriteSize(result.Release!.Count);
            output.Flush();
            WriteWithheld();
            WritePolicy(repair, outputPath);
        }
        else
        {
            output.WriteLine($"{palette.Paint(Emphasis.Doubtful, "It is unknown")} whether any policy keeps {CheckNames}: {Stop()}.");
        }
    }

    private string Stop() =>
        session.Budget.Explain(result.Stopped) is var cause && cause.Help is null ? cause.What : $"{cause.What}; {cause.Help}";

    private void WriteSize(int size)
    {
        var wishes = Figures.Count(outcome.WishCount, "state");
        output.WriteLine(
            size == outcome.WishCount
                ? $"{palette.Paint(Emphasis.Good, "Nothing need be withheld")}: "
                    + $"releasing in the whole wish list of {wishes} keeps {CheckNames}."
                : $"Releasing in {palette.Paint(Emphasis.Good, Figures.Number(size))} of the wish list's {wishes} keeps {CheckNames}."
                    + (
                        result.IsOptimal
                            ? " No larger policy does."
                            : $"\nThe best policy may have up to {Figures.Number(result.Bound)}, but {Stop()}."
                    )
        );
    }

    private void WriteWithheld()
    {
        output.Write(
            result.Withheld.Count > 0
                ? $"\n{palette.Paint(Emphasis.Strong, "Withheld")}, and what releasing there as well would give away:\n"
                : ""
        );
        foreach (var (state, reason) in result.Withheld.Take(MostReasons))
        {
            var why = reason is null ? "not settled in time" : RunTrace.Of(reason.Check, reason.Witness).ToString();
            output.WriteLine($"{Indent}{palette.Paint(Emphasis.Strong, outcome.Checks[0].StateAt(state).ToString())}: {why}");
        }

        output.Write(
            result.Withheld.Count > MostReasons
                ? $"{Indent}... and {Figures.Number(result.Withheld.Count - MostReasons)} more, which `--json` lists\n"
                : ""
        );
    }

    private void WritePolicy(RepairedModel repair, string? outputPath)
    {
        var where = !repair.IsLowered
            ? "to paste into the model and name after `under`"
            : $"over the lowered model{(outputPath is null ? " that `--output` writes" : "")}";
        output.WriteLine(
            $"\n{palette.Paint(Emphasis.Strong, "The policy")}, verified again, {where}:\n"
                + $"{Indent}{repair.Policy.Replace("\n", $"\n{Indent}", StringComparison.Ordinal)}"
        );
        output.Write(outputPath is null ? "" : $"\nWrote the repaired model to {DisplayText.Escape(outputPath)}.\n");
    }
}
