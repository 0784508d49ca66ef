using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>
/// Keeps recursion over a model within the stack. The default limit fits any thread; a raised one gets a thread of its own.
/// </summary>
internal static class Nesting
{
    public const int Ceiling = 100_000;

    private const int LevelsPerDefinition = 10;
    private const int StackPerLevel = 8 << 10;

    public static int Limit(Limits limits) => Math.Min(limits.MaxNesting, Ceiling);

    /// <summary>The limits for expressions once definitions are put in their places, which makes them deeper than their text.</summary>
    public static Limits Expanded(Limits limits) => limits with { MaxNesting = Limit(limits) * LevelsPerDefinition };

    public static long StackFor(Limits limits) => (long)Limit(limits) * StackPerLevel;

    public static T WithStack<T>(Limits limits, Func<T> work) =>
        limits.MaxNesting <= Limits.Default.MaxNesting ? work() : DeepStack.Run(StackFor(limits), work);
}
