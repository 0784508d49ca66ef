using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Binds the <c>do</c> clauses of one machine.</summary>
internal sealed class AssignmentBinder(BindingContext context, ExpressionBinder expressions, MachineDraft machine)
{
    public List<AssignmentDraft> Bind(IReadOnlyList<AssignmentSyntax> assignments, Scope scope)
    {
        var drafts = new List<AssignmentDraft>();
        var assigned = new HashSet<int>();
        foreach (var syntax in assignments)
        {
            var (draft, type) = Target(syntax, scope);
            var value = expressions.Bind(syntax.Value, scope, type);
            if (draft?.Variable is { } variable && !assigned.Add(variable.Slot) && !(variable.Array is not null && scope.IsDead))
            {
                context.Report(BindingDiagnostics.AssignedTwice(syntax.Target.Location, variable.Name));
            }
            else if (draft is not null)
            {
                drafts.Add(draft with { Value = value.Term });
            }
        }

        return drafts;
    }

    /// <summary>The assignment without its value, or null after an error, and the type that the value needs.</summary>
    private (AssignmentDraft? Draft, DataType Type) Target(AssignmentSyntax syntax, Scope scope)
    {
        var target = syntax.Target;
        var (owner, written) = target.Member is { } member
            ? (expressions.Machines.One(target.Target, scope), member)
            : (machine, target.Target);
        var (name, text) = (written.Name, written.Name.Text);
        if (owner == machine && machine.FindArray(text) is { } array)
        {
            context.Record(array.Symbol, name.Location);
            return (Element(array, written, syntax.Location, scope), array.Type);
        }

        if (owner == machine && machine.FindVariable(text) is { } variable)
        {
            context.Record(variable.Symbol, name.Location);
            if (written.Subscripts.Count == 0)
            {
                return (new AssignmentDraft(variable.Frozen, null, [], Constant.False, syntax.Location), variable.Type);
            }

            context.Report(BindingDiagnostics.NotAValue(written.Location, variable.Symbol));
        }
        else if (owner is not null && (owner != machine || scope.FindIndex(text) is not null || context.Globals.ContainsKey(text)))
        {
            context.Report(BindingDiagnostics.NotOwnVariable(target.Location, machine.Symbol.Name));
        }
        else if (owner is not null)
        {
            context.Unknown(name, "variable", machine.VariableNames, "declare it with `var`; a machine writes only its own variables");
        }

        return (null, DataType.Error);
    }

    private AssignmentDraft? Element(ArrayDraft array, IndexedName name, Location location, Scope scope) =>
        expressions.Selector.Subscripts(name, scope) is not { } subscripts
        || array.Members is not { } members
        || !expressions.Selector.MayMatch(members, subscripts, name.Location, scope)
            ? null
        : MemberSelector.AreConstant(subscripts)
            ? new AssignmentDraft(members.Matching(subscripts).First().Member.Frozen, null, [], Constant.False, location)
        : new AssignmentDraft(null, members, subscripts, Constant.False, location);
}
