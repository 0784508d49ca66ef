namespace DirmLang.Drawing;

internal enum GraphView
{
    Plant,
    Lowered,
    Augmented,
    Observer,
}

/// <summary>What to draw of a check.</summary>
/// <param name="View">Which graph.</param>
/// <param name="Around">
/// Words that name states. Without them, the drawing grows forwards from the initial states; with them, both ways.
/// </param>
/// <param name="Depth">How many steps it grows. The default is all the way, or <see cref="DefaultDepthAround"/> around a state.</param>
/// <param name="MaxNodes">The size past which it is refused.</param>
internal sealed record GraphRequest(GraphView View, string? Around = null, int? Depth = null, int MaxNodes = GraphRequest.DefaultMaxNodes)
{
    public const int DefaultMaxNodes = 100;
    public const int DefaultDepthAround = 2;
}
