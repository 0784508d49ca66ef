using DirmLang.Diagnostics;
using DirmLang.Drawing.Reporting;

namespace DirmLang.Cli.Checking;

/// <summary>The SARIF log and the HTML page. They are written whatever the outcome, so that an old one is never taken for new.</summary>
internal sealed class ReportFiles
{
    public const string SarifOption = "--sarif";
    public const string PageOption = "--report";

    private readonly Session session;
    private readonly string? sarifPath,
        pagePath;
    private readonly List<Problem> failures = [];
    private readonly HtmlReport? page;

    /// <exception cref="UsageException">A report would overwrite a model or other output.</exception>
    public ReportFiles(Session session, string? sarifPath, string? pagePath)
    {
        (this.session, this.sarifPath, this.pagePath) = (session, sarifPath, pagePath);
        page = pagePath is null ? null : new HtmlReport();

        // Standard output and standard error may be one terminal.
        var isShared =
            sarifPath == pagePath
            || (
                !Session.IsStandardOutput(sarifPath)
                && !Session.IsStandardOutput(pagePath)
                && session.Host.RealPath(sarifPath) == session.Host.RealPath(pagePath)
            );
        foreach (var (option, path) in new[] { (SarifOption, sarifPath), (PageOption, pagePath) })
        {
            // With its own file name forgotten, `--sarif *.dirm` would overwrite the first model.
            if (path is not null && (ModelSearch.IsModel(path) || ModelSearch.IsModel(session.Host.RealPath(path))))
            {
                throw new UsageException($"`{option}` would overwrite the model `{path}`", $"put the name of the report after `{option}`");
            }

            if (path is not null && (isShared || (Session.IsStandardOutput(path) && (TakeStandardOutput || session.Parse.WantsJson()))))
            {
                throw new UsageException($"`{option}` writes to the same place as another option", $"give `{option}` a file of its own");
            }

            TakeStandardOutput |= path is not null && Session.IsStandardOutput(path);
        }
    }

    public bool TakeStandardOutput { get; }

    public void Add(CheckOutcome outcome)
    {
        if (sarifPath is not null && outcome.Result?.Failure is { } failure)
        {
            failures.Add(Problem.From(failure));
        }

        if (outcome.Result is { } result)
        {
            page?.Add(result, session.Cancellation);
        }
    }

    /// <summary>Takes the exit code of the checks, and returns that of the command.</summary>
    public ExitCode Save(ExitCode exitCode)
    {
        if (page is not null)
        {
            exitCode = exitCode.And(ExitCodes.Of(() => session.WriteText(pagePath, writer => page.Write(writer, session.Problems))));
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
