namespace DirmLang.Engines.Symbolic;

/// <summary>A decision diagram in one <see cref="Bdd"/>: the number of its root node. Equal functions are equal values.</summary>
internal enum BddNode
{
    False,
    True,
}

/// <summary>A variable of diagrams. Lower ones are nearer the root. A state's are even, and the next is the value after a step.</summary>
internal enum Bit
{
    /// <summary>The top of a constant.</summary>
    None = int.MaxValue,
}

internal static class BitOrder
{
    /// <summary>The one that is nearer the root.</summary>
    public static Bit Upper(Bit first, Bit second) => first < second ? first : second;

    /// <summary>The same bit of a state before a step.</summary>
    public static Bit BeforeStep(this Bit bit) => (Bit)((int)bit & ~1);
}
