namespace DirmLang;

/// <summary>Bounds that turn oversized input into a refusal, or an unknown verdict, instead of a crash.</summary>
public sealed record Limits
{
    /// <summary>The limits that apply when none are given.</summary>
    public static Limits Default { get; } = new();

    /// <summary>The size of one input file, in bytes.</summary>
    public long MaxFileSize { get; init; } = 256L << 20;

    /// <summary>The depth of parentheses, operators and blocks.</summary>
    public int MaxNesting { get; init; } = 200;

    /// <summary>The number of members that families, loops and quantifiers may expand to.</summary>
    public int MaxFamilySize { get; init; } = 1_000_000;

    /// <summary>The length of a chain of imports.</summary>
    public int MaxImportDepth { get; init; } = 64;

    /// <summary>The reachable states of a lowered plant.</summary>
    public int MaxStates { get; init; } = 20_000_000;

    /// <summary>The memory that lowering or verification may hold, in bytes.</summary>
    public long MaxMemory { get; init; } = 4L << 30;

    /// <summary>
    /// Someone who sets the limit on states to half its default or less asks for no answer about a larger model, from any engine.
    /// </summary>
    internal bool RefusesLargerModels => MaxStates <= Default.MaxStates / 2;

    /// <summary>Only tests change them.</summary>
    internal Thresholds Thresholds { get; init; } = Thresholds.Default;
}
