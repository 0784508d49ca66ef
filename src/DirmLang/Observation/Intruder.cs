using DirmLang.Automata;
using DirmLang.Budgets;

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
    private readonly NotionRule rule;
    private readonly INodeMoves allRuns;
    private readonly INodeMoves alibiRuns;

    public Intruder(LoweredCheck check, Budget? budget = null)
        : this(check.Declaration.Notion, check.Log is null ? new PlantMoves(check) : new SelectiveMoves(check, budget)) { }

    public Intruder(Notion notion, INodeMoves moves)
    {
        (rule, allRuns, alibiRuns) = (notion.Rule, moves, notion.IsStrong ? moves.AvoidingSecret() : moves);
        var initial = moves.Initial;
        var protectsStart = rule.Stretch == Stretch.Start || rule.AvoidsSecret;
        Start = Conclude(
            Restart(allRuns, initial),
            protectsStart
                ?
                [
                    new Alibi(
                        0,
                        Restart(alibiRuns, moves.Alibis(initial)),
                        moves.HasAgainst ? Restart(allRuns, moves.Secrets(initial)) : null
                    ),
                ]
                : []
        );
    }

    public Knowledge Start { get; }

    public EventLabels Labels => allRuns.Labels;

    /// <inheritdoc cref="INodeMoves.IsSelective"/>
    public bool IsSelective => allRuns.IsSelective;

    private bool ExcusesEachMomentApart => rule.Stretch == Stretch.Observation;

    /// <summary>The knowledge after a step, given its event and what <see cref="WholeLogRule"/> says that it shows.</summary>
    public Knowledge After(Knowledge knowledge, int eventIndex, Disclosure shown) =>
        Letter.Of(allRuns.Labels, eventIndex, shown).Aggregate(knowledge, After);

    /// <summary>The knowledge after one letter; under a release of the whole log, one of the high view.</summary>
    public Knowledge After(Knowledge knowledge, Letter letter) =>
        letter.BeginsObservation ? Observe(knowledge, letter) : Log(knowledge, letter);

    /// <summary>Where runs may be that are at these nodes as a release ends.</summary>
    private static Belief Restart(INodeMoves moves, NodeSet nodes)
    {
        var high = moves.Close(nodes, high: true);
        return new(high, moves.IsSelective ? high : moves.Close(nodes, high: false));
    }

    /// <summary>Where runs may be after one more letter of the high view.</summary>
    private static Belief Advance(INodeMoves moves, Belief belief, Letter letter)
    {
        var high = moves.Read(belief.High, letter, high: true);
        if (letter.Releases || moves.IsSelective)
        {
            return Restart(moves, high);
        }

        return new Belief(
            moves.Close(high, high: true),
            letter.BeginsObservation ? moves.Close(moves.Read(belief.Low, letter, high: false), high: false) : belief.Low
        );
    }

    private Alibi Advance(Alibi alibi, Letter letter) =>
        new(alibi.Age, Advance(alibiRuns, alibi.Runs, letter), alibi.Suspects is { } suspects ? Advance(allRuns, suspects, letter) : null);

    /// <summary>A releasable event moves the high view only, and the present moment goes on.</summary>
    private Knowledge Log(Knowledge knowledge, Letter letter)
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

        return new Knowledge(runs, alibis, rule.Window is not null, IsSelective ? null : knowledge.RevealedAge);

        Belief Joined(Belief belief, NodeSet more)
        {
            var high = allRuns.Close(allRuns.Union(belief.High, more), high: true);
            return new(high, IsSelective ? high : belief.Low);
        }
    }

    private Knowledge Observe(Knowledge knowledge, Letter letter)
    {
        var runs = Advance(allRuns, knowledge.Runs, letter);
        List<Alibi> kept = rule.Stretch == Stretch.FromObservationOn ? [new Alibi(0, Advance(alibiRuns, knowledge.Runs, letter))] : [];
        foreach (var alibi in knowledge.Alibis.Where(alibi => !(alibi.Age >= rule.Window)))
        {
            // An alibi is dropped if a younger one fails with it, or if it is a weak one that can never fail.
            var moved = Advance(alibi, letter) with { Age = alibi.Age + 1 };
            if ((rule.AvoidsSecret || !moved.IsSafeAmong(runs)) && !kept.Exists(younger => younger.FailsWith(moved)))
            {
                if (rule is (Stretch.Observation, null))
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
            alibis.Insert(0, new Alibi(0, Passing(allRuns.Alibis), allRuns.HasAgainst ? Passing(allRuns.Secrets) : null));
        }

        var revealedAge =
            !allRuns.IsSettled(runs.Low) ? null
            : rule.Stretch != Stretch.End ? alibis.Where(alibi => alibi.HasFailed).Select(alibi => (long?)alibi.Age).FirstOrDefault()
            : allRuns.HasAnyAlibi(runs.Low) || (allRuns.HasAgainst ? allRuns.Secrets(runs.Low) : runs.Low).IsEmpty ? null
            : 0;
        return new Knowledge(runs, [.. alibis], rule.Window is not null, revealedAge);

        Belief Passing(Func<NodeSet, NodeSet> part) =>
            IsSelective
                ? Restart(allRuns, part(runs.High))
                : new(allRuns.Close(part(runs.High), high: true), allRuns.Close(part(runs.Low), high: false));
    }
}
