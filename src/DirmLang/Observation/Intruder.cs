using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// Follows a run step by step, and works out what it gives away under the check's notion. Not safe to share between threads.
/// </summary>
/// <remarks>
/// Under a weak notion an alibi holds the runs that were outside the secret at some time during one observation. Under a strong one it
/// holds those that have been outside it ever since one observation began, so an older alibi lies within each younger one.
/// </remarks>
internal sealed class Intruder
{
    private readonly StateSet secret;
    private readonly Notion notion;
    private readonly NodeSets allRuns;
    private readonly NodeSets alibiRuns;

    public Intruder(LoweredCheck check)
    {
        secret = check.Secret;
        notion = check.Declaration.Notion;
        Views = new Views(check.Plant, check.Release);
        allRuns = new NodeSets(Views);
        alibiRuns = notion.IsStrong ? new NodeSets(Views, avoided: secret) : allRuns;
        int[] initial = [.. check.Plant.InitialStates.Select(state => Views.Node(state, holding: false))];
        var protectsStart = notion.Kind == NotionKind.Initial || notion.IsStrong;
        Start = Conclude(
            allRuns.Restart(initial),
            protectsStart ? [new Alibi(0, alibiRuns.Restart([.. initial.Where(IsOutsideSecret)]))] : []);
    }

    public Views Views { get; }

    public Knowledge Start { get; }

    /// <inheritdoc cref="NodeSets.Work"/>
    public long Work => allRuns.Work + (notion.IsStrong ? alibiRuns.Work : 0);

    private bool ExcusesEachMomentApart => notion.Kind is NotionKind.Steps or NotionKind.Forever;

    /// <summary>The knowledge after a step, given its event and what <see cref="ReleaseRule"/> says that it shows.</summary>
    public Knowledge After(Knowledge knowledge, int eventIndex, Disclosure shown)
    {
        var kind = Views.KindOf(eventIndex);
        if (kind == EventKind.Observable)
        {
            return Observe(knowledge, shown == Disclosure.Log ? Views.Releasing(eventIndex) : Views.Plain(eventIndex));
        }

        if (kind == EventKind.Releasable)
        {
            knowledge = Log(knowledge, Views.Plain(eventIndex));
        }

        return shown == Disclosure.Log ? Observe(knowledge, Views.BareRelease) : knowledge;
    }

    private bool IsOutsideSecret(int node) => Views.IsOutside(secret, node);

    /// <summary>A releasable event moves the high view only, and the present moment goes on.</summary>
    private Knowledge Log(Knowledge knowledge, int letter)
    {
        var runs = allRuns.Advance(knowledge.Runs, letter);
        Alibi[] alibis = [.. knowledge.Alibis.Select(alibi => alibi with { Runs = alibiRuns.Advance(alibi.Runs, letter) })];
        if (ExcusesEachMomentApart)
        {
            var present = alibis[0].Runs;
            var high = allRuns.Close(present.High.Concat(runs.High.Where(IsOutsideSecret)), high: true);
            alibis[0] = new Alibi(0, present with { High = high });
        }

        return new Knowledge(runs, alibis, notion.Expires, knowledge.RevealedAge);
    }

    private Knowledge Observe(Knowledge knowledge, int letter)
    {
        var runs = allRuns.Advance(knowledge.Runs, letter);
        List<Alibi> kept = notion.Kind == NotionKind.StrongSteps ? [new Alibi(0, alibiRuns.Advance(knowledge.Runs, letter))] : [];
        foreach (var alibi in knowledge.Alibis.Where(alibi => !notion.Expires || alibi.Age < notion.Steps))
        {
            // An alibi that holds all of a younger one is never the first to fail. Nor is a weak one that holds every run.
            var moved = alibiRuns.Advance(alibi.Runs, letter);
            if ((notion.IsStrong || !moved.Equals(runs)) && !kept.Exists(younger => younger.Runs.IsWithin(moved)))
            {
                if (notion.Kind == NotionKind.Forever)
                {
                    kept.RemoveAll(younger => moved.IsWithin(younger.Runs));
                }

                kept.Add(new Alibi(alibi.Age + 1, moved));
            }
        }

        return Conclude(runs, kept);
    }

    /// <summary>Opens the moment that a new observation begins, and finds the latest moment that is given away.</summary>
    private Knowledge Conclude(Belief runs, List<Alibi> alibis)
    {
        if (ExcusesEachMomentApart)
        {
            var high = allRuns.Close(runs.High.Where(IsOutsideSecret), high: true);
            alibis.Insert(0, new Alibi(0, new Belief(high, allRuns.Close(runs.Low.Where(IsOutsideSecret), high: false))));
        }

        var revealedAge = notion.Kind == NotionKind.Current
            ? runs.Low.Length == 0 || runs.Low.Any(IsOutsideSecret) ? null : 0
            : alibis.Where(alibi => alibi.Runs.Low.Length == 0).Select(alibi => (long?)alibi.Age).FirstOrDefault();
        return new Knowledge(runs, [.. alibis], notion.Expires, revealedAge);
    }
}
