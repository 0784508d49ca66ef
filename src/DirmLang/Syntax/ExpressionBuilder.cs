using Antlr4.Runtime;
using DirmLang.Diagnostics;
using DirmLang.Text;
using static DirmLang.Syntax.DirmParser;

namespace DirmLang.Syntax;

/// <summary>Turns the parser's contexts for expressions and names into syntax.</summary>
internal class ExpressionBuilder(SourceText source)
{
    public IndexSyntax[] Indices(BindersContext? context) =>
        context is null
            ? []
            : Map(context._items, item => new IndexSyntax(
                NameOf(item.id),
                new RangeSyntax(Between(item.low.Start, item.Stop), Sum(item.low), Sum(item.high))
            ));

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
        context._operands is [var only]
            ? Conjunction(only)
            : new JunctionSyntax(Locate(context), IsAnd: false, Map(context._operands, Conjunction));

    protected ExpressionSyntax Sum(SumContext context) =>
        context._operands is [var only]
            ? Product(only)
            : new ArithmeticSyntax(Locate(context), Map(context._operands, Product), Map(context._ops, OperatorOf));

    private IndexedName Indexed(ParserRuleContext name, IndicesContext? subscripts) =>
        new(Between(name.Start, (subscripts ?? name).Stop), NameOf(name), subscripts is null ? [] : Map(subscripts._items, Range));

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
            : context.right is not null ? new ComparisonSyntax(location, left, OperatorOf(context.op), Sum(context.right))
            : context.low is not null ? new InRangeSyntax(location, left, Sum(context.low), Sum(context.high))
            : NameOf(context.op).Is("in") ? new InSetSyntax(location, left, States(context.members))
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
            : new ArithmeticSyntax(Locate(context), Map(context._operands, Operand), Map(context._ops, OperatorOf));

    private ExpressionSyntax Operand(OperandContext context)
    {
        var result =
            context.number is not null ? new NumberSyntax(Between(context.number, context.number))
            : context.id is null ? Expression(context.inner)
            : context.quantified is null ? Reference(context)
            : Quantifier(context);
        for (var i = context._signs.Count - 1; i >= 0; i--)
        {
            result = new MinusSyntax(Between(context._signs[i], context.Stop), result);
        }

        return result;
    }

    private ExpressionSyntax Reference(OperandContext context)
    {
        var name = NameOf(context.id);
        return context.subscripts is null && context.member is null && (name.Is("true") || name.Is("false"))
            ? new TruthSyntax(name.Location, name.Is("true"))
            : new ReferenceSyntax(
                Between(context.id.Start, context.Stop),
                Indexed(context.id, context.subscripts),
                context.member is null ? null : NameOf(context.member)
            );
    }

    private QuantifierSyntax Quantifier(OperandContext context)
    {
        var name = NameOf(context.id);
        return name.Is("any") || name.Is("all")
            ? new QuantifierSyntax(
                Between(context.id.Start, context.Stop),
                name.Is("all"),
                Indices(context.quantified),
                Expression(context.inner)
            )
            : throw new DiagnosticException(SyntaxDiagnostics.Unexpected(name.Location, "`any` or `all`", Phrases.Code(name.Text), null));
    }

    private Operator OperatorOf(IToken token) =>
        (source.Text[token.StartIndex], token.StopIndex > token.StartIndex) switch
        {
            ('=', _) => Operator.Equal,
            ('!', _) => Operator.NotEqual,
            ('<', var orEqual) => orEqual ? Operator.LessOrEqual : Operator.Less,
            ('>', var orEqual) => orEqual ? Operator.GreaterOrEqual : Operator.Greater,
            ('+', _) => Operator.Add,
            ('-', _) => Operator.Subtract,
            ('*', _) => Operator.Multiply,
            ('/', _) => Operator.Divide,
            _ => Operator.Remainder,
        };
}
