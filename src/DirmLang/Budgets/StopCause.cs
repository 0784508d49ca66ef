using DirmLang.Diagnostics;

namespace DirmLang.Budgets;

/// <summary>A <see cref="StopReason"/> in words.</summary>
/// <param name="What">A clause, such as "the time limit of 30 s was reached".</param>
/// <param name="Help">How to get further.</param>
public sealed record StopCause(string What, string? Help = null)
{
    /// <summary>The error for work that had no check to leave unknown.</summary>
    /// <param name="activity">Such as "reading the model".</param>
    /// <param name="path">The file that it concerned, if any.</param>
    public Problem While(string activity, string? path) => At($"while {activity}", path);

    /// <summary>Like <see cref="While"/>, given a whole phrase such as <see cref="LoweringResult.HowFar"/>.</summary>
    public Problem At(string howFar, string? path) => new("DIRM0058", $"{What} {howFar}", Help, path);
}
