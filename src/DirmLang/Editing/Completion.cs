using DirmLang.Binding;
using DirmLang.Syntax;
using DirmLang.Text;
using Candidates = System.Collections.Generic.IEnumerable<(string Text, DirmLang.Binding.NameKind? Kind)>;

namespace DirmLang.Editing;

/// <summary>The names and keywords that can stand at the cursor. Where a new name is due, there are none.</summary>
internal sealed class Completion(IndexedModel model, CursorContext around)
{
    private static readonly string[] PolicyClauses = ["of", "after", "when"];

    private int Count => around.Statement.Count;

    private string Last => around.At(Count - 1);

    private bool IsInSubscript => around.At(around.Bracket) == "[";

    /// <summary>A define may be used in a secret or a check, which alone can read the log.</summary>
    private bool MayUseHeld => around.Machine is null && around.At(0) is "secret" or "check" or "define";

    private Candidates States => Members(around.Machine, NameKind.State);

    private Candidates Constants =>
        Named(NameKind.Constant, NameKind.Define).Concat(around.Indices.Select(index => (Names.Spell(index), (NameKind?)NameKind.Index)));

    public IReadOnlyList<CompletionChoice> Choices()
    {
        var seen = new HashSet<string>();
        return around.IsInComment ? [] : [.. Choose().Where(word => seen.Add(word.Text)).Select(ToChoice)];
    }

    private static Candidates Words(params IEnumerable<string> keywords) => keywords.Select(keyword => (keyword, (NameKind?)null));

    private CompletionChoice ToChoice((string Text, NameKind? Kind) word) =>
        new(new SourceEdit(around.Typed, word.Text), word.Kind, word.Kind?.Noun());

    private Candidates Choose()
    {
        if (Last == ".")
        {
            return Members(around.NameEndingAt(Count - 2).Name, NameKind.State, NameKind.Variable);
        }

        if (around.At(around.Bracket) == "{")
        {
            var subject = around.Bracket - (around.At(around.Bracket - 2) == "not" ? 3 : 2);
            var isMemberDue = around.At(around.Bracket - 1) == "in" && Last is "{" or ",";
            return isMemberDue ? ValuesOf(subject).Concat(Members(around.NameEndingAt(subject).Name, NameKind.State)) : [];
        }

        if (Count > 1 && around.Statement[1].Kind == TokenKind.Arrow)
        {
            return Count == 2 ? States
                : Count == 3 ? Words("on")
                : InTransition(Walk(4, "if", "do", "release", "of"));
        }

        // A declaration goes on alike whether or not its name has indices.
        var head = around.EndOfHead;
        return (around.At(0), Count < 2 ? Count : Count - head + 2) switch
        {
            (_, 0) => AtStart(),
            ("plant" or "transducer" or "intruder" or "for", _) => InHead(),
            ("secret" or "release" or "check", 2) when around.Bracket == 2 => InHead(),
            ("release", >= 2) when Count > head || around.Bracket < 0 => InPolicy(head),
            ("check", > 2) => InCheck(head + 1),
            ("secret" or "define", > 2) or ("initially", _) when IsInSubscript => InSubscript(),
            _ when IsInSubscript => InConstant(),
            ("initially", _) => InExpression(Walk(1).WantsOperand),
            ("initial", _) => Walk(1).WantsOperand ? States : [],
            ("alphabet", _) => Walk(1).WantsOperand ? Named(NameKind.Event) : [],
            ("observable" or "releasable" or "unobservable", _) => InEvents(Walk(1, "as")),
            ("secret" or "define", > 2) => InExpression(Walk(head + 1).WantsOperand),
            ("const", > 2) => Walk(head + 1).WantsOperand ? Constants.Concat(Words("true", "false")) : [],
            ("var", > 2) when !Walk(head + 1).WantsOperand => [],
            ("var", > 2) when Last == "=" => Constants
                .Concat(ValuesBeingDeclared(head + 1))
                .Concat(around.IsInTransducer ? [] : Words("any")),
            ("var", 3) => Constants.Concat(Words("bool")),
            ("var", > 3) => Constants,
            _ => [],
        };
    }

    private Candidates AtStart() =>
        around.BlockDepth switch
        {
            0 => Words(StatementStarts.InFile),
            1 when around.IsInIntruder => Words("observable", "releasable", "unobservable"),
            1 when around.IsInPlantFromFile => Words("observable", "releasable", "unobservable", "initial"),
            1 => States.Concat(Words(StatementStarts.InMachine.Where(keyword => keyword != "alphabet" || !around.IsInTransducer))),
            _ => States.Concat(Words("for")),
        };

    private Candidates InHead()
    {
        if (around.At(0) != "for" && around.Bracket < 0)
        {
            return around.At(0) == "plant" && Count == 2 ? Words("from") : [];
        }

        var isIndexDue = Count == 1 || Last is "[" or ",";
        var followsIndex = around.At(Count - 2) is "for" or "[" or ",";
        return isIndexDue ? []
            : followsIndex ? Words("in")
            : Walk(1).WantsOperand ? Constants
            : [];
    }

    private Candidates InConstant() => Walk(1).WantsOperand ? Constants : [];

    private Candidates InSubscript() => Walk(1).WantsOperand ? InExpression(wantsOperand: true) : [];

    /// <summary>From the place where a policy's next clause would begin.</summary>
    private Candidates InPolicy(int place, int clausesPassed = 0) =>
        around.At(place) switch
        {
            "" => Words(PolicyClauses.Skip(clausesPassed)),
            "of" when clausesPassed < 1 => InEventList(place + 1, end => InPolicy(end, 1)),
            "after" when clausesPassed < 2 => InEventCount(place + 1, end => InPolicy(end, 2)),
            "when" => IsInSubscript ? InSubscript() : InExpression(Walk(place + 1).WantsOperand),
            _ => [],
        };

    /// <summary>If the list ends before the cursor, what follows it decides.</summary>
    private Candidates InEventList(int start, Func<int, Candidates> following) =>
        around.EndOfEvents(start) is var end && end <= Count ? following(end)
        : around.Bracket >= start ? InConstant()
        : Named(NameKind.Event);

    private Candidates InEventCount(int start, Func<int, Candidates> following) =>
        around.EndOfSum(start) is var end && end <= Count ? InEventList(end, following) : InConstant();

    private Candidates InTransition((string? Clause, bool WantsOperand) place)
    {
        var clauses = Words(around.IsInTransducer ? ["if", "do", "release"] : ["if", "do"]).Where(word => word.Text != place.Clause);
        return place switch
        {
            ("of", _) when around.Bracket >= 0 => InConstant(),
            _ when IsInSubscript => place.WantsOperand ? InExpression(wantsOperand: true) : [],
            ("of", true) => Named(NameKind.Event),
            ("of", false) => Words("if", "do"),
            ("release", false) => Words("of").Concat(clauses),
            (null, true) => Named(NameKind.Event),
            ("do", true) when around.Bracket < 0 && Last is "do" or "," => Members(around.Machine, NameKind.Variable),
            ("if" or "do", true) => InExpression(wantsOperand: true),
            ("if" or "do", false) => InExpression(wantsOperand: false).Concat(around.Bracket < 0 ? clauses : []),
            _ => clauses,
        };
    }

    private Candidates InEvents((string? Clause, bool WantsOperand) place) =>
        place switch
        {
            (null, false) => Words("as"),
            (null, true) => around.IsInPlantFromFile || around.IsInIntruder ? Named(NameKind.Event) : [],
            (_, var wantsLabel) => wantsLabel ? Named(NameKind.Label) : [],
        };

    private Candidates InCheck(int subject)
    {
        var claim = Enumerable
            .Range(subject + 1, Math.Max(0, Count - subject - 1))
            .FirstOrDefault(i => around.At(i) == "is" && around.At(i + 1) != "marked" && around.At(i + 2) != "marked");
        var notion = claim + (around.At(claim + 1) == "not" ? 2 : 1);
        if (claim > 0 && around.At(notion) == "published")
        {
            return Count == notion + 1 ? Words("within") : InEventCount(notion + 2, AfterDeadline);
        }

        if (IsInSubscript)
        {
            return InSubscript();
        }

        if (claim == 0 && Count > subject && BeginsEvents(subject))
        {
            return InEventList(subject, end => end == Count ? Words("is") : []);
        }

        if (claim == 0)
        {
            return Walk(subject).WantsOperand
                ? InExpression(wantsOperand: true).Concat(Count == subject ? Named(NameKind.Event) : [])
                : Words("is").Concat(InExpression(wantsOperand: false));
        }

        var clause = Enumerable.Range(claim, Count - claim).LastOrDefault(i => around.At(i) is "against" or "to" or "under");
        var isStrong = Enumerable.Range(claim, Count - claim).Any(i => around.At(i) == "strongly");
        var clauses = isStrong ? Words("to", "under") : Words("against", "to", "under");
        return (clause == 0 ? null : around.At(clause), Last) switch
        {
            ("under", var last) => last is "under" or "," ? Named(NameKind.Policy, NameKind.Transducer) : [],
            ("to", var last) => last == "to" ? Named(NameKind.Intruder) : Words("under"),
            ("against", _) => Walk(clause + 1).WantsOperand
                ? InExpression(wantsOperand: true)
                : Words("to", "under").Concat(InExpression(wantsOperand: false)),
            (_, "is") when BeginsEvents(subject) => Words("published", "not"),
            (_, "not") when BeginsEvents(subject) => Words("published"),
            (_, "is") => Words("opaque", "not", "initially", "strongly", "reachable"),
            (_, "not") => Words("opaque", "initially", "strongly", "reachable"),
            (_, "initially" or "strongly") => Words("opaque"),
            (_, "reachable") => Words("to", "under"),
            (_, "opaque") when around.At(Count - 2) == "initially" => clauses,
            (_, "opaque") => Words("for", "forever").Concat(isStrong ? [] : clauses),
            (_, "forever" or "step" or "steps") => clauses,
            _ => Last == "for" || !around.Statement[^1].IsState ? Constants : Words("steps"),
        };
    }

    /// <summary>Whether a check's subject begins with a name that only an event has.</summary>
    private bool BeginsEvents(int subject)
    {
        var name = around.NameEndingAt(subject).Name;
        var kinds = model
            .Symbols.All.Where(symbol => symbol.Name == name && symbol.Container is null)
            .Select(symbol => symbol.Kind)
            .ToList();
        return kinds.Contains(NameKind.Event)
            && around.At(subject + 1) != "("
            && kinds.TrueForAll(kind => kind is NameKind.Event or NameKind.Label or NameKind.Check or NameKind.Intruder or NameKind.Model);
    }

    private Candidates AfterDeadline(int place) =>
        IsInSubscript
            ? InConstant()
            : around.At(place) switch
            {
                "" => Words("to", "under"),
                "to" when Count == place + 1 => Named(NameKind.Intruder),
                "to" when around.EndOfEvents(place + 1) is var end => end >= Count ? Words("under") : AfterDeadline(end),
                _ => Last is "under" or "," ? Named(NameKind.Policy, NameKind.Transducer) : [],
            };

    private int Uses(string word) => Enumerable.Range(0, Count).Count(index => around.At(index) == word);

    private Candidates InExpression(bool wantsOperand)
    {
        if (
            around.At(around.Bracket) == "("
            && around.At(around.Bracket - 1) == HeldBinder.Name
            && !Named(NameKind.Define).Any(define => define.Text == HeldBinder.Name)
        )
        {
            return InEventList(around.Bracket + 1, _ => []);
        }

        if (!wantsOperand)
        {
            var (ifs, thens, elses) = (
                Uses("if") - (around.Statement is [_, { Kind: TokenKind.Arrow }, ..] && Walk(4, "if").Clause is not null ? 1 : 0),
                Uses("then"),
                Uses("else")
            );
            return Words("and", "or", "in")
                .Concat(
                    ifs > thens ? Words("then")
                    : thens > elses ? Words("else")
                    : []
                );
        }

        if (Last == "is" || (Last == "not" && around.At(Count - 2) == "is"))
        {
            return Words("marked");
        }

        if (Last == "(" && around.At(Count - 2) is "any" or "all" or "count" or "sum")
        {
            return [];
        }

        // A machine reads its own variables and the plants; a predicate reads every machine and other predicates.
        var readable = around.Machine is null
            ? Named(NameKind.Plant, NameKind.Transducer, NameKind.Secret, NameKind.Policy).Concat(Words("deadlock"))
            : Members(around.Machine, NameKind.Variable).Concat(Named(NameKind.Plant));
        return (Last is "==" or "!=" or ":=" ? ValuesOf(Count - 2) : [])
            .Concat(readable)
            .Concat(MayUseHeld ? Words(HeldBinder.Name) : [])
            .Concat(Constants)
            .Concat(Words("not", "if", "any", "all", "count", "sum", "min", "max", "abs", "true", "false"));
    }

    /// <summary>Follows names and operators in turn to the cursor. A word is a keyword only where no name is due.</summary>
    private (string? Clause, bool WantsOperand) Walk(int start, params string[] clauses)
    {
        var (clause, wantsOperand) = ((string?)null, true);
        for (var i = start; i < Count; i++)
        {
            var written = around.At(i);
            if (!wantsOperand && clauses.Contains(written))
            {
                clause = written;
            }

            if (around.Statement[i].IsState)
            {
                var negates = written is "not" or "if" || (written == "in" && around.At(i - 1) == "not");
                var joinsOperands = !wantsOperand && written != "release";
                wantsOperand = negates || joinsOperands;
            }
            else
            {
                wantsOperand = written is not (")" or "]" or "}");
            }
        }

        return (clause, wantsOperand);
    }

    /// <summary>The members of the enumeration whose variable's name ends at a place in the statement.</summary>
    private Candidates ValuesOf(int index)
    {
        var (variable, start) = around.NameEndingAt(index);
        var machine = around.At(start - 1) == "." ? around.NameEndingAt(start - 2).Name : around.Machine;
        return Where(symbol =>
            symbol.Kind == NameKind.EnumerationMember && symbol.Container!.Name == variable && symbol.Container.Container!.Name == machine
        );
    }

    private Candidates ValuesBeingDeclared(int type) =>
        around.At(type) switch
        {
            "bool" => Words("true", "false"),
            "{" => Enumerable
                .Range(type + 1, Count - type - 1)
                .Where(index => around.Statement[index].IsName)
                .Select(index => (around.At(index), (NameKind?)NameKind.EnumerationMember)),
            _ => [],
        };

    private Candidates Named(params NameKind[] kinds) => Where(symbol => kinds.Contains(symbol.Kind));

    private Candidates Members(string? machine, params NameKind[] kinds) =>
        Where(symbol => kinds.Contains(symbol.Kind) && symbol.Container!.Name == machine);

    /// <summary>A half-typed state declares itself, and is no suggestion.</summary>
    private Candidates Where(Func<Symbol, bool> fits) =>
        model
            .Symbols.All.Where(symbol => fits(symbol) && (symbol.Location != around.Typed || model.Symbols.Places[symbol].Count() > 1))
            .Select(symbol => (symbol.Spell(), (NameKind?)symbol.Kind));
}
