using CsCheck;
using DirmLang.Testing;
using DirmLang.Verification.Inclusion;
using DirmLang.Verification.Search;

namespace DirmLang.Tests.Verification;

/// <summary>Random automata give the searches far more to prune, and more costs to compare, than random plants do.</summary>
public class InclusionTests
{
    private const int Letters = 3;

    [Fact]
    public void Every_strategy_finds_a_counterexample_exactly_when_one_is_within_the_cost_bound() => Gen.Int.Uniform.ForAll(700, seed =>
        {
            var automata = new RandomAutomata(new Random(seed));
            var cheapest = automata.CheapestCounterexample();
            foreach (var bound in new[] { cheapest - 1 ?? 1, cheapest ?? int.MaxValue }.Where(bound => bound >= 0))
            {
                foreach (var strategy in Strategy.All)
                {
                    var search = new SearchTask(strategy, automata.ToProblem(bound));
                    while (!search.HasEnded)
                    {
                        search.RunTurn(16, CancellationToken.None);
                    }

                    var expected = cheapest <= bound ? SearchStatus.Counterexample : SearchStatus.Included;
                    Assert.True(
                        search.Stopped != StopReason.None ? strategy.Method == Method.Simulation : search.Status == expected,
                        strategy.Name
                    );
                    Assert.True(
                        search.Status != SearchStatus.Counterexample
                            || (automata.IsCounterexample(search.Counterexample) && search.Counterexample.Sum(CostOf) <= bound),
                        strategy.Name
                    );
                }
            }
        });

    private static int CostOf(int letter) => letter == 0 ? 0 : 1;

    /// <summary>A small left automaton and a larger right one that overlap. Sets of states are bits.</summary>
    private sealed class RandomAutomata
    {
        private readonly List<(int Source, int Letter, int Target)> edges = [];
        private readonly Roles[] roles;

        public RandomAutomata(Random random)
        {
            var (leftCount, count) = (random.Next(1, 4), random.Next(8, 16));
            roles =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(state =>
                        (
                            state < leftCount ? Roles.Left
                            : random.Next(6) == 0 ? Roles.Both
                            : Roles.Right
                        )
                        | (random.Next(5) > 0 ? Roles.RightFinal : Roles.None)
                        | (random.Next(2) == 0 ? Roles.LeftFinal : Roles.None)
                    ),
            ];
            roles[0] |= Roles.LeftInitial;
            roles[^1] |= Roles.RightInitial | Roles.RightFinal;
            roles[^2] |= random.Next(2) == 0 ? Roles.RightInitial : Roles.None;
            roles = [.. roles.Select(each => each.OnlyFor(each & Roles.Both))];
            for (var letter = 0; letter < Letters; letter++)
            {
                edges.AddRange(Enumerable.Range(0, leftCount).Select(_ => (random.Next(leftCount), letter, random.Next(leftCount + 1))));
                edges.AddRange(
                    Enumerable
                        .Range(0, 3 * (count - leftCount) / 2)
                        .Select(i => (count - 1 - (i % (count - leftCount)), letter, random.Next(leftCount, count)))
                );
            }

            edges.AddRange(Enumerable.Range(0, random.Next(4)).Select(_ => (random.Next(count), GraphBuilder.Silent, random.Next(count))));
        }

        private (int Left, int Right) Start =>
            (Close(Having(Roles.LeftInitial), Roles.Left), Close(Having(Roles.RightInitial), Roles.Right));

        public InclusionProblem ToProblem(int maxCost)
        {
            var graph = new GraphBuilder(roles.Length, edges.Count);
            for (var state = 0; state < roles.Length; state++)
            {
                edges.FindAll(edge => edge.Source == state).ForEach(edge => graph.Add(edge.Letter, edge.Target));
                graph.EndState();
            }

            return InclusionProblem.Trimmed(
                graph.Build(),
                [.. roles],
                new Alphabet([.. Enumerable.Range(0, Letters).Select(letter => CostOf(letter) == 1)], maxCost)
            );
        }

        public bool IsCounterexample(IEnumerable<int> word) => Separates(word.Aggregate(Start, Read));

        public int? CheapestCounterexample()
        {
            var queue = new PriorityQueue<(int Left, int Right), int>([(Start, 0)]);
            var seen = new HashSet<(int, int)>();
            while (queue.TryDequeue(out var sets, out var cost))
            {
                if (Separates(sets))
                {
                    return cost;
                }

                queue.EnqueueRange(
                    sets.Left != 0 && seen.Add(sets)
                        ? Enumerable.Range(0, Letters).Select(letter => (Read(sets, letter), cost + CostOf(letter)))
                        : []
                );
            }

            return null;
        }

        private bool Separates((int Left, int Right) sets) =>
            (sets.Left & Having(Roles.LeftFinal)) != 0 && (sets.Right & Having(Roles.RightFinal)) == 0;

        private int Having(Roles role) => roles.Index().Where(each => each.Item.Has(role)).Sum(each => 1 << each.Index);

        private (int Left, int Right) Read((int Left, int Right) sets, int letter) =>
            (Close(Follow(sets.Left, letter, Roles.Left), Roles.Left), Close(Follow(sets.Right, letter, Roles.Right), Roles.Right));

        private int Follow(int states, int letter, Roles side) =>
            edges
                .Where(edge => edge.Letter == letter && (states >> edge.Source & 1) == 1 && roles[edge.Target].Has(side))
                .Aggregate(0, (set, edge) => set | (1 << edge.Target));

        private int Close(int states, Roles side) =>
            (states | Follow(states, GraphBuilder.Silent, side)) is var more && more != states ? Close(more, side) : states;
    }
}
