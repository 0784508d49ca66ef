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
    private readonly Notion notion;
    private readonly INodeMoves allRuns;
    private readonly INodeMoves alibiRuns;

    public Intruder(LoweredCheck check)
        : this(check.Declaration.Notion, new PlantMoves(check)) { }

    public Intruder(Notion notion, INodeMoves moves)
    {
        (this.notion, allRuns, alibiRuns) = (notion, moves, notion.IsStrong ? moves.AvoidingSecret() : moves);
        var initial = moves.Initial;
        var protectsStart = notion.Kind == NotionKind.Initial || notion.IsStrong;
        Start = Conclude(Restart(allRuns, initial), protectsStart ? [new Alibi(0, Restart(alibiRuns, moves.OutsideSecret(initial)))] : []);
    }

    public Knowledge Start { get; }

    private bool ExcusesEachMomentApart => notion.Kind is NotionKind.Steps or NotionKind.Forever;

    /// <summary>The knowledge after a step, given its event and what <see cref="ReleaseRule"/> says that it shows.</summary>
    public Knowledge After(Knowledge knowledge, int eventIndex, Disclosure shown) =>
        Letters.Of(allRuns.Labels, eventIndex, shown).Aggregate(knowledge, After);

    /// <summary>The knowledge after one letter of the high view.</summary>
    public Knowledge After(Knowledge knowledge, int letter) =>
        Letters.ChangesObservation(allRuns.Labels, letter) ? Observe(knowledge, letter) : Log(knowledge, letter);

    /// <summary>Where runs may be that are at these nodes as a release ends.</summary>
    private static Belief Restart(INodeMoves moves, NodeSet nodes) => new(moves.Close(nodes, high: true), moves.Close(nodes, high: false));

    /// <summary>Where runs may be after one more letter of the high view.</summary>
    private static Belief Advance(INodeMoves moves, Belief belief, int letter)
    {
        var high = moves.Read(belief.High, letter, high: true);
        if (Letters.Releases(letter))
        {
            return Restart(moves, high);
        }

        var isSeen = Letters.ChangesObservation(moves.Labels, letter);
        return new Belief(
            moves.Close(high, high: true),
            isSeen ? moves.Close(moves.Read(belief.Low, letter, high: false), high: false) : belief.Low
        );
    }

    /// <summary>A releasable event moves the high view only, and the present moment goes on.</summary>
    private Knowledge Log(Knowledge knowledge, int letter)
    {
        var runs = Advance(allRuns, knowledge.Runs, letter);
        Alibi[] alibis = [.. knowledge.Alibis.Select(alibi => alibi with { Runs = Advance(alibiRuns, alibi.Runs, letter) })];
        if (ExcusesEachMomentApart)
        {
            var present = alibis[0].Runs;
            var high = allRuns.Close(allRuns.Union(present.High, allRuns.OutsideSecret(runs.High)), high: true);
            alibis[0] = new Alibi(0, present with { High = high });
        }

        return new Knowledge(runs, alibis, notion.Expires, knowledge.RevealedAge);
    }

    private Knowledge Observe(Knowledge knowledge, int letter)
    {
        var runs = Advance(allRuns, knowledge.Runs, letter);
        List<Alibi> kept = notion.Kind == NotionKind.StrongSteps ? [new Alibi(0, Advance(alibiRuns, knowledge.Runs, letter))] : [];
        foreach (var alibi in knowledge.Alibis.Where(alibi => !notion.Expires || alibi.Age < notion.Steps))
        {
            // An alibi that holds all of a younger one is never the first to fail. Nor is a weak one that holds every run.
            var moved = Advance(alibiRuns, alibi.Runs, letter);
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
            var high = allRuns.Close(allRuns.OutsideSecret(runs.High), high: true);
            alibis.Insert(0, new Alibi(0, new Belief(high, allRuns.Close(allRuns.OutsideSecret(runs.Low), high: false))));
        }

        var revealedAge =
            notion.Kind == NotionKind.Current
                ? runs.Low.IsEmpty || allRuns.HasAnyOutsideSecret(runs.Low)
                    ? null
                    : 0
                : alibis.Where(alibi => alibi.Runs.Low.IsEmpty).Select(alibi => (long?)alibi.Age).FirstOrDefault();
        return new Knowledge(runs, [.. alibis], notion.Expires, revealedAge);
    }
}
