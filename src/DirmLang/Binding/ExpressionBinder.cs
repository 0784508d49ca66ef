using System.Globalization;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Checks the types of expressions and compiles them to terms.</summary>
internal sealed class ExpressionBinder
{
    private readonly BindingContext context;
    private readonly int maxDepth;
    private int depth;
    private bool wasTooDeep;

    public ExpressionBinder(BindingContext context)
    {
        this.context = context;
        maxDepth = Nesting.Limit(context.Limits);
        Expander = new Expander(context, this);
        Definitions = new Definitions(context, this);
        References = new ReferenceBinder(context, Expander, Definitions);
    }

    public Expander Expander { get; }

    public Definitions Definitions { get; }

    public ReferenceBinder References { get; }

    /// <summary>Binds an expression that must have a type.</summary>
    public Typed Bind(ExpressionSyntax syntax, Scope scope, DataType expected) =>
        Expect(Infer(syntax, scope, expected), expected, syntax.Location);

    /// <summary>Binds an expression of any type. Where the hint is an enumeration, a bare name may be one of its members.</summary>
    public Typed Infer(ExpressionSyntax syntax, Scope scope, DataType? hint = null)
    {
        if (depth > maxDepth)
        {
            return TooDeep(syntax.Location);
        }

        context.Spend(scope, 1);
        depth++;
        var result = syntax switch
        {
            NumberSyntax => Number(new Name(syntax.Location)),
            TruthSyntax truth => Typed.Truth(Constant.Of(truth.Value)),
            ReferenceSyntax reference => References.Bind(reference, scope, hint),
            NotSyntax not => Not(not, scope),
            MinusSyntax minus => Calculate(
                [Typed.Number(0), Bind(minus.Operand, scope, DataType.Number)],
                [Operator.Subtract],
                syntax.Location,
                scope
            ),
            ArithmeticSyntax chain => Calculate(chain, scope),
            JunctionSyntax junction => Join(junction, scope),
            QuantifierSyntax quantifier => Quantify(quantifier, scope),
            ComparisonSyntax comparison => Compare(comparison, scope),
            InSetSyntax set => InSet(set, scope),
            InRangeSyntax range => InRange(range, scope),
            _ => References.Marked((MarkedSyntax)syntax, scope),
        };
        depth--;

        // A chain of predicates nests too, though each is bound by itself.
        return result.Term.Depth > maxDepth ? TooDeep(syntax.Location) : result;
    }

    /// <summary>The value of a constant expression; null if it has a fault.</summary>
    public int? ConstantValue(ExpressionSyntax syntax, Scope scope, DataType type) =>
        Bind(syntax, scope.IsConstant ? scope : scope with { IsConstant = true }, type) is { IsError: false, Term: Constant constant }
            ? constant.Value
            : null;

    public int? ConstantNumber(ExpressionSyntax syntax, Scope scope) => ConstantValue(syntax, scope, DataType.Number);

    private Typed Expect(Typed value, DataType expected, Location location) =>
        value.Type.Fits(expected) ? value : context.Report(BindingDiagnostics.WrongType(location, expected, value.Type));

    private Typed TooDeep(Location location)
    {
        if (!wasTooDeep)
        {
            context.Report(SyntaxDiagnostics.TooDeep(location, maxDepth));
        }

        wasTooDeep = true;
        return Typed.Error;
    }

    private Typed Number(Name digits) =>
        int.TryParse(digits.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? Typed.Number(value)
            : context.Report(EvaluationDiagnostics.Overflow(digits.Location, digits.Text));

    private Typed Not(NotSyntax not, Scope scope) =>
        Bind(not.Operand, scope, DataType.Truth) is { IsError: false } operand ? Typed.Truth(Terms.Not(operand.Term)) : Typed.Error;

    private Typed Calculate(ArithmeticSyntax chain, Scope scope)
    {
        var operands = new Typed[chain.Operands.Count];
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i] = Bind(chain.Operands[i], scope, DataType.Number);
        }

        return Calculate(operands, [.. chain.Operators], chain.Location, scope);
    }

    private Typed Calculate(Typed[] operands, Operator[] operators, Location location, Scope scope)
    {
        if (Array.Exists(operands, operand => operand.IsError))
        {
            return Typed.Error;
        }

        var term = new Arithmetic(Array.ConvertAll(operands, operand => operand.Term), operators, location);
        try
        {
            return new Typed(Array.TrueForAll(operands, operand => operand.Term is Constant) ? Terms.Fold(term) : term, DataType.Number);
        }
        catch (DiagnosticException fault)
        {
            return scope.IsDead ? Typed.Error : context.Report(fault.Diagnostic);
        }
    }

    private Typed Join(JunctionSyntax junction, Scope scope)
    {
        var terms = new List<Term>(junction.Operands.Count);
        var (isDecided, hasError) = (false, false);
        foreach (var syntax in junction.Operands)
        {
            var operand = Bind(syntax, scope, DataType.Truth);
            if (!isDecided)
            {
                terms.Add(operand.Term);
                hasError |= operand.IsError;
                isDecided = operand.IsError || Terms.Decides(operand.Term, junction.IsAnd);
                scope = isDecided && !hasError ? scope with { IsDead = true } : scope;
            }
        }

        return hasError ? Typed.Error : Typed.Truth(Terms.Join(junction.IsAnd, terms));
    }

    private Typed Quantify(QuantifierSyntax quantifier, Scope scope)
    {
        var terms = new List<Term>();
        var hasError = false;
        foreach (var inner in Expander.Scopes(quantifier.Indices, scope))
        {
            var body = Bind(quantifier.Body, inner, DataType.Truth);
            terms.Add(body.Term);
            hasError |= body.IsError;
        }

        return hasError ? Typed.Error : Typed.Truth(Terms.Join(quantifier.IsAll, terms));
    }

    private Typed Compare(ComparisonSyntax comparison, Scope scope)
    {
        Typed left,
            right;
        if (comparison.Operator is not (Operator.Equal or Operator.NotEqual))
        {
            (left, right) = (Bind(comparison.Left, scope, DataType.Number), Bind(comparison.Right, scope, DataType.Number));
        }
        else if (References.MayBeMember(comparison.Left, scope))
        {
            right = Infer(comparison.Right, scope, References.MayBeMember(comparison.Right, scope) ? DataType.Error : null);
            left = Bind(
                comparison.Left,
                scope,
                right.IsError && References.MayBeMember(comparison.Right, scope) ? DataType.Number : right.Type
            );
        }
        else
        {
            left = Infer(comparison.Left, scope);
            right = Bind(comparison.Right, scope, left.Type);
        }

        return left.IsError || right.IsError ? Typed.Error : Typed.Truth(Terms.Compare(left.Term, comparison.Operator, right.Term));
    }

    private Typed InRange(InRangeSyntax range, Scope scope)
    {
        var (subject, low, high) = (
            Bind(range.Subject, scope, DataType.Number),
            Bind(range.Low, scope, DataType.Number),
            Bind(range.High, scope, DataType.Number)
        );
        if ((low.Term, high.Term) is (Constant first, Constant last))
        {
            var (start, end) = (range.Low.Location, range.High.Location);
            context.NoteRange(start with { Length = end.Start + end.Length - start.Start }, new Bounds(first.Value, last.Value), scope);
        }

        return subject.IsError || low.IsError || high.IsError ? Typed.Error : Typed.Truth(Terms.In(subject.Term, low.Term, high.Term));
    }

    private Typed InSet(InSetSyntax set, Scope scope)
    {
        context.Spend(scope, set.Members.Count);
        if (References.NamesMachine(set.Subject, scope))
        {
            return References.InStates(set, scope);
        }

        var subject = Infer(set.Subject, scope);
        if (subject.IsError || (subject.Type.Members is null && Expect(subject, DataType.Number, set.Subject.Location).IsError))
        {
            return Typed.Error;
        }

        var values = set.Members.Select(member => ConstantValue(AsExpression(member), scope, subject.Type)).ToList();
        return values.Contains(null) ? Typed.Error : Typed.Truth(Terms.In(subject.Term, [.. values.Select(value => value!.Value)]));

        static ExpressionSyntax AsExpression(Name member) =>
            member.IsNumber
                ? new NumberSyntax(member.Location)
                : new ReferenceSyntax(member.Location, new IndexedName(member.Location, member, []), null);
    }
}
