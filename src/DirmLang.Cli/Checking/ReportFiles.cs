using DirmLang.Diagnostics;
using DirmLang.Drawing.Reporting;

namespace DirmLang.Cli.Checking;

/// <summary>The SARIF log and the HTML page. They are written whatever the outcome, so that an old one is never taken for new.</summary>
internal sealed class ReportFiles
{
    private readonly Session session;
    private readonly string? sarifPath,
        pagePath;
    private readonly List<Problem> failures = [];
    private readonly HtmlReport? page;

    /// <exception cref="UsageException">A report would replace a model.</exception>
    public ReportFiles(Session session, string? sarifPath, string? pagePath)
    {
        (this.session, this.sarifPath, this.pagePath) = (session, sarifPath, pagePath);
        page = pagePath is null ? null : new HtmlReport();

        foreach (var (option, path) in new[] { (SharedOptions.SarifName, sarifPath), (SharedOptions.PageName, pagePath) })
        {
            // With its own file name forgotten, `--sarif *.dirm` would replace the first model, which is then no input.
            if (!Session.IsStandardOutput(path) && ModelGuess.IsModel(session.Host, path))
            {
                throw new UsageException($"`{option}` would replace the model `{path}`", $"put the name of the report after `{option}`");
            }
        }
    }

    public void Add(CheckOutcome outcome)
    {
        if (sarifPath is not null && outcome.Result?.Failure is { } failure)
        {
            failures.Add(Problem.From(failure));
        }

        if (page is not null && session.Budget.IsShortOfMemory)
        {
            // Pictures that wait keep their plants alive. They must cost no verdict, for want of memory or of time.
            page.Release(outcome.Result, draws: session.Budget.TimeLeft is null, session.Overtime);
        }

        page?.Add(outcome.Result);
    }

    /// <summary>Takes the exit code of the checks, and returns that of the command.</summary>
    public ExitCode Save(ExitCode exitCode)
    {
        if (page is not null)
        {
            using (session.Begin("drawing the report"))
            {
                page.Draw(session.Overtime);
            }

            exitCode = exitCode.And(ExitCodes.Of(() => session.WriteWholeText(pagePath, writer => page.Write(writer, session.Problems))));
        }

        return sarifPath is null
            ? exitCode
            : exitCode.And(
                ExitCodes.Of(() =>
                    session.WriteBytes(sarifPath, stream => Sarif.Write(stream, session.Host, [.. session.Problems, .. failures], exitCode))
                )
            );
    }
}
