namespace DirmLang.Synthesis;

/// <summary>What a safe policy must do: withhold one of some states, or release in one of some others.</summary>
internal sealed record Clause(int[] Withhold, int[] Release)
{
    public IEnumerable<int> States => Withhold.Concat(Release);

    public int Length => Withhold.Length + Release.Length;

    public bool Admits(Func<int, bool> isWithheld) => Withhold.Any(isWithheld) || !Release.All(isWithheld);
}
