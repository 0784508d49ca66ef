using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;

namespace DirmLang.Engines.Modular;

/// <summary>
/// Works out from the reachable states where the rest can really take a step, as far as the focus can tell. For one, nobody else frees
/// a lock that the focus holds. Every real run obeys such a guard, and a guard only takes alibis away, so a proof with it is still a proof.
/// </summary>
internal sealed class TagGuards
{
    private readonly SymbolicViews views;
    private readonly SymbolicProduct symbolic;
    private readonly StateEncoding encoding;
    private readonly Bdd bdd;
    private readonly BddNode allBits;
    private BddNode reachable;

    private TagGuards(Product product, HubOrder order, Budget budget)
    {
        views = SymbolicCheck.Encode(product, order, budget);
        symbolic = views.Product;
        (encoding, bdd) = (symbolic.Encoding, symbolic.Encoding.Bdd);
        allBits = encoding.BitsOf(Enumerable.Range(0, product.Components.Count));
        bdd.KeepAll();
    }

    /// <summary>Null if the reachable states are too hard to find, or if a term fails in one.</summary>
    public static TagGuards? For(Product product, HubOrder order, Budget budget)
    {
        var guards = new TagGuards(product, order, budget);
        var (bdd, symbolic) = (guards.bdd, guards.symbolic);
        return
            bdd.TryWithin(budget.Thresholds.MostWorkForGuards, () =>
                guards.reachable = bdd.Keep(symbolic.Saturate(symbolic.Steps).Close(symbolic.Initial))
            ) && !guards.views.HasFault(guards.reachable)
            ? guards
            : null;
    }

    /// <summary>Whether they are also those of another check. If so, they go on within its budget.</summary>
    public bool TryServe(ModelCheck check, Budget budget)
    {
        bdd.Budget = budget;
        return symbolic.Product.Checks[0].HasStatesOf(check);
    }

    /// <summary>A condition on the focus that holds in each reachable state which can take one of some events.</summary>
    public Term Of(IEnumerable<Machine> focus, Func<int, bool> isAmongEvents)
    {
        bdd.Collect();
        var thresholds = bdd.Budget.Thresholds;
        List<int> slots =
        [
            .. focus
                .SelectMany(machine => machine.Slots)
                .Where(slot => symbolic.Product.Model.Slots[slot].Count <= thresholds.MostValuesInGuard),
        ];
        var restBits = bdd.Exists(allBits, encoding.BitsOf(slots.Select(symbolic.Terms.ComponentOf)));

        // Each event keeps its place in the list, so that the unions for one focus are mostly those cached for the last.
        var enabled = bdd.Or(symbolic.Enabled.Select((states, each) => isAmongEvents(each) ? states : Bdd.False));
        var termsLeft = thresholds.MostTermsInGuard;
        return ToTerm(bdd.Image(reachable, new Relation(enabled, restBits)), 0);

        Term ToTerm(BddNode set, int index)
        {
            if (set <= Bdd.True || termsLeft < 0)
            {
                return new Constant(set == Bdd.False ? 0 : 1);
            }

            var (slot, range) = (slots[index], symbolic.Product.Model.Slots[slots[index]]);
            var component = symbolic.Terms.ComponentOf(slot);
            var bits = encoding.BitsOf([component]);
            var cases = Enumerable
                .Range(range.Low, (int)range.Count)
                .GroupBy(value => bdd.Image(set, new Relation(encoding.Is(component, value), bits)))
                .ToList();
            termsLeft -= cases.Count;
            return Terms.Join(
                isAnd: false,
                cases.ConvertAll(values =>
                    Terms.Join(isAnd: true, [new InSet(new SlotValue(slot), [.. values]), ToTerm(values.Key, index + 1)])
                )
            );
        }
    }
}
