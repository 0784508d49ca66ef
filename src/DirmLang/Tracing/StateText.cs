using DirmLang.Automata;
using DirmLang.Syntax;

namespace DirmLang.Tracing;

/// <summary>
/// Writes states as terms, such as <c>Door=Open, Robot.x=2</c>. A lone plant's name is left out: <c>Roam, x=2</c>.
/// Names are spelt as in a model, so they are safe to print and no two states read alike.
/// </summary>
internal sealed class StateText
{
    private const int FewTerms = 3;

    /// <summary>What would make an unquoted value read as another term.</summary>
    private static readonly char[] Punctuation = ['"', '='];

    private readonly StateLabels labels;
    private readonly int[] ofPlants;
    private readonly int[] ofMachines;
    private readonly bool isLonePlant;

    public StateText(Plant plant)
    {
        labels = plant.Labels;
        var all = Enumerable.Range(0, labels.Components.Count).ToList();
        ofPlants = [.. all.Where(i => labels.Components[i].Owner == ComponentOwner.Plant)];
        ofMachines = [.. all.Where(i => labels.Components[i].Owner != ComponentOwner.ReleaseFlag)];
        
        // Without its plant's name, a variable could read as a transducer.
        isLonePlant = ofPlants.Select(i => labels.Components[i].Machine).Distinct().Count() == 1
            && !ofPlants.Any(i => labels.Components.Any(other => other.Owner == ComponentOwner.Transducer && other.Machine == labels.Components[i].Variable));
    }

    /// <summary>Keeps the first of the lowered states that differ only in their transducers.</summary>
    public List<int> DistinctPlants(IEnumerable<int> states) =>
        [.. ofPlants.Length == labels.Components.Count ? states : states.Distinct(new PartComparer(labels, ofPlants))];

    /// <summary>The states and variables of the plants and the transducers.</summary>
    public string Describe(int state) => string.Join(", ", ofMachines.Select(i => ShortTerm(state, i)));

    /// <summary>Like <see cref="Describe"/>, with dots for the terms that are as they were in an earlier state.</summary>
    public string DescribeChanges(int earlier, int state)
    {
        var changed = Array.FindAll(ofMachines, i => labels.ValueOf(state, i) != labels.ValueOf(earlier, i));
        return changed.Length == ofMachines.Length || ofMachines.Length <= FewTerms ? Describe(state)
            : changed.Length == 0 ? "the same state"
            : string.Join(", ", changed.Select(i => ShortTerm(state, i)).Append("..."));
    }

    /// <summary>The plants' part of a state as an item of a list: in parentheses if it has several terms.</summary>
    public string DescribePlants(int state) =>
        ofPlants is [var only] ? ShortTerm(state, only) : $"({string.Join(", ", ofPlants.Select(i => ShortTerm(state, i)))})";

    /// <summary>Like <see cref="DescribePlants"/>, with dots for the terms on which some states all agree.</summary>
    public Func<int, string> DescribeDifferences(IReadOnlyList<int> states)
    {
        var differing = Array.FindAll(ofPlants, i => states.Any(state => labels.ValueOf(state, i) != labels.ValueOf(states[0], i)));
        return differing.Length == ofPlants.Length ? DescribePlants : state => $"({string.Join(", ", differing.Select(i => ShortTerm(state, i)))}, ...)";
    }

    /// <summary>Enough terms to tell a state from its rivals.</summary>
    public string Distinguish(int state, IEnumerable<int> rivals)
    {
        var remaining = rivals.Where(rival => rival != state).ToList();
        int[] telling = [.. ofMachines.Where(i => remaining.RemoveAll(rival => labels.ValueOf(rival, i) != labels.ValueOf(state, i)) > 0)];
        return string.Join(",", (telling.Length > 0 ? telling : ofPlants).Select(i => ShortTerm(state, i)));
    }

    /// <summary>Whether a term is true of a state. It may name a lone plant, and leave out the quotes that a shell would eat.</summary>
    public bool Fits(int state, string term) => ofMachines.Any(i =>
    {
        bool Has(string value) => term == ShortName(i) + value || term == FullName(i) + value;
        return Has(Value(state, i)) || (RawValue(state, i).IndexOfAny(Punctuation) < 0 && Has(RawValue(state, i)));
    });

    private string ShortTerm(int state, int i) => ShortName(i) + Value(state, i);

    private string ShortName(int i) => labels.Components[i] is { Owner: ComponentOwner.Plant } component && isLonePlant
        ? component.Variable is { } variable ? $"{Names.Spell(variable)}=" : ""
        : FullName(i);

    private string FullName(int i) =>
        Names.SpellIndexed(labels.Components[i].Machine) + (labels.Components[i].Variable is { } variable ? $".{Names.Spell(variable)}=" : "=");

    private string RawValue(int state, int i) => labels.Components[i].Format(labels.ValueOf(state, i));

    private string Value(int state, int i) => labels.Components[i].Type == ComponentType.Named ? Names.SpellState(RawValue(state, i)) : RawValue(state, i);

    private sealed class PartComparer(StateLabels labels, int[] components) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) => components.All(i => labels.ValueOf(x, i) == labels.ValueOf(y, i));

        public int GetHashCode(int state) => components.Aggregate(0, (hash, i) => (hash * -1521134295) + labels.ValueOf(state, i));
    }
}
