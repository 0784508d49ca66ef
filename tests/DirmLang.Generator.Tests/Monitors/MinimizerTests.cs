using CsCheck;

namespace DirmLang.Generator.Tests;

public class MinimizerTests
{
    [Fact]
    public void It_finds_the_blocks_that_refining_until_nothing_changes_finds() => Gen.Int.Uniform.ForAll(500, seed =>
        {
            var random = new Random(seed);
            int states = random.Next(1, 30),
                letters = random.Next(1, 4),
                spread = random.Next(1, states + 1);
            int[] next = [.. Enumerable.Range(0, states * letters).Select(_ => random.Next(spread))];
            int[] outputs = [.. Enumerable.Range(0, states).Select(_ => random.Next(5) / 4)];

            var slow = outputs;
            for (var round = 0; round < states; round++)
            {
                slow = FirstAlike([
                    .. slow.Select(
                        (block, state) =>
                            $"{block}:{string.Join(',', next.Skip(state * letters).Take(letters).Select(target => slow[target]))}"
                    ),
                ]);
            }

            Assert.Equal(slow, FirstAlike(Minimizer.Blocks(next, outputs, default)));
        });

    [Fact]
    public void Knowledge_that_behaves_alike_shares_a_row()
    {
        // The transducer's state doubles the knowledge, but never shows.
        var check = Models
            .Lower(
                """
                observable a; releasable h;
                plant G { initial 0; 0 -> 0 on a; }
                transducer Parity { initial Even; Even -> Odd on a; Odd -> Even on a release; }
                secret S = false;
                check C: S is opaque under Parity;
                """
            )
            .Checks[0];
        var table = KnowledgeTable.TryBuild(new CanonicalCheck(check, default), 1000, default)!;
        Assert.True(table.Meanings.Count > 1);
        Assert.Equal(2, table.Rows.Count);
    }

    private static int[] FirstAlike<T>(T[] values) => [.. values.Select(value => Array.IndexOf(values, value))];
}
