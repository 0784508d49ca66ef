using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// Follows a run step by step, and works out what it gives away under the check's notion. Not safe to share between threads.
/// </summary>
/// <remarks>
/// Under a weak notion an alibi holds the runs that were in a state that is an alibi at some time during one observation. Under a strong
/// one it holds those that have been outside the secret ever since one observation began, so an older alibi lies within each younger one.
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
        Start = Conclude(
            Restart(allRuns, initial),
            protectsStart
                ?
                [
                    new Alibi(
                        0,
                        Restart(alibiRuns, moves.Alibis(initial)),
                        moves.HasCover ? Restart(allRuns, moves.Secrets(initial)) : null
                    ),
                ]
                : []
        );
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

    private Alibi Advance(Alibi alibi, int letter) =>
        new(alibi.Age, Advance(alibiRuns, alibi.Runs, letter), alibi.Suspects is { } suspects ? Advance(allRuns, suspects, letter) : null);

    /// <summary>A releasable event moves the high view only, and the present moment goes on.</summary>
    private Knowledge Log(Knowledge knowledge, int letter)
    {
        var runs = Advance(allRuns, knowledge.Runs, letter);
        Alibi[] alibis = [.. knowledge.Alibis.Select(alibi => Advance(alibi, letter))];
        if (ExcusesEachMomentApart)
        {
            var (_, present, suspects) = alibis[0];
            alibis[0] = new Alibi(
                0,
                Joined(present, allRuns.Alibis(runs.High)),
                suspects is { } some ? Joined(some, allRuns.Secrets(runs.High)) : null
            );
        }

        return new Knowledge(runs, alibis, notion.Expires, knowledge.RevealedAge);

        Belief Joined(Belief belief, NodeSet more) => belief with { High = allRuns.Close(allRuns.Union(belief.High, more), high: true) };
    }

    private Knowledge Observe(Knowledge knowledge, int letter)
    {
        var runs = Advance(allRuns, knowledge.Runs, letter);
        List<Alibi> kept = notion.Kind == NotionKind.StrongSteps ? [new Alibi(0, Advance(alibiRuns, knowledge.Runs, letter))] : [];
        foreach (var alibi in knowledge.Alibis.Where(alibi => !notion.Expires || alibi.Age < notion.Steps))
        {
            // An alibi is dropped if a younger one fails with it, or if it is a weak one that can never fail.
            var moved = Advance(alibi, letter) with { Age = alibi.Age + 1 };
            if ((notion.IsStrong || !moved.IsSafeAmong(runs)) && !kept.Exists(younger => younger.FailsWith(moved)))
            {
                if (notion.Kind == NotionKind.Forever)
                {
                    kept.RemoveAll(moved.FailsWith);
                }

                kept.Add(moved);
            }
        }

        return Conclude(runs, kept);
    }

    /// <summary>Opens the moment that a new observation begins, and finds the latest moment that is given away.</summary>
    private Knowledge Conclude(Belief runs, List<Alibi> alibis)
    {
        if (ExcusesEachMomentApart)
        {
            alibis.Insert(0, new Alibi(0, Passing(allRuns.Alibis), allRuns.HasCover ? Passing(allRuns.Secrets) : null));
        }

        var revealedAge =
            notion.Kind != NotionKind.Current ? alibis.Where(alibi => alibi.HasFailed).Select(alibi => (long?)alibi.Age).FirstOrDefault()
            : allRuns.HasAnyAlibi(runs.Low) || (allRuns.HasCover ? allRuns.Secrets(runs.Low) : runs.Low).IsEmpty ? null
            : 0;
        return new Knowledge(runs, [.. alibis], notion.Expires, revealedAge);

        Belief Passing(Func<NodeSet, NodeSet> part) =>
            new(allRuns.Close(part(runs.High), high: true), allRuns.Close(part(runs.Low), high: false));
    }
}
