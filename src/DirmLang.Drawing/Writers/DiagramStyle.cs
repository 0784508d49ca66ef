using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;

namespace DirmLang.Drawing.Writers;

/// <summary>The colours and dashes that all formats share. Colour only repeats what a shape or a dash already says.</summary>
internal static class DiagramStyle
{
    public const string Paper = "#ffffff";
    public const string Text = "#1c2330";
    public const string Quiet = "#566174";
    public const string SecretFill = "#fdf0d5";
    public const string RevealingFill = "#8c1d2b";
    public const string CutDashes = "4 3";

    public static string FillOf(Marks marks) =>
        marks.HasFlag(Marks.Revealing) ? RevealingFill
        : marks.HasFlag(Marks.Secret) ? SecretFill
        : Paper;

    public static string TextOf(Marks marks) => marks.HasFlag(Marks.Revealing) ? Paper : Text;

    public static string ColorOf(EventKind kind) =>
        kind switch
        {
            EventKind.Observable => Text,
            EventKind.Releasable => "#1d5fb8",
            _ => Quiet,
        };

    public static string DashesOf(EventKind kind) =>
        kind switch
        {
            EventKind.Observable => "none",
            EventKind.Releasable => "8 4",
            _ => "1.5 3.5",
        };
}
