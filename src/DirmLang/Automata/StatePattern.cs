using System.Globalization;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Automata;

/// <summary>A component with one of its values.</summary>
internal readonly record struct StateTerm(int Component, int Value);

/// <summary>
/// What a user says of a state, such as <c>BK1</c>, <c>Walking,aisle=3</c> or <c>Door[2].Open</c>. It fits the states that have that very
/// brief name, if there are any, and otherwise those of which each of its words is true.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StatePattern
{
    private readonly StateNotation notation;
    private readonly List<string> words;

    internal StatePattern(StateNotation notation, string text)
    {
        this.notation = notation;

        // A name may itself hold a comma, so the whole text is tried first.
        words = MeaningsOf(text).Count > 0 ? [text] : CommaList.Split(text);
        var meanings = words.ConvertAll(MeaningsOf);

        // Words alone do not say which machine is in which state, but their order does.
        var inOrder = meanings.Select((terms, place) => terms.FindAll(term => term.Component == place)).ToList();
        var isWholeName = words.Count >= notation.OfPlants.Length && inOrder.TrueForAll(terms => terms.Count > 0);
        Readings = isWholeName && meanings.Exists(terms => terms.Count > 1) ? [inOrder, meanings] : [meanings];
    }

    /// <summary>
    /// The ways to take the text, the best first. A state fits a reading if it has one of the terms of each of its words.
    /// </summary>
    internal IReadOnlyList<IReadOnlyList<IReadOnlyList<StateTerm>>> Readings { get; }

    /// <summary>The states of a plant that fit, in ascending order.</summary>
    public IReadOnlyList<int> FindIn(Plant plant) =>
        Readings
            .Select(reading => Enumerable.Range(0, plant.StateCount).Where(state => Fits(plant.Labels, state, reading)).ToList())
            .FirstOrDefault(states => states.Count > 0)
        ?? [];

    /// <summary>"did you mean ...?" for the first word that is true of no state of a plant, if something is close to it.</summary>
    public string? SuggestIn(Plant plant)
    {
        var states = Enumerable.Range(0, plant.StateCount);
        var terms = notation
            .OfMachines.SelectMany(part => states.Select(state => new StateTerm(part, plant.Labels.ValueOf(state, part))).Distinct())
            .ToList();
        return words.Find(word => !MeaningsOf(word).Intersect(terms).Any()) is { } unknown
            ? Suggestions.DidYouMean(
                unknown,
                terms.Select(term => notation.BriefPrefix(term.Component) + notation.Value(term.Component, term.Value))
            )
            : null;
    }

    internal static bool Fits(StateLabels labels, int state, IReadOnlyList<IReadOnlyList<StateTerm>> reading) =>
        reading.All(terms => terms.Any(term => labels.ValueOf(state, term.Component) == term.Value));

    /// <summary>A word as the tool writes it has just that meaning, so that a replay is exact. Looser spellings come after.</summary>
    private List<StateTerm> MeaningsOf(string word)
    {
        var exact = Matches(word, part => [notation.Prefix(part), notation.FullPrefix(part)], spelt: true);
        if (exact.Count > 0)
        {
            return exact;
        }

        var tight = string.Join("=", word.Split(['='], StringSplitOptions.RemoveEmptyEntries).Select(side => side.Trim()));
        var loose = Matches(word, LoosePrefixes, spelt: false) is [_, ..] found ? found : Matches(tight, LoosePrefixes, spelt: false);
        var flags = word == StateNotation.Released ? notation.Visible.Except(notation.OfMachines) : [];
        return [.. loose, .. flags.Select(flag => new StateTerm(flag, 1))];
    }

    /// <summary>These may leave out the machine, and the quotes that a shell would eat.</summary>
    private string[] LoosePrefixes(int part) =>
        notation.Components[part] switch
        {
            { Variable: { } variable, Name: var name } =>
            [
                notation.BriefPrefix(part),
                notation.FullPrefix(part),
                $"{variable}=",
                $"{name}=",
            ],
            { Machine: var machine } => ["", notation.FullPrefix(part), $"{Names.SpellIndexed(machine)}.", $"{machine}=", $"{machine}."],
        };

    private List<StateTerm> Matches(string word, Func<int, string[]> prefixes, bool spelt) =>
        [
            .. (
                from part in notation.OfMachines
                from prefix in prefixes(part)
                where word.StartsWith(prefix, StringComparison.Ordinal)
                let text = word.Substring(prefix.Length)
                from value in ValuesOf(notation.Components[part], text)
                where !spelt || notation.Value(part, value) == text
                select new StateTerm(part, value)
            ).Distinct(),
        ];

    private static IEnumerable<int> ValuesOf(StateComponent component, string text)
    {
        if (component.Type != ComponentType.Named)
        {
            return component.Type == ComponentType.Truth ? (text is "true" or "false" ? [text == "true" ? 1 : 0] : [])
                : int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? [number]
                : [];
        }

        var unquoted = text is ['"', .., '"'] ? Names.Unescape(text.AsSpan(1, text.Length - 2)) : null;
        return new[] { unquoted, text }.OfType<string>().Select(name => IndexOf(component.ValueNames, name)).Where(value => value >= 0);
    }

    private static int IndexOf(IReadOnlyList<string> names, string name) =>
        names is NameTable table
            ? table.IndexOf(name.AsSpan())
            : Enumerable.Range(0, names.Count).Where(index => names[index] == name).DefaultIfEmpty(-1).First();
}
