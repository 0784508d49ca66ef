using DirmLang.Automata;
using static DirmLang.Testing.LogModel;
using Path = DirmLang.Testing.LogModel.Path;

namespace DirmLang.Testing;

/// <summary>Verdicts by brute force. Each run is judged exactly, so a limit on how many are tried can only miss a witness.</summary>
public sealed class LogReference(LogModel model, int mostRuns)
{
    private readonly Dictionary<(View, string), Lookalikes> lookalikes = [];
    private readonly Dictionary<View, (List<Path> Runs, bool AreAll)> samples = [];

    public Lookalikes LookalikesOf(View view, Path run)
    {
        var account = new LogDefinition(view).Follow(run);
        return lookalikes.TryGetValue((view, account.Text), out var known)
            ? known
            : lookalikes[(view, account.Text)] = new Lookalikes(model, view, account.History);
    }

    /// <summary>Whether the run reveals the secret, ends in the condition that is to be reached, or ends with an overdue entry.</summary>
    public bool IsWitness(Check check, Path run) =>
        check switch
        {
            { Deadline: var (events, wait) } => new LogDefinition(check.View)
                .Follow(run)
                .Held.Exists(entry => events.Contains(run.Steps[entry].Event) && LogDefinition.Age(run, entry, wait) >= wait.Count),
            { Kind: NotionKind.Reachable } => check.Secret!.Holds(run.Last, new LogDefinition(check.View).Follow(run).HeldEvents),
            _ => LookalikesOf(check.View, run).Revealed(check).Any(),
        };

    /// <summary>
    /// How many steps the run had taken when the latest moment or stretch that it gives away began; null if there is none.
    /// </summary>
    public int? RevealedStep(Check check, Path run) =>
        LookalikesOf(check.View, run).Revealed(check).Cast<int?>().Max() is { } moment
            ? new LogDefinition(check.View).Follow(run).Starts[check.Kind == NotionKind.StrongForever ? 0 : moment]
            : null;

    /// <summary>A witness, if one is found, and whether finding none shows that there is none.</summary>
    public (Path? Witness, bool IsExact) Search(Check check)
    {
        var (runs, areAll) =
            check.Kind is NotionKind.Reachable or NotionKind.Published ? Runs(run => FutureOfLog(check, run), 4 * mostRuns)
            : samples.TryGetValue(check.View, out var known) ? known
            : samples[check.View] = RunsWithDistinctHistories(check.View);
        var witness = runs.Find(run => IsWitness(check, run));
        return (witness, areAll || witness is not null);
    }

    /// <summary>Runs, shortest first. Of those with one key, only the first is taken further.</summary>
    public (List<Path> Runs, bool AreAll) Runs(Func<Path, string> key, int most)
    {
        var runs = model.InitialStates.Select(state => new Path(state, [])).ToList();
        var keys = runs.Select(key).ToHashSet();
        var next = 0;
        for (; next < runs.Count && runs.Count < most; next++)
        {
            runs.AddRange([.. model.StepsFrom(runs[next].Last).Select(runs[next].Then).Where(run => keys.Add(key(run)))]);
        }

        return (runs, next == runs.Count);
    }

    /// <summary>Where the runs are too many, some long ones are added to the shortest.</summary>
    private (List<Path> Runs, bool AreAll) RunsWithDistinctHistories(View view)
    {
        var (runs, areAll) = Runs(run => run.ToString(), mostRuns);
        var random = new Random(0);
        var walks = Enumerable.Range(0, areAll ? 0 : mostRuns / 80).Select(_ => model.Walk(random, 8));
        var prefixes = walks.SelectMany(walk => walk.Steps.Select((_, index) => walk.Prefix(index + 1)));
        return ([.. runs.Concat(prefixes).DistinctBy(run => new LogDefinition(view).Follow(run).Text)], areAll);
    }

    /// <summary>The last state, and each held entry with its ages as far as they count.</summary>
    private static string FutureOfLog(Check check, Path run)
    {
        var waits = check.View.Policies.Select(policy => (Events: policy.Of, Wait: policy.After)).ToList();
        waits.AddRange(check.Deadline is var (events, wait) ? [(events, wait)] : []);
        IEnumerable<int> Ages(int entry) =>
            waits
                .Where(each => each.Wait is not null && each.Events.Contains(run.Steps[entry].Event))
                .Select(each => Math.Min(each.Wait!.Count, LogDefinition.Age(run, entry, each.Wait)));
        var held = new LogDefinition(check.View).Follow(run).Held.Select(entry => run.Steps[entry].Event + string.Concat(Ages(entry)));
        return run.Last + string.Join(' ', held.Distinct().Order(StringComparer.Ordinal));
    }
}
