using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>
/// Reads a file statement by statement. A statement with an error is skipped, and its names are kept so that their uses draw no second
/// message.
/// </summary>
internal sealed class SyntaxReader
{
    private readonly SourceText source;
    private readonly string text;
    private readonly int maxNesting;
    private readonly CancellationToken cancellation;
    private readonly StatementParser parser;
    private readonly StatementBuilder builder;
    private readonly PlainTransitionReader plainTransitions;
    private readonly DiagnosticList diagnostics = new();
    private readonly HashSet<string> lostNames = [];
    private bool isTruncated;
    private Token previous;
    private Token current;

    public SyntaxReader(SourceText source, int maxNesting, CancellationToken cancellation)
    {
        (this.source, text, this.maxNesting, this.cancellation) = (source, source.Text, maxNesting, cancellation);
        parser = new StatementParser(source, maxNesting, diagnostics.Add, cancellation);
        builder = new StatementBuilder(source);
        plainTransitions = new PlainTransitionReader(source);
        current = Scanner.Next(text, 0);
    }

    private enum Place
    {
        File,
        Plant,
        Transducer,
        Loop,
        Intruder,
    }

    private bool IsAtEnd => current.Kind == TokenKind.End || diagnostics.IsFull;

    /// <summary>False sends every transition through the parser, so that tests can hold the short cut against it.</summary>
    public bool ReadsPlainTransitions { get; init; } = true;

    public SyntaxTree Read()
    {
        var declarations = new List<StatementSyntax>();
        while (!IsAtEnd)
        {
            ReadStatement(Place.File, 0, declarations);
        }

        return new SyntaxTree(
            source,
            declarations,
            [.. source.Diagnostics, .. diagnostics.Items],
            lostNames,
            isTruncated || diagnostics.IsFull
        );
    }

    private void ReadStatement(Place place, int depth, List<StatementSyntax> statements)
    {
        cancellation.ThrowIfCancellationRequested();
        if (place == Place.Plant && ReadsPlainTransitions && plainTransitions.Read(current) is { } run)
        {
            statements.Add(run);
            current = Scanner.Next(text, run.Location.Start + run.Location.Length - 1);
            Advance();
            return;
        }

        var first = current;
        Diagnostic error;
        try
        {
            statements.Add(Parse(place, depth));
            return;
        }
        catch (DiagnosticException failure)
        {
            error = failure.Diagnostic;
        }

        // Skipping recurses, and inside the handler the parser's frames would still be on the stack.
        diagnostics.Add(error);
        current = first;
        Skip(place, depth, error.Location.Start);
    }

    private StatementSyntax Parse(Place place, int depth)
    {
        var first = current;
        switch (StatementStarts.KindAt(text, first), place)
        {
            case (StatementKind.Declaration or StatementKind.Events, Place.File):
                return builder.Declaration(Take(depth, rules => rules.declaration()));
            case (StatementKind.Setting, Place.Plant or Place.Transducer):
            case (StatementKind.Events, Place.Plant or Place.Transducer or Place.Intruder):
                return builder.Setting(Take(depth, rules => rules.setting()));
            case (StatementKind.Transition, Place.Plant or Place.Transducer or Place.Loop):
                return builder.Transition(Take(depth, rules => rules.transition()));
            case (StatementKind.Machine, Place.File):
                return ReadMachine(builder.Machine(Take(depth, rules => rules.machineHead())));
            case (StatementKind.Intruder, Place.File):
                var head = builder.Intruder(Take(depth, rules => rules.intruderHead()));
                var lists = ReadBlock(Place.Intruder, 1, ["{"]);
                return head with { Location = From(first.Start), Lists = [.. lists.Cast<EventsSyntax>()] };
            case (StatementKind.Loop, Place.Plant or Place.Transducer or Place.Loop):
                var indices = builder.Indices(Take(depth, rules => rules.loopHead()).list);
                var members = ReadBlock(Place.Loop, depth + 1, ["{"]);
                return new LoopSyntax(From(first.Start), indices, members);
            case (StatementKind.Loop, Place.File):
                throw new DiagnosticException(SyntaxDiagnostics.LoopInFile(first.In(source)));
            case (_, Place.Intruder):
                throw new DiagnosticException(
                    new SyntaxErrors(source).Unexpected(previous, first, ["observable", "releasable", "unobservable"])
                );
            case (StatementKind.Unknown, _):
                throw new DiagnosticException(Unrecognised(place));
            default:
                throw new DiagnosticException(SyntaxDiagnostics.Misplaced(first.In(source), insideLoop: place == Place.Loop));
        }
    }

    private MachineSyntax ReadMachine(MachineSyntax head)
    {
        if (current.Is(text, ';'))
        {
            Advance();
            return head with { Location = From(head.Location.Start) };
        }

        var errors = diagnostics.Items.Count;
        var members = ReadBlock(
            head.IsTransducer ? Place.Transducer : Place.Plant,
            1,
            head.File is not null ? ["{", ";"]
                : head.IsTransducer ? ["{"]
                : ["{", "from"]
        );
        return head with { Location = From(head.Location.Start), Members = members, HasErrors = diagnostics.Items.Count > errors };
    }

    private List<StatementSyntax> ReadBlock(Place place, int depth, string[] expected)
    {
        var open = current;
        if (depth > maxNesting)
        {
            diagnostics.Add(SyntaxDiagnostics.TooDeep(open.In(source), maxNesting));
            (current, isTruncated) = (new Token(TokenKind.End, text.Length, text.Length), true);
            return [];
        }

        var isOpen = open.Is(text, '{');
        if (isOpen)
        {
            Advance();
        }
        else if (StatementStarts.BeginsLine(text, previous, open))
        {
            diagnostics.Add(SyntaxDiagnostics.MissingBrace(new Location(source, previous.End, 0)));
        }
        else
        {
            throw new DiagnosticException(new SyntaxErrors(source).Unexpected(previous, open, expected));
        }

        var members = new List<StatementSyntax>();
        while (!current.Is(text, '}'))
        {
            if (IsAtEnd || (place != Place.File && BeginsDeclaration() && !(isOpen && IsBlockClosed())))
            {
                if (isOpen && !isTruncated)
                {
                    diagnostics.Add(
                        SyntaxDiagnostics.UnclosedBlock(open.In(source), current.Kind == TokenKind.End ? null : current.In(source).Line)
                    );
                }

                return members;
            }

            ReadStatement(place, depth, members);
        }

        Advance();
        return members;
    }

    private bool BeginsDeclaration() =>
        StatementStarts.KindAt(text, current) is StatementKind.Declaration or StatementKind.Machine or StatementKind.Intruder
        && Scanner.Next(text, current.End).IsName;

    /// <summary>Whether a brace further on closes the block. A declaration in it is then what is wrong, and not a missing brace.</summary>
    private bool IsBlockClosed()
    {
        var open = 1;
        for (var token = current; open > 0 && token.Kind != TokenKind.End; token = Scanner.Next(text, token.End))
        {
            open +=
                token.Is(text, '{') ? 1
                : token.Is(text, '}') ? -1
                : 0;
        }

        return open == 0;
    }

    private Diagnostic Unrecognised(Place place)
    {
        var errors = new SyntaxErrors(source);
        var keywords = place == Place.File ? StatementStarts.InFile : StatementStarts.InMachine;
        if (
            place != Place.File
            && current.IsState
            && (current.Kind != TokenKind.Word || Suggestions.Closest(current.Span(text).ToString(), keywords) is null)
        )
        {
            return errors.Unexpected(current, Scanner.Next(text, current.End), ["->"]);
        }

        return errors.Unexpected(
            previous,
            current,
            keywords,
            place == Place.File ? "a declaration, such as `plant`, `secret` or `check`" : "a transition or a setting, such as `initial`"
        );
    }

    /// <summary>Passes the statement that holds an error. A block in it is still read, for the errors of its own.</summary>
    private void Skip(Place place, int depth, int errorAt)
    {
        var start = current.Start;
        var openSets = 0;
        var inside = place == Place.File && current.Is(text, "for") && HoldsDeclarations() ? Place.File : Place.Plant;
        do
        {
            isTruncated |= current.Kind == TokenKind.Invalid && text[current.Start] is '"' or '/';
            if (current.Is(text, '{') && openSets == 0 && OpensBlock())
            {
                ReadBlock(inside, depth + 1, []);
                break;
            }

            openSets +=
                current.Is(text, '{') ? 1
                : current.Is(text, '}') ? -1
                : 0;
            Advance();
        } while (!IsAtEnd && openSets >= 0 && (current.Start < errorAt || !IsAtBoundary(place, openSets)));

        for (var token = Scanner.Next(text, start); token.Start < current.Start; token = Scanner.Next(text, token.End))
        {
            if (token.IsState)
            {
                lostNames.Add(new Name(token.In(source)).Text);
            }
        }
    }

    private bool HoldsDeclarations()
    {
        var token = current;
        while (token.Kind != TokenKind.End && !token.Is(text, '{') && !token.Is(text, ';'))
        {
            token = Scanner.Next(text, token.End);
        }

        return StatementStarts.KindAt(text, Scanner.Next(text, token.End)) is not (StatementKind.Transition or StatementKind.Setting);
    }

    private bool IsAtBoundary(Place place, int openSets) =>
        previous.Is(text, ';')
        || (place != Place.File && openSets == 0 && current.Is(text, '}'))
        || StatementStarts.BeginsLine(text, previous, current);

    /// <summary>Tells the brace of a block from that of a set, by what follows it.</summary>
    private bool OpensBlock()
    {
        var next = Scanner.Next(text, current.End);
        var afterNext = Scanner.Next(text, next.End);
        return !previous.Is(text, "in") && !previous.Is(text, ':') && !afterNext.Is(text, ',') && !afterNext.Is(text, '}');
    }

    private T Take<T>(int depth, Func<DirmParser, T> rule)
    {
        var parsed = parser.Run(current, depth, rule);
        (previous, current) = (parser.Previous, parser.Current);
        return parsed;
    }

    private void Advance() => (previous, current) = (current, Scanner.Next(text, current.End));

    private Location From(int start) => new(source, start, previous.End - start);
}
