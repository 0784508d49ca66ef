using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Writers;
using DirmLang.Engines;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Drawing.Reporting;

/// <summary>
/// One page, with nothing outside it, for all the checks of a run. The verdicts are plain HTML; the script adds the stepping.
/// </summary>
/// <param name="mostPoints">How many points off the witness a reader can explore in each check.</param>
internal sealed class HtmlReport(int mostPoints = 1500)
{
    private const string NothingDrawn = "<p class=\"quiet\">The work was stopped before anything was drawn.</p>";

    private const string NoRoom = "<p class=\"quiet\">Nothing is drawn, to leave the memory to other checks.</p>";

    private readonly List<Entry> entries = [];
    private readonly List<(Entry Entry, CheckResult Result)> undrawn = [];
    private int unreadFiles;

    /// <summary>Adds a verdict, whose picture waits for <see cref="Draw(Overtime)"/>. Null is a file that a limit left unread.</summary>
    public void Add(CheckResult? result)
    {
        if (result is null)
        {
            unreadFiles++;
            return;
        }

        var does = result.Check.Notion.Kind switch
        {
            NotionKind.Published => "misses the deadline",
            NotionKind.Reachable => "gets there",
            _ => "gives it away",
        };
        var finding = result switch
        {
            { Leak: { } leak } => $"{result.Finding}: a run of {Figures.Count(leak.Steps.Count, "step")} {does}.",
            { Stop: { } cause } =>
                $"There is no verdict: {cause.What} {result.HowFar}.{(cause.Help is null ? "" : $" To get further, {cause.Help}.")}",
            { Finding: { } found, Engine: not Engine.Explicit } => $"{found}: this was proved {result.Method}.",
            { Finding: { } found } => $"{found}: no run {does}.",
            _ => "There is no verdict: the model has an error.",
        };
        var size = result is { States: { } states, Transitions: { } transitions }
            ? $"{Figures.Count(states, "state")}, {Figures.Count(transitions, "transition")}"
            : null;
        finding += result.IdlePolicyNote is { } note ? $" It holds {note}" : "";
        var entry = Add(result.Check, result.Verdict, result.Holds, finding, size);
        if (result is { Excerpt: null, Trace: null })
        {
            entry.Scene = WithoutStates(result);
        }
        else
        {
            undrawn.Add((entry, result));
        }
    }

    /// <summary>Draws until the overtime is over, and leaks first. Nothing is thrown at a limit.</summary>
    public void Draw(Overtime overtime)
    {
        overtime.Renew();
        foreach (var (entry, result) in undrawn.OrderBy(each => (each.Result.Holds, each.Result.Leak is null)))
        {
            Draw(entry, result, overtime);
        }

        undrawn.Clear();
    }

    /// <summary>Lets go of the results that wait, but for those that share a plant with the next.</summary>
    public void Release(CheckResult? next, bool draws, Overtime overtime)
    {
        var plant = next?.Excerpt?.Check.Plant;
        bool HoldsOther((Entry Entry, CheckResult Result) each) => plant is null || each.Result.Excerpt?.Check.Plant != plant;
        foreach (var (entry, result) in undrawn.Where(HoldsOther))
        {
            entry.Scene = NoRoom;
            if (draws)
            {
                Draw(entry, result, overtime);
            }
        }

        undrawn.RemoveAll(HoldsOther);
    }

    /// <summary>Writes the page, with the run's errors and warnings.</summary>
    public void Write(TextWriter writer, IEnumerable<Problem> problems)
    {
        // A check's own section says all that these do.
        Problem[] shown = [.. problems.Where(problem => problem.Code is not ("DIRM0601" or "DIRM0602" or "DIRM0603"))];
        var errors = shown.Count(problem => problem.Severity == Severity.Error);
        writer.Write(
            Template.Fill(
                "report.html",
                new()
                {
                    ["summary"] = Summary(errors),
                    ["style"] = Template.Read("report.css"),
                    ["problems"] =
                        shown.Length == 0
                            ? ""
                            : Template.Fill(
                                "problems.html",
                                new()
                                {
                                    ["open"] = errors > 0 ? " open" : "",
                                    ["count"] = string.Join(
                                        " and ",
                                        shown
                                            .CountBy(problem => problem.Severity)
                                            .Select(count => Figures.Count(count.Value, NameOf(count.Key)))
                                    ),
                                    ["items"] = string.Concat(shown.Select(ProblemItem)),
                                }
                            ),
                    ["links"] = string.Concat(
                        entries
                            .GroupBy(entry => entry.File)
                            .Select(file =>
                                $"<h2>{Html(file.Key).Replace("/", "/<wbr>")}</h2>\n<ul>\n"
                                + $"{string.Concat(file.Select(entry => entry.Link))}</ul>\n"
                            )
                    ),
                    ["checks"] = string.Concat(entries.Select(entry => entry.Section(entry.Scene))),
                    ["script"] = Template.Read("run.js") + Template.Read("viewer.js") + Template.Read("report.js"),
                }
            )
        );
    }

    private static string Html(string text) => SvgShapes.Escape(Labels.Printable(text));

    private static string NameOf(Severity severity) => severity == Severity.Error ? "error" : "warning";

    private static string ProblemItem(Problem problem) =>
        $"<li><code>{Html(problem.Location?.ToString() ?? problem.File ?? "dirm")}</code> <b "
        + $"class=\"{NameOf(problem.Severity)}\">{NameOf(problem.Severity)} {problem.Code}</b> "
        + $"{Html(problem.Message)}{(problem.Help is null ? "" : $" <span class=\"quiet\">({Html(problem.Help)})</span>")}</li>\n";

    /// <summary>What there is to show of a check whose product was not built: its leak step by step, or how far each method got.</summary>
    private static string WithoutStates(CheckResult result)
    {
        var text = new StringWriter { NewLine = "\n" };
        result.Trace?.WriteAbridgedTo(text);
        var lines = text.ToString().Split('\n').SkipLast(1).Concat(result.Attempts).Select(Html).ToList();
        var note = result.Verdict == Verdict.Unknown ? NothingDrawn : "<p class=\"quiet\">The states were not built, so none is drawn.</p>";
        return lines.Count == 0 ? note : $"<pre class=\"steps\" tabindex=\"0\">{string.Join('\n', lines)}</pre>\n{note}";
    }

    private static string SceneHtml(Scene scene) =>
        Template.Fill(
            "scene.html",
            new()
            {
                ["svg"] = scene.Svg,
                ["legend"] = string.Concat(
                    SvgWriter
                        .LegendOf(scene.Diagram)
                        .Select(entry =>
                            $"<li><svg width=\"{SvgShapes.SampleWidth}\" height=\"{SvgShapes.SampleHeight}\" "
                            + $"aria-hidden=\"true\">{entry.Sample}</svg>{entry.Meaning}</li>\n"
                        )
                ),
                ["notes"] = Html(string.Join(' ', scene.Diagram.Notes)),
                ["data"] = scene.Data,
            }
        );

    private void Draw(Entry entry, CheckResult result, Overtime overtime) =>
        overtime.Show(() =>
            entry.Scene = overtime.Await(cancellation =>
                Scene.Of(result, mostPoints, cancellation) is { } drawn ? SceneHtml(drawn) : WithoutStates(result)
            )
        );

    private Entry Add(CheckDeclaration check, Verdict verdict, bool holds, string finding, string? size)
    {
        var id = $"check-{entries.Count + 1}";
        var outcome =
            verdict == Verdict.Unknown ? "unknown"
            : holds ? "holds"
            : "fails";
        var verdictName = verdict == Verdict.Unknown ? "no verdict" : verdict.InWords();
        string Section(string scene) =>
            Template.Fill(
                "check.html",
                new()
                {
                    ["id"] = id,
                    ["name"] = Html(check.Name),
                    ["outcome"] = outcome,
                    ["finding"] = Html(finding.StartsWith("the secret ", StringComparison.Ordinal) ? $"T{finding[1..]}" : finding),
                    ["claim"] = Html(check.Claim(check.ExpectsOpaque)),
                    ["place"] = Html(string.Join(" · ", new[] { check.Location.ToString(), size }.OfType<string>())),
                    ["scene"] = scene,
                }
            );
        var link =
            $"<li><a href=\"#{id}\"><span class=\"name\">{Html(check.Name)}</span> <span "
            + $"class=\"badge {outcome}\">{outcome}</span> <small>{verdictName}</small></a></li>\n";
        entries.Add(new Entry(check.Location.Source.Path, outcome, link, Section));
        return entries[^1];
    }

    private string Summary(int errors)
    {
        string[] parts =
        [
            .. entries
                .Select(entry => entry.Outcome)
                .Concat(Enumerable.Repeat("unknown", unreadFiles))
                .CountBy(outcome => outcome)
                .OrderBy(count => count.Key, StringComparer.Ordinal)
                .Select(count => $"{Figures.Number(count.Value)} {(count.Value == 1 ? count.Key : count.Key.TrimEnd('s'))}"),
        ];
        return $"{Figures.Count(entries.Count + unreadFiles, "check")}{(parts.Length > 0 ? ": " : "")}"
            + $"{string.Join(", ", parts)}{(errors > 0 ? $"; {Figures.Count(errors, "error")}" : "")}";
    }

    private sealed record Entry(string File, string Outcome, string Link, Func<string, string> Section)
    {
        public string Scene { get; set; } = NothingDrawn;
    }
}
