using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>Reads transitions of the form <c>A -> B on e, f[2];</c> without the parser. Long files consist of little else.</summary>
internal sealed class PlainTransitionReader(SourceText source)
{
    // Short runs stay off the large-object heap, and let the caller notice cancellation.
    private const int RunLength = 2048;
    private const int LongestSubscripts = 64;

    private readonly string text = source.Text;
    private readonly List<PlainTransition> run = [];

    /// <summary>The run that starts at a token, or null if the statement there has another form.</summary>
    public PlainTransitionsSyntax? Read(Token first)
    {
        run.Clear();
        var end = first.Start;
        while (run.Count < RunLength)
        {
            var count = run.Count;
            if (ReadOne(end) is not { } next)
            {
                run.RemoveRange(count, run.Count - count);
                break;
            }

            end = next;
        }

        return run.Count == 0 ? null : new PlainTransitionsSyntax(new Location(source, first.Start, end - first.Start), [.. run]);
    }

    /// <summary>Where the transition ends, if it is plain.</summary>
    private int? ReadOne(int position)
    {
        if (
            Scanner.Next(text, position) is not { IsState: true } from
            || Scanner.Next(text, from.End) is not { Kind: TokenKind.Arrow } arrow
            || Scanner.Next(text, arrow.End) is not { IsState: true } to
            || (Scanner.Next(text, to.End) is var separator && !separator.Is(text, "on"))
        )
        {
            return null;
        }

        do
        {
            if (Scanner.Next(text, separator.End) is not { IsName: true } name)
            {
                return null;
            }

            var end = name.Kind == TokenKind.Word ? EndOfSubscripts(name.End) : name.End;
            run.Add(
                new PlainTransition(new PlainName(from.Start, from.End), new PlainName(to.Start, to.End), new PlainName(name.Start, end))
            );
            separator = Scanner.Next(text, end);
        } while (separator.Is(text, ','));

        return separator.Is(text, ';') ? separator.End : null;
    }

    private int EndOfSubscripts(int start)
    {
        var length =
            start < text.Length && text[start] == '['
                ? text.AsSpan(start, Math.Min(LongestSubscripts, text.Length - start)).IndexOf(']') + 1
                : 0;
        return Names.AreSubscripts(text.AsSpan(start, length)) ? start + length : start;
    }
}
