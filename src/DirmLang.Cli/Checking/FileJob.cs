using System.Diagnostics;
using System.Runtime.ExceptionServices;
using DirmLang.Budgets;
using DirmLang.Checking;

namespace DirmLang.Cli.Checking;

/// <summary>Reads one model. What goes wrong is kept, to be reported at the file's place in the output.</summary>
/// <param name="session">The command.</param>
/// <param name="path">The file.</param>
/// <param name="read">Reads it within a share of the time.</param>
/// <param name="jobsOf">The checks to decide, once it is read.</param>
internal sealed class FileJob(
    Session session,
    string path,
    Func<Budget, string, Compilation> read,
    Func<Compilation, IReadOnlyList<CheckJob>> jobsOf
) : Job
{
    private Compilation? compilation;
    private ExceptionDispatchInfo? failure;

    public IReadOnlyList<CheckJob> Checks { get; private set; } = [];

    public override IReadOnlyList<Job> Next => Checks;

    public TimeSpan Elapsed { get; private set; }

    public override bool Attempt(TimeSpan? slice)
    {
        using var share = slice is { } time ? session.Budget.Share(time) : null;
        var clock = Stopwatch.StartNew();
        try
        {
            (compilation, failure) = (read(share ?? session.Budget, path), null);
        }
        catch (Exception exception) when (FileFaults.Covers(exception) || Budget.ReasonOf(exception) is not null)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
            return Budget.ReasonOf(exception) != StopReason.Cancelled;
        }

        (Elapsed, Checks) = (clock.Elapsed, jobsOf(compilation));
        return true;
    }

    /// <summary>The model. If there is none, it reports why and fails.</summary>
    public Compilation Take() => session.ReadingModel(path, () =>
        {
            failure?.Throw();
            return compilation!;
        });

    public void WithdrawAfter(CheckJob last)
    {
        foreach (var check in Checks.SkipWhile(check => check != last))
        {
            check.IsSettled = true;
        }
    }

    /// <summary>Lets go of the model.</summary>
    public void Close() => (compilation, Checks) = (null, []);
}
