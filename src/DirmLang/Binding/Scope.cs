using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>What an expression may refer to.</summary>
internal sealed record Scope
{
    /// <summary>Constants, and nothing else.</summary>
    public static Scope Constants { get; } = new() { IsConstant = true };

    /// <summary>The machine whose variables need no prefix.</summary>
    public MachineDraft? Machine { get; init; }

    /// <summary>In a secret or a policy, collects the transducers that it reads.</summary>
    public HashSet<MachineDraft>? Transducers { get; init; }

    /// <summary>In a policy or in <c>initially</c>, which cannot read the log, what a message calls it.</summary>
    public string? BarredFromLog { get; init; }

    /// <summary>The value must be known before the model runs.</summary>
    public bool IsConstant { get; init; }

    /// <summary>A constant condition keeps this from ever being evaluated, so a bad index or a division by zero is no fault.</summary>
    public bool IsDead { get; init; }

    /// <summary>In the body of a <c>define</c>, the call. The indices around that are then out of sight.</summary>
    public DefineCall? Call { get; init; }

    /// <summary>It is a <c>define</c> that nothing uses, so a name may be any machine's variable or any enumeration's member.</summary>
    public bool HasUnknownCaller { get; init; }

    /// <summary>The innermost index of the families, loops and quantifiers around it.</summary>
    public IndexValue? Index { get; init; }

    /// <summary>The product of the sizes of their ranges.</summary>
    public long Copies { get; init; } = 1;

    public IEnumerable<IndexValue> Indices
    {
        get
        {
            for (var index = Index; index is not null; index = index.Outer)
            {
                yield return index;
            }
        }
    }

    public IndexValue? FindIndex(string name)
    {
        var index = Index;
        while (index is not null && index.Symbol?.Name != name)
        {
            index = index.Outer;
        }

        return index;
    }
}

/// <summary>One value of an index. Its type is the error type if its range has a fault.</summary>
internal sealed class IndexValue(Symbol? symbol, Typed value, IndexValue? outer, Location range)
{
    /// <summary>Null for a range that names no index.</summary>
    public Symbol? Symbol => symbol;

    public Typed Value => value;

    public IndexValue? Outer => outer;

    public Location Range => range;
}
