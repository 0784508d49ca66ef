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
    /// <param name="indices">The indices.</param>
    /// <param name="outer">The scope around them.</param>
    /// <param name="quantifier">What repeats over them, unless they belong to a declaration.</param>
    public IEnumerable<Scope> Scopes(IReadOnlyList<RangeSyntax> indices, Scope outer, Quantifier? quantifier = null)
    {
        if (indices.Count == 0)
        {
            yield return outer;
            yield break;
        }

        var open = new Stack<IEnumerator<Scope>>();
        open.Push(Values(indices[0], outer, quantifier).GetEnumerator());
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
                open.Push(Values(indices[open.Count], open.Peek().Current, quantifier).GetEnumerator());
            }
        }
    }

    /// <summary>The values of the last few indices of a scope; null if one has a fault.</summary>
    public static int[]? SubscriptsOf(Scope scope, int count)
    {
        var values = scope.Indices.Take(count).Select(index => index.Value).Reverse().ToList();
        return values.Exists(value => value.IsError) ? null : [.. values.Select(value => value.Term.Evaluate([]))];
    }

    /// <summary>The plain names that a name with subscripts stands for; null if a subscript has a fault.</summary>
    public IReadOnlyList<string>? Members(IndexedName name, Scope scope) => MembersInScope(name, scope)?.ConvertAll(member => member.Name);

    /// <summary>Like <see cref="Members"/>, each with the indices that its subscripts name.</summary>
    public List<(string Name, Scope Scope)>? MembersInScope(IndexedName name, Scope scope)
    {
        var family = name.Name.Text;
        if (name.Subscripts.Count == 0)
        {
            return [(family, scope)];
        }

        if (name.Subscripts.All(subscript => subscript.Index is null))
        {
            return Combinations([.. name.Subscripts.Select(subscript => BoundsOf(subscript, scope))], name.Location, scope)
                ?.ConvertAll(subscripts => (MemberName(family, subscripts), scope));
        }

        var members = Scopes(name.Subscripts, scope)
            .Select(inner => (Values: SubscriptsOf(inner, name.Subscripts.Count), Scope: inner))
            .ToList();
        return members.Exists(member => member.Values is null)
            ? null
            : members.ConvertAll(member => (MemberName(family, member.Values!), member.Scope));
    }

    /// <summary>
    /// Every way to take a value from each range, the last turning fastest; null if one has a fault, or they are too many.
    /// </summary>
    public List<int[]>? Combinations(Bounds?[] ranges, Location location, Scope scope)
    {
        var count = ranges.Aggregate(1.0, (product, range) => product * (range?.Count ?? 0));
        if (Array.IndexOf(ranges, null) >= 0 || (count > 1 && !Allows(count, location, scope)))
        {
            return null;
        }

        var combinations = new List<int[]>((int)count);
        context.Spend(location, count > 1 ? (long)count * ranges.Length : 0);
        for (var member = 0; member < count; member++)
        {
            var (subscripts, rest) = (new int[ranges.Length], (long)member);
            for (var i = ranges.Length - 1; i >= 0; i--)
            {
                var range = ranges[i]!.Value;
                (subscripts[i], rest) = ((int)(range.Low + (rest % range.Count)), rest / range.Count);
            }

            combinations.Add(subscripts);
        }

        return combinations;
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

    /// <summary>
    /// Whether a local name would hide a constant, an index or a variable; if so, it is reported. A define has names of its own.
    /// </summary>
    public bool ReportHiding(Symbol local, Scope scope)
    {
        var hidden = scope.FindIndex(local.Name)?.Symbol
            ?? (scope.Call is { } call ? call.Find(local.Name)?.Symbol : scope.Machine?.SymbolOf(local.Name))
            ?? (context.Globals.TryGetValue(local.Name, out var global) && global.Kind == NameKind.Constant ? global : null);
        if (hidden is not null)
        {
            context.Report(BindingDiagnostics.Duplicate(local.Location, local.Name, hidden));
        }

        return hidden is not null;
    }

    /// <summary>It binds the ends as any other number, to tell which constant range would cover one that reads variables.</summary>
    private Bounds? BoundsOf(RangeSyntax index, Scope scope, Quantifier quantifier)
    {
        var (low, high) = (expressions.Bind(index.Low, scope, DataType.Number), expressions.Bind(index.High!, scope, DataType.Number));
        if (low.IsError || high.IsError)
        {
            return null;
        }

        if ((low.Term, high.Term) is (Constant first, Constant last))
        {
            context.NoteRange(index.Location, new Bounds(first.Value, last.Value), scope);
            return new Bounds(first.Value, last.Value);
        }

        var ranges = TermRange.Finder(slot => context.Slots[slot]);
        context.Report(
            BindingDiagnostics.VaryingRange(
                quantifier,
                index,
                least: low.Term is Constant ? null : ranges.Walk(low.Term).Bounds.Low,
                greatest: high.Term is Constant ? null : ranges.Walk(high.Term).Bounds.High
            )
        );
        return null;
    }

    private IEnumerable<Scope> Values(RangeSyntax index, Scope scope, Quantifier? quantifier)
    {
        var (symbol, location) = (index.Index is { } name ? context.Declare(NameKind.Index, name) : null, index.Location);
        if (symbol is not null)
        {
            ReportHiding(symbol, scope);
        }

        var bounds = quantifier is { } kind && !scope.IsConstant ? BoundsOf(index, scope, kind) : BoundsOf(index, scope);
        if (bounds is not { } range || !Allows(range.Count, location, scope))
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

    /// <exception cref="DiagnosticException">Within a define, the rest of the expansion would be as large, so binding ends.</exception>
    private bool Allows(double members, Location location, Scope scope)
    {
        if (members * scope.Copies <= context.Limits.MaxFamilySize)
        {
            return true;
        }

        var refusal = BindingDiagnostics.FamilyTooLarge(location, context.Limits.MaxFamilySize);
        context.Report(scope.Call is null ? refusal : throw new DiagnosticException(refusal));
        return false;
    }
}
