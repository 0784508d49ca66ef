using System.Text.RegularExpressions;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Building;

/// <summary>A diagnostic as a build shows it: one line of text, at a stretch of a file. Lines and columns count from 1.</summary>
internal sealed record BuildMessage(
    string Code,
    bool IsError,
    string Text,
    string Path,
    int Start,
    int Length,
    (int Line, int Column) From,
    (int Line, int Column) To
)
{
    private static readonly Regex ToolOption = new("(?<=`)--(const|max(-[a-z]+)+)(?=[` ])", RegexOptions.CultureInvariant);

    public static BuildMessage Of(Diagnostic diagnostic)
    {
        var start = diagnostic.Location;
        var end = start with { Start = start.Start + start.Length };
        var text = diagnostic.Help is null ? diagnostic.Message : $"{diagnostic.Message} ({diagnostic.Help})";
        return new BuildMessage(
            diagnostic.Code,
            diagnostic.Severity == Severity.Error,
            DisplayText.Escape(ToolOption.Replace(text, option => PropertyFor(option.Groups[1].Value))),
            start.Source.Path,
            start.Start,
            start.Length,
            (start.Line, start.Column),
            (end.Line, end.Column)
        );
    }

    /// <summary>Advice names the tool's options, and a project sets <c>--max-nesting</c> as <c>DirmMaxNesting</c>.</summary>
    private static string PropertyFor(string option) =>
        option == "const"
            ? "DirmConstants"
            : "Dirm" + string.Concat(option.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
}
