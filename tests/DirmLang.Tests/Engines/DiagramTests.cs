using System.Numerics;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Engines;

/// <summary>Diagrams against lists of their members. Bit b of a state is the variable 2b.</summary>
public sealed class DiagramTests
{
    private const int Bits = 5;

    private static readonly int[] Everything = [.. Enumerable.Range(0, 1 << Bits)];

    private readonly Bdd bdd = new(new Budget());

    [Fact]
    public void Operations_give_the_sets_that_they_name_across_collections()
    {
        foreach (var random in Seeded.Seeds(150).Select(seed => new Random(seed)))
        {
            var (left, right) = (Some(random), Some(random));
            var (first, second) = (SetOf(left), SetOf(right));
            using var roots = new Roots(bdd, first, second);
            bdd.Collect();

            Assert.Equal(SetOf(left.Intersect(right)), bdd.And(first, second));
            Assert.Equal(SetOf(left.Except(right)), bdd.Except(first, second));
            Assert.Equal(left.Union(right).Order(), MembersOf(bdd.Or(first, second)));
            Assert.Equal(left.Except(right).Union(right.Except(left)).Order(), MembersOf(bdd.Xor(first, second)));
            Assert.Equal(left.Intersect(right).Any(), bdd.Meets(first, second));
            Assert.Equal(left.Any(state => state >> 3 == 2), new Tails(bdd, first).Meet(SetOf(Everything.Where(state => state >> 3 == 2))));
            Assert.Equal(new BigInteger(left.Length), new DiagramCounter(bdd, Bits).States(first));
            Assert.Equal(
                left,
                Everything.Where(state => bdd.Evaluate(bdd.Shift(first, 2), variable => IsSet(state, ((int)variable / 2) - 1)))
            );
        }
    }

    [Fact]
    public void Images_closures_and_squared_steps_follow_the_pairs_of_their_steps()
    {
        foreach (var random in Seeded.Seeds(100).Select(seed => new Random(seed)))
        {
            var steps = Enumerable.Range(0, 3).Select(_ => RandomStep(random)).ToList();
            var (start, within, backward) = (
                Some(random).Take(2).ToArray(),
                Everything.Except(Some(random).Take(6)).ToArray(),
                random.Next(2) == 0
            );
            IEnumerable<int> Next(IEnumerable<int> from, int step) =>
                steps[step]
                    .Pairs.Where(pair => from.Contains(backward ? pair.To : pair.From))
                    .Select(pair => backward ? pair.From : pair.To)
                    .Distinct()
                    .Order();
            var closed = start.Intersect(within).ToHashSet();
            foreach (var _ in Everything)
            {
                closed.UnionWith([.. Enumerable.Range(0, 3).SelectMany(step => Next(closed, step)).Intersect(within)]);
            }

            var (relations, inside) = (steps.ConvertAll(step => step.Relation), SetOf(start.Intersect(within)));
            Assert.Equal(Next(start, 0), MembersOf(bdd.Image(SetOf(start), relations[0], backward)));
            Assert.Equal(
                Next(Next(start, backward ? 1 : 0), backward ? 0 : 1),
                MembersOf(bdd.Image(SetOf(start), bdd.Then(relations[0], relations[1]), backward))
            );
            Assert.Equal(
                closed.Order(),
                MembersOf(new Saturation(bdd, relations, variable => variable, backward).Close(inside, SetOf(within)))
            );
            Assert.All(new IterativeSquaring(bdd, relations, SetOf(within)).Next(), repeated =>
                Assert.Subset(closed, MembersOf(bdd.Image(inside, repeated, backward)).Intersect(within).ToHashSet())
            );
            Assert.Equal(
                steps.Sum(step => step.Pairs.Count(pair => within.Contains(pair.From))),
                new DiagramCounter(bdd, Bits).Transitions(SetOf(within), relations, new bool[3])
            );
        }
    }

    [Theory]
    [InlineData("P.x * P.y - 3 < P.w")]
    [InlineData("P.w / P.x == P.y or P.w % P.y > 1")]
    [InlineData("P.x != 0 and P.y / P.x == -2")]
    [InlineData("P.y % P.x in {0, 2, 3}")]
    [InlineData("P.w + P.w > P.x or P.y == 1")]
    [InlineData("P.x > 0 or -P.w - 1000000000 * P.y <= 5")]
    [InlineData("P.x in P.y..6 / P.y")]
    [InlineData("min(P.x, P.y, 1) + max(P.w, P.x) > abs(P.w)")]
    [InlineData("(if P.y == 0 then P.x else P.x / P.y) < count(i in 0..2: P.x > i)")]
    [InlineData("P.y > 0 and Zone[P.x] == P.y or Zone[P.y] == 3")]
    [InlineData("(P.w / -7 >= P.y) == (P.x not in 0..2)")]
    public void A_term_holds_and_fails_where_evaluating_it_does(string condition)
    {
        var model = Models
            .Compile(
                $$"""
                plant P { var x: -5..6 = 0; var y: -3..3 = 0; var w: -2147483647..2147483647 = 0; initial 0; }
                const Zone[-1..3] = [3, 1, 2, 2, 0];
                secret S = {{condition}}; check C: S is opaque;
                """
            )
            .Model;
        var product = SymbolicCheck.Encode(new Product(model, model.Checks), HubOrder.Guessed, new Budget()).Product;
        var (term, encoding) = (model.Checks[0].Secret.Term, product.Encoding);
        var encoded = product.Terms.Encode(term);
        int[] wide = [-int.MaxValue, -(1 << 30) - 1, -15, -1, 0, 1, 7, 14, (1 << 30) - 1, 1 << 30, int.MaxValue];
        var states = from x in Enumerable.Range(-5, 12) from y in Enumerable.Range(-3, 7) from w in wide select new[] { 0, x, y, w };
        foreach (var values in states)
        {
            var state = encoding.Bdd.And(values.Select((value, component) => encoding.Is(component, value)));
            var fails = Record.Exception(() => term.Evaluate(values)) is DiagnosticException;
            Assert.Equal(fails, encoding.Bdd.Meets(state, encoded.Fails));
            Assert.True(fails || term.Evaluate(values) != 0 == encoding.Bdd.Meets(state, encoded.Holds), string.Join(", ", values));
        }
    }

    private static bool IsSet(int state, int bit) => ((state >> bit) & 1) == 1;

    private static int[] Some(Random random) => [.. Everything.Where(_ => random.Next(3) == 0)];

    private BddNode SetOf(IEnumerable<int> states) => bdd.Or(states.Select(state => Cube(state, (1 << Bits) - 1, offset: 0)));

    private BddNode Cube(int state, int mask, int offset) =>
        bdd.And(
            Enumerable
                .Range(0, Bits)
                .Where(bit => IsSet(mask, bit))
                .Select(bit => bdd.Literal((Bit)((2 * bit) + offset), IsSet(state, bit)))
        );

    private IEnumerable<int> MembersOf(BddNode set) =>
        Everything.Where(state => bdd.Evaluate(set, variable => IsSet(state, (int)variable / 2)));

    private (Relation Relation, List<(int From, int To)> Pairs) RandomStep(Random random)
    {
        var written = random.Next(1, 1 << Bits);
        var read = written | random.Next(1 << Bits);
        var rules = Enumerable
            .Range(0, 4)
            .Select(_ => (From: random.Next(1 << Bits) & read, To: random.Next(1 << Bits) & written))
            .Distinct()
            .ToList();
        var pairs =
            from state in Everything
            from rule in rules
            where (state & read) == rule.From
            select (state, (state & ~written) | rule.To);
        var diagram = bdd.Or(rules.Select(rule => bdd.And(Cube(rule.From, read, offset: 0), Cube(rule.To, written, offset: 1))));
        return (new Relation(diagram, Cube(written, written, offset: 0)), [.. pairs]);
    }
}
