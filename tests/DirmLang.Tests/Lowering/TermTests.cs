using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Lowering;

/// <summary>The shortcuts on terms, against evaluation.</summary>
public sealed class TermTests
{
    [Fact]
    public void A_range_holds_every_value_and_fault_of_its_term() =>
        ForTerms(
            (model, term, random) =>
            {
                var ranges = model
                    .Slots.Select(all =>
                        random.Next(all.Low, all.High + 1) is var low ? new Bounds(low, random.Next(low, all.High + 1)) : default
                    )
                    .ToList();
                var range = TermRange.Of(term, slot => ranges[slot]);
                for (var i = 0; i < 6; i++)
                {
                    var value = ValueOf(term, Within(ranges, random));
                    Assert.True(value is null ? range.MayFail : value >= range.Low && value <= range.High, $"{value} is outside {range}");
                }
            }
        );

    [Fact]
    public void A_term_with_a_slot_filled_in_has_the_same_values_and_faults() =>
        ForTerms(
            (model, term, random) =>
            {
                var values = Within(model.Slots, random);
                foreach (var slot in Wiring.SlotsIn([term]).Distinct())
                {
                    var work = 0L;
                    var given = Terms.Given(term, new SlotEquals(slot, values[slot]), ref work);
                    Assert.Equal(ValueOf(term, values), ValueOf(given, values));
                    Assert.DoesNotContain(slot, Wiring.SlotsIn([given]));
                }
            }
        );

    private static void ForTerms(Action<CompiledModel, Term, Random> property)
    {
        foreach (var seed in Seeded.Seeds(120))
        {
            var (model, random) = (Models.Compile(RandomModel.Make((2 * seed) + 1).ToString()).Model, new Random(seed));
            var terms = model.Machines.SelectMany(machine => machine.Effects.SelectMany(effect => effect.Terms).Append(machine.Assertion));
            terms.OfType<Term>().SelectMany(term => term.Operands.Append(term)).ToList().ForEach(term => property(model, term, random));
        }
    }

    private static int[] Within(IEnumerable<Bounds> ranges, Random random) =>
        [.. ranges.Select(range => random.Next(range.Low, range.High + 1))];

    /// <summary>Null if it fails.</summary>
    private static int? ValueOf(Term term, int[] values)
    {
        try
        {
            return term.Evaluate(values);
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }
}
