using DirmLang.Budgets;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Engines.Symbolic;

/// <summary>One check in a store of its own. No two engines share a store, so none can disturb another's work or its count of it.</summary>
internal static class SymbolicCheck
{
    /// <summary>The stack that encoding a product and working on it may need.</summary>
    public static long StackFor(Product product) =>
        StateEncoding.StackFor(product, copies: 2) + (2048L * WithheldBits(product)) + Nesting.StackFor(product.Model.Limits);

    public static Bdd NewStore(Product product, Budget budget)
    {
        var store = new Bdd(budget)
        {
            StackBytes = StateEncoding.StackFor(product, copies: 1),
            LeastGarbage = budget.Thresholds.LeastGarbage,
        };
        budget.Check(store.Bytes);
        return store;
    }

    /// <summary>Call it on a thread that has <see cref="StackFor"/> the product.</summary>
    public static SymbolicViews Encode(Product product, HubOrder order, Budget budget) => Encode(product, null, order, budget);

    /// <summary>The same, for work on what the intruder knows.</summary>
    public static SymbolicViews EncodeHistories(Product product, HubOrder order, Budget budget) =>
        product.Checks[0].Rules is not null && WithheldEntries.Of(product) is var (wider, withheld)
            ? Encode(wider, withheld, order, budget)
            : Encode(product, order, budget);

    private static long WithheldBits(Product product) =>
        product.Checks[0].Rules is { } rules
            ? rules.Classes.Sum(each => 1L + each.Clauses.Sum(clause => new Bounds(0, rules.AgeOf(clause)).Bits))
            : 0;

    private static SymbolicViews Encode(Product product, IReadOnlyList<TrackedEntry?>? withheld, HubOrder order, Budget budget) =>
        new(
            new SymbolicProduct(
                new StateEncoding(NewStore(product, budget), product, VariableOrder.Of(product, order, budget.Thresholds)),
                product
            ),
            product.Checks[0],
            withheld
        );
}
