using DirmLang.Binding;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;
using Choices = System.Collections.Generic.IEnumerable<(string Text, DirmLang.Binding.SymbolKind? Kind)>;

namespace DirmLang.LanguageServer.Features;

/// <summary>The names and keywords that can stand at the cursor. Where a new name is due, there are none.</summary>
internal sealed class Completion(Cursor cursor)
{
    private readonly Surroundings around = new(cursor.Analysis.Source, cursor.Offset);

    private int Count => around.Statement.Count;

    private string Last => around.At(Count - 1);

    private Choices States => Members(around.Machine, SymbolKind.State);

    private Choices Constants => Named(SymbolKind.Constant).Concat(around.Indices.Select(index => (Names.Spell(index), (SymbolKind?)SymbolKind.Index)));

    public CompletionItem[] Items()
    {
        var range = around.Typed.ToRange();
        return around.IsInComment ? [] :
            [.. Choose().DistinctBy(choice => choice.Text).Select(choice => new CompletionItem(choice.Text, KindOf(choice.Kind), choice.Kind?.Noun(), new TextEdit(range, choice.Text)))];
    }

    private static Choices Words(params IEnumerable<string> keywords) => keywords.Select(keyword => (keyword, (SymbolKind?)null));

    private static CompletionKind KindOf(SymbolKind? kind) => kind switch
    {
        null => CompletionKind.Keyword,
        SymbolKind.Plant or SymbolKind.Transducer => CompletionKind.Class,
        SymbolKind.State => CompletionKind.Field,
        SymbolKind.Variable or SymbolKind.Index => CompletionKind.Variable,
        SymbolKind.EnumerationMember => CompletionKind.Enum,
        SymbolKind.Policy or SymbolKind.Secret => CompletionKind.Function,
        _ => CompletionKind.Value,
    };

    private Choices Choose()
    {
        if (Last == ".")
        {
            return Members(around.NameEndingAt(Count - 2).Name, SymbolKind.State, SymbolKind.Variable);
        }

        if (around.At(around.Bracket) == "{")
        {
            var subject = around.Bracket - (around.At(around.Bracket - 2) == "not" ? 3 : 2);
            return around.At(around.Bracket - 1) == "in" && Last is "{" or "," ? ValuesOf(subject).Concat(Members(around.NameEndingAt(subject).Name, SymbolKind.State)) : [];
        }

        if (Count > 1 && around.Statement[1].Kind == TokenKind.Arrow)
        {
            return Count == 2 ? States : Count == 3 ? Words("on") : InTransition(Walk(4, "if", "do", "release"));
        }

        return (around.At(0), Count) switch
        {
            (_, 0) => AtStart(),
            ("plant" or "transducer" or "for", _) => InHead(),
            _ when around.At(around.Bracket) == "[" => Walk(1).WantsOperand ? Constants : [],
            ("initial", _) => Walk(1).WantsOperand ? States : [],
            ("alphabet", _) => Walk(1).WantsOperand ? Named(SymbolKind.Event) : [],
            ("observable" or "releasable" or "unobservable", _) => around.IsInPlantFromFile && Walk(1).WantsOperand ? Named(SymbolKind.Event) : [],
            ("release", 2) => Words("when"),
            ("release" or "secret", > 2) => InExpression(Walk(3).WantsOperand),
            ("const", > 2) => Walk(3).WantsOperand ? Constants.Concat(Words("true", "false")) : [],
            ("var", > 2) => Walk(3).WantsOperand ? Constants.Concat(Last == "=" ? ValuesBeingDeclared() : Count == 3 ? Words("bool") : []) : [],
            ("check", > 2) => InCheck(),
            _ => [],
        };
    }

    private Choices AtStart() => around.BlockDepth switch
    {
        0 => Words(StatementStarts.InFile),
        1 when around.IsInPlantFromFile => Words("observable", "releasable", "unobservable", "initial"),
        1 => States.Concat(Words(StatementStarts.InMachine.Where(keyword => keyword != "alphabet" || !around.IsInTransducer))),
        _ => States.Concat(Words("for")),
    };

    private Choices InHead() => around.At(0) != "for" && around.Bracket < 0 ? Words(around.At(0) == "plant" && Count == 2 ? ["from"] : [])
        : Count == 1 || Last is "[" or "," ? []
        : around.At(Count - 2) is "for" or "[" or "," ? Words("in")
        : Walk(1).WantsOperand ? Constants : [];

    private Choices InTransition((string? Clause, bool WantsOperand) place)
    {
        var clauses = Words(around.IsInTransducer ? ["if", "do", "release"] : ["if", "do"]).Where(word => word.Text != place.Clause);
        return place switch
        {
            _ when around.At(around.Bracket) == "[" => place.WantsOperand ? Constants : [],
            (null, true) => Named(SymbolKind.Event),
            ("do", true) when around.Bracket < 0 && Last is "do" or "," => Members(around.Machine, SymbolKind.Variable),
            ("if" or "do", true) => InExpression(wantsOperand: true),
            ("if" or "do", false) => InExpression(wantsOperand: false).Concat(around.Bracket < 0 ? clauses : []),
            _ => clauses,
        };
    }

    private Choices InCheck() => Count == 3 ? Named(SymbolKind.Secret) : Count == 4 ? Words("is") : Last switch
    {
        "is" => Words("opaque", "not", "initially", "strongly"),
        "not" => Words("opaque", "initially", "strongly"),
        "initially" or "strongly" => Words("opaque"),
        "opaque" when around.At(Count - 2) == "initially" => Words("under"),
        "opaque" when around.At(Count - 2) == "strongly" => Words("for", "forever"),
        "opaque" => Words("under", "for", "forever"),
        "forever" or "step" or "steps" => Words("under"),
        "under" or "," => Named(SymbolKind.Policy, SymbolKind.Transducer),
        _ when Enumerable.Range(5, Count - 5).Any(index => around.At(index) == "under") => [],
        _ => Last == "for" || !around.Statement[^1].IsState ? Constants : Words("steps"),
    };

    private Choices InExpression(bool wantsOperand)
    {
        if (!wantsOperand)
        {
            return Words("and", "or", "in");
        }

        if (Last == "is" || (Last == "not" && around.At(Count - 2) == "is"))
        {
            return Words("marked");
        }

        if (Last == "(" && around.At(Count - 2) is "any" or "all")
        {
            return [];
        }

        // A machine reads its own variables and the plants; a predicate reads every machine and other predicates.
        var readable = around.Machine is null
            ? Named(SymbolKind.Plant, SymbolKind.Transducer, SymbolKind.Secret, SymbolKind.Policy)
            : Members(around.Machine, SymbolKind.Variable).Concat(Named(SymbolKind.Plant));
        return (Last is "==" or "!=" or ":=" ? ValuesOf(Count - 2) : []).Concat(readable).Concat(Constants).Concat(Words("not", "any", "all", "true", "false"));
    }

    /// <summary>Follows names and operators in turn to the cursor. A word is a keyword only where no name is due.</summary>
    private (string? Clause, bool WantsOperand) Walk(int start, params string[] clauses)
    {
        var (clause, wantsOperand) = ((string?)null, true);
        for (var i = start; i < Count; i++)
        {
            var written = around.At(i);
            clause = !wantsOperand && clauses.Contains(written) ? written : clause;
            wantsOperand = around.Statement[i].IsState
                ? written == "not" || (written == "in" && around.At(i - 1) == "not") || (!wantsOperand && written != "release")
                : written is not (")" or "]" or "}");
        }

        return (clause, wantsOperand);
    }

    /// <summary>The members of the enumeration whose variable's name ends at a place in the statement.</summary>
    private Choices ValuesOf(int index)
    {
        var (variable, start) = around.NameEndingAt(index);
        var machine = around.At(start - 1) == "." ? around.NameEndingAt(start - 2).Name : around.Machine;
        return Where(symbol => symbol.Kind == SymbolKind.EnumerationMember && symbol.Container!.Name == variable && symbol.Container.Container!.Name == machine);
    }

    private Choices ValuesBeingDeclared() => around.At(3) switch
    {
        "bool" => Words("true", "false"),
        "{" => Enumerable.Range(4, Count - 4).Where(index => around.Statement[index].IsName).Select(index => (around.At(index), (SymbolKind?)SymbolKind.EnumerationMember)),
        _ => [],
    };

    private Choices Named(params SymbolKind[] kinds) => Where(symbol => kinds.Contains(symbol.Kind));

    private Choices Members(string? machine, params SymbolKind[] kinds) => Where(symbol => kinds.Contains(symbol.Kind) && symbol.Container!.Name == machine);

    /// <summary>A half-typed state declares itself, and is no suggestion.</summary>
    private Choices Where(Func<Symbol, bool> fits) => cursor.Analysis.Symbols.All
        .Where(symbol => fits(symbol) && (symbol.Location != around.Typed || cursor.Analysis.Symbols.Places[symbol].Count() > 1))
        .Select(symbol => (symbol.Spell(), (SymbolKind?)symbol.Kind));
}
