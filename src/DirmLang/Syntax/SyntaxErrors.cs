using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>Works out why a token cannot stand where it does, and what was probably meant.</summary>
internal sealed class SyntaxErrors(SourceText source)
{
    /// <summary>What could merely have made the last expression or name longer. Listing these would bury what is missing.</summary>
    private static readonly string[] Continuations =
    [
        "+",
        "-",
        "*",
        "/",
        "%",
        "==",
        "!=",
        "<",
        "<=",
        ">",
        ">=",
        "and",
        "or",
        "not",
        "in",
        "is",
        "(",
        "[",
        ".",
    ];

    private readonly string text = source.Text;

    /// <param name="previous">The token before it in the statement.</param>
    /// <param name="found">The token.</param>
    /// <param name="spellings">The keywords and symbols that could have stood there.</param>
    /// <param name="description">What to call them, in place of a list.</param>
    public Diagnostic Unexpected(Token previous, Token found, IReadOnlyList<string> spellings, string? description = null)
    {
        if (found.Kind == TokenKind.Invalid)
        {
            return Invalid(found);
        }

        var written = found.Span(text).ToString();
        var before = previous.Span(text).ToString();
        if (found.Kind == TokenKind.Word && InWrongCase(written, spellings) is { } keyword)
        {
            return SyntaxDiagnostics.WrongCase(found.In(source), written, keyword);
        }

        // `NOT x` reads as a name that is followed by another.
        if (found.IsName && spellings.Contains("and") && InWrongCase(before, ["not"]) is { } not)
        {
            return SyntaxDiagnostics.WrongCase(previous.In(source), before, not);
        }

        var shown = spellings.Contains("+") || spellings.Contains("[") ? [.. spellings.Except(Continuations)] : spellings;
        var expected = description ?? Phrases.Either([.. (shown.Count > 0 ? shown : spellings).OrderBy(spelling => spelling == ";")]);
        var help = written switch
        {
            "=" when spellings.Contains("==") => "compare with `==`",
            "=" or "==" when spellings.Contains(":=") => "assign with `:=`",
            "<" or "<=" or ">" or ">=" or "==" or "!=" when spellings.Contains("and") => "comparisons do not chain; join them with `and`",
            _ when spellings.Contains("and") && InPlaceOfOperator(written) is { } instead => instead,
            _ when before == "if" && spellings.Contains("and") && found.IsState =>
                "`if` binds loosest, so put `if ... then ... else ...` in parentheses here",
            _ when found.Kind == TokenKind.Word
                    && Suggestions.DidYouMean(written, spellings.Where(spelling => char.IsLetter(spelling[0]))) is { } meant => meant,
            "-"
            or "."
            or "/"
            or "+"
                when previous.IsState
                    && previous.End == found.Start
                    && Scanner.Next(text, found.End) is { IsState: true } next
                    && next.Start == found.End => $"a name that holds `{written}` needs double quotes",
            _ when spellings.Contains("->") || spellings.Contains("on") => "a transition reads `Source -> Target on event;`",
            _ when found.IsName && previous.IsName && spellings.Contains(",") =>
                "put a comma between two names, or double quotes around one that holds a space",
            _ => null,
        };
        return found.Kind == TokenKind.End
            ? SyntaxDiagnostics.Unexpected(new Location(source, previous.End, 0), expected, "the end of the file", help)
            : SyntaxDiagnostics.Unexpected(found.In(source), expected, Phrases.Code(written), help);
    }

    private static string? InWrongCase(string word, IEnumerable<string> keywords) =>
        keywords.FirstOrDefault(keyword => keyword != word && keyword.Equals(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>An operator of another language is no misspelling of ours, however alike the two look.</summary>
    private static string? InPlaceOfOperator(string word) =>
        word.ToUpperInvariant() switch
        {
            "XOR" => "write `a != b`, which holds when just one of two conditions does",
            "IFF" or "XNOR" => "write `a == b`, which holds when two conditions agree",
            "NOR" => "write `not (a or b)`",
            "NAND" => "write `not (a and b)`",
            "IMPLIES" => "write `not a or b`",
            "MOD" => "write `%`",
            "DIV" => "write `/`",
            _ => null,
        };

    private static string? Remedy(char stray) =>
        stray switch
        {
            '“' or '”' or '„' or '‘' or '’' or '«' or '»' => "this is a typographic quote; put names in straight double quotes (\")",
            '\'' or '`' => "put a name in double quotes (\") if it is not a plain word",
            '–' or '—' or '−' or '‐' or '‑' => "this is a typographic dash; write `-`",
            '⟶' or '⇒' or '↦' or '➔' => "write `->`",
            '&' or '∧' => "write `and`",
            '|' or '∨' => "write `or`",
            '!' or '¬' or '~' => "write `not`",
            '∈' => "write `in`",
            '∉' => "write `not in`",
            '∃' => "write `any(i in 1..N: ...)`",
            '∀' => "write `all(i in 1..N: ...)`",
            '≤' => "write `<=`",
            '≥' => "write `>=`",
            '≠' => "write `!=`",
            '≔' or '←' => "write `:=`",
            '×' or '·' => "write `*`",
            '…' => "write `..`",
            '#' => "a comment starts with `//`",
            '\u037E' => "this is a Greek question mark; write `;`",
            >= '\uFF01' and <= '\uFF5E' => $"this is a full-width character; write `{(char)(stray - 0xFEE0)}`",
            _ => DisplayText.Escape(stray.ToString()).Length > 1 && !char.IsSurrogate(stray)
                ? "this character is invisible; delete it"
                : null,
        };

    private Diagnostic Invalid(Token token)
    {
        var written = token.Span(text).ToString();
        return written[0] switch
        {
            '/' => SyntaxDiagnostics.UnclosedComment(new Location(source, token.Start, 2)),
            '"' when written.Replace("\\\\", "").Replace("\\\"", "") is [_, .., '"'] => SyntaxDiagnostics.BadEscape(token.In(source)),
            '"' => SyntaxDiagnostics.UnclosedQuote(token.In(source)),
            >= '0' and <= '9' => SyntaxDiagnostics.NameStartsWithDigit(token.In(source), written),
            var stray => SyntaxDiagnostics.StrayCharacter(token.In(source), written, Remedy(stray)),
        };
    }
}
