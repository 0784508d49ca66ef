using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Writers;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Drawing.Reporting;

/// <summary>One page, with nothing outside it, for all the checks of a run. The verdicts are plain HTML; the script adds the stepping.</summary>
/// <param name="mostPlaces">How many places off the witness a reader can explore in each check.</param>
internal sealed class HtmlReport(int mostPlaces = Exploration.DefaultMostPlaces)
{
    private readonly List<Entry> entries = [];

    /// <summary>Adds a check that was verified. Once the token has fired it gets its verdict, but no drawing.</summary>
    /// <param name="check">The check.</param>
    /// <param name="result">What verification found.</param>
    /// <param name="cause">Why the verdict is unknown, if it is.</param>
    /// <param name="cancellation">Gives up the drawing; nothing is thrown.</param>
    public void Add(LoweredCheck check, VerificationResult result, StopCause? cause = null, CancellationToken cancellation = default)
    {
        var finding = result switch
        {
            { Witness: { } witness } => $"{Sentences.Claim(check.Declaration, opaque: false)}: a run of {Figures.Count(witness.Run.Steps.Count, "step")} gives it away.",
            { Verdict: Verdict.Opaque } => $"{Sentences.Claim(check.Declaration, opaque: true)}: no run gives it away.",
            _ => NoVerdict(cause ?? StopCause.Of(result.Stopped), VerdictDiagnostics.HowFar(result)),
        };
        var size = $"{Figures.Count(check.Plant.StateCount, "state")}, {Figures.Count(check.Plant.TransitionCount, "transition")}";
        Scene? scene;
        try
        {
            cancellation.ThrowIfCancellationRequested();
            scene = Scene.Of(check, result, mostPlaces, cancellation);
        }
        catch (OperationCanceledException)
        {
            scene = null;
        }

        Add(check.Declaration, result.Verdict, result.Confirms(check.Declaration), finding, size, scene);
    }

    /// <summary>Adds a check whose lowering was stopped.</summary>
    public void AddUnknown(CheckDeclaration check, LoweringResult result, StopCause? cause = null) =>
        Add(check, Verdict.Unknown, holds: false, NoVerdict(cause ?? StopCause.Of(result.Stopped), VerdictDiagnostics.HowFar(result)), size: null, scene: null);

    /// <summary>Writes the page, with the run's errors and warnings.</summary>
    public void Write(TextWriter writer, IEnumerable<Problem> problems)
    {
        // A check's own section says all that these do.
        Problem[] shown = [.. problems.Where(problem => problem.Code is not (VerdictDiagnostics.LeakCode or VerdictDiagnostics.NoLeakCode or VerdictDiagnostics.UnknownCode))];
        var errors = shown.Count(problem => problem.Severity == Severity.Error);
        writer.Write(Template.Fill("report.html", new()
        {
            ["summary"] = Summary(errors),
            ["style"] = Template.Read("report.css"),
            ["problems"] = shown.Length == 0 ? "" : Template.Fill("problems.html", new()
            {
                ["open"] = errors > 0 ? " open" : "",
                ["count"] = string.Join(" and ", shown.CountBy(problem => problem.Severity).Select(count => Figures.Count(count.Value, NameOf(count.Key)))),
                ["items"] = string.Concat(shown.Select(ProblemItem)),
            }),
            ["links"] = string.Concat(entries.GroupBy(entry => entry.File).Select(file =>
                $"<h2>{Html(file.Key).Replace("/", "/<wbr>")}</h2>\n<ul>\n{string.Concat(file.Select(entry => entry.Link))}</ul>\n")),
            ["checks"] = string.Concat(entries.Select(entry => entry.Section)),
            ["script"] = Template.Read("run.js") + Template.Read("viewer.js") + Template.Read("report.js"),
        }));
    }

    private static string Html(string text) => SvgShapes.Escape(Labels.Printable(text));

    private static string NameOf(Severity severity) => severity == Severity.Error ? "error" : "warning";

    private static string NoVerdict(StopCause cause, string howFar) =>
        $"There is no verdict: {cause.What} {howFar}.{(cause.Help is null ? "" : $" To get further, {cause.Help}.")}";

    private static string ProblemItem(Problem problem) =>
        $"<li><code>{Html(problem.Origin?.Location.ToString() ?? problem.File ?? "dirm")}</code> <b class=\"{NameOf(problem.Severity)}\">{NameOf(problem.Severity)} {problem.Code}</b> "
        + $"{Html(problem.Message)}{(problem.Help is null ? "" : $" <span class=\"quiet\">({Html(problem.Help)})</span>")}</li>\n";

    private static string SceneHtml(Scene scene) => Template.Fill("scene.html", new()
    {
        ["svg"] = scene.Svg,
        ["legend"] = string.Concat(SvgWriter.LegendOf(scene.Diagram).Select(entry =>
            $"<li><svg width=\"{SvgShapes.SampleWidth}\" height=\"{SvgShapes.SampleHeight}\" aria-hidden=\"true\">{entry.Sample}</svg>{entry.Meaning}</li>\n")),
        ["notes"] = Html(string.Join(' ', scene.Diagram.Notes)),
        ["data"] = scene.Data,
    });

    private void Add(CheckDeclaration check, Verdict verdict, bool holds, string finding, string? size, Scene? scene)
    {
        var id = $"check-{entries.Count + 1}";
        var outcome = verdict == Verdict.Unknown ? "unknown" : holds ? "holds" : "fails";
        var verdictName = verdict switch { Verdict.Opaque => "opaque", Verdict.NotOpaque => "not opaque", _ => "no verdict" };
        var section = Template.Fill("check.html", new()
        {
            ["id"] = id,
            ["name"] = Html(check.Name),
            ["outcome"] = outcome,
            ["finding"] = Html(finding.StartsWith("the secret ", StringComparison.Ordinal) ? $"T{finding[1..]}" : finding),
            ["claim"] = Html(Sentences.Claim(check, check.ExpectsOpaque)),
            ["place"] = Html(string.Join(" · ", new[] { check.Location.ToString(), size }.OfType<string>())),
            ["scene"] = scene is null ? "<p class=\"quiet\">The work was stopped before anything was drawn.</p>" : SceneHtml(scene),
        });
        var link = $"<li><a href=\"#{id}\"><span class=\"name\">{Html(check.Name)}</span> <span class=\"badge {outcome}\">{outcome}</span> <small>{verdictName}</small></a></li>\n";
        entries.Add(new Entry(check.Location.Source.Path, outcome, link, section));
    }

    private string Summary(int errors)
    {
        string[] parts = [.. entries.CountBy(entry => entry.Outcome).OrderBy(count => count.Key, StringComparer.Ordinal)
            .Select(count => $"{Figures.Number(count.Value)} {(count.Value == 1 ? count.Key : count.Key.TrimEnd('s'))}")];
        return $"{Figures.Count(entries.Count, "check")}{(parts.Length > 0 ? ": " : "")}{string.Join(", ", parts)}{(errors > 0 ? $"; {Figures.Count(errors, "error")}" : "")}";
    }

    private sealed record Entry(string File, string Outcome, string Link, string Section);
}
