using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Lowering;

/// <summary>One policy of a check.</summary>
/// <param name="Name">What the check calls it.</param>
/// <param name="Location">Where it is declared.</param>
/// <param name="EverReleases">Whether it releases anywhere, if only an empty log.</param>
/// <param name="ReleasesIn">Whether it releases in a lowered state. The transducers of one check share their answer.</param>
internal sealed record PolicyUse(string Name, Location Location, bool EverReleases, Func<int, bool> ReleasesIn);

/// <summary>Warns of the policies of a check that can never publish anything.</summary>
internal static class PolicyWarnings
{
    public static IEnumerable<Diagnostic> For(LoweredCheck check, IReadOnlyList<PolicyUse> policies)
    {
        if (!check.Plant.Events.Any(each => each.Kind == EventKind.Releasable))
        {
            return policies.Select(policy => HollowDiagnostics.NothingReleasable(policy.Location, policy.Name));
        }

        var idle = NeverPublishing(check, [.. policies.Where(policy => policy.EverReleases)]);
        return policies.Where(policy => !policy.EverReleases).Select(policy => HollowDiagnostics.PolicyNeverReleases(policy.Location, policy.Name))
            .Concat(idle.Select(policy => HollowDiagnostics.LogAlwaysEmpty(policy.Location, policy.Name)));
    }

    /// <summary>Follows the steps that fill the log, and those after them, until each policy has released it.</summary>
    private static List<PolicyUse> NeverPublishing(LoweredCheck check, List<PolicyUse> idle)
    {
        var plant = check.Plant;
        var isReachedHolding = new bool[idle.Count > 0 ? plant.StateCount : 0];
        var pending = new Stack<int>();
        for (var state = 0; state < plant.StateCount && idle.Count > 0; state++)
        {
            Follow(state, holding: false);
            while (pending.Count > 0 && idle.Count > 0)
            {
                Follow(pending.Pop(), holding: true);
            }
        }

        return idle;

        void Follow(int state, bool holding)
        {
            foreach (var (eventIndex, target) in plant.TransitionsFrom(state))
            {
                var after = ReleaseRule.Apply(plant.Events[eventIndex].Kind, holding, check.Release.Contains(target));
                if ((after.Holding || after.Shown == Disclosure.Log) && !isReachedHolding[target])
                {
                    isReachedHolding[target] = true;
                    Arrive(target, after.Holding);
                }
            }
        }

        void Arrive(int state, bool isStillHolding)
        {
            if (isStillHolding)
            {
                pending.Push(state);
            }
            else
            {
                idle.RemoveAll(policy => policy.ReleasesIn(state));
            }
        }
    }
}
