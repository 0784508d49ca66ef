using System.Collections.Immutable;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Editing;
using DirmLang.LanguageServer.Features;
using DirmLang.LanguageServer.Protocol;

namespace DirmLang.LanguageServer.Documents;

/// <summary>
/// The background work on one version of a document: its diagnostics at once, and its verdicts when the typing pauses. Disposing of it
/// stops that.
/// </summary>
internal sealed class BufferJob : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource outdated = new();
    private readonly ServerOptions options;
    private readonly Action<BufferJob, Marker[]> publish;
    private readonly Task<Analysis> analysis;
    private volatile ImmutableList<DecidedCheck> outcomes = [];

    /// <param name="document">The version.</param>
    /// <param name="snapshot">The files around it.</param>
    /// <param name="options">The budget.</param>
    /// <param name="turn">Lets one check run at a time, so that the memory budget holds for all documents together.</param>
    /// <param name="publish">Takes all of the document's markers whenever they change, on any thread.</param>
    public BufferJob(
        EditorBuffer document,
        WorkspaceSnapshot snapshot,
        ServerOptions options,
        SemaphoreSlim turn,
        Action<BufferJob, Marker[]> publish
    )
    {
        (Buffer, this.options, this.publish, Outdated) = (document, options, publish, outdated.Token);
        analysis = Task.Run(() => Analyse(snapshot));
        _ = RunAsync(turn);
    }

    public EditorBuffer Buffer { get; }

    public CancellationToken Outdated { get; }

    /// <summary>The checks decided so far.</summary>
    public IReadOnlyList<DecidedCheck> Outcomes => outcomes;

    public bool DependsOn(string path) => !analysis.IsCompletedSuccessfully || analysis.Result.Document.DependsOn(path);

    /// <summary>Works out an answer on another thread, so that edits are still received.</summary>
    public async Task<object?> AnswerAsync(Func<Analysis, CancellationToken, object?> answer, CancellationToken request)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(request, Outdated);
        var cancellation = either.Token;
        try
        {
            var known = await analysis.WaitAsync(request);
            return await Task.Run(() => answer(known, cancellation), request).WaitAsync(request);
        }
        catch (OperationCanceledException) when (!request.IsCancellationRequested)
        {
            throw new RequestException("the model has changed", ErrorCode.ContentModified);
        }
    }

    public void Dispose()
    {
        outdated.Cancel();
        outdated.Dispose();
    }

    private Analysis Analyse(WorkspaceSnapshot snapshot)
    {
        // The model keeps this token for building its index later, so the clock is stopped but the link to edits stays.
        var budget = CancellationTokenSource.CreateLinkedTokenSource(Outdated);
        budget.CancelAfter(options.Time);
        try
        {
            return new Analysis(new ModelDocument(Buffer.Source, snapshot.ToModelWorkspace(), budget.Token), snapshot);
        }
        catch (OperationCanceledException) when (!Outdated.IsCancellationRequested)
        {
            throw new RequestException(Describe(null).Message);
        }
        finally
        {
            budget.CancelAfter(Timeout.InfiniteTimeSpan);
        }
    }

    private async Task RunAsync(SemaphoreSlim turn)
    {
        Marker[] markers = [];
        try
        {
            var known = await analysis.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            markers = Markers.Of(known, []);
            publish(this, markers);
            if (!known.Document.IsPart && known.Document.Compilation is { HasErrors: false, Checks.Count: > 0 })
            {
                await Task.Delay(Pause, Outdated);
                await DecideAsync(known, turn);
            }
        }
        catch (OperationCanceledException) when (Outdated.IsCancellationRequested)
        {
            // A newer job has taken over.
        }
        catch (Exception exception)
        {
            publish(this, [.. markers, Markers.OfFile(Describe(exception is RequestException ? null : exception))]);
        }
    }

    private async Task DecideAsync(Analysis known, SemaphoreSlim turn)
    {
        var checker = new Checker(known.Document.Compilation);
        foreach (var check in known.Document.Compilation.Checks)
        {
            var deciding = Task.Run(async () =>
            {
                await turn.WaitAsync(Outdated);
                try
                {
                    return DecidedCheck.Decide(checker, check, options, Outdated);
                }
                finally
                {
                    turn.Release();
                }
            });

            // Quick verdicts are shown together, but do not wait for a slow one.
            if (!outcomes.IsEmpty && await Task.WhenAny(deciding, Task.Delay(Pause, Outdated)) != deciding)
            {
                publish(this, Markers.Of(known, outcomes));
            }

            outcomes = outcomes.Add(await deciding);
        }

        publish(this, Markers.Of(known, outcomes));
    }

    /// <summary>Why the work ended early; with no exception, the time ran out.</summary>
    private Problem Describe(Exception? exception)
    {
        using var budget = options.NewBudget(CancellationToken.None);
        return exception is null ? budget.Explain(StopReason.Cancelled).While("reading the model", null)
            : Budget.ReasonOf(exception) is { } reason ? budget.Explain(reason).While("checking the model", null)
            : Problem.OfFault(exception.GetBaseException());
    }
}
