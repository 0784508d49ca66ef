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
        maxDepth = Nesting.Limit(Nesting.Expanded(context.Limits));
        Expander = new Expander(context, this);
        Definitions = new Definitions(context, this);
        (Events, Held) = (new EventTable(context, this), new HeldBinder(context, this));
        (Selector, Defines) = (new MemberSelector(context, this), new Defines(context, this));
        (Machines, References) = (new MachineReferences(context, this), new ReferenceBinder(context, this));
    }

    public Expander Expander { get; }

    public Definitions Definitions { get; }

    public Defines Defines { get; }

    public EventTable Events { get; }

    public HeldBinder Held { get; }

    public MemberSelector Selector { get; }

    public MachineReferences Machines { get; }

    public ReferenceBinder References { get; }

    public int DeepestTerm { get; private set; }

    /// <summary>Binds an expression that must have a type.</summary>
    public Typed Bind(ExpressionSyntax syntax, Scope scope, DataType expected) =>
        Expect(Infer(syntax, scope, expected), expected, syntax.Location);

    /// <summary>Binds an expression of any type. Where the hint is an enumeration, a bare name may be one of its members.</summary>
    public Typed Infer(ExpressionSyntax syntax, Scope scope, DataType? hint = null)
    {
        if (depth > maxDepth)
        {
            // Each further use of a define would go as deep again.
            return scope.Call is null || wasTooDeep
                ? TooDeep(syntax.Location)
                : throw new DiagnosticException(SyntaxDiagnostics.TooDeep(syntax.Location, maxDepth));
        }

        context.Spend(scope, 1);
        depth++;
        var result = syntax switch
        {
            NumberSyntax => Number(new Name(syntax.Location).Text, syntax.Location),
            MinusSyntax { Operand: NumberSyntax digits } => Number($"-{new Name(digits.Location).Text}", syntax.Location),
            TruthSyntax truth => Typed.Truth(Constant.Of(truth.Value)),
            ReferenceSyntax reference => References.Bind(reference, scope, hint),
            NotSyntax not => Not(not, scope),
            MinusSyntax minus => Calculate(
                [Typed.Number(0), Bind(minus.Operand, scope, DataType.Number)],
                [Operation.Subtract],
                syntax.Location,
                scope
            ),
            ArithmeticSyntax chain => Calculate(chain, scope),
            JunctionSyntax junction => Join(junction, scope),
            QuantifierSyntax quantifier => Quantify(quantifier, scope),
            ComparisonSyntax comparison => Compare(comparison, scope),
            InSetSyntax set => InSet(set, scope),
            InRangeSyntax range => InRange(range, scope),
            ConditionalSyntax conditional => Choose(conditional, scope, hint),
            CallSyntax call => Call(call, scope, hint),
            MarkedSyntax marked => Machines.Marked(marked, scope),
            _ => context.Report(BindingDiagnostics.StrayList(syntax.Location)),
        };
        depth--;

        // An error is false, which could pass for a secret that is never revealed.
        if (result.IsError && !scope.IsDead && hint != DataType.Error && !context.HasErrors)
        {
            throw new InvalidOperationException($"The fault of the expression at {syntax.Location} was not reported.");
        }

        DeepestTerm = Math.Max(DeepestTerm, result.Term.Depth);

        // A chain of predicates nests too, though each is bound by itself.
        return result.Term.Depth > maxDepth ? TooDeep(syntax.Location) : result;
    }

    /// <summary>The value of a constant expression; null if it has a fault.</summary>
    public int? ConstantValue(ExpressionSyntax syntax, Scope scope, DataType type) =>
        Bind(syntax, scope.IsConstant ? scope : scope with { IsConstant = true }, type) is { IsError: false, Term: Constant constant }
            ? constant.Value
            : null;

    public int? ConstantNumber(ExpressionSyntax syntax, Scope scope) => ConstantValue(syntax, scope, DataType.Number);

    /// <summary>The count after <c>after</c> or <c>within</c>; 0 if it has a fault.</summary>
    public int CountOf(EventCountSyntax age, Scope scope)
    {
        var count = ConstantNumber(age.Count, scope) ?? 0;
        if (count < 0)
        {
            context.Report(ReleaseDiagnostics.NegativeCount(age.Count.Location, count));
        }

        return Math.Max(0, count);
    }

    public Typed Expect(Typed value, DataType expected, Location location) =>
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

    private Typed Number(string text, Location location) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            ? Typed.Number(value)
            : context.Report(EvaluationDiagnostics.Overflow(location, text));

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

    private Typed Calculate(Typed[] operands, Operation[] operators, Location location, Scope scope) =>
        Array.Exists(operands, operand => operand.IsError)
            ? Typed.Error
            : Folded(new Arithmetic(Array.ConvertAll(operands, operand => operand.Term), operators, location), scope);

    private Typed Folded(Term number, Scope scope)
    {
        try
        {
            return new Typed(
                number is Arithmetic && number.Operands.All(operand => operand is Constant) ? Terms.Fold(number) : number,
                DataType.Number
            );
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
        var (isDecided, hasError, isChain) = (false, false, quantifier.Kind is Quantifier.Any or Quantifier.All);
        foreach (var inner in Expander.Scopes(quantifier.Indices, scope, quantifier.Kind))
        {
            var type = quantifier.Kind == Quantifier.Sum ? DataType.Number : DataType.Truth;
            var body = Bind(quantifier.Body, isDecided ? inner with { IsDead = true } : inner, type);
            if (!isDecided)
            {
                terms.Add(body.Term);
                hasError |= body.IsError;
                isDecided = isChain && !hasError && Terms.Decides(body.Term, quantifier.Kind == Quantifier.All);
            }
        }

        return hasError ? Typed.Error
            : isChain ? Typed.Truth(Terms.Join(quantifier.Kind == Quantifier.All, terms))
            : Folded(Terms.Sum(terms, quantifier.Location), scope);
    }

    private Typed Choose(ConditionalSyntax conditional, Scope scope, DataType? hint)
    {
        var condition = Bind(conditional.Condition, scope, DataType.Truth);
        var known = condition is { IsError: false, Term: Constant constant } ? constant.Value != 0 : (bool?)null;
        Scope ScopeOf(bool branch) => known == !branch || condition.IsError ? scope with { IsDead = true } : scope;

        var (ifTrue, ifFalse) = hint is null
            ? OfOneType(conditional.IfTrue, conditional.IfFalse, ScopeOf(true), ScopeOf(false))
            : (Bind(conditional.IfTrue, ScopeOf(true), hint), Bind(conditional.IfFalse, ScopeOf(false), hint));
        return known is { } holds ? (holds ? ifTrue : ifFalse)
            : condition.IsError || ifTrue.IsError || ifFalse.IsError ? Typed.Error
            : new Typed(
                Terms.If(condition.Term, ifTrue.Term, ifFalse.Term),
                ifTrue.Type == DataType.NumberOrTruth ? ifFalse.Type : ifTrue.Type
            );
    }

    private Typed Call(CallSyntax call, Scope scope, DataType? hint)
    {
        var (name, count) = (call.Name.Text, call.Arguments.Count);
        if (context.Globals.TryGetValue(name, out var symbol) && symbol.Kind == NameKind.Define)
        {
            context.Record(symbol, call.Name.Location);
            return Defines.Use(symbol, call.Arguments, call.Location, scope, hint);
        }

        if (name == HeldBinder.Name)
        {
            return Held.Bind(call, scope);
        }

        if (name is not ("min" or "max" or "abs"))
        {
            return name is "any" or "all" or "count" or "sum"
                    ? context.Report(BindingDiagnostics.QuantifierWithoutIndex(call.Location, name))
                : symbol is not null ? context.Report(BindingDiagnostics.WrongKind(call.Name.Location, symbol, "a function or a define"))
                : context.Unknown(
                    call.Name,
                    "function",
                    context.GlobalNames(NameKind.Define).Concat(["min", "max", "abs", HeldBinder.Name]),
                    "declare it with `define`"
                );
        }

        Typed[] operands = [.. call.Arguments.Select(argument => Bind(argument, scope, DataType.Number))];
        return (name == "abs") != (count == 1)
                ? context.Report(
                    BindingDiagnostics.WrongArguments(call.Location, name, name == "abs" ? "1 argument" : "2 arguments or more", count)
                )
            : name == "abs" ? Calculate([operands[0], Typed.Number(0)], [Operation.Distance], call.Location, scope)
            : Calculate(
                operands,
                [.. operands.Skip(1).Select(_ => name == "min" ? Operation.Minimum : Operation.Maximum)],
                call.Location,
                scope
            );
    }

    private Typed Compare(ComparisonSyntax comparison, Scope scope)
    {
        Typed left,
            right;
        if (comparison.Operator is not (Comparator.Equal or Comparator.NotEqual))
        {
            (left, right) = (Bind(comparison.Left, scope, DataType.Number), Bind(comparison.Right, scope, DataType.Number));
        }
        else
        {
            (left, right) = OfOneType(comparison.Left, comparison.Right, scope, scope);
        }

        return left.IsError || right.IsError ? Typed.Error : Typed.Truth(Terms.Compare(left.Term, comparison.Operator, right.Term));
    }

    /// <summary>Binds two expressions that must agree in type. A bare member of an enumeration takes its type from the other.</summary>
    private (Typed Left, Typed Right) OfOneType(ExpressionSyntax left, ExpressionSyntax right, Scope leftScope, Scope rightScope)
    {
        var (isLeftOpen, isRightOpen) = (References.MayBeMember(left, leftScope), References.MayBeMember(right, rightScope));
        var first =
            !isLeftOpen ? Infer(left, leftScope)
            : isRightOpen ? Infer(left, leftScope, DataType.Error)
            : Typed.Error;
        if (!isLeftOpen || !first.IsError)
        {
            return (first, Like(first, right, rightScope));
        }

        var second = Infer(right, rightScope, isRightOpen ? DataType.Error : null);
        return (second.IsError && isRightOpen ? Infer(left, leftScope) : Like(second, left, leftScope), second);
    }

    /// <summary>A fault in a part that is switched off is not reported, and so must not excuse an unknown name elsewhere.</summary>
    private Typed Like(Typed other, ExpressionSyntax syntax, Scope scope) =>
        other.IsError && !scope.IsDead && !context.HasErrors ? Infer(syntax, scope) : Bind(syntax, scope, other.Type);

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
            return Machines.InStates(set, scope);
        }

        var subject = Infer(set.Subject, scope);
        if (subject.IsError || (subject.Type.Members is null && Expect(subject, DataType.Number, set.Subject.Location).IsError))
        {
            return Typed.Error;
        }

        var values = set.Members.Select(member => ConstantValue(ExpressionBuilder.ValueOf(member), scope, subject.Type)).ToList();
        return values.Contains(null) ? Typed.Error : Typed.Truth(Terms.In(subject.Term, [.. values.Select(value => value!.Value)]));
    }
}
