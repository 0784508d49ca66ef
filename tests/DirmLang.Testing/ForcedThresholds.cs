using System.Reflection;
using DirmLang.Budgets;

namespace DirmLang.Testing;

/// <summary>Small models never cross the engines' thresholds, so tests move the thresholds instead.</summary>
internal static class ForcedThresholds
{
    private const int Huge = 1 << 30;

    /// <summary>Found by reflection, so that a new threshold is forced without anyone listing it.</summary>
    private static readonly PropertyInfo[] All = typeof(Thresholds).GetProperties(BindingFlags.Public | BindingFlags.Instance);

    /// <summary>Where 0 or a billion would only make a test slow.</summary>
    private static readonly Dictionary<string, (int Tiny, int Huge)> Milder = new()
    {
        [nameof(Thresholds.RoundWork)] = (500, Huge),
        [nameof(Thresholds.ShortestWalk)] = (0, 1 << 9),

        // These bound lists that are written out, and that a wide variable would make as long as they allow.
        [nameof(Thresholds.MostTags)] = (0, 1 << 16),
        [nameof(Thresholds.MostFocusBuildWork)] = (0, 1 << 20),
        [nameof(Thresholds.MostStartsOfReadings)] = (0, 1 << 8),
        [nameof(Thresholds.MostValuesInGuard)] = (0, 1 << 14),
        [nameof(Thresholds.MostFlagsPerMember)] = (0, 1 << 16),
    };

    /// <summary>In so many consecutive cases, each threshold is tiny once and huge once.</summary>
    public static int Period => 2 * All.Length;

    /// <summary>One threshold matters only once another has been crossed, so some others are forced too, at random.</summary>
    public static Thresholds Case(int number)
    {
        var (thresholds, random) = (new Thresholds { MostFocusBuildWork = 1 << 19 }, new Random(number));
        foreach (var (index, property) in All.Index())
        {
            var (tiny, huge) = Milder.GetValueOrDefault(property.Name, (0, Huge));
            var pick = index == number / 2 % All.Length ? number % 2 : random.Next(6);
            if (pick < 2)
            {
                property.SetValue(thresholds, pick == 0 ? tiny : huge);
            }
        }

        return thresholds;
    }

    public static Budget BudgetOf(Thresholds thresholds) => new(new Limits { Thresholds = thresholds });

    public static string Describe(Thresholds thresholds) =>
        string.Join(
            ", ",
            All.Where(each => !Equals(each.GetValue(thresholds), each.GetValue(Thresholds.Default)))
                .Select(each => $"{each.Name} = {each.GetValue(thresholds)}")
                .DefaultIfEmpty("the usual thresholds")
        );
}
