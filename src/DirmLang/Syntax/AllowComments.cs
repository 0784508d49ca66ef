using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>
/// Comments such as <c>// allow DIRM0404: sparse on purpose</c>. One that follows code allows its warnings on that line, and any other
/// on the next line of code. No comment allows an error.
/// </summary>
internal static class AllowComments
{
    private const string Keyword = "allow";

    /// <summary>The diagnostics that no comment allows.</summary>
    public static IEnumerable<Diagnostic> WithoutAllowed(this IEnumerable<Diagnostic> diagnostics)
    {
        var allowed = new Dictionary<SourceText, HashSet<(int Line, string Code)>>();
        foreach (var diagnostic in diagnostics)
        {
            var source = diagnostic.Location.Source;
            if (diagnostic.Severity == Severity.Warning && !allowed.ContainsKey(source))
            {
                allowed.Add(source, source.Text.Contains(Keyword) ? Find(source) : []);
            }

            if (diagnostic.Severity == Severity.Error || !allowed[source].Contains((diagnostic.Location.Line, diagnostic.Code)))
            {
                yield return diagnostic;
            }
        }
    }

    private static HashSet<(int Line, string Code)> Find(SourceText source)
    {
        var allowed = new HashSet<(int Line, string Code)>();
        var lastCode = default(Token);
        foreach (var token in Scanner.Tokens(source.Text))
        {
            if (token.Kind != TokenKind.Comment)
            {
                lastCode = token;
                continue;
            }

            foreach (var code in CodesIn(token.Span(source.Text).Slice("//".Length).TrimStart()))
            {
                var followsCode = lastCode.End > 0 && !Scanner.BreaksLine(source.Text, lastCode.End, token.Start);
                allowed.Add((source.LineOf(followsCode ? token.Start : Scanner.Next(source.Text, token.End).Start), code));
            }
        }

        return allowed;
    }

    private static IEnumerable<string> CodesIn(ReadOnlySpan<char> comment) =>
        !comment.StartsWith(Keyword.AsSpan())
            ? []
            : comment
                .Slice(Keyword.Length)
                .ToString()
                .Split([' ', '\t', '\u00A0', ',', ':', ';', '.', '*'], StringSplitOptions.RemoveEmptyEntries)
                .TakeWhile(word => word.StartsWith("DIRM", StringComparison.Ordinal));
}
