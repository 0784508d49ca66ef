using DirmLang.Automata;

namespace DirmLang.Testing;

/// <summary>
/// The brute-force reference: observations, histories and estimates computed from whole runs, word for word as
/// docs/meaning.md defines them. It shares no logic with the library.
/// </summary>
public sealed class Definition(LoweredCheck check)
{
    private readonly Plant plant = check.Plant;
    private readonly List<string> appearances = [.. check.Plant.Events.Select(each => each.Label ?? each.Name)];

    public static int LastState(Run run) => run.Steps.Count == 0 ? run.Initial : run.Steps[^1].Target;

    public static Run Prefix(Run run, int length) => run with { Steps = [.. run.Steps.Take(length)] };

    /// <summary>The labels that the intruder has seen at the end of a run.</summary>
    public IReadOnlyList<string> Observation(Run run) => Names(Observe(run));

    /// <summary>The distinct observations of the run's prefixes, each as its events joined by spaces.</summary>
    public IReadOnlyList<string> History(Run run) => [.. Observations(run).Select(observation => string.Join(' ', Names(observation)))];

    /// <summary>The last states of all runs with the same history.</summary>
    public SortedSet<int> Estimate(Run run) => Lookalikes(run).During[^1];

    /// <summary>D(0) to D(n): the states that runs with the same history pass through during each observation.</summary>
    public IReadOnlyList<SortedSet<int>> StatesDuring(Run run) => Lookalikes(run).During;

    /// <summary>Whether the run reveals the secret under the check's notion.</summary>
    public bool Reveals(Run run)
    {
        var notion = check.Declaration.Notion;
        if (notion.Kind is NotionKind.StrongForever or NotionKind.StrongSteps)
        {
            return !HasAlibiFrom(run, notion.Kind == NotionKind.StrongSteps ? Observations(run).Length - 1 - notion.Steps : 0);
        }

        var (starts, during) = Lookalikes(run);
        IEnumerable<SortedSet<int>> moments = notion.Kind switch
        {
            NotionKind.Current => [during[^1]],
            NotionKind.Initial => [starts],
            NotionKind.Steps => during.Where((_, i) => i >= during.Length - 1L - notion.Steps),
            _ => during,
        };
        return moments.Any(GivesAway);
    }

    /// <summary>Whether a set of possible states holds a secret state and no alibi.</summary>
    public bool GivesAway(SortedSet<int> states) =>
        states.Any(check.Secret.Contains) && !states.Any(state => check.Cover?.Contains(state) ?? !check.Secret.Contains(state));

    /// <summary>
    /// Whether some run with the same history passes through no secret state during any observation from the given one on.
    /// </summary>
    public bool HasAlibiFrom(Run run, int moment) =>
        Lookalikes(run, place => place.Moment < moment || !check.Secret.Contains(place.State)).During[^1].Count > 0;

    public bool IsRun(Run run) =>
        plant.InitialStates.Contains(run.Initial)
        && Enumerable.Range(0, run.Steps.Count).All(i => plant.TransitionsFrom(LastState(Prefix(run, i))).Contains(run.Steps[i]));

    /// <summary>Every run of at most so many steps, shortest first.</summary>
    public IEnumerable<Run> Runs(int maxLength)
    {
        var queue = new Queue<Run>(plant.InitialStates.Select(state => new Run(state, [])));
        while (queue.TryDequeue(out var run))
        {
            yield return run;
            foreach (var longer in run.Steps.Count < maxLength ? Extensions(run) : [])
            {
                queue.Enqueue(longer);
            }
        }
    }

    /// <summary>A shortest revealing run of at most so many steps. It settles the verdict when no run is longer.</summary>
    public Run? FindLeak(int maxLength) => Runs(maxLength).DistinctBy(run => string.Join('\0', Observations(run))).FirstOrDefault(Reveals);

    private IEnumerable<Run> Extensions(Run run) =>
        plant.TransitionsFrom(LastState(run)).ToArray().Select(step => run with { Steps = [.. run.Steps, step] });

    private string[] Names(string word) => [.. word.Select(letter => appearances[letter - 1])];

    /// <summary>A word has one character for each label, so that words compare as strings.</summary>
    private string Project(IEnumerable<Transition> steps, params EventKind[] kinds) =>
        string.Concat(
            steps
                .Where(step => kinds.Contains(plant.Events[step.EventIndex].Kind))
                .Select(step => (char)(appearances.IndexOf(plant.Events[step.EventIndex].Label ?? plant.Events[step.EventIndex].Name) + 1))
        );

    private string Observe(Run run)
    {
        var released = run.Steps.ToList().FindLastIndex(step => check.Release.Contains(step.Target)) + 1;
        return Project(run.Steps.Take(released), EventKind.Observable, EventKind.Releasable)
            + Project(run.Steps.Skip(released), EventKind.Observable);
    }

    private string[] Observations(Run run) =>
        [.. Enumerable.Range(0, run.Steps.Count + 1).Select(length => Observe(Prefix(run, length))).Distinct()];

    /// <summary>
    /// Follows every run whose history is a prefix of the given run's. There may be infinitely many, so one stands for all that
    /// share its last state, its observation and its full log. Logs that no release could make part of this history count as one.
    /// </summary>
    private (SortedSet<int> Starts, SortedSet<int>[] During) Lookalikes(Run run, Func<Place, bool>? mayPass = null)
    {
        var history = Observations(run);
        var sources = new Dictionary<Place, List<Place>>();
        var queue = new Queue<(Run Run, Place Place)>();
        Place[] starts = [.. plant.InitialStates.Select(state => new Place(state, 0, "")).Where(place => mayPass?.Invoke(place) != false)];
        foreach (var start in starts)
        {
            sources[start] = [];
            queue.Enqueue((new Run(start.State, []), start));
        }

        while (queue.TryDequeue(out var from))
        {
            foreach (var longer in Extensions(from.Run))
            {
                var moment = Array.IndexOf(history, Observe(longer));
                if (moment != from.Place.Moment && moment != from.Place.Moment + 1)
                {
                    continue;
                }

                var log = Project(longer.Steps, EventKind.Observable, EventKind.Releasable);
                var place = new Place(
                    LastState(longer),
                    moment,
                    history.Any(seen => seen.StartsWith(log, StringComparison.Ordinal)) ? log : null
                );
                if (mayPass?.Invoke(place) == false)
                {
                    continue;
                }

                if (sources.TryAdd(place, []))
                {
                    queue.Enqueue((longer, place));
                }

                sources[place].Add(from.Place);
            }
        }

        var onFullHistory = sources.Keys.Where(place => place.Moment == history.Length - 1).ToHashSet();
        var count = -1;
        while (count != onFullHistory.Count)
        {
            count = onFullHistory.Count;
            onFullHistory.UnionWith([.. onFullHistory.SelectMany(place => sources[place])]);
        }

        return (
            [.. starts.Where(onFullHistory.Contains).Select(place => place.State)],
            [
                .. history.Select(
                    (_, moment) => new SortedSet<int>(onFullHistory.Where(place => place.Moment == moment).Select(place => place.State))
                ),
            ]
        );
    }

    private sealed record Place(int State, int Moment, string? Log);
}
