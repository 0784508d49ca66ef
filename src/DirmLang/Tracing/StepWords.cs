using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Tracing;

/// <summary>An event, and what the user says of the state that it leads to.</summary>
internal readonly record struct StepWord(int EventIndex, string? Choice);

/// <summary>
/// Reads and writes the steps of a run as <c>EVENT</c> or <c>EVENT@STATE</c>. An event may be in double quotes, as in a model.
/// </summary>
internal sealed class StepWords
{
    private const int MostChoices = 100;

    private readonly NameTable events = new();

    /// <summary>No event is spelt longer than this, in quotes and escapes or with its accents apart.</summary>
    private readonly int longestSpelling;

    public StepWords(StateSpace space)
    {
        foreach (var plantEvent in space.Events)
        {
            events.Intern(plantEvent.Name.AsSpan());
            longestSpelling = Math.Max(longestSpelling, (6 * plantEvent.Name.Length) + 2);
        }
    }

    public IReadOnlyList<string> EventNames => events;

    /// <summary>Enough terms to tell a state from the others of a group.</summary>
    public static string Distinguish(ModelState state, StateGroup rivals)
    {
        var telling = new List<int>();
        for (var part = FirstVarying(rivals); part < state.Notation.OfMachines.Length; part = FirstVarying(rivals))
        {
            telling.Add(part);
            rivals = rivals.Having([
                [new StateTerm(part, state[part])],
            ]);
        }

        return state.Notation.Write(state, telling.Count > 0 ? telling : state.Notation.OfPlants, ",");

        static int FirstVarying(StateGroup group) => group.VaryingComponents().DefaultIfEmpty(int.MaxValue).First();
    }

    public bool IsStep(ReadOnlySpan<char> word) => TryRead(word) is not null;

    /// <exception cref="ProblemException">It names no event.</exception>
    public StepWord Read(ReadOnlySpan<char> word) =>
        TryRead(word) ?? throw new ProblemException(TraceDiagnostics.UnknownEvent(word.ToString(), events));

    /// <summary>A choice for each of some states, for a message. Each costs a pass over the rest, so a long list is cut.</summary>
    public IReadOnlyList<string> Choices(StateGroup rivals, int? eventIndex) =>
        [
            .. rivals
                .WithTransducers.Take(MostChoices)
                .Select(state => Distinguish(state, rivals))
                .Distinct()
                .Select(choice => eventIndex is { } index ? Write(index, choice) : choice),
        ];

    public string Write(int eventIndex, string? choice)
    {
        var name = events[eventIndex];
        var suffix = choice is null ? "" : $"@{choice}";
        var isPlain =
            name is [not ('-' or '/' or '"'), ..]
            && !name.Contains('@')
            && DisplayText.Escape(name) == name
            && (choice is null || events.IndexOf((name + suffix).AsSpan()) < 0);
        return (isPlain ? name : Names.Quote(name)) + suffix;
    }

    private StepWord? TryRead(ReadOnlySpan<char> word)
    {
        if (IndexOf(word) is >= 0 and var whole)
        {
            return new StepWord(whole, null);
        }

        for (var at = 0; at < word.Length - 1 && at <= longestSpelling; at++)
        {
            if (word[at] == '@' && IndexOf(word.Slice(0, at)) is >= 0 and var index)
            {
                return new StepWord(index, word.Slice(at + 1).ToString());
            }
        }

        return null;
    }

    private int IndexOf(ReadOnlySpan<char> name) =>
        events.IndexOf(name) is >= 0 and var index ? index
        : name is ['"', .. var inner, '"'] && Names.Unescape(inner) is { } plain ? events.IndexOf(plain.AsSpan())
        : -1;
}
