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

    /// <summary>Whether the constant subscripts leave any member. If not, that is reported.</summary>
    public bool MayMatch<T>(Family<T> family, Term[] subscripts, Location location, Scope scope)
    {
        var matches = family.Matching(subscripts).Count();
        context.Spend(location, matches > 1 ? matches : 0);
        if (matches == 0 && !scope.IsDead && context.IsWorthReporting(location, family.Name))
        {
            context.Report(family.NoMatch(subscripts, location));
        }

        return matches > 0;
    }

    /// <summary>What is read of the member that some subscripts name. Null stands for subscripts whose fault has been reported.</summary>
    public Typed Select<T>(Family<T>? family, Term[]? subscripts, Location location, Scope scope, Func<T, Typed> read)
    {
        if (family is null || subscripts is null || !MayMatch(family, subscripts, location, scope))
        {
            return Typed.Error;
        }

        // The first is read even if the subscripts can never name it, since it gives the type.
        var first = read(family.Matching(subscripts).First().Member);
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
