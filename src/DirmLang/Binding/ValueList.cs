using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>Pairs the members of a table or an array with what stands after its <c>=</c>: one expression for all, or a list.</summary>
internal static class ValueList
{
    /// <summary>Null after an error. A list is flat, or has a list for each row.</summary>
    public static List<(int[] Subscripts, Scope Scope, ExpressionSyntax Value)>? Pair(
        BindingContext context,
        Expander expander,
        IReadOnlyList<RangeSyntax> indices,
        ExpressionSyntax value,
        Scope outer
    )
    {
        var members = expander
            .Scopes(indices, outer)
            .Select(scope => (Subscripts: Expander.SubscriptsOf(scope, indices.Count)!, Scope: scope))
            .ToList();
        if (members.Exists(member => member.Subscripts is null))
        {
            return null;
        }

        if (value is not ListSyntax list)
        {
            return members.ConvertAll(member => (member.Subscripts, member.Scope, value));
        }

        var values = new List<ExpressionSyntax>();
        var isFlat = !list.Items.Any(item => item is ListSyntax);
        return Flatten(list, members.ConvertAll(member => member.Subscripts), isFlat ? indices.Count - 1 : 0)
            ? [.. members.Select((member, i) => (member.Subscripts, member.Scope, values[i]))]
            : null;

        bool Flatten(ExpressionSyntax syntax, List<int[]> subscripts, int dimension)
        {
            var isLast = dimension == indices.Count - 1;
            var rows = isLast ? [] : subscripts.GroupBy(each => each[dimension]).ToList();
            var (needed, items) = (isLast ? subscripts.Count : rows.Count, (syntax as ListSyntax)?.Items);
            if (items?.Count != needed)
            {
                context.Report(BindingDiagnostics.WrongLength(syntax.Location, needed, isLast ? "value" : "row", items?.Count));
                return false;
            }

            values.AddRange(isLast ? items : []);
            return rows.Select((row, i) => Flatten(items[i], [.. row], dimension + 1)).All(fits => fits);
        }
    }
}
