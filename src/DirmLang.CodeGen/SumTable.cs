using DirmLang.Monitoring;

namespace DirmLang.CodeGen;

/// <summary>
/// The long sums of a model, and its long chains of <c>and</c> and <c>or</c>, which are sums of truths. Each <i>addend</i> and each sum has
/// a slot after those of the parts, and a step refreshes only the addends that read what it wrote. So a condition on all of a family
/// costs a step no more than one on a single member.
/// </summary>
internal sealed class SumTable(int partCount)
{
    /// <summary>A sum such as "all but this one" is written as a kept one, with up to this many corrections.</summary>
    private const int MostCorrections = 4;

    /// <summary>A change is passed on along every path through the sums, so they must not nest deeply.</summary>
    private const int MostLevels = 4;

    private readonly Dictionary<Formula, Addend> byFormula = [];
    private readonly List<Addend> addends = [];
    private readonly Dictionary<int, int> levelOfSlot = [];

    public int SlotCount { get; private set; } = partCount;

    public IEnumerable<int> SlotOfAddend => addends.Select(addend => addend.Slot);

    public IEnumerable<IReadOnlyCollection<int>> SumsOfAddend => addends.Select(addend => addend.Sums.ConvertAll(sum => sum.Slot));

    public IReadOnlyList<string> Values => addends.ConvertAll(addend => addend.Code.Text);

    /// <summary>By slot, the addends that read it.</summary>
    public IEnumerable<IReadOnlyCollection<int>> Readers()
    {
        var readers = addends
            .SelectMany((addend, number) => addend.Code.Slots.Select(slot => (slot, number)))
            .ToLookup(each => each.slot, each => each.number);
        return Enumerable.Range(0, SlotCount).Select(slot => readers[slot].ToList());
    }

    public bool MayAdd(CSharpCode addend) => LevelOf(addend) < MostLevels;

    /// <summary>What reads the sum of some formulas, none of which can fail.</summary>
    public CSharpCode Sum(IReadOnlyList<Formula> operands, Func<Formula, CSharpCode> codeOf)
    {
        var own = operands.Select(operand => AddendOf(operand, codeOf)).ToList();
        var distinct = new HashSet<Addend>(own);
        var near =
            distinct.Count < own.Count
                ? []
                : own.Take(MostCorrections + 1).SelectMany(addend => addend.Sums.AsEnumerable().Reverse().Take(MostCorrections));
        foreach (var kept in near.Distinct().Where(sum => sum.Addends.Count == sum.Count))
        {
            var (extra, missing) = (
                kept.Addends.Where(each => !distinct.Contains(each)).ToList(),
                own.FindAll(each => !kept.Addends.Contains(each))
            );
            if (extra.Count + missing.Count <= MostCorrections)
            {
                var corrections = string.Concat(
                    extra.Select(each => $" - {Read(each.Slot)}").Concat(missing.Select(each => $" + {Read(each.Slot)}"))
                );
                var text = corrections.Length == 0 ? Read(kept.Slot) : $"unchecked({Read(kept.Slot)}{corrections})";
                return new CSharpCode(
                    text,
                    Precedence.Primary,
                    IsTruth: false,
                    [kept.Slot, .. extra.Concat(missing).Select(each => each.Slot)]
                );
            }
        }

        var added = new KeptSum(SlotCount++, distinct, own.Count);
        levelOfSlot[added.Slot] = own.Max(addend => levelOfSlot[addend.Slot]);
        own.ForEach(addend => addend.Sums.Add(added));
        return new CSharpCode(Read(added.Slot), Precedence.Primary, IsTruth: false, [added.Slot]);
    }

    private static string Read(int slot) => $"s[{CSharpText.Number(slot)}]";

    private int LevelOf(CSharpCode code) =>
        code.Slots.Select(slot => levelOfSlot.TryGetValue(slot, out var level) ? level : 0).DefaultIfEmpty().Max();

    private Addend AddendOf(Formula formula, Func<Formula, CSharpCode> codeOf)
    {
        if (!byFormula.TryGetValue(formula, out var addend))
        {
            addends.Add(byFormula[formula] = addend = new Addend(SlotCount++, codeOf(formula).AsNumber));
            levelOfSlot[addend.Slot] = LevelOf(addend.Code) + 1;
        }

        return addend;
    }

    private sealed class Addend(int slot, CSharpCode code)
    {
        public int Slot => slot;

        public CSharpCode Code => code;

        public List<KeptSum> Sums { get; } = [];
    }

    /// <summary>An addend may count several times.</summary>
    private sealed record KeptSum(int Slot, HashSet<Addend> Addends, int Count);
}
