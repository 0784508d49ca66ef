namespace DirmLang.Verification.Inclusion;

/// <summary>What a state is to the two automata of an <see cref="InclusionProblem"/>. Each pair of bits is left, then right.</summary>
[Flags]
internal enum Roles : byte
{
    None = 0,
    Left = 1,
    Right = 2,
    Both = Left | Right,
    LeftInitial = 4,
    RightInitial = 8,
    Initial = LeftInitial | RightInitial,
    LeftFinal = 16,
    RightFinal = 32,
    Final = LeftFinal | RightFinal,
}

internal static class RolesExtensions
{
    public static bool Has(this Roles roles, Roles any) => (roles & any) != Roles.None;

    /// <summary>The sides for which the state is initial, as <see cref="Roles.Left"/> and <see cref="Roles.Right"/>.</summary>
    public static Roles InitialSides(this Roles roles) => (Roles)((int)roles >> 2) & Roles.Both;

    public static Roles FinalSides(this Roles roles) => (Roles)((int)roles >> 4) & Roles.Both;

    /// <summary>The roles without any that belong to another side.</summary>
    public static Roles OnlyFor(this Roles roles, Roles sides) => roles & (Roles)((int)sides * 0b010101);

    public static Roles Reversed(this Roles roles) =>
        (roles & Roles.Both) | (Roles)((int)roles.InitialSides() << 4) | (Roles)((int)roles.FinalSides() << 2);
}
