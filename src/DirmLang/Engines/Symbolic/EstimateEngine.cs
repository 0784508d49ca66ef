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
/// A <i>sight</i> is one knowledge that some history gives, and a letter leads from one sight to the next. Only letters that a real run
/// can show are followed, so a revealing sight is a leak, and if none is left to explore the check is opaque.
/// A sight is <i>settled</i>, and not explored, if nothing that happens from there on can give anything away.
/// Half of the work goes breadth first. The other half goes on seeded random walks, since a leak may lie far deeper than that gets.
/// </remarks>
internal sealed class EstimateEngine(HubOrder order = HubOrder.Guessed) : IEngine
{
    public Answer Decide(Product product, Budget budget) =>
        product.Checks[0].HasSelectiveIntruder
            ? Answer.Inconclusive("it knows no release by key or by age")
            : new Search(SymbolicCheck.Encode(product, order, budget), budget).Run();

    private sealed class Sight(Knowledge knowledge)
    {
        public Knowledge Knowledge => knowledge;

        /// <summary>The letters that may lead on, less those that have been found not to. Null until they are needed.</summary>
        public List<Letter>? Choices { get; set; }

        public Dictionary<Letter, Sight> Next { get; } = [];

        public bool IsQueued { get; set; }
    }

    private sealed class Search
    {
        private const int BytesPerSight = 400;

        private readonly SymbolicViews views;
        private readonly Budget budget;
        private readonly Bdd bdd;
        private readonly Notion notion;
        private readonly Intruder intruder;
        private readonly (Letter Letter, int Enabled)[] letters;
        private readonly SecretApproach approach;
        private readonly Dictionary<Knowledge, Sight> sights = [];
        private readonly Queue<Sight> unexplored = new();
        private readonly Sight start;
        private ulong random = 1;
        private Sight? revealing;
        private bool hasFault;

        public Search(SymbolicViews views, Budget budget)
        {
            (this.views, this.budget, bdd) = (views, budget, views.Product.Encoding.Bdd);
            notion = views.Check.Declaration.Notion;
            letters =
            [
                .. views
                    .LettersOf(high: views.CanRelease)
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
            intruder = new Intruder(notion, new SymbolicMoves(views));
            (start, hasFault) = (SightOf(intruder.Start), hasFault || views.Initial == Bdd.False);
            start.IsQueued = true;
            unexplored.Enqueue(start);
        }

        private (Engine, string) Method =>
            (Engine.Symbolic, $"by a search of {Figures.Count(sights.Count, "estimate")} as decision diagrams");

        public Answer Run()
        {
            List<Sight> origins = [start];
            var (walks, walkingWork, broadWork, approachWork) = (0, 0L, 0L, 0L);
            while (revealing is null && !hasFault && unexplored.Count > 0)
            {
                var before = bdd.Work;
                if (!approach.IsDone && approachWork <= walkingWork + broadWork)
                {
                    approach.TryAgain();
                    origins.AddRange(approach.Run is { } run ? [Follow(run)] : []);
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

                budget.Progress?.Report($"after {Figures.Count(sights.Count, "estimate")} with no leak");
            }

            return hasFault ? Answer.MetFault
                : revealing is null ? new Answer { Verdict = Verdict.Opaque, Method = Method }
                : Confirm(new PathFinder(views).RunWith(LettersTo(revealing), high: views.CanRelease));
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
        private Sight Follow(RowRun run)
        {
            var (sight, holding) = (start, false);
            foreach (var (each, row) in run.Steps)
            {
                var (kind, releases) = (views.Labels.KindOf(each), views.Product.Encoding.Contains(views.Release, row));
                (var shown, holding) = WholeLogRule.Apply(kind, holding, releases);
                var shownLetters = Letter.Of(views.Labels, each, shown).Where(_ => views.CanRelease || kind == EventKind.Observable);
                sight = shownLetters.Aggregate(sight, (from, letter) => revealing is null ? Follow(from, letter) ?? from : from);
            }

            return sight;
        }

        private void Explore(Sight sight)
        {
            foreach (var letter in LettersAt(sight).ToList().TakeWhile(_ => revealing is null))
            {
                if (Follow(sight, letter) is { IsQueued: false } next)
                {
                    next.IsQueued = true;
                    unexplored.Enqueue(next);
                }
            }
        }

        private void Walk(Sight sight, long length)
        {
            while (length-- > 0 && revealing is null && LettersAt(sight) is [_, ..] choices)
            {
                bdd.Tick();
                random = (random * 6364136223846793005) + 1442695040888963407;
                sight = Follow(sight, choices[(int)((random >> 33) % (ulong)choices.Count)]) ?? sight;
            }
        }

        private int RunsOf(Knowledge knowledge) => SymbolicNodes.Of(views.CanRelease ? knowledge.Runs.High : knowledge.Runs.Low);

        private List<Letter> LettersAt(Sight sight)
        {
            var runs = new Tails(bdd, RunsOf(sight.Knowledge));
            return sight.Choices ??= IsSettled(sight.Knowledge)
                ? []
                : [.. letters.Where(each => runs.Meet(each.Enabled)).Select(each => each.Letter)];
        }

        /// <summary>Every suspect is an alibi for each moment so far, and no later moment is protected or can be secret.</summary>
        private bool IsSettled(Knowledge knowledge) =>
            knowledge.Alibis.All(alibi => alibi.IsSafeAmong(knowledge.Runs))
            && (
                notion.Rule.Stretch == Stretch.Start
                || !(bdd.Meets(RunsOf(knowledge), approach.States) || bdd.Meets(SymbolicNodes.Of(knowledge.Runs.Low), approach.States))
            );

        /// <summary>Null if no run shows the letter there.</summary>
        private Sight? Follow(Sight sight, Letter letter)
        {
            if (sight.Next.TryGetValue(letter, out var known))
            {
                return known;
            }

            if (bdd.ShouldCollect)
            {
                var beliefs = sights.Keys.SelectMany(knowledge =>
                    knowledge.Alibis.SelectMany(alibi => alibi.Beliefs).Append(knowledge.Runs)
                );
                bdd.Collect(beliefs.SelectMany(belief => new[] { belief.High, belief.Low }).Select(SymbolicNodes.Of));
            }

            budget.Check(bdd.Bytes + ((long)BytesPerSight * sights.Count));
            if (views.Read(RunsOf(sight.Knowledge), letter) == Bdd.False)
            {
                sight.Choices?.Remove(letter);
                return null;
            }

            return sight.Next[letter] = SightOf(intruder.After(sight.Knowledge, letter));
        }

        private Sight SightOf(Knowledge knowledge)
        {
            if (!sights.TryGetValue(knowledge, out var sight))
            {
                sights[knowledge] = sight = new Sight(knowledge);
                hasFault |= views.HasFault(RunsOf(knowledge));
            }

            revealing ??= knowledge.IsRevealed ? sight : null;
            return sight;
        }

        /// <summary>A walk may have wandered, so this takes the fewest letters among those that have been followed.</summary>
        private List<Letter> LettersTo(Sight goal)
        {
            var arrivals = new Dictionary<Sight, (Sight From, Letter Letter)> { [start] = (start, Letter.Begin) };
            var pending = new Queue<Sight>([start]);
            while (!arrivals.ContainsKey(goal))
            {
                var sight = pending.Dequeue();
                foreach (var next in sight.Next.Where(next => !arrivals.ContainsKey(next.Value)))
                {
                    arrivals[next.Value] = (sight, next.Key);
                    pending.Enqueue(next.Value);
                }
            }

            var found = new List<Letter>();
            for (var sight = goal; sight != start; sight = arrivals[sight].From)
            {
                found.Add(arrivals[sight].Letter);
            }

            found.Reverse();
            return found;
        }
    }
}
