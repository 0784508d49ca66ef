namespace DirmLang.CodeGen;

/// <summary>How to generate a model's monitors.</summary>
public sealed record MonitorOptions
{
    /// <summary>The namespace of the generated class. Keywords in it need no <c>@</c>.</summary>
    /// <exception cref="ArgumentException">It is not a namespace: <see cref="ToNamespace"/> would change it.</exception>
    public string Namespace
    {
        get;
        init =>
            field = ToNamespace(value) == value ? value : throw new ArgumentException($"`{value}` is not a C# namespace.", nameof(value));
    } = "Monitors";

    /// <summary>Whether the class is public, and not internal.</summary>
    public bool IsPublic { get; init; } = true;

    /// <summary>The numbers that one check's tables may hold. Past it the check gets bit sets, so 0 asks for those.</summary>
    public int TableBudget { get; init; } = 250_000;

    /// <summary>
    /// The numbers that one check's product may take. Past it the check gets no monitor and no observer, so 0 asks for publishers alone.
    /// </summary>
    public int MaxSize { get; init; } = 10_000_000;

    /// <summary>A product with more states and transitions than this is built at run time, where it can be.</summary>
    internal int MostEmbedded { get; init; } = 30_000;

    /// <summary>Makes a namespace of any text, such as <c>my_app</c> of <c>my-app</c>. A namespace stays as it is.</summary>
    public static string ToNamespace(string text) => string.Join(".", text.Split('.').Select(CSharpNames.Clean));
}
