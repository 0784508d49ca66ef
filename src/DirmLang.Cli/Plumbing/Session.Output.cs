using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Tracing;

namespace DirmLang.Cli;

// The way from a result to a file or to standard output, within the limits.
internal sealed partial class Session
{
    private bool hasWrittenOutput;

    public FileUses Files { get; } = new(host);

    public Overtime Overtime => field ??= new(() => Cancellation.IsCancellationRequested, host.Overtime);

    /// <summary>Whether a limit cut standard output short.</summary>
    public bool IsTruncated { get; private set; }

    public static bool IsStandardOutput([NotNullWhen(false)] string? path) =>
        path is null or "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    /// <summary>Writes text until a limit stops it; a file whole or not at all. Null and <c>-</c> mean standard output.</summary>
    /// <param name="path">Where to.</param>
    /// <param name="write">Writes it.</param>
    /// <param name="activity">Says what was cut short, if there is more to say than that.</param>
    public void WriteText(string? path, Action<TextWriter> write, Func<string>? activity = null) =>
        WriteBytes(path, stream =>
            ShowOutput(path, activity, () => WriteOver(new StoppableStream(stream, Overtime, isJson: false), write))
        );

    /// <summary>Writes text whatever the time. It is for what is in memory already, and is needed most at a limit.</summary>
    public void WriteWholeText(string? path, Action<TextWriter> write) => WriteBytes(path, stream => WriteOver(stream, write));

    /// <summary>Like <see cref="WriteText"/>, for an object with the given properties and the diagnostics. It is always closed.</summary>
    public void WriteJson(string? path, Action<Utf8JsonWriter> writeProperties, Func<string>? activity = null) =>
        WriteDocument(path, json => ShowOutput(path, activity, () => writeProperties(json)));

    /// <summary>Like <see cref="WriteJson"/>, but a limit cuts only what is written within <see cref="ShowLeak"/>.</summary>
    public void WriteDocument(string? path, Action<Utf8JsonWriter> writeProperties) =>
        WriteBytes(path, stream => JsonDocuments.Write(new StoppableStream(stream, Overtime, isJson: true), json =>
            {
                if (IsStandardOutput(path))
                {
                    var failure = Guard(() => writeProperties(json));
                    lateExitCode = lateExitCode.And(failure);
                }
                else
                {
                    writeProperties(json);
                }

                json.CloseDownTo(1);
                if (IsTruncated)
                {
                    json.WriteBoolean("truncated", true);
                }

                reporter.WriteDiagnostics(json);
            }));

    public void WriteBytes(string? path, Action<Stream> write)
    {
        host.Output.Flush();
        if (IsStandardOutput(path))
        {
            hasWrittenOutput = true;
            write(host.OutputStream);
        }
        else if (path is "/dev/stderr" or "/dev/fd/2")
        {
            write(host.ErrorStream);
        }
        else
        {
            WriteFile(path, write);
        }
    }

    /// <summary>Shows a check's leak, and returns whether all of it was shown. The verdict and the exit code stand either way.</summary>
    public bool ShowLeak(CheckResult result, Action show)
    {
        var reason = Show(show);
        if (reason != StopReason.None)
        {
            // It says nothing about the model, so it is never promoted to an error.
            reporter.Report(ToolDiagnostics.LeakNotShown(result.Check, Budget.Explain(reason)));
        }

        return reason == StopReason.None;
    }

    /// <summary>Makes a run heed the limits while it is shown.</summary>
    public RunTrace Stoppable(RunTrace trace)
    {
        trace.OnStep = _ => Overtime.ThrowIfOver();
        return trace;
    }

    private static void WriteOver(Stream stream, Action<TextWriter> write)
    {
        var writer = Host.WriterOver(stream);
        write(writer);
        writer.Flush();
    }

    private void ShowOutput(string? path, Func<string>? activity, Action write)
    {
        Overtime.Renew();
        if (Show(write) is not StopReason.None and var reason)
        {
            var failure = Stop(reason, activity?.Invoke() ?? "writing the output", IsStandardOutput(path) ? null : path);
            (IsTruncated, lateExitCode) = IsStandardOutput(path) ? (true, lateExitCode.And(failure.ExitCode)) : throw failure;
        }
    }

    /// <summary>A write to a pipe that nobody reads never returns, so the process is ended around it.</summary>
    private StopReason Show(Action write)
    {
        using var watchdog = new Timer(_ => host.Exit());
        using var stop = Cancellation.Register(() => watchdog.Change(Signals.Grace, Timeout.InfiniteTimeSpan));
        return Overtime.Show(write);
    }

    private void WriteFile(string path, Action<Stream> write)
    {
        try
        {
            FileFaults.RequireFileName(path, host.FullPath(path));
            AtomicFile.Write(host.FullPath(path), write);
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            throw Fail(ToolDiagnostics.CannotWrite(path, FileFaults.Cause(exception)));
        }
    }
}
