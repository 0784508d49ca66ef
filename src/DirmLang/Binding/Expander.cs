using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Expands the indices of families, loops and quantifiers, and the subscripts of names, within the limit on their size.</summary>
internal sealed class Expander(BindingContext context, ExpressionBinder expressions)
{
    /// <summary>A member's name as plain text.</summary>
    public static string MemberName(string family, IEnumerable<int> subscripts) =>
        $"{family}[{string.Join(",", subscripts.Select(value => Phrases.Number(value)))}]";

    /// <summary>
    /// A scope for each combination of values, the last index turning fastest. A range may depend on the indices before it.
    /// A faulty range gives one value, of the error type, so that the body is still checked.
    /// </summary>
    public IEnumerable<Scope> Scopes(IReadOnlyList<IndexSyntax> indices, Scope outer)
    {
        if (indices.Count == 0)
        {
            yield return outer;
            yield break;
        }

        var open = new Stack<IEnumerator<Scope>>();
        open.Push(Values(indices[0], outer).GetEnumerator());
        while (open.Count > 0 && !context.Diagnostics.IsFull)
        {
            if (!open.Peek().MoveNext())
            {
                open.Pop();
            }
            else if (open.Count == indices.Count)
            {
                yield return open.Peek().Current;
            }
            else
            {
                open.Push(Values(indices[open.Count], open.Peek().Current).GetEnumerator());
            }
        }
    }

    /// <summary>The plain names that a name with subscripts stands for; null if a subscript has a fault.</summary>
    public IReadOnlyList<string>? Members(IndexedName name, Scope scope)
    {
        var family = name.Name.Text;
        if (name.Subscripts.Count == 0)
        {
            return [family];
        }

        var ranges = name.Subscripts.Select(subscript => BoundsOf(subscript, scope)).ToList();
        if (ranges.Contains(null))
        {
            return null;
        }

        var count = ranges.Aggregate(1.0, (product, range) => product * range!.Value.Count);
        if (count > 1 && !Allows(count * scope.Copies, name.Location))
        {
            return null;
        }

        var members = new string[(int)count];
        context.Spend(name.Location, count > 1 ? (long)members.Length * ranges.Count : 0);
        var subscripts = new int[ranges.Count];
        for (var member = 0; member < members.Length; member++)
        {
            long rest = member;
            for (var i = ranges.Count - 1; i >= 0; i--)
            {
                var range = ranges[i]!.Value;
                (subscripts[i], rest) = ((int)(range.Low + (rest % range.Count)), rest / range.Count);
            }

            members[member] = MemberName(family, subscripts);
        }

        return members;
    }

    public Bounds? BoundsOf(RangeSyntax range, Scope scope)
    {
        var low = expressions.ConstantNumber(range.Low, scope);
        var high = range.High is null ? low : expressions.ConstantNumber(range.High, scope);
        if (low is null || high is null)
        {
            return null;
        }

        var bounds = new Bounds(low.Value, high.Value);
        if (range.High is not null)
        {
            context.NoteRange(range.Location, bounds, scope);
        }

        return bounds;
    }

    /// <summary>Whether a local name would hide a constant, an index or a variable; if so, it is reported.</summary>
    public bool ReportHiding(Symbol local, Scope scope)
    {
        var hidden = scope.FindIndex(local.Name)?.Symbol
            ?? scope.Machine?.FindVariable(local.Name)?.Symbol
            ?? (context.Globals.TryGetValue(local.Name, out var global) && global.Kind == NameKind.Constant ? global : null);
        if (hidden is not null)
        {
            context.Report(BindingDiagnostics.Duplicate(local.Location, local.Name, hidden));
        }

        return hidden is not null;
    }

    private IEnumerable<Scope> Values(IndexSyntax index, Scope scope)
    {
        var symbol = context.Declare(NameKind.Index, index.Name);
        ReportHiding(symbol, scope);
        var location = index.Range.Location;
        if (BoundsOf(index.Range, scope) is not { } range || !Allows((double)range.Count * scope.Copies, location))
        {
            yield return scope with
            {
                Index = new IndexValue(symbol, Typed.Error, scope.Index, location),
            };
            yield break;
        }

        for (long value = range.Low; value <= range.High; value++)
        {
            context.Spend(location, 1);
            yield return scope with
            {
                Index = new IndexValue(symbol, Typed.Number((int)value), scope.Index, location),
                Copies = scope.Copies * range.Count,
            };
        }
    }

    private bool Allows(double members, Location location)
    {
        if (members > context.Limits.MaxFamilySize)
        {
            context.Report(BindingDiagnostics.FamilyTooLarge(location, context.Limits.MaxFamilySize));
        }

        return members <= context.Limits.MaxFamilySize;
    }
}
