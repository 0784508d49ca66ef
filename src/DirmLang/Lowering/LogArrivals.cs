using DirmLang.Automata;

namespace DirmLang.Lowering;

/// <summary>Finds where a policy really publishes something.</summary>
internal static class LogArrivals
{
    /// <summary>The release states that some run enters with an unreleased event in the log, found as the sequence is read.</summary>
    public static IEnumerable<int> Of(LoweredCheck check)
    {
        var plant = check.Plant;
        var canRelease = plant.EventLabels.HasReleasable && check.Release.Count > 0;
        var isReachedHolding = new bool[canRelease ? plant.StateCount : 0];
        var pending = new Stack<int>();
        for (var state = 0; state < isReachedHolding.Length; state++)
        {
            Follow(state, holding: false);
            while (pending.Count > 0)
            {
                var arrival = pending.Pop();
                if (check.Release.Contains(arrival))
                {
                    yield return arrival;
                }
                else
                {
                    Follow(arrival, holding: true);
                }
            }
        }

        void Follow(int state, bool holding)
        {
            foreach (var (eventIndex, target) in plant.TransitionsFrom(state))
            {
                if (
                    !isReachedHolding[target]
                    && WholeLogRule.Apply(plant.EventLabels.KindOf(eventIndex), holding, entersRelease: false).Holding
                )
                {
                    isReachedHolding[target] = true;
                    pending.Push(target);
                }
            }
        }
    }
}
