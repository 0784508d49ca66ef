namespace DirmLang.Emit.Monitors;

/// <summary>How to generate a model's monitors.</summary>
internal sealed record MonitorOptions
{
    public static MonitorOptions Default { get; } = new();

    public string Namespace { get; init; } = "Monitors";

    public bool IsPublic { get; init; } = true;

    /// <summary>The numbers that one check's tables may hold. Past it the check gets bit sets, so 0 asks for those.</summary>
    public int TableBudget { get; init; } = 250_000;

    /// <summary>The numbers that one check's plant may take. At the default, the C# compiler already needs gigabytes.</summary>
    public int MaxSize { get; init; } = 10_000_000;
}
