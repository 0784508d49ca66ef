using System.Globalization;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>
/// The members of a family by their subscripts: events, machines, secrets, policies, or the entries of an array or a table.
/// </summary>
internal sealed class Family<T>(string name)
{
    private readonly Node root = new();
    private readonly List<string> names = [];
    private readonly List<T> members = [];

    public string Name => name;

    public IReadOnlyList<T> Members => members;

    /// <summary>Those of some things whose plain names are the family's with subscripts, however they were declared.</summary>
    public static Family<T> Among(string name, IEnumerable<(string Name, T Member)> all)
    {
        var family = new Family<T>(name);
        foreach (var (each, member) in all.Where(each => each.Name.StartsWith($"{name}[", StringComparison.Ordinal)))
        {
            int[] subscripts = [.. each.Substring(name.Length + 1).TrimEnd(']').Split(',').Select(NumberOrZero)];
            if (Expander.MemberName(name, subscripts) == each)
            {
                family.Add(subscripts, member);
            }
        }

        return family;

        static int NumberOrZero(string text) =>
            int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) ? value : 0;
    }

    public void Add(IReadOnlyList<int> subscripts, T member)
    {
        var node = root;
        foreach (var subscript in subscripts)
        {
            node = node.Next(subscript) ?? ((node.Branches ??= [])[subscript] = new Node());
        }

        node.Member = members.Count;
        members.Add(member);
        names.Add(Expander.MemberName(name, subscripts));
    }

    /// <summary>Whether so many subscripts may be right for it.</summary>
    public bool Takes(int subscriptCount) =>
        names is not [var first, ..] || first.Skip(name.Length).Count(each => each == ',') == subscriptCount - 1;

    /// <summary>The members that agree with those subscripts that are constant.</summary>
    public IEnumerable<(int[] Subscripts, T Member)> Matching(IReadOnlyList<Term> subscripts)
    {
        List<(int[] Path, Node Node)> level = [([], root)];
        foreach (var subscript in subscripts)
        {
            level =
            [
                .. level.SelectMany(from => from.Node.Fitting(subscript).Select(key => ((int[])[.. from.Path, key], from.Node.Next(key)!))),
            ];
        }

        return level.Where(end => end.Node.Member >= 0).Select(end => (end.Path, members[end.Node.Member]));
    }

    /// <summary>The error for subscripts of which the constant ones rule out every member.</summary>
    public Diagnostic NoMatch(IReadOnlyList<Term> subscripts, Location location)
    {
        var written = subscripts.Select(each => each is Constant constant ? Phrases.Number(constant.Value) : "_");
        return EvaluationDiagnostics.NoSuchMember(location, $"{name}[{string.Join(",", written)}]", name, names, isConstant: true);
    }

    /// <summary>A term that fails, and says that the subscripts name no member.</summary>
    public Term Missing(Term[] subscripts, Location location)
    {
        var (family, known) = (name, names);
        return new Failure(subscripts, values =>
            EvaluationDiagnostics.NoSuchMember(location, Expander.MemberName(family, values), family, known, isConstant: false)
        );
    }

    /// <summary>What is read of whichever member the subscripts name.</summary>
    public Term Choose(Term[] subscripts, Func<T, Term> read, Location location, IReadOnlyList<Bounds> slots)
    {
        var ranges = Array.ConvertAll(subscripts, each => TermRange.Of(each, slot => slots[slot]));
        return From(root, 0);

        Term From(Node? node, int dimension)
        {
            if (node is null || dimension == subscripts.Length)
            {
                return node is { Member: >= 0 } ? read(members[node.Member]) : Missing(subscripts, location);
            }

            var range = ranges[dimension];
            if (node.Fitting(subscripts[dimension]).Where(key => key >= range.Low && key <= range.High).ToList() is not [_, ..] keys)
            {
                return Missing(subscripts, location);
            }

            var (low, high) = (keys.Min(), keys.Max());
            if ((long)high - low > 4L * keys.Count + 64)
            {
                return Sparse(keys, node, dimension);
            }

            var cases = Enumerable.Range(low, high - low + 1).Select(key => From(node.Next(key), dimension + 1)).ToList();
            return Terms.Choose(
                subscripts[dimension],
                low,
                range.Low < low || range.High > high ? [.. cases, Missing(subscripts, location)] : cases
            );
        }

        // The subject is then the place of the subscript among the keys, from 1.
        Term Sparse(List<int> keys, Node node, int dimension)
        {
            Term[] places =
            [
                .. keys.Select((key, place) => Terms.If(Terms.Equal(subscripts[dimension], key), new Constant(place + 1), Constant.False)),
            ];
            Term[] cases = [.. keys.Select(key => From(node.Next(key), dimension + 1)), Missing(subscripts, location)];
            return Terms.Choose(Terms.Sum(places, location), 1, cases);
        }
    }

    private sealed class Node
    {
        public Dictionary<int, Node>? Branches { get; set; }

        public int Member { get; set; } = -1;

        public Node? Next(int key) => Branches is not null && Branches.TryGetValue(key, out var next) ? next : null;

        public IEnumerable<int> Fitting(Term subscript) =>
            subscript is Constant { Value: var key } ? (Next(key) is null ? [] : [key]) : Branches?.Keys ?? Enumerable.Empty<int>();
    }
}
