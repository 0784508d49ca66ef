using DirmLang.Model;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// One copy of a product's states as variables of diagrams. A state is a row of <i>bits</i>: each component's value less its lower
/// bound, and last whether the log holds an unreleased event. Where there are two copies, their variables alternate.
/// </summary>
internal sealed class StateEncoding
{
    private readonly Product product;
    private readonly int stride;
    private readonly int offset;

    /// <summary>By component, the places of its bits in the row, the lowest bit first.</summary>
    private readonly int[][] places;
    private readonly List<int> componentAt = [];
    private readonly List<int> groupStart = [];

    public StateEncoding(Bdd bdd, Product product, List<List<int>> groups, int copy = 0, int copies = 1)
    {
        (Bdd, this.product, stride, offset) = (bdd, product, 2 * copies, 2 * copy);
        places = [.. product.Ranges.Select(range => new int[range.Bits])];
        foreach (var group in groups)
        {
            var start = componentAt.Count;
            for (var bit = group.Max(component => places[component].Length) - 1; bit >= 0; bit--)
            {
                foreach (var component in group.Where(component => bit < places[component].Length))
                {
                    places[component][bit] = componentAt.Count;
                    componentAt.Add(component);
                    groupStart.Add(start);
                }
            }
        }

        groupStart.Add(BitCount);
    }

    public Bdd Bdd { get; }

    /// <summary>The bits of a state, without that of the log.</summary>
    public int BitCount => componentAt.Count;

    /// <summary>The variable that says whether the log holds an unreleased event.</summary>
    public Bit HoldingVariable => VariableAt(BitCount);

    /// <summary>About the stack that an operation on a product's diagrams may need.</summary>
    public static long StackFor(Product product, int copies) => 1024L * copies * (product.Bits + 1);

    public Bit VariableAt(int place) => (Bit)((place * stride) + offset);

    public int PlaceOf(Bit variable) => (int)variable / stride;

    /// <summary>-1 for the bit of the log.</summary>
    public int ComponentOf(Bit variable) => PlaceOf(variable) < BitCount ? componentAt[PlaceOf(variable)] : -1;

    /// <summary>The first variable, in any copy, of the group of components to which a variable belongs.</summary>
    public Bit LevelOf(Bit variable) => (Bit)(groupStart[PlaceOf(variable)] * stride);

    /// <summary>The variables of a component before a step, the lowest bit first.</summary>
    public IEnumerable<Bit> VariablesOf(int component) => places[component].Select(VariableAt);

    /// <summary>The conjunction of the variables of some components.</summary>
    public BddNode BitsOf(IEnumerable<int> components) =>
        Bdd.And(components.SelectMany(VariablesOf).Select(variable => Bdd.Literal(variable)));

    /// <summary>That a component has a value, before a step or after it.</summary>
    public BddNode Is(int component, int value, bool after = false)
    {
        var range = product.Ranges[component];
        var (code, diagram) = ((long)value - range.Low, range.Contains(value) ? Bdd.True : Bdd.False);
        for (var bit = 0; bit < places[component].Length; bit++)
        {
            diagram = Require(VariableAt(places[component][bit]) + (after ? 1 : 0), ((code >> bit) & 1) == 1, diagram);
        }

        return diagram;
    }

    public BddNode Unchanged(int component) =>
        Bdd.And(VariablesOf(component).Select(variable => Bdd.Same(Bdd.Literal(variable), Bdd.Literal(variable + 1))));

    /// <summary>
    /// A member of a set that is not empty. Where there is a choice, each bit is as in <paramref name="like"/>, or else 0.
    /// </summary>
    public bool[] Pick(BddNode set, bool[]? like = null)
    {
        bool[] row = like is null ? new bool[BitCount + 1] : [.. like];
        while (set > Bdd.True)
        {
            var (place, (low, high)) = (PlaceOf(Bdd.Top(set)), Bdd.Split(set, Bdd.Top(set)));
            row[place] = low == Bdd.False || (row[place] && high != Bdd.False);
            set = row[place] ? high : low;
        }

        return set == Bdd.True ? row : throw new InvalidOperationException("An empty set has no member.");
    }

    /// <summary>The set of the rows that agree with one at some places; by default at all.</summary>
    public BddNode SetOf(bool[] row, Func<int, bool>? isFixed = null)
    {
        var set = Bdd.True;
        for (var place = BitCount; place >= 0; place--)
        {
            Bdd.Tick();
            set = isFixed?.Invoke(place) == false ? set : Require(VariableAt(place), row[place], set);
        }

        return set;
    }

    public bool Contains(BddNode set, bool[] row) => Bdd.Evaluate(set, variable => row[PlaceOf(variable)]);

    /// <summary>By component.</summary>
    public int[] ValuesOf(bool[] row) =>
        [
            .. places.Select(
                (bits, component) => (int)(product.Ranges[component].Low + bits.Select((place, bit) => row[place] ? 1L << bit : 0).Sum())
            ),
        ];

    private BddNode Require(Bit variable, bool value, BddNode below) =>
        value ? Bdd.Node(variable, Bdd.False, below) : Bdd.Node(variable, below, Bdd.False);
}
