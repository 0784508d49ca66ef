using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Declares the variables and the arrays of machines. Each member of an array is a variable of its own.</summary>
internal sealed class VariableBinder(BindingContext context, ExpressionBinder expressions)
{
    public void Declare(VariableSyntax variable, Scope scope)
    {
        var machine = scope.Machine!;
        var declared = context.Declare(NameKind.Variable, variable.Name, machine.Symbol);
        if (expressions.Expander.ReportHiding(declared, scope))
        {
            context.LostNames.UnionWith(variable.Members.Select(member => member.Text));
            return;
        }

        if (machine.States.Names.IndexOf(variable.Name.Span) is >= 0 and var state)
        {
            context.Report(BindingDiagnostics.Duplicate(declared.Location, declared.Name, machine.States.SymbolOf(state)));
        }

        var type = TypeOf(variable, declared, scope);
        if (variable.Indices.Count == 0)
        {
            machine.Add(new VariableDraft(declared, type, Allocate(variable, declared.Name, type, variable.Initial, scope)));
            return;
        }

        var members = ValueList.Pair(context, expressions.Expander, variable.Indices, variable.Initial, scope);
        var family = members is null ? null : new Family<VariableDraft>(declared.Name);
        foreach (var (subscripts, inner, value) in members ?? [])
        {
            var member = Allocate(variable, Expander.MemberName(declared.Name, subscripts), type, value, inner);
            family!.Add(subscripts, new VariableDraft(declared, type, member with { Array = (declared.Name, subscripts) }));
        }

        machine.Add(new ArrayDraft(declared, type, family));
    }

    /// <summary>Gives a placeholder the name and the type of a variable, with no slot.</summary>
    public void DeclareType(VariableSyntax variable, MachineDraft placeholder)
    {
        var declared = context.Declare(NameKind.Variable, variable.Name, placeholder.Symbol);
        var type = TypeOf(variable, declared, Scope.Constants);
        if (placeholder.SymbolOf(declared.Name) is { } earlier)
        {
            context.Report(BindingDiagnostics.Duplicate(declared.Location, declared.Name, earlier));
        }
        else if (variable.Indices.Count == 0)
        {
            placeholder.Add(
                new VariableDraft(declared, type, new Variable(declared.Name, placeholder.Slot, default, default, default, []))
            );
        }
        else
        {
            placeholder.Add(new ArrayDraft(declared, type, null));
        }
    }

    private DataType TypeOf(VariableSyntax variable, Symbol declared, Scope scope) =>
        variable.Range is not null ? DataType.Number
        : variable.Members.Count > 0 ? Enumeration(variable, declared, scope)
        : DataType.Truth;

    private Variable Allocate(VariableSyntax variable, string name, DataType type, ExpressionSyntax start, Scope scope)
    {
        var bounds = variable.Range is { } range
            ? expressions.Expander.BoundsOf(range, scope)
            : new Bounds(0, type == DataType.Truth ? 1 : variable.Members.Count - 1);
        var isFree = IsAny(start, type, scope);
        var initial = isFree ? null : expressions.ConstantValue(start, scope, type);
        if (bounds is { Count: 0 } empty)
        {
            context.Report(BindingDiagnostics.EmptyRange(variable.Range!.Location, empty));
        }
        else if (bounds is { } allowed && initial is { } value && !allowed.Contains(value))
        {
            context.Report(BindingDiagnostics.StartsOutOfRange(start.Location, name, value, allowed));
        }
        else if (isFree && scope.Machine!.IsTransducer)
        {
            context.Report(BindingDiagnostics.SeveralInitialStates(start.Location));
        }

        var kind =
            type == DataType.Number ? ComponentType.Number
            : type == DataType.Truth ? ComponentType.Truth
            : ComponentType.Named;
        var all = bounds ?? default;
        return new Variable(
            name,
            context.AddSlot(all),
            all,
            isFree ? all : new Bounds(initial ?? 0, initial ?? 0),
            kind,
            (IReadOnlyList<string>?)type.Members ?? []
        );
    }

    /// <summary>Whether it is the word <c>any</c>, and the model gives that no meaning of its own.</summary>
    private bool IsAny(ExpressionSyntax start, DataType type, Scope scope) =>
        start is ReferenceSyntax { Member: null, Target: { Subscripts.Count: 0, Name: var name } }
        && name.Is("any")
        && type.Members?.IndexOf(name.Span) is null or < 0
        && scope.FindIndex(name.Text) is null
        && !(context.Globals.TryGetValue(name.Text, out var global) && global.Kind is NameKind.Constant or NameKind.Define);

    private DataType Enumeration(VariableSyntax variable, Symbol declared, Scope scope)
    {
        context.Spend(scope, variable.Members.Count);
        var names = new NameTable();
        var symbols = new List<Symbol>();
        foreach (var member in variable.Members)
        {
            var index = names.Intern(member.Span);
            if (index < symbols.Count)
            {
                context.Report(BindingDiagnostics.Duplicate(member.Location, member.Text, symbols[index]));
            }
            else
            {
                symbols.Add(context.Declare(NameKind.EnumerationMember, member, declared));
            }
        }

        return new DataType(names, symbols);
    }
}
