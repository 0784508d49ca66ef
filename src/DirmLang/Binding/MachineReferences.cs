using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>Resolves the names of plants and transducers, and enforces who may read them.</summary>
internal sealed class MachineReferences(BindingContext context, ExpressionBinder expressions)
{
    private readonly Dictionary<string, Family<MachineDraft>> families = [];

    /// <summary>A placeholder for each family that has no member.</summary>
    public Dictionary<string, Lazy<MachineDraft>> Placeholders { get; } = [];

    /// <summary>What is read of the machine that a name stands for. Its subscripts may read variables.</summary>
    public Typed Read(IndexedName name, Scope scope, Func<MachineDraft, Typed> read)
    {
        var text = name.Name.Text;
        if (scope.IsConstant)
        {
            return context.Report(BindingDiagnostics.NotConstant(name.Location, text));
        }

        Typed ReadIfAllowed(MachineDraft? machine) =>
            machine is null ? Typed.Error
            : machine.IsTransducer && machine != scope.Machine && scope.Transducers?.Add(machine) is null
                ? context.Report(BindingDiagnostics.ReadsTransducer(name.Location, machine.Name))
            : read(machine);

        if (name.Subscripts.Count == 0 || name.Subscripts.Any(subscript => subscript.High is not null))
        {
            return ReadIfAllowed(One(name, scope));
        }

        var subscripts = expressions.Selector.Subscripts(name, scope);
        if (
            !context.Globals.TryGetValue(text, out var symbol)
            || symbol.Kind is not (NameKind.Plant or NameKind.Transducer)
            || (subscripts is not null && MemberSelector.AreConstant(subscripts))
        )
        {
            return ReadIfAllowed(
                One(
                    name,
                    scope,
                    subscripts is not null && MemberSelector.AreConstant(subscripts)
                        ? Expander.MemberName(text, subscripts.Select(each => each.Evaluate([])))
                        : $"{text}[_]"
                )
            );
        }

        context.Record(symbol, name.Name.Location);
        if (!families.TryGetValue(text, out var family))
        {
            families[text] = family = Family<MachineDraft>.Among(text, context.Machines.Select(machine => (machine.Key, machine.Value)));
        }

        return expressions.Selector.Select(family, subscripts, name.Location, scope, ReadIfAllowed, TypeIfEmpty);

        DataType TypeIfEmpty() =>
            Placeholders.TryGetValue(text, out var placeholder) ? read(placeholder.Value).Type
            : context.IsWorthReporting(name.Location, text) ? context.Report(family.NoMatch(subscripts!, name.Location)).Type
            : DataType.Error;
    }

    public Typed InStates(InSetSyntax set, Scope scope) => Read(((ReferenceSyntax)set.Subject).Target, scope, machine =>
        {
            var states = set.Members.Select(name => machine.States.Resolve(name)).ToList();
            return states.Contains(-1) ? Typed.Error : Typed.Truth(Terms.In(new SlotValue(machine.Slot), states));
        });

    public Typed Marked(MarkedSyntax marked, Scope scope) =>
        marked.Subject is not ReferenceSyntax { Member: null } reference
            ? context.Report(BindingDiagnostics.NoMarkedStates(marked.Subject.Location))
            : Read(reference.Target, scope, machine => machine.Parts[0].States.Marked is not null
                    ? Typed.Truth(
                        Terms.Join(
                            isAnd: true,
                            [.. machine.Parts.Select(part => Terms.In(new SlotValue(part.Slot), [.. part.States.Marked!.Members]))]
                        )
                    )
                : context.IsIncomplete ? Typed.Error
                : context.Report(BindingDiagnostics.NoMarkedStates(reference.Location)));

    /// <summary>The machines that a name stands for; null if it has a fault. A family's bare name stands for all its members.</summary>
    public List<MachineDraft>? All(IndexedName name, Scope scope, string? member = null)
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

        if ((member is null ? expressions.Expander.Members(name, scope) : [member]) is not { } members)
        {
            return null;
        }

        if (members.All(context.Machines.ContainsKey))
        {
            return [.. members.Select(each => context.Machines[each])];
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
                EvaluationDiagnostics.NoSuchMember(
                    name.Location,
                    members.First(each => !context.Machines.ContainsKey(each)),
                    text,
                    family.ConvertAll(machine => machine.Name),
                    isConstant: true
                )
            );
        }

        return null;
    }

    /// <summary>The one machine that a name stands for; null if it has a fault.</summary>
    public MachineDraft? One(IndexedName name, Scope scope, string? member = null)
    {
        var machines = All(name, scope, member);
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
            context.Report(BindingDiagnostics.NeedsOneMember(name.Location, name.Name.Text));
        }

        return null;
    }
}
