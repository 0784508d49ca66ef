using Antlr4.Runtime;
using DirmLang.Diagnostics;
using DirmLang.Text;
using static DirmLang.Syntax.DirmParser;

namespace DirmLang.Syntax;

/// <summary>Turns the parser's contexts for expressions and names into syntax.</summary>
internal class ExpressionBuilder(SourceText source)
{
    public RangeSyntax[] Indices(BindersContext? context) =>
        context is null
            ? []
            : Map(context._items, item => new RangeSyntax(
                Between(item.low.Start, item.Stop),
                Sum(item.low),
                Sum(item.high),
                NameOf(item.id)
            ));

    /// <summary>A name that stands alone in an expression.</summary>
    public static ReferenceSyntax Reference(Name name) => new(name.Location, new IndexedName(name.Location, name, []), null);

    /// <summary>A member of a set, as a value.</summary>
    public static ExpressionSyntax ValueOf(Name member)
    {
        var (location, text) = (member.Location, member.Location.Source.Text);
        return text[location.Start] == '-'
                ? new MinusSyntax(location, new NumberSyntax(Scanner.Next(text, location.Start + 1).In(location.Source)))
            : member.IsNumber ? new NumberSyntax(location)
            : Reference(member);
    }

    protected static TResult[] Map<TContext, TResult>(IList<TContext> contexts, Func<TContext, TResult> build)
    {
        var results = new TResult[contexts.Count];
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = build(contexts[i]);
        }

        return results;
    }

    protected Location Between(IToken first, IToken last) => new(source, first.StartIndex, last.StopIndex + 1 - first.StartIndex);

    protected Location Locate(ParserRuleContext context) => Between(context.Start, context.Stop);

    protected Name NameOf(IToken token) => new(Between(token, token));

    protected Name NameOf(ParserRuleContext context) => NameOf(context.Start);

    protected Name[] States(StatesContext? context)
    {
        var names = new Name[context is null ? 0 : ((context.Stop.TokenIndex - context.Start.TokenIndex) / 2) + 1];
        for (int i = 0, position = context?.Start.StartIndex ?? 0; i < names.Length; i++)
        {
            var name = Scanner.Next(source.Text, position);
            names[i] = new Name(name.In(source));
            position = Scanner.Next(source.Text, name.End).End;
        }

        return names;
    }

    protected IndexedName Indexed(IndexedNameContext context) => Indexed(context.id, context.subscripts);

    protected RangeSyntax Range(RangeContext context) =>
        new(Locate(context), Sum(context.low), context.high is null ? null : Sum(context.high));

    protected ExpressionSyntax Expression(ExpressionContext context) =>
        context._operands switch
        {
            [] => new ConditionalSyntax(
                Locate(context),
                Expression(context.condition),
                Expression(context.ifTrue),
                Expression(context.ifFalse)
            ),
            [var only] => Conjunction(only),
            _ => new JunctionSyntax(Locate(context), IsAnd: false, Map(context._operands, Conjunction)),
        };

    protected ExpressionSyntax Values(ValuesContext context) =>
        context.only is null ? new ListSyntax(Locate(context), Map(context._items, Values)) : Expression(context.only);

    protected ExpressionSyntax Sum(SumContext context) =>
        context._operands is [var only]
            ? Product(only)
            : new ArithmeticSyntax(Locate(context), Map(context._operands, Product), Map(context._ops, OperationOf));

    /// <summary>The name of a negative number takes in its sign.</summary>
    private List<Name> Members(SetMembersContext? context)
    {
        var (names, position) = (new List<Name>(), context?.Start.StartIndex ?? 0);
        while (position <= context?.Stop.StopIndex)
        {
            var first = Scanner.Next(source.Text, position);
            var last = first.Is(source.Text, '-') ? Scanner.Next(source.Text, first.End) : first;
            names.Add(new Name(new Location(source, first.Start, last.End - first.Start)));
            position = Scanner.Next(source.Text, last.End).End;
        }

        return names;
    }

    private IndexedName Indexed(ParserRuleContext name, IndicesContext? subscripts) =>
        new(Between(name.Start, (subscripts ?? name).Stop), NameOf(name), subscripts is null ? [] : Map(subscripts._items, Subscript));

    private RangeSyntax Subscript(SubscriptContext context) =>
        (Expression(context.low), context.high) switch
        {
            (InRangeSyntax { Subject: ReferenceSyntax { Member: null, Target: { Subscripts: [] } index } } range, null) => new RangeSyntax(
                Between(context.low._operands[0]._operands[0].low?.Start ?? context.Start, context.Stop),
                range.Low,
                range.High,
                index.Name
            ),
            var (low, high) => new RangeSyntax(Locate(context), low, high is null ? null : Expression(high)),
        };

    private ExpressionSyntax Conjunction(ConjunctionContext context) =>
        context._operands is [var only]
            ? Comparison(only)
            : new JunctionSyntax(Locate(context), IsAnd: true, Map(context._operands, Comparison));

    private ExpressionSyntax Comparison(ComparisonContext context)
    {
        var left = Sum(context.left);
        var location = Between(context.left.Start, context.Stop);
        var result =
            context.op is null ? left
            : context.right is not null ? new ComparisonSyntax(location, left, ComparatorOf(context.op), Sum(context.right))
            : context.low is not null ? new InRangeSyntax(location, left, Sum(context.low), Sum(context.high))
            : NameOf(context.op).Is("in") ? new InSetSyntax(location, left, Members(context.members))
            : new MarkedSyntax(location, left);
        result = context.negated is null ? result : new NotSyntax(location, result);
        for (var i = context._nots.Count - 1; i >= 0; i--)
        {
            result = new NotSyntax(Between(context._nots[i], context.Stop), result);
        }

        return result;
    }

    private ExpressionSyntax Product(ProductContext context) =>
        context._operands is [var only]
            ? Operand(only)
            : new ArithmeticSyntax(Locate(context), Map(context._operands, Operand), Map(context._ops, OperationOf));

    private ExpressionSyntax Operand(OperandContext context)
    {
        var result =
            context.number is not null ? new NumberSyntax(Between(context.number, context.number))
            : context.id is null ? Expression(context.inner)
            : context.call is null ? Reference(context)
            : context.call.quantified is null
                ? new CallSyntax(Between(context.id.Start, context.Stop), NameOf(context.id), Map(context.call._arguments, Expression))
            : Quantified(context);
        for (var i = context._signs.Count - 1; i >= 0; i--)
        {
            result = new MinusSyntax(Between(context._signs[i], context.Stop), result);
        }

        return result;
    }

    private ExpressionSyntax Reference(OperandContext context)
    {
        var name = NameOf(context.id);
        return context.subscripts is null && context.part is null && (name.Is("true") || name.Is("false"))
            ? new TruthSyntax(name.Location, name.Is("true"))
            : new ReferenceSyntax(
                Between(context.id.Start, context.Stop),
                Indexed(context.id, context.subscripts),
                context.part is null ? null : Indexed(context.part.id, context.part.subscripts)
            );
    }

    private QuantifierSyntax Quantified(OperandContext context)
    {
        var name = NameOf(context.id);
        var kind = name.Location.Text switch
        {
            "any" => Quantifier.Any,
            "all" => Quantifier.All,
            "count" => Quantifier.Count,
            "sum" => Quantifier.Sum,
            _ => throw new DiagnosticException(
                SyntaxDiagnostics.Unexpected(name.Location, "`any`, `all`, `count` or `sum`", Phrases.Code(name.Text), null)
            ),
        };
        return new QuantifierSyntax(
            Between(context.id.Start, context.Stop),
            kind,
            Indices(context.call.quantified),
            Expression(context.call.body)
        );
    }

    private Comparator ComparatorOf(IToken token) =>
        (source.Text[token.StartIndex], token.StopIndex > token.StartIndex) switch
        {
            ('=', _) => Comparator.Equal,
            ('!', _) => Comparator.NotEqual,
            ('<', var orEqual) => orEqual ? Comparator.LessOrEqual : Comparator.Less,
            ('>', var orEqual) => orEqual ? Comparator.GreaterOrEqual : Comparator.Greater,
            _ => throw new ArgumentException("The grammar has a comparison with no meaning.", nameof(token)),
        };

    private Operation OperationOf(IToken token) =>
        source.Text[token.StartIndex] switch
        {
            '+' => Operation.Add,
            '-' => Operation.Subtract,
            '*' => Operation.Multiply,
            '/' => Operation.Divide,
            '%' => Operation.Remainder,
            _ => throw new ArgumentException("The grammar has an operation with no meaning.", nameof(token)),
        };
}
