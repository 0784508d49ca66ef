using CsCheck;
using DirmLang.Testing;
using DirmLang.Verification.Inclusion;
using DirmLang.Verification.Search;

namespace DirmLang.Tests.Verification;

/// <summary>Holds both forms of stored set against plain hash sets, with hashes forced to collide.</summary>
public class SetStoreTests
{
    private const int States = 1100;

    [Fact]
    public void Stored_sets_compare_with_the_working_set_as_plain_sets_do() => Gen.Int.Uniform.ForAll(300, seed =>
        {
            var random = new Random(seed);
            var working = new WorkingSet(EveryStateMatters());
            var store = new SetStore(working);
            var nodes = new NodeTable(working, store);
            var sides = Enumerable
                .Range(0, States)
                .OrderBy(_ => random.Next())
                .Take(random.GetItems([3, 60, 70, 400], 1)[0])
                .ToDictionary(state => state, _ => random.Next(1, 4));
            var first = MembersOf(sides);
            working.Close(first);
            var stored = store.Add();
            Assert.Equal(first.Order(), store.Members(stored).ToArray().Order());

            // The second set differs in a member or two, or not at all.
            for (var changes = random.Next(3); changes > 0; changes--)
            {
                sides[random.Next(4) > 0 ? sides.Keys.ElementAt(random.Next(sides.Count)) : random.Next(States)] = random.Next(4);
            }

            var second = MembersOf(sides);
            working.Close(second);
            var areEqual = first.ToHashSet().SetEquals(second);
            var colliding = stored with { Hash = working.Hash };
            Assert.Equal(areEqual, store.IsWorkingSet(colliding));
            nodes.Find(out var slot);
            nodes.Add(slot, new Node(colliding, -1, -1, 0));
            Assert.Equal(areEqual ? 0 : -1, nodes.Find(out _));

            var work = 0L;
            int[] missing = [.. RightOf(first).Except(RightOf(second))];
            Assert.Contains(store.FindRightNotInWorkingSet(stored, ref work), missing.Length > 0 ? missing : [-1]);
        });

    [Theory]
    [InlineData(new[] { 0, 1 }, new[] { 0, 1, 2 }, true)]
    [InlineData(new[] { 0, 1 }, new[] { 1, 2 }, false)]
    [InlineData(new[] { 0, 1 }, new[] { 0, 2 }, false)]
    public void A_left_state_is_pruned_only_against_a_superset_of_what_it_met_before(int[] earlier, int[] later, bool isPruned)
    {
        var working = new WorkingSet(EveryStateMatters());
        var store = new SetStore(working);
        var nodes = new NodeTable(working, store);
        var antichain = new Antichain(States, working, store, nodes);
        bool[] pruned =
        [
            .. new[] { earlier, later }.Select(right =>
            {
                var work = 0L;
                working.Close([Member.Of(9, Member.Left), .. right.Select(state => Member.Of(state, Member.Right))]);
                nodes.Find(out var slot);
                return antichain.Prune(nodes.Add(slot, new Node(store.Add(), -1, -1, 0)), ref work).IsEmpty;
            }),
        ];
        Assert.Equal([false, isPruned], pruned);
    }

    private static int[] MembersOf(Dictionary<int, int> sides) =>
        [.. sides.Where(entry => entry.Value != 0).Select(entry => Member.Of(entry.Key, entry.Value))];

    private static IEnumerable<int> RightOf(int[] members) => members.Where(member => (member & Member.Right) != 0).Select(Member.State);

    /// <summary>
    /// Each state leads to a last one that only the left accepts in, and to one for the right, so none is ever dropped from a set.
    /// </summary>
    private static InclusionProblem EveryStateMatters()
    {
        var graph = new GraphBuilder(States + 2, 2 * States);
        for (var state = 0; state < States; state++)
        {
            graph.Add(0, States);
            graph.Add(0, States + 1);
            graph.EndState();
        }

        graph.EndState();
        graph.EndState();
        Roles[] roles =
        [
            .. Enumerable.Repeat(Roles.Both | Roles.Initial, States),
            Roles.Left | Roles.LeftFinal,
            Roles.Right | Roles.RightFinal,
        ];
        return InclusionProblem.Trimmed(graph.Build(), roles, new Alphabet([false], 0));
    }
}
