using System.Text;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Part of a model on one line, for the messages about a check.</summary>
internal static class Excerpt
{
    private const int LongestText = 100;

    /// <summary>The text without comments, with the values of a scope's indices in their place, and cut short if it is long.</summary>
    public static string Of(Location span, Scope scope, int longest = LongestText)
    {
        var (text, line, previous) = (span.Source.Text, new StringBuilder(), default(Token));
        for (var token = Scanner.Next(text, span.Start); token.Start < span.End; (previous, token) = (token, Scanner.Next(text, token.End)))
        {
            if (line.Length > longest)
            {
                return $"{line} ...";
            }

            var index = token.IsName && !previous.Is(text, '.') ? scope.FindIndex(new Name(token.In(span.Source)).Text) : null;
            line.Append(line.Length > 0 && previous.End < token.Start ? " " : "");
            line.Append(index?.Value.Term is Constant value ? Phrases.Number(value.Value) : token.Span(text).ToString());
        }

        return line.ToString();
    }
}
