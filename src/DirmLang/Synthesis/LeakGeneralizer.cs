using DirmLang.Budgets;

namespace DirmLang.Synthesis;

/// <summary>Finds a few states whose status alone causes a leak: its run reveals under every policy that agrees on them.</summary>
internal sealed class LeakGeneralizer(PolicyLeak leak, Budget budget)
{
    private readonly HashSet<int> free = [];

    public Clause Learn(int[] wishes)
    {
        // Withheld states are freed first, because a clause that only asks to withhold gives the better bound.
        var release = leak.Check.Release;
        TryToFree([.. wishes.Where(state => !release.Contains(state))]);
        TryToFree([.. wishes.Where(release.Contains)]);
        var causes = wishes.Where(state => !free.Contains(state)).ToLookup(release.Contains);
        return new Clause(Withhold: [.. causes[true]], Release: [.. causes[false]]);
    }

    /// <summary>Halving makes the number of tries grow with the causes, and hardly with the wish list.</summary>
    private void TryToFree(int[] states)
    {
        free.UnionWith(states);
        if (!new AlibiSearch(leak, free, budget).MayKeepTheSecret())
        {
            return;
        }

        free.ExceptWith(states);
        if (states.Length > 1)
        {
            TryToFree([.. states.Take(states.Length / 2)]);
            TryToFree([.. states.Skip(states.Length / 2)]);
        }
    }
}
