using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>Resolves the names in expressions.</summary>
internal sealed class ReferenceBinder(BindingContext context, ExpressionBinder expressions)
{
    private const string DeadlockName = "deadlock";

    private Term? deadlock;

    /// <summary>Spells out <c>deadlock</c>. It is set once the machines are frozen.</summary>
    public Func<Term>? FindDeadlock { get; set; }

    /// <summary>A hint of the error type means that an enumeration may have been lost, so an unknown name draws no message.</summary>
    public Typed Bind(ReferenceSyntax reference, Scope scope, DataType? hint)
    {
        var (target, name, text) = (reference.Target, reference.Target.Name, reference.Target.Name.Text);
        if (reference.Member is { } member)
        {
            var subscripts = member.Subscripts.Count == 0 ? null : expressions.Selector.Subscripts(member, scope);
            return expressions.Machines.Read(target, scope, machine => Member(machine, member, subscripts, scope));
        }

        if (target.Subscripts.Count == 0 && Local(name, text, scope, hint) is { } local)
        {
            return local;
        }

        if (scope.Machine?.FindArray(text) is { } array)
        {
            return scope.IsConstant
                ? context.Report(BindingDiagnostics.NotConstant(name.Location, text))
                : Element(array, target, expressions.Selector.Subscripts(target, scope), scope);
        }

        if (context.Globals.TryGetValue(text, out var global))
        {
            context.Record(global, name.Location);
            return global.Kind switch
            {
                NameKind.Define when target.Subscripts.Count == 0 => expressions.Defines.Use(global, [], reference.Location, scope, hint),
                NameKind.Define or NameKind.Plant or NameKind.Transducer => context.Report(
                    BindingDiagnostics.NotAValue(reference.Location, global)
                ),
                _ => expressions.Definitions.Use(global, target, scope),
            };
        }

        return scope.Machine?.FindVariable(text) is { } scalar
                ? context.Report(BindingDiagnostics.NotAValue(reference.Location, scalar.Symbol))
            : name.Is(DeadlockName) && target.Subscripts.Count == 0 ? Deadlock(name, scope)
            : hint == DataType.Error ? Typed.Error
            : Unknown(name, scope, hint);
    }

    /// <summary>Whether an expression comes down to bare names that only an enumeration could give a meaning.</summary>
    public bool MayBeMember(ExpressionSyntax syntax, Scope scope) => MayBeMember(syntax, scope, mostDefines: 8);

    /// <summary>Whether the subject of <c>in</c> is meant as a machine.</summary>
    public bool NamesMachine(ExpressionSyntax syntax, Scope scope) =>
        syntax is ReferenceSyntax { Member: null, Target: { Name.Text: var text } target }
        && scope.Machine?.FindArray(text) is null
        && (target.Subscripts.Count > 0 || !IsLocal(text, scope))
        && (
            context.Globals.TryGetValue(text, out var global)
                ? global.Kind is not (NameKind.Constant or NameKind.Define)
                : !scope.HasUnknownCaller && (target.Subscripts.Count > 0 || scope.Machine is null)
        );

    private static bool IsLocal(string name, Scope scope) =>
        scope.FindIndex(name) is not null || scope.Call?.Find(name) is not null || scope.Machine?.SymbolOf(name) is not null;

    private bool MayBeMember(ExpressionSyntax syntax, Scope scope, int mostDefines)
    {
        var text = syntax switch
        {
            ReferenceSyntax { Member: null, Target: { Subscripts.Count: 0 } target } => target.Name.Text,
            CallSyntax call => call.Name.Text,
            _ => null,
        };
        var global = text is not null && context.Globals.TryGetValue(text, out var found) ? found : null;
        return syntax switch
        {
            ConditionalSyntax choice => MayBeMember(choice.IfTrue, scope, mostDefines)
                && MayBeMember(choice.IfFalse, scope, mostDefines - 1),
            ReferenceSyntax when text is not null && scope.Call?.Find(text) is { } argument => argument.MayBeMember,
            _ when text is null || (syntax is ReferenceSyntax && IsLocal(text, scope)) => false,
            _ when global?.Kind == NameKind.Define => mostDefines > 0
                && MayBeMember(expressions.Defines.BodyOf(global), scope with { Index = null, Call = null }, mostDefines - 1),
            _ => syntax is ReferenceSyntax && global?.Kind != NameKind.Constant,
        };
    }

    private Typed? Local(Name name, string text, Scope scope, DataType? hint)
    {
        var member = hint?.Members?.IndexOf(text.AsSpan()) ?? -1;
        var variable = scope.Machine?.FindVariable(text);
        if (scope.Call?.Find(text) is { } argument)
        {
            return expressions.Defines.Use(argument, name, scope, hint);
        }

        if (member >= 0 && variable is not null && variable.Type.Fits(hint!))
        {
            return context.Report(BindingDiagnostics.Duplicate(name.Location, text, variable.Symbol));
        }

        if (member >= 0)
        {
            context.Record(hint!.Symbols[member], name.Location);
            return new Typed(new Constant(member), hint);
        }

        if (scope.FindIndex(text) is { } index)
        {
            context.Record(index.Symbol!, name.Location);
            return index.Value;
        }

        return variable is null ? null
            : scope.IsConstant ? context.Report(BindingDiagnostics.NotConstant(name.Location, text))
            : Read(variable, name);
    }

    private Typed Member(MachineDraft machine, IndexedName member, Term[]? subscripts, Scope scope)
    {
        var name = member.Name;
        if (machine.FindArray(name.Text) is { } array)
        {
            return machine.IsPlaceholder && subscripts is not null
                ? new Typed(Constant.False, array.Type)
                : Element(array, member, member.Subscripts.Count == 0 ? expressions.Selector.Subscripts(member, scope) : subscripts, scope);
        }

        if (machine.FindVariable(name.Text) is { } variable)
        {
            return member.Subscripts.Count == 0
                ? Read(variable, name)
                : context.Report(BindingDiagnostics.NotAValue(member.Location, variable.Symbol));
        }

        var state = machine.States.Resolve(name, machine.VariableNames);
        return state < 0 ? Typed.Error
            : member.Subscripts.Count == 0 ? Typed.Truth(new SlotEquals(machine.Slot, state))
            : context.Report(BindingDiagnostics.NotAValue(member.Location, machine.States.SymbolOf(state)));
    }

    private Typed Element(ArrayDraft array, IndexedName name, Term[]? subscripts, Scope scope)
    {
        context.Record(array.Symbol, name.Name.Location);
        return expressions.Selector.Select(
            array.Members,
            subscripts,
            name.Location,
            scope,
            variable => new Typed(new SlotValue(variable.Slot), variable.Type),
            () => array.Type
        );
    }

    private Typed Read(VariableDraft variable, Name name)
    {
        context.Record(variable.Symbol, name.Location);
        return new Typed(new SlotValue(variable.Slot), variable.Type);
    }

    private Typed Deadlock(Name name, Scope scope) =>
        scope.IsConstant ? context.Report(BindingDiagnostics.NotConstant(name.Location, DeadlockName))
        : scope.Transducers is null || FindDeadlock is null ? context.Report(BindingDiagnostics.DeadlockInMachine(name.Location))
        : Typed.Truth(
            deadlock ??= FindDeadlock() switch
            {
                Constant constant => constant,
                var term => new NamedCondition(term),
            }
        );

    private Typed Unknown(Name name, Scope scope, DataType? hint)
    {
        var text = name.Text;
        if (
            !context.IsWorthReporting(name.Location, text)
            || (
                scope.HasUnknownCaller
                && context.Machines.Values.Any(machine => machine.SymbolOf(text) is not null || machine.HasValueNamed(text))
            )
        )
        {
            return Typed.Error;
        }

        if (hint?.Members is { } members)
        {
            return context.Unknown(name, "value", members, $"this must be {hint}");
        }

        var owner = context.Machines.Values.FirstOrDefault(machine =>
            machine.SymbolOf(text) is not null || machine.States.Names.IndexOf(name.Span) >= 0
        );
        if (owner is not null && !scope.IsConstant)
        {
            return context.Unknown(name, "name", [], $"name its machine too: `{owner.Name}.{text}`");
        }

        if (name.Is(HeldBinder.Name))
        {
            return context.Unknown(name, "name", [], "`held` takes events in parentheses, as in `held(read, write)`");
        }

        var locals = scope
            .Indices.Select(index => index.Symbol)
            .Concat(scope.Call?.Arguments.Select(argument => argument.Symbol) ?? [])
            .OfType<Symbol>()
            .Select(symbol => symbol.Name)
            .Concat(scope.Machine?.VariableNames ?? []);
        string[] builtIn = scope.Transducers is null ? ["true", "false"] : ["true", "false", DeadlockName];
        return context.Unknown(name, scope.IsConstant ? "constant" : "name", locals.Concat(context.Globals.Keys).Concat(builtIn));
    }
}
