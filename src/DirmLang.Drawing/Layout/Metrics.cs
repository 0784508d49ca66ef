using DirmLang.Drawing.Diagrams;
using DirmLang.Text;

namespace DirmLang.Drawing.Layout;

/// <summary>Sizes in pixels. Text is set in a monospaced font, whose width is known without having the font.</summary>
internal static class Metrics
{
    public const string FontFamily = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace";
    public const double FontSize = 13;
    public const double LineHeight = 16;
    public const double ArrowLength = 9;

    /// <summary>The gap between the two outlines of a secret state.</summary>
    public const double OutlineGap = 3.5;

    public const double ColumnWidth = 0.61 * FontSize;

    public static double WidthOf(IEnumerable<string> lines) => lines.Max(DisplayText.Width) * ColumnWidth;

    public static Box SizeOf(DiagramNode node)
    {
        var height = (node.Label.Count * LineHeight) + 14;
        var box = new Box(default, Math.Max(height, WidthOf(node.Label) + 22), height);
        return node.Is(Marks.Secret) ? box.Grown(OutlineGap) : box;
    }

    /// <summary>Release states are boxes, and the others as round as their text allows.</summary>
    public static double CornerRadius(Marks marks, Box box) =>
        marks.HasFlag(Marks.Release) ? 0 : Math.Min(Math.Min(box.Width, box.Height) / 2, 22);
}
