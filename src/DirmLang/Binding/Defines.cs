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
    public DefineArgument? Find(string parameter) => Arguments.FirstOrDefault(argument => argument.Symbol.Name == parameter);

    public bool IsWithin(Symbol define) => Define == define || Outer?.IsWithin(define) == true;
}

/// <summary>What a parameter stands for. It is bound where it is first used, since only that may tell its enumeration.</summary>
internal sealed class DefineArgument(Symbol symbol, ExpressionSyntax syntax, Scope caller)
{
    public Symbol Symbol => symbol;

    public ExpressionSyntax Syntax => syntax;

    public Scope Caller => caller;

    public bool IsUsed { get; set; }

    public Typed? Value { get; set; }
}

/// <summary>Puts the body of a <c>define</c> in the place of each use. The body reads the variables of the machine that uses it.</summary>
internal sealed class Defines(BindingContext context, ExpressionBinder expressions)
{
    /// <summary>A use takes about as long as this many terms.</summary>
    private const int WorkPerUse = 4;

    private readonly Dictionary<string, Declared> declared = [];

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
            .. define.Parameters.Zip(arguments, (parameter, argument) => new DefineArgument(parameter, argument, scope)),
        ];
        var value = Expand(define, new DefineCall(symbol, scope.Call?.Location ?? location, given, scope.Call), scope, hint);
        foreach (var unused in given.Where(argument => !argument.IsUsed))
        {
            expressions.Infer(unused.Syntax, scope with { IsDead = true, HasUnknownCaller = true });
        }

        return value;
    }

    /// <summary>The value of a parameter's name.</summary>
    public Typed Use(DefineArgument argument, Name name, Scope scope, DataType? hint)
    {
        context.Record(argument.Symbol, name.Location);
        var value = argument.Value ?? expressions.Infer(argument.Syntax, argument.Caller with { IsDead = scope.IsDead }, hint);
        argument.Value =
            scope.IsDead || value.IsError || expressions.References.MayBeMember(argument.Syntax, argument.Caller) ? argument.Value : value;
        argument.IsUsed = true;
        context.Spend(scope, value.Term.Size);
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
                arguments.Add(new DefineArgument(parameter, define.Syntax.Body, Scope.Constants) { Value = Typed.Error });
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

    private Typed Expand(Declared define, DefineCall call, Scope caller, DataType? hint)
    {
        define.IsUsed = true;
        var least = WorkPerUse * UsesIn(define, depth: 0);
        context.Spend(call.Location, least > context.MaxWork ? least : WorkPerUse);
        return expressions.Infer(define.Syntax.Body, caller with { Index = null, Call = call }, hint);
    }

    /// <summary>How many uses one leads to, by the text alone. It refuses at once a chain in which each uses the last twice.</summary>
    private long UsesIn(Declared define, int depth)
    {
        if (define.Uses == 0 && depth <= Nesting.Limit(context.Limits))
        {
            define.Uses = 1;
            var (body, previous, uses) = (define.Syntax.Body.Location, default(Token), 1L);
            for (
                var token = Scanner.Next(body.Source.Text, body.Start);
                token.Start < body.End;
                (previous, token) = (token, Scanner.Next(body.Source.Text, token.End))
            )
            {
                var name = token.IsName && !previous.Is(body.Source.Text, '.') ? new Name(token.In(body.Source)).Text : null;
                if (
                    name is not null
                    && declared.TryGetValue(name, out var used)
                    && !define.Parameters.Any(parameter => parameter.Name == name)
                )
                {
                    uses = Math.Min(uses + UsesIn(used, depth + 1), context.MaxWork);
                }
            }

            define.Uses = uses;
        }

        return define.Uses;
    }

    private sealed record Declared(Symbol Symbol, DefineSyntax Syntax, Symbol[] Parameters)
    {
        public bool IsUsed { get; set; }

        public long Uses { get; set; }
    }
}
