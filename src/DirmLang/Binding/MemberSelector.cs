using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Binds a name whose subscripts pick one member of a family, and may read variables to do so.</summary>
internal sealed class MemberSelector(BindingContext context, ExpressionBinder expressions)
{
    public static bool AreConstant(Term[] subscripts) => Array.TrueForAll(subscripts, subscript => subscript is Constant);

    /// <summary>Null if one has a fault or is a range, or if there is none.</summary>
    public Term[]? Subscripts(IndexedName name, Scope scope)
    {
        if (name.Subscripts.Count == 0 || name.Subscripts.Any(subscript => subscript.High is not null))
        {
            context.Report(BindingDiagnostics.NeedsOneMember(name.Location, name.Name.Text));
            return null;
        }

        var subscripts = name.Subscripts.Select(subscript => expressions.Bind(subscript.Low, scope, DataType.Number)).ToList();
        return subscripts.Exists(subscript => subscript.IsError) ? null : [.. subscripts.Select(subscript => subscript.Term)];
    }

    /// <summary>
    /// Whether the subscripts may name a member; if not, that is reported. Where one reads variables, an empty family is an error only
    /// when it is evaluated, and so is an empty row that an index or a parameter may have picked.
    /// </summary>
    public bool MayMatch<T>(Family<T> family, Term[] subscripts, Location location, Scope scope)
    {
        var matches = family.Matching(subscripts).Count();
        context.Spend(location, matches > 1 ? matches : 0);
        var mayMatch =
            matches > 0
            || (
                !AreConstant(subscripts)
                && family.Takes(subscripts.Length)
                && (family.Members.Count == 0 || scope.Index is not null || scope.Call is not null)
            );
        if (!mayMatch && !scope.IsDead && context.IsWorthReporting(location, family.Name))
        {
            context.Report(family.NoMatch(subscripts, location));
        }

        return mayMatch;
    }

    /// <summary>What is read of the member that some subscripts name. Null stands for subscripts whose fault has been reported.</summary>
    /// <remarks>If the family is empty, the last function gives the type.</remarks>
    public Typed Select<T>(
        Family<T>? family,
        Term[]? subscripts,
        Location location,
        Scope scope,
        Func<T, Typed> read,
        Func<DataType> typeIfEmpty
    )
    {
        if (family is null || subscripts is null || !MayMatch(family, subscripts, location, scope))
        {
            return Typed.Error;
        }

        // The first is read even if the subscripts can never name it, since it gives the type.
        var first =
            family.Members.Count == 0
                ? new Typed(Constant.False, typeIfEmpty())
                : read(family.Matching(subscripts).Select(match => match.Member).DefaultIfEmpty(family.Members[0]).First());
        if (first.IsError || AreConstant(subscripts))
        {
            return first;
        }

        var hasError = false;
        var term = family.Choose(subscripts, Read, location, context.Slots);
        context.Spend(location, term.Size);
        return hasError ? Typed.Error : new Typed(term, first.Type);

        Term Read(T member)
        {
            var value = read(member);
            hasError |= value.IsError;
            return value.Term;
        }
    }
}
