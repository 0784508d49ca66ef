namespace DirmLang.Verification.Search;

/// <summary>A member of a set is a state and the sides that are in it, packed into one integer.</summary>
internal static class Member
{
    public const int Left = 1;
    public const int Right = 2;
    public const int Sides = Left | Right;

    public static int Of(int state, int sides) => (state << 2) | sides;

    public static int State(int member) => member >> 2;
}
