using DirmLang.Budgets;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Engines.Symbolic;

/// <summary>One check in a store of its own. No two engines share a store, so none can disturb another's work or its count of it.</summary>
internal static class SymbolicCheck
{
    /// <summary>The stack that encoding a product and working on it may need.</summary>
    public static long StackFor(Product product) => StateEncoding.StackFor(product, copies: 2) + Nesting.StackFor(product.Model.Limits);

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
    public static SymbolicViews Encode(Product product, HubOrder order, Budget budget) =>
        new(
            new SymbolicProduct(
                new StateEncoding(NewStore(product, budget), product, VariableOrder.Of(product, order, budget.Thresholds)),
                product
            ),
            product.Checks[0]
        );
}
