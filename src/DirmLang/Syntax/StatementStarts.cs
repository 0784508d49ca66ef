namespace DirmLang.Syntax;

internal enum StatementKind
{
    Unknown,
    Declaration,

    /// <summary>A list of events, which may stand in a file or in a plant.</summary>
    Events,
    Machine,
    Intruder,
    Setting,
    Loop,
    Transition,
}

/// <summary>Tells from two tokens what statement begins. The second one decides whether a keyword is a state's name.</summary>
internal static class StatementStarts
{
    public static IReadOnlyList<string> InFile { get; } =
    [
        "model",
        "import",
        "const",
        "define",
        "observable",
        "releasable",
        "unobservable",
        "plant",
        "transducer",
        "initially",
        "intruder",
        "release",
        "secret",
        "check",
    ];

    public static IReadOnlyList<string> InMachine { get; } = ["states", "initial", "alphabet", "var", "for"];

    public static StatementKind KindAt(string text, Token first)
    {
        if (first.IsState && Scanner.Next(text, first.End).Kind == TokenKind.Arrow)
        {
            return StatementKind.Transition;
        }

        return first.Kind != TokenKind.Word
            ? StatementKind.Unknown
            : first.Span(text).ToString() switch
            {
                "observable" or "releasable" or "unobservable" => StatementKind.Events,
                "plant" or "transducer" => StatementKind.Machine,
                "intruder" => StatementKind.Intruder,
                "for" => StatementKind.Loop,
                var word when InFile.Contains(word) => StatementKind.Declaration,
                var word when InMachine.Contains(word) => StatementKind.Setting,
                _ => StatementKind.Unknown,
            };
    }

    /// <summary>
    /// Whether a token is the first of its line and looks like the start of a statement: a safe place to resume after an error.
    /// </summary>
    public static bool BeginsLine(string text, Token previous, Token token) =>
        Scanner.BreaksLine(text, previous.End, token.Start)
        && KindAt(text, token) is var kind and not StatementKind.Unknown
        && (
            kind == StatementKind.Transition
            || (Scanner.Next(text, token.End) is { IsState: true } next && !(token.Is(text, "initially") && next.Is(text, "opaque")))
        );
}
