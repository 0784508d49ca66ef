using System.Collections.Immutable;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.LanguageServer.Features;
using DirmLang.LanguageServer.Protocol;

namespace DirmLang.LanguageServer.Documents;

/// <summary>The background work on one version of a document: its diagnostics at once, and its verdicts when the typing pauses. Disposing of it stops that.</summary>
internal sealed class Job : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource outdated = new();
    private readonly ServerOptions options;
    private readonly Action<Job, Marker[]> publish;
    private readonly Task<Analysis> analysis;
    private volatile ImmutableList<Outcome> outcomes = [];

    /// <param name="document">The version.</param>
    /// <param name="snapshot">The files around it.</param>
    /// <param name="options">The budget.</param>
    /// <param name="turn">Lets one check run at a time, so that the memory budget holds for all documents together.</param>
    /// <param name="publish">Takes all of the document's markers whenever they change, on any thread.</param>
    public Job(Document document, Snapshot snapshot, ServerOptions options, SemaphoreSlim turn, Action<Job, Marker[]> publish)
    {
        (Document, this.options, this.publish, Outdated) = (document, options, publish, outdated.Token);
        analysis = Task.Run(() => Analyse(snapshot));
        _ = RunAsync(turn);
    }

    public Document Document { get; }

    public CancellationToken Outdated { get; }

    /// <summary>The checks decided so far.</summary>
    public IReadOnlyList<Outcome> Outcomes => outcomes;

    public bool DependsOn(string path) => !analysis.IsCompletedSuccessfully || analysis.Result.DependsOn(path);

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

    private Analysis Analyse(Snapshot snapshot)
    {
        // The model keeps this token for building its index later, so the clock is stopped but the link to edits stays.
        var budget = CancellationTokenSource.CreateLinkedTokenSource(Outdated);
        budget.CancelAfter(options.Time);
        try
        {
            return Analysis.Of(Document, snapshot, budget.Token);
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
            publish(this, markers = Markers.Of(known, []));
            if (!known.IsPart && known.Model.Compilation is { HasErrors: false, Checks.Count: > 0 })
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
        var checker = new Checker(known.Model.Compilation);
        foreach (var check in known.Model.Compilation.Checks)
        {
            var deciding = Task.Run(async () =>
            {
                await turn.WaitAsync(Outdated);
                try
                {
                    return Verdicts.Decide(checker, check, options, Outdated);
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
