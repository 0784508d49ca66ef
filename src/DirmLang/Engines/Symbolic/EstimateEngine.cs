using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Model;
using DirmLang.Observation;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Explores what the intruder can come to know, with each set of states as a diagram. It is complete, and best where the histories are
/// few and the estimates huge, or where leaks are common.
/// </summary>
/// <remarks>
/// A <i>node</i> is one knowledge that some history gives, and a letter leads from one node to the next. Only letters that a real run
/// can show are followed, so a revealing node is a leak, and if none is left to explore the check is opaque.
/// A node is <i>settled</i>, and not explored, if nothing that happens from there on can give anything away.
/// Half of the work goes breadth first. The other half goes on seeded random walks, since a leak may lie far deeper than that gets.
/// </remarks>
internal sealed class EstimateEngine(HubOrder order = HubOrder.Guessed) : IEngine
{
    public Answer Decide(Product product, Budget budget) => new Search(SymbolicCheck.EncodeHistories(product, order, budget), budget).Run();

    private sealed class KnowledgeNode(Knowledge knowledge)
    {
        public Knowledge Knowledge => knowledge;

        /// <summary>The letters that may lead on, less those that have been found not to. Null until they are needed.</summary>
        public List<Letter>? Choices { get; set; }

        public Dictionary<Letter, KnowledgeNode> Next { get; } = [];

        public bool IsQueued { get; set; }
    }

    private sealed class Search
    {
        private const int BytesPerNode = 400;

        private readonly SymbolicViews views;
        private readonly Budget budget;
        private readonly Bdd bdd;
        private readonly Notion notion;
        private readonly INodeMoves moves;
        private readonly Intruder intruder;
        private readonly (Letter Letter, BddNode Enabled)[] letters;
        private readonly SecretApproach approach;
        private readonly Dictionary<Knowledge, KnowledgeNode> nodes = [];
        private readonly Queue<KnowledgeNode> unexplored = new();
        private readonly KnowledgeNode start;
        private ulong random = 1;
        private KnowledgeNode? revealing;
        private bool hasFault;

        public Search(SymbolicViews views, Budget budget)
        {
            (this.views, this.budget, bdd) = (views, budget, views.Product.Encoding.Bdd);
            notion = views.Check.Declaration.Notion;
            letters =
            [
                .. views
                    .LettersOf(high: ReadsHighView)
                    .Select(letter =>
                        (
                            letter,
                            letter == Letter.BareRelease
                                ? Bdd.True
                                : bdd.Or(views.EventsOf(letter).Select(each => views.Product.Enabled[each]))
                        )
                    ),
            ];
            approach = new SecretApproach(views);
            bdd.KeepAll();
            intruder = new Intruder(notion, moves = views.NewMoves());
            (start, hasFault) = (NodeOf(intruder.Start), hasFault || views.Initial == Bdd.False);
            start.IsQueued = true;
            unexplored.Enqueue(start);
        }

        private (Engine, string) Method =>
            (Engine.Symbolic, $"by a search of {Figures.Count(nodes.Count, "estimate")} as decision diagrams");

        private bool ReadsHighView => views.CanRelease || views.Log is not null;

        public Answer Run()
        {
            List<KnowledgeNode> origins = [start];
            var (walks, walkingWork, broadWork, approachWork) = (0, 0L, 0L, 0L);
            while (revealing is null && !hasFault && unexplored.Count > 0)
            {
                var before = bdd.Work;
                if (!approach.IsDone && approachWork <= walkingWork + broadWork)
                {
                    approach.TryAgain();
                    origins.AddRange(approach.Run is { } run && views.Log is null ? [Follow(run)] : []);
                    approachWork += bdd.Work - before + 1;
                }
                else if (walkingWork < broadWork)
                {
                    Walk(origins[walks % origins.Count], budget.Thresholds.ShortestWalk * Luby((walks++ / origins.Count) + 1));
                    walkingWork += bdd.Work - before + 1;
                }
                else
                {
                    Explore(unexplored.Dequeue());
                    broadWork += bdd.Work - before + 1;
                }

                budget.Progress?.Report($"after {Figures.Count(nodes.Count, "estimate")} with no leak");
            }

            return hasFault ? Answer.MetFault
                : revealing is null ? new Answer { Verdict = Verdict.Opaque, Method = Method }
                : Confirm(
                    views.Log is { } log
                        ? new LogPathFinder(log).RunWith(LettersTo(revealing))
                        : new PathFinder(views).RunWith(LettersTo(revealing), high: views.CanRelease)
                );
        }

        /// <summary>
        /// 1, 1, 2, 1, 1, 2, 4, 1, …: lengths that waste little, whatever length is needed (Luby, Sinclair and Zuckerman, 1993).
        /// </summary>
        private static long Luby(int index)
        {
            var power = 1;
            while (2 * power <= index)
            {
                power *= 2;
            }

            return index == (2 * power) - 1 ? power : Luby(index - power + 1);
        }

        private Answer Confirm(RowRun run)
        {
            var space = new SymbolicSpace(views);

            return LeakConfirmation.Of(space, space.StateOf(run.Start), space.StepsOf(run), Method)
                ?? throw new InvalidOperationException("A revealing history did not replay as a leak.");
        }

        /// <summary>Some leaks need every machine to move, which no random walk would find.</summary>
        private KnowledgeNode Follow(RowRun run)
        {
            var (node, holding) = (start, false);
            foreach (var (each, row) in run.Steps)
            {
                var (kind, releases) = (views.Labels.KindOf(each), views.Product.Encoding.Contains(views.Release, row));
                (var shown, holding) = WholeLogRule.Apply(kind, holding, releases);
                var shownLetters = Letter.Of(views.Labels, each, shown).Where(_ => views.CanRelease || kind == EventKind.Observable);
                node = shownLetters.Aggregate(node, (from, letter) => revealing is null ? Follow(from, letter) ?? from : from);
            }

            return node;
        }

        private void Explore(KnowledgeNode node)
        {
            foreach (var letter in LettersAt(node).ToList().TakeWhile(_ => revealing is null))
            {
                if (Follow(node, letter) is { IsQueued: false } next)
                {
                    next.IsQueued = true;
                    unexplored.Enqueue(next);
                }
            }
        }

        private void Walk(KnowledgeNode node, long length)
        {
            while (length-- > 0 && revealing is null && LettersAt(node) is [_, ..] choices)
            {
                bdd.Tick();
                random = (random * 6364136223846793005) + 1442695040888963407;
                node = Follow(node, choices[(int)((random >> 33) % (ulong)choices.Count)]) ?? node;
            }
        }

        private NodeSet RunsOf(Knowledge knowledge) => ReadsHighView ? knowledge.Runs.High : knowledge.Runs.Low;

        private BddNode StatesOf(NodeSet runs) => bdd.Or(((IDiagramNodes)runs).Diagrams);

        private List<Letter> LettersAt(KnowledgeNode node)
        {
            var runs = new Tails(bdd, StatesOf(RunsOf(node.Knowledge)));
            return node.Choices ??= IsSettled(node.Knowledge)
                ? []
                :
                [
                    .. letters
                        .Where(each => runs.Meet(each.Enabled))
                        .SelectMany(each => views.Log?.WithSlots(each.Letter, RunsOf(node.Knowledge)) ?? [each.Letter]),
                ];
        }

        /// <summary>Every suspect is an alibi for each moment so far, and no later moment is protected or can be secret.</summary>
        private bool IsSettled(Knowledge knowledge) =>
            knowledge.Alibis.All(alibi => alibi.IsSafeAmong(knowledge.Runs))
            && (
                notion.Rule.Stretch == Stretch.Start
                || !(bdd.Meets(StatesOf(RunsOf(knowledge)), approach.States) || bdd.Meets(StatesOf(knowledge.Runs.Low), approach.States))
            );

        /// <summary>Null if no run shows the letter there.</summary>
        private KnowledgeNode? Follow(KnowledgeNode node, Letter letter)
        {
            if (node.Next.TryGetValue(letter, out var known))
            {
                return known;
            }

            bdd.Collect();
            budget.Check(bdd.Bytes + ((long)BytesPerNode * nodes.Count));
            if (moves.Read(RunsOf(node.Knowledge), letter, ReadsHighView).IsEmpty)
            {
                node.Choices?.Remove(letter);
                return null;
            }

            return node.Next[letter] = NodeOf(intruder.After(node.Knowledge, letter));
        }

        private KnowledgeNode NodeOf(Knowledge knowledge)
        {
            if (!nodes.TryGetValue(knowledge, out var node))
            {
                nodes[knowledge] = node = new KnowledgeNode(knowledge);
                var beliefs = knowledge.Alibis.SelectMany(alibi => alibi.Beliefs).Append(knowledge.Runs);
                foreach (
                    var diagram in beliefs
                        .SelectMany(belief => new[] { belief.High, belief.Low })
                        .SelectMany(runs => ((IDiagramNodes)runs).Diagrams)
                )
                {
                    bdd.Keep(diagram);
                }

                hasFault |= views.HasFault(StatesOf(RunsOf(knowledge)));
            }

            revealing ??= knowledge.IsRevealed ? node : null;
            return node;
        }

        /// <summary>A walk may have wandered, so this takes the fewest letters among those that have been followed.</summary>
        private List<Letter> LettersTo(KnowledgeNode goal)
        {
            var arrivals = new Dictionary<KnowledgeNode, (KnowledgeNode From, Letter Letter)> { [start] = (start, Letter.Begin) };
            var pending = new Queue<KnowledgeNode>([start]);
            while (!arrivals.ContainsKey(goal))
            {
                var node = pending.Dequeue();
                foreach (var next in node.Next.Where(next => !arrivals.ContainsKey(next.Value)))
                {
                    arrivals[next.Value] = (node, next.Key);
                    pending.Enqueue(next.Value);
                }
            }

            var found = new List<Letter>();
            for (var node = goal; node != start; node = arrivals[node].From)
            {
                found.Add(arrivals[node].Letter);
            }

            found.Reverse();
            return found;
        }
    }
}
