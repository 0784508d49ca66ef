using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>Resolves the names in expressions, and enforces who may read what.</summary>
internal sealed class ReferenceBinder(BindingContext context, Expander expander, Definitions definitions)
{
    /// <summary>A hint of the error type means that an enumeration may have been lost, so an unknown name draws no message.</summary>
    public Typed Bind(ReferenceSyntax reference, Scope scope, DataType? hint)
    {
        if (reference.Member is { } member)
        {
            return Readable(reference.Target, scope) is { } machine ? Member(machine, member) : Typed.Error;
        }

        var name = reference.Target.Name;
        var text = name.Text;
        if (reference.Target.Subscripts.Count == 0)
        {
            if (Local(name, text, scope, hint) is { } local)
            {
                return local;
            }

            if (context.Globals.TryGetValue(text, out var defined) && defined.Kind is not (NameKind.Plant or NameKind.Transducer))
            {
                context.Record(defined, name.Location);
                return definitions.Use(defined, name.Location, scope);
            }
        }

        if (context.Globals.TryGetValue(text, out var global))
        {
            context.Record(global, name.Location);
            return context.Report(BindingDiagnostics.NotAValue(reference.Location, global));
        }

        return hint == DataType.Error ? Typed.Error : Unknown(name, scope, hint);
    }

    /// <summary>Whether an expression is a bare name that only an enumeration could give a meaning.</summary>
    public bool MayBeMember(ExpressionSyntax syntax, Scope scope) =>
        syntax is ReferenceSyntax { Member: null, Target: { Subscripts.Count: 0, Name.Text: var text } }
        && !IsLocal(text, scope)
        && !(context.Globals.TryGetValue(text, out var global) && global.Kind == NameKind.Constant);

    /// <summary>Whether the subject of <c>in</c> is meant as a machine.</summary>
    public bool NamesMachine(ExpressionSyntax syntax, Scope scope) =>
        syntax is ReferenceSyntax { Member: null, Target: var target }
        && (
            target.Subscripts.Count > 0
            || (MayBeMember(syntax, scope) && (scope.Machine is null || context.Globals.ContainsKey(target.Name.Text)))
        );

    public Typed InStates(InSetSyntax set, Scope scope)
    {
        if (Readable(((ReferenceSyntax)set.Subject).Target, scope) is not { } machine)
        {
            return Typed.Error;
        }

        var states = set.Members.Select(name => machine.States.Resolve(name)).ToList();
        return states.Contains(-1) ? Typed.Error : Typed.Truth(Terms.In(new SlotValue(machine.Slot), states));
    }

    public Typed Marked(MarkedSyntax marked, Scope scope)
    {
        if (marked.Subject is not ReferenceSyntax { Member: null } reference)
        {
            return context.Report(BindingDiagnostics.NoMarkedStates(marked.Subject.Location));
        }

        return Readable(reference.Target, scope) is not { } machine ? Typed.Error
            : machine.States.Marked is { } states ? Typed.Truth(Terms.In(new SlotValue(machine.Slot), [.. states.Members]))
            : context.IsIncomplete ? Typed.Error
            : context.Report(BindingDiagnostics.NoMarkedStates(reference.Location));
    }

    /// <summary>The machines that a name stands for; null if it has a fault. A family's bare name stands for all its members.</summary>
    public List<MachineDraft>? Machines(IndexedName name, Scope scope)
    {
        var text = name.Name.Text;
        if (context.Globals.TryGetValue(text, out var symbol))
        {
            context.Record(symbol, name.Name.Location);
        }

        if (symbol is { Kind: not (NameKind.Plant or NameKind.Transducer) })
        {
            context.Report(BindingDiagnostics.WrongKind(name.Name.Location, symbol, "a plant or a transducer"));
            return null;
        }

        if (expander.Members(name, scope) is not { } members)
        {
            return null;
        }

        if (members.All(context.Machines.ContainsKey))
        {
            return [.. members.Select(member => context.Machines[member])];
        }

        if (symbol is null)
        {
            context.Unknown(name.Name, "plant or transducer", context.GlobalNames(NameKind.Plant, NameKind.Transducer));
        }
        else if (!scope.IsDead && context.IsWorthReporting(name.Location, text))
        {
            var family = context.Machines.Values.Where(machine => machine.Symbol == symbol).ToList();
            if (name.Subscripts.Count == 0)
            {
                return family;
            }

            context.Report(
                BindingDiagnostics.NoSuchMember(
                    name.Location,
                    members.First(member => !context.Machines.ContainsKey(member)),
                    text,
                    family.ConvertAll(machine => machine.Name)
                )
            );
        }

        return null;
    }

    /// <summary>The one machine that a name stands for; null if it has a fault.</summary>
    public MachineDraft? Machine(IndexedName name, Scope scope)
    {
        var machines = Machines(name, scope);
        if (
            machines is [var only]
            && name.Subscripts.All(subscript => subscript.High is null)
            && (name.Subscripts.Count > 0 || only.Name == name.Name.Text)
        )
        {
            return only;
        }

        if (machines is not null)
        {
            context.Report(
                BindingDiagnostics.WholeFamily(
                    name.Location,
                    name.Name.Text,
                    $"name one member, or write `any(i in 1..N: {name.Name.Text}[i]...)`"
                )
            );
        }

        return null;
    }

    private static bool IsLocal(string name, Scope scope) =>
        scope.FindIndex(name) is not null || scope.Machine?.FindVariable(name) is not null;

    private MachineDraft? Readable(IndexedName name, Scope scope)
    {
        if (scope.IsConstant)
        {
            context.Report(BindingDiagnostics.NotConstant(name.Location, name.Name.Text));
            return null;
        }

        var machine = Machine(name, scope);
        if (machine is { IsTransducer: true } && machine != scope.Machine && scope.Transducers?.Add(machine) is null)
        {
            context.Report(BindingDiagnostics.ReadsTransducer(name.Location, machine.Name));
            return null;
        }

        return machine;
    }

    private Typed? Local(Name name, string text, Scope scope, DataType? hint)
    {
        var member = hint?.Members?.IndexOf(text.AsSpan()) ?? -1;
        var variable = scope.Machine?.FindVariable(text);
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
            context.Record(index.Symbol, name.Location);
            return index.Value;
        }

        return variable is null ? null
            : scope.IsConstant ? context.Report(BindingDiagnostics.NotConstant(name.Location, text))
            : Read(variable, name);
    }

    private Typed Member(MachineDraft machine, Name name)
    {
        if (machine.FindVariable(name.Text) is { } variable)
        {
            return Read(variable, name);
        }

        var state = machine.States.Resolve(name, machine.Variables);
        return state < 0 ? Typed.Error : Typed.Truth(new SlotEquals(machine.Slot, state));
    }

    private Typed Read(VariableDraft variable, Name name)
    {
        context.Record(variable.Symbol, name.Location);
        return new Typed(new SlotValue(variable.Slot), variable.Type);
    }

    private Typed Unknown(Name name, Scope scope, DataType? hint)
    {
        if (!context.IsWorthReporting(name.Location, name.Text))
        {
            return Typed.Error;
        }

        if (hint?.Members is { } members)
        {
            return context.Unknown(name, "value", members, $"this must be {hint}");
        }

        var text = name.Text;
        var owner = context.Machines.Values.FirstOrDefault(machine =>
            machine.FindVariable(text) is not null || machine.States.Names.IndexOf(name.Span) >= 0
        );
        if (owner is not null && !scope.IsConstant)
        {
            return context.Unknown(name, "name", [], $"name its machine too: `{owner.Name}.{text}`");
        }

        var locals = scope
            .Indices.Select(index => index.Symbol.Name)
            .Concat(scope.Machine?.Variables.Select(variable => variable.Symbol.Name) ?? []);
        return context.Unknown(name, scope.IsConstant ? "constant" : "name", locals.Concat(context.Globals.Keys).Concat(["true", "false"]));
    }
}
