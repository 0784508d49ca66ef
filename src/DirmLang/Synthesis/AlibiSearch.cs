using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;

namespace DirmLang.Synthesis;

/// <summary>
/// Asks whether changing a policy at some <i>free</i> states might give a leaking run an alibi: a run with the same history that
/// was an alibi at the moment given away. Both runs may choose afresh at each visit whether a free state releases. That allows
/// more than any one policy does, so "no" holds for all of them; with no free state the answer is exact.
/// </summary>
internal sealed class AlibiSearch
{
    private const int BytesPerPair = 96;

    private readonly LoweredCheck check;
    private readonly Run run;
    private readonly int moment;
    private readonly Budget budget;
    private readonly Views withholding;
    private readonly Views releasing;
    private readonly HashSet<Pair> seen = [];
    private readonly Stack<Pair> pending = new();

    public AlibiSearch(PolicyLeak leak, HashSet<int> free, Budget budget)
    {
        (check, run, moment) = (leak.Check, leak.Witness.Run, leak.Witness.RevealedStep);
        this.budget = budget;
        withholding = new Views(
            check.Plant,
            StateSet.Of(check.Plant.StateCount, check.Release.Members.Where(state => !free.Contains(state)))
        );
        releasing = new Views(check.Plant, StateSet.Of(check.Plant.StateCount, check.Release.Members.Concat(free)));
    }

    private NotionRule Rule => check.Declaration.Notion.Rule;

    private bool IsAboutTheStart => Rule.Stretch == Stretch.Start;

    private bool IsStrong => Rule.AvoidsSecret;

    public bool MayKeepTheSecret() => MayExpire() || MayHaveAlibi();

    /// <summary>More releases mean more observations, which can push the moment out of a K-step window.</summary>
    private bool MayExpire()
    {
        // For each node that the run may be at, the most observations that it can have made since the moment.
        IEnumerable<(int Node, int Count)> most = [(Views.Node(run.Initial, holding: false), 0)];
        for (var taken = 0; taken < run.Steps.Count; taken++)
        {
            var (step, counts) = (run.Steps[taken], taken >= moment);
            most =
            [
                .. most.SelectMany(from =>
                        new[] { withholding.Step(from.Node, step), releasing.Step(from.Node, step) }.Select(move =>
                            (move.Target, Count: from.Count + (counts && move.Shown != Disclosure.Nothing ? 1 : 0))
                        )
                    )
                    .GroupBy(end => end.Target, (node, ends) => (node, ends.Max(end => end.Count))),
            ];
        }

        return most.Any(end => end.Count > Rule.Window);
    }

    private bool MayHaveAlibi()
    {
        foreach (var start in check.Plant.InitialStates.Where(state => !IsAboutTheStart || check.IsAlibi(state)))
        {
            VisitInEitherView(
                new Pair(0, Views.Node(run.Initial, holding: false), Views.Node(start, holding: false), High: true, IsAlibi: IsStrong)
            );
        }

        while (pending.Count > 0)
        {
            budget.Check((long)seen.Count * BytesPerPair);
            var pair = pending.Pop();
            if (pair is { High: false, IsAlibi: true } && pair.Taken == run.Steps.Count)
            {
                return true;
            }

            Expand(pair);
        }

        return false;
    }

    private void Expand(Pair pair)
    {
        var otherMoves = Moves(pair.Other, check.Plant.TransitionsFrom(Views.StateOf(pair.Other)), pair.High);
        foreach (var move in otherMoves.Where(move => move.Letter == Letter.Silent))
        {
            Visit(pair with { Other = move.Target });
        }

        foreach (var own in Moves(pair.Own, pair.Taken < run.Steps.Count ? [run.Steps[pair.Taken]] : [], pair.High))
        {
            var next = pair with { Own = own.Target, Taken = pair.Taken + own.Steps };
            if (own.Letter == Letter.Silent)
            {
                Visit(next);
                continue;
            }

            if (own.Letter.BeginsObservation)
            {
                // Up to the moment, a new observation starts the question afresh. After it, the question must have been answered.
                if (next.Taken > moment && !pair.IsAlibi)
                {
                    continue;
                }

                next = next with { IsAlibi = IsAboutTheStart || IsStrong || next.Taken > moment };
            }

            foreach (var match in otherMoves.Where(move => move.Letter == own.Letter))
            {
                Action<Pair> visit = own.Letter.Releases ? VisitInEitherView : Visit;
                visit(next with { Other = match.Target });
            }
        }
    }

    private List<(Letter Letter, int Target, int Steps)> Moves(int node, ReadOnlySpan<Transition> transitions, bool high)
    {
        var moves = new List<(Letter Letter, int Target, int Steps)>();
        if (high && releasing.IsPassing(node))
        {
            moves.Add((Letter.BareRelease, Views.Node(Views.StateOf(node), holding: false), 0));
        }

        foreach (var transition in withholding.IsPassing(node) ? default : transitions)
        {
            foreach (var views in (ReadOnlySpan<Views>)[withholding, releasing])
            {
                var (letter, target) = high ? views.HighMove(node, transition) : views.LowMove(node, transition);
                if (letter != Letter.Absent && !moves.Contains((letter, target, 1)))
                {
                    moves.Add((letter, target, 1));
                }
            }
        }

        return moves;
    }

    private void VisitInEitherView(Pair pair)
    {
        Visit(pair);
        Visit(pair with { High = false });
    }

    private void Visit(Pair pair)
    {
        var isExcused = IsStrong
            ? pair.IsAlibi && !(pair.High ? releasing : withholding).IsInside(check.Secret, pair.Other)
            : pair.IsAlibi || withholding.IsAlibi(check, pair.Other);
        pair = pair with { IsAlibi = isExcused };
        if (seen.Add(pair))
        {
            pending.Push(pair);
        }
    }

    /// <summary>The leaking run and a lookalike, after the same letters.</summary>
    /// <param name="Taken">The steps of the leaking run so far.</param>
    /// <param name="Own">Its node.</param>
    /// <param name="Other">The lookalike's node.</param>
    /// <param name="High">Whether a release is still to come.</param>
    /// <param name="IsAlibi">Whether the lookalike was outside the secret during the observation in question, or else the present one.
    /// Under a strong notion, whether it has been outside it ever since that observation began.</param>
    private readonly record struct Pair(int Taken, int Own, int Other, bool High, bool IsAlibi);
}
