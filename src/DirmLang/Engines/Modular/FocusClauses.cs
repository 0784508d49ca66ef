using DirmLang.Automata;
using DirmLang.Model;

namespace DirmLang.Engines.Modular;

/// <summary>
/// Which clauses of a selective check a focus must keep. A clause <i>depends</i> on the focus if it reads it, or counts an event of the
/// focus alone. Any other releases the entries of the rest at the rest's own steps, alike in every run with the same tags. So it is kept
/// only for the entries of the focus.
/// </summary>
/// <param name="Rules">The real clauses.</param>
/// <param name="Kept">Those that cover an event of the focus alone, or depend on the focus.</param>
/// <param name="Dependent">Those that do.</param>
internal sealed record FocusClauses(LogRules Rules, IReadOnlyList<int> Kept, HashSet<int> Dependent)
{
    /// <param name="product">The machines.</param>
    /// <param name="focus">The focus.</param>
    /// <param name="readers">By machine, the clauses whose conditions read it.</param>
    public static FocusClauses Of(Product product, HashSet<Machine> focus, ILookup<Machine, int> readers)
    {
        var (rules, wiring) = (product.Checks[0].Rules!, product.Wiring);
        var own = focus
            .SelectMany(wiring.EventsOf)
            .Where(each => wiring.ParticipantsIn(each).All(one => focus.Contains(one.Machine)))
            .ToList();
        HashSet<int> dependent = [.. focus.SelectMany(machine => readers[machine]), .. own.SelectMany(rules.CountingClauses)];
        return new FocusClauses(rules, [.. own.SelectMany(rules.CoveringClauses).Union(dependent).OrderBy(clause => clause)], dependent);
    }

    /// <summary>What a step of the rest does to the log, as far as the kept clauses can tell.</summary>
    public TagLog LogOf(int eventIndex)
    {
        var (covering, counting) = (Rules.CoveringClauses(eventIndex), Rules.CountingClauses(eventIndex));
        if (counting.Length == 0 && !Array.Exists(covering, Dependent.Contains))
        {
            return TagLog.None;
        }

        int[] followed = [.. covering.Where(Dependent.Contains)];
        return new TagLog(
            followed,
            [.. Kept.Where(clause => Rules.Counts(clause, eventIndex))],
            followed.Length > 0 && followed.Length < covering.Length
        );
    }
}

/// <summary>What the steps of a class of tags do to a selective log.</summary>
/// <param name="Covering">The dependent clauses that cover their entries. With none, the focus need not hold those entries at all.</param>
/// <param name="Counting">The kept clauses that count them.</param>
/// <param name="MayBeReleasedUnseen">Whether another clause may really have released such an entry first.</param>
internal sealed record TagLog(int[] Covering, int[] Counting, bool MayBeReleasedUnseen)
{
    public static TagLog None { get; } = new([], [], false);

    public string Key => field ??= $"{string.Join(",", Covering)};{string.Join(",", Counting)};{MayBeReleasedUnseen}";
}
