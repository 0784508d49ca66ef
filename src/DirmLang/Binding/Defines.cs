using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>One use of a <c>define</c>, while its body is bound.</summary>
/// <param name="Define">What is used.</param>
/// <param name="Location">Where the outermost of the uses around it stands.</param>
/// <param name="Arguments">One for each parameter.</param>
/// <param name="Outer">The use in whose body this one stands.</param>
internal sealed record DefineCall(Symbol Define, Location Location, IReadOnlyList<DefineArgument> Arguments, DefineCall? Outer)
{
    /// <summary>What the body has asked of the arguments so far, each thing once and in order.</summary>
    public List<(ArgumentUse Use, Typed Value)> Asked { get; } = [];

    /// <summary>The define whose use stands at <see cref="Location"/>.</summary>
    public Symbol Outermost => Outer?.Outermost ?? Define;

    public DefineArgument? Find(string parameter) => Arguments.FirstOrDefault(argument => argument.Symbol.Name == parameter);

    public bool IsWithin(Symbol define) => Define == define || Outer?.IsWithin(define) == true;
}

/// <summary>A use of an argument, by its place in the list, with all that its binding depends on.</summary>
internal readonly record struct ArgumentUse(int Place, DataType? Hint, bool IsDead);

/// <summary>What a parameter stands for. It is bound where it is first used, since only that may tell its enumeration.</summary>
internal sealed class DefineArgument(int place, Symbol symbol, ExpressionSyntax syntax, Scope caller, bool mayBeMember)
{
    public int Place => place;

    public Symbol Symbol => symbol;

    public ExpressionSyntax Syntax => syntax;

    public Scope Caller => caller;

    public bool MayBeMember => mayBeMember;

    public Typed? Value { get; set; }
}

/// <summary>Puts the body of a <c>define</c> in the place of each use. The body reads the variables of the machine that uses it.</summary>
internal sealed class Defines(BindingContext context, ExpressionBinder expressions)
{
    /// <summary>A use takes about as long as this many terms.</summary>
    private const int WorkPerUse = 4;

    /// <summary>A body that takes less work than this is bound afresh for each use.</summary>
    private const int LeastCachedWork = 256;

    private readonly Dictionary<string, Declared> declared = [];
    private readonly ExpansionCache cache = new();

    public void Add(Symbol symbol, DefineSyntax syntax)
    {
        Symbol[] parameters = [.. syntax.Parameters.Select(name => context.Declare(NameKind.Index, name))];
        declared.Add(symbol.Name, new Declared(symbol, syntax, parameters));
    }

    public ExpressionSyntax BodyOf(Symbol symbol) => declared[symbol.Name].Syntax.Body;

    public Typed Use(Symbol symbol, IReadOnlyList<ExpressionSyntax> arguments, Location location, Scope scope, DataType? hint)
    {
        var define = declared[symbol.Name];
        if (arguments.Count != define.Parameters.Length)
        {
            return context.Report(
                BindingDiagnostics.WrongArguments(
                    location,
                    symbol.Name,
                    Figures.Count(define.Parameters.Length, "argument"),
                    arguments.Count
                )
            );
        }

        if (scope.Call?.IsWithin(symbol) == true)
        {
            return context.Report(BindingDiagnostics.Cycle(location, symbol.Name));
        }

        DefineArgument[] given =
        [
            .. arguments.Select(
                (argument, place) =>
                    new DefineArgument(
                        place,
                        define.Parameters[place],
                        argument,
                        scope,
                        expressions.References.MayBeMember(argument, scope)
                    )
            ),
        ];
        var (call, before) = (new DefineCall(symbol, scope.Call?.Location ?? location, given, scope.Call), context.Work);
        var (value, transducers) = cache.Find(call, scope, hint, use => Ask(call, use)) is { } known
            ? Reuse(known, call)
            : Expand(define, call, scope, hint);
        scope.Transducers?.UnionWith(transducers!);

        // Later stages may go through the whole of each outermost use, however much of it was cached.
        context.Spend(call.Location, scope.Call is null ? Math.Max(0, Terms.Within([value.Term]).Count() - (context.Work - before)) : 0);
        foreach (var unused in given.Where(argument => !call.Asked.Exists(each => each.Use.Place == argument.Place)))
        {
            expressions.Infer(unused.Syntax, scope with { IsDead = true, HasUnknownCaller = true });
        }

        return value;
    }

    /// <summary>The value of a parameter's name.</summary>
    public Typed Use(DefineArgument argument, Name name, Scope scope, DataType? hint)
    {
        context.Record(argument.Symbol, name.Location);
        var value = Ask(scope.Call!, new ArgumentUse(argument.Place, hint, scope.IsDead));
        context.Spend(scope, 1 + value.Term.Operands.Count);
        return scope.IsConstant && value.Term is not Constant
            ? context.Report(BindingDiagnostics.NotConstant(argument.Syntax.Location, argument.Syntax.Location.Text))
            : value;
    }

    /// <summary>Looks for errors in the parameters, and in the bodies that nothing has used. Call it last.</summary>
    public void Complete()
    {
        foreach (var define in declared.Values)
        {
            var arguments = new List<DefineArgument>();
            var call = new DefineCall(define.Symbol, define.Symbol.Location, arguments, null);
            foreach (var parameter in define.Parameters)
            {
                expressions.Expander.ReportHiding(parameter, new Scope { Call = call });
                arguments.Add(
                    new DefineArgument(arguments.Count, parameter, define.Syntax.Body, Scope.Constants, mayBeMember: false)
                    {
                        Value = Typed.Error,
                    }
                );
            }

            if (!define.IsUsed)
            {
                Expand(
                    define,
                    call,
                    new Scope
                    {
                        Transducers = [],
                        IsDead = true,
                        HasUnknownCaller = true,
                    },
                    hint: null
                );
            }
        }
    }

    private Typed Ask(DefineCall call, ArgumentUse use)
    {
        foreach (var (earlier, known) in call.Asked)
        {
            if (earlier == use)
            {
                return call.Arguments[use.Place].Value ?? known;
            }
        }

        var argument = call.Arguments[use.Place];
        var value = argument.Value ?? expressions.Infer(argument.Syntax, argument.Caller with { IsDead = use.IsDead }, use.Hint);
        argument.Value = use.IsDead || value.IsError || argument.MayBeMember ? argument.Value : value;
        call.Asked.Add((use, value));
        return value;
    }

    private Expansion Expand(Declared define, DefineCall call, Scope caller, DataType? hint)
    {
        define.IsUsed = true;
        context.Spend(call.Location, WorkPerUse);

        // The copies of a use within another are shared, and so do not multiply.
        var (before, transducers) = (context.Work, caller.Transducers is null ? null : new HashSet<MachineDraft>());
        var scope = caller with { Index = null, Call = call, Transducers = transducers, Copies = call.Outer is null ? caller.Copies : 1 };
        var expansion = new Expansion(expressions.Infer(define.Syntax.Body, scope, hint), transducers);
        if (context.Work - before >= LeastCachedWork)
        {
            cache.Add(call, caller, hint, expansion);
        }

        return expansion;
    }

    /// <summary>
    /// Only the operands are shared. A choice between the very same term would be folded, which changes the fingerprint of saved logs.
    /// </summary>
    private Expansion Reuse(Expansion known, DefineCall call)
    {
        var term = known.Value.Term;
        context.Spend(call.Location, WorkPerUse + term.Operands.Count);
        return term is NamedCondition ? known : known with { Value = known.Value with { Term = term.With([.. term.Operands]) } };
    }

    private sealed record Declared(Symbol Symbol, DefineSyntax Syntax, Symbol[] Parameters)
    {
        public bool IsUsed { get; set; }
    }
}
