using DirmLang.Tracing;

namespace DirmLang.Diagnostics;

/// <summary>A <see cref="StopReason"/> in words. Only the caller knows why its token fired, and how its user raises a limit.</summary>
/// <param name="What">A clause, such as "the time limit of 30 s was reached".</param>
/// <param name="Help">How to get further.</param>
internal sealed record StopCause(string What, string? Help = null)
{
    public static StopCause Interrupted { get; } = new("the work was interrupted");

    public static StopCause OutOfMemory { get; } = new("the machine ran out of memory", "make the model smaller, or use a machine with more");

    public static StopCause Time(TimeSpan limit, string help) => new($"the time limit of {Figures.Time(limit)} was reached", help);

    public static StopCause Memory(long limit, string help) => new($"the memory limit of {Figures.Size(limit)} was reached", help);

    public static StopCause States(int limit, string help) => new($"the limit of {Figures.Count(limit, "state")} was reached", help);

    public static StopCause Of(StopReason reason) => reason switch
    {
        StopReason.Memory => new("the memory limit was reached"),
        StopReason.States => new("the limit on states was reached"),
        _ => new("the work was stopped"),
    };
}
