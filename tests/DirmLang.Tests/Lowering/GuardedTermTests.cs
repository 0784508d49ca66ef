using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Engines.Symbolic;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Lowering;

/// <summary>What can fail does so just where the manual has it evaluated, whichever stage handles it and however it is shared.</summary>
public sealed class GuardedTermTests
{
    [Fact]
    public void Every_stage_has_the_values_and_the_faults_of_the_text()
    {
        var (faults, values, shared) = (0, 0, 0);
        foreach (var seed in Seeded.Seeds(90))
        {
            var source = new GuardedExpressions(seed);
            var (guard, sample) = (source.Condition(3), source.Condition(3));
            var model = Models
                .Compile(
                    $$"""
                    observable go;
                    plant P { {{GuardedExpressions.Variables}} initial A; A -> A on go if {{guard.Text}}; }
                    {{source.Defines}}
                    check C: {{sample.Text}} is reachable;
                    check Stuck: deadlock is reachable;
                    """
                )
                .Model;
            var product = SymbolicCheck.Encode(new Product(model, model.Checks), HubOrder.Guessed, new Budget()).Product;
            foreach (var (check, expected) in model.Checks.Zip<ModelCheck, Func<int[], int?>>([sample.In, state => 1 - guard.In(state)]))
            {
                var (term, optimizer, bdd) = (
                    check.Secret.Term,
                    new TermOptimizer(model.Slots.Count, Thresholds.Default),
                    product.Encoding.Bdd
                );
                var (quick, encoded) = (optimizer.Optimize(term), product.Terms.Encode(term));
                var (slots, whole) = (new int[model.Slots.Count + optimizer.ScratchSlots], TermRange.Of(term, slot => model.Slots[slot]));
                shared += optimizer.ScratchSlots > 5 ? 1 : 0;
                for (var i = 0; i < 12; i++)
                {
                    var (state, work) = (source.State(), 0L);
                    var value = expected(state);
                    state.CopyTo(slots, 1);
                    slots[model.Slots.Count]++;
                    Assert.Equal(value, ValueOf(term, slots));
                    Assert.Equal(value, ValueOf(quick, slots));
                    Assert.Equal(value, ValueOf(Terms.Given(term, new SlotEquals(1 + (i % 3), state[i % 3]), ref work), slots));

                    var point = bdd.And(model.Slots.Select((_, slot) => product.Encoding.Is(product.Terms.ComponentOf(slot), slots[slot])));
                    Assert.Equal(
                        value,
                        bdd.Meets(point, encoded.Fails) ? null
                            : bdd.Meets(point, encoded.Holds) ? 1
                            : 0
                    );

                    var exact = TermRange.Of(term, slot => new Bounds(slots[slot], slots[slot]));
                    Assert.All([whole, exact], range =>
                        Assert.True(value is null ? range.MayFail : value >= range.Low && value <= range.High)
                    );
                    (faults, values) = value is null ? (faults + 1, values) : (faults, values + 1);
                }
            }
        }

        Assert.True(faults > 50 && values > 1000 && shared > 10, $"{faults} faults, {values} values, {shared} with shared terms");
    }

    private static int? ValueOf(Term term, int[] slots)
    {
        try
        {
            return term.Evaluate(slots);
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }
}
