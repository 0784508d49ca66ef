using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>Follows a run step by step, and works out what it gives away under the check's notion. Not safe to share between threads.</summary>
internal sealed class Intruder
{
    private readonly StateSet secret;
    private readonly Notion notion;
    private readonly NodeSets sets;

    public Intruder(LoweredCheck check)
    {
        secret = check.Secret;
        notion = check.Declaration.Notion;
        Views = new Views(check.Plant, check.Release);
        sets = new NodeSets(Views);

        int[] initial = [.. check.Plant.InitialStates.Select(state => Views.Node(state, holding: false))];
        var runs = Restart(initial);
        Start = Conclude(runs, notion.Kind == NotionKind.Initial ? [new Alibi(0, Restart([.. initial.Where(IsInnocent)]))] : []);
    }

    public Views Views { get; }

    public Knowledge Start { get; }

    private bool ProtectsEveryMoment => notion.Kind is NotionKind.Steps or NotionKind.Forever;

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

    private bool IsInnocent(int node) => Views.IsOutside(secret, node);

    private Belief Restart(int[] nodes) => new(sets.Close(nodes, high: true), sets.Close(nodes, high: false));

    private int[] Advance(int[] nodes, int letter, bool high) => sets.Close(sets.Read(nodes, letter, high), high);

    private Belief Advance(Belief belief, int letter) => Views.Releases(letter)
        ? Restart(sets.Read(belief.High, letter, high: true))
        : new Belief(Advance(belief.High, letter, high: true), Views.ChangesObservation(letter) ? Advance(belief.Low, letter, high: false) : belief.Low);

    /// <summary>A releasable event moves the high view only, and the present moment goes on.</summary>
    private Knowledge Log(Knowledge knowledge, int letter)
    {
        var runs = Advance(knowledge.Runs, letter);
        Alibi[] alibis = [.. knowledge.Alibis.Select(alibi => alibi with { Runs = Advance(alibi.Runs, letter) })];
        if (ProtectsEveryMoment)
        {
            var present = alibis[0].Runs;
            alibis[0] = new Alibi(0, present with { High = sets.Close(present.High.Concat(runs.High.Where(IsInnocent)), high: true) });
        }

        return new Knowledge(runs, alibis, notion.Kind == NotionKind.Steps, knowledge.RevealedAge);
    }

    private Knowledge Observe(Knowledge knowledge, int letter)
    {
        var runs = Advance(knowledge.Runs, letter);
        var kept = new List<Alibi>();
        foreach (var alibi in knowledge.Alibis.Where(alibi => notion.Kind != NotionKind.Steps || alibi.Age < notion.Steps))
        {
            // An alibi that holds every run, or all of a younger one, is never the first to fail.
            var moved = Advance(alibi.Runs, letter);
            if (!moved.Equals(runs) && !kept.Exists(younger => younger.Runs.IsWithin(moved)))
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
        if (ProtectsEveryMoment)
        {
            alibis.Insert(0, new Alibi(0, new Belief(sets.Close(runs.High.Where(IsInnocent), high: true), sets.Close(runs.Low.Where(IsInnocent), high: false))));
        }

        var revealedAge = notion.Kind == NotionKind.Current
            ? runs.Low.Length == 0 || runs.Low.Any(IsInnocent) ? null : 0
            : alibis.Where(alibi => alibi.Runs.Low.Length == 0).Select(alibi => (long?)alibi.Age).FirstOrDefault();
        return new Knowledge(runs, [.. alibis], notion.Kind == NotionKind.Steps, revealedAge);
    }
}
