using System.Runtime.CompilerServices;

namespace ReleasedApi;

internal static class Assertions
{
    public static int Count { get; private set; }

    public static void Require(bool condition, [CallerArgumentExpression(nameof(condition))] string claim = "")
    {
        if (!condition)
        {
            throw new InvalidOperationException($"This does not hold: {claim}");
        }

        Count++;
    }

    /// <summary>Two records are equal. The caller compares them, because a generic method cannot name their operators.</summary>
    public static void RequireEqual<T>(T first, T second, bool equal, bool unequal, bool equals)
        where T : notnull
    {
        Require(equal && !unequal && equals, $"{first} equals {second}");
        Require(first.Equals((object)second) && !first.Equals(new object()), $"{first} equals only its like as an object");
        Require(first.GetHashCode() == second.GetHashCode(), $"{first} hashes like its copy");
        Require(first.ToString() is { Length: > 0 } text && text == second.ToString(), $"{first} prints like its copy");
    }

    /// <summary>Compiled code holds an enum's numbers, so each must keep its name.</summary>
    public static void RequireNames<T>(params (T Value, string Name)[] members)
        where T : struct, Enum
    {
        foreach (var (value, name) in members)
        {
            Require(Enum.GetName(value) == name, $"{typeof(T).Name}.{name} keeps its number");
            MemberCoverage.Constants.Add(typeof(T).GetField(name)!);
        }
    }
}
