using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Syntax;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>An event, and what the user says of the state that it leads to.</summary>
internal readonly record struct StepWord(int EventIndex, string? Choice);

/// <summary>Reads and writes the steps of a run as <c>EVENT</c> or <c>EVENT@STATE</c>. An event may be in double quotes, as in a model.</summary>
internal sealed class StepWords
{
    private const int MostChoices = 100;

    private readonly Plant plant;
    private readonly NameTable events = new();
    private readonly StateText states;

    /// <summary>No event is spelt longer than this, in quotes and escapes or with its accents apart.</summary>
    private readonly int longestSpelling;

    public StepWords(Plant plant)
    {
        this.plant = plant;
        states = new StateText(plant);
        foreach (var plantEvent in plant.Events)
        {
            events.Intern(plantEvent.Name);
            longestSpelling = Math.Max(longestSpelling, (6 * plantEvent.Name.Length) + 2);
        }
    }

    public IReadOnlyList<string> EventNames => events;

    public bool IsStep(ReadOnlySpan<char> word) => TryRead(word) is not null;

    /// <exception cref="ReplayException">It names no event.</exception>
    public StepWord Read(ReadOnlySpan<char> word) => TryRead(word) ?? throw new ReplayException(TraceDiagnostics.UnknownEvent(word.ToString(), events));

    /// <summary>Whether every term of a choice is true of a state.</summary>
    public Predicate<int> Fits(string choice)
    {
        var terms = CommaList.Split(Unicode.Compose(choice));
        return state => terms.TrueForAll(term => states.Fits(state, term));
    }

    /// <summary>The arguments of <c>dirm trace</c> for exactly this run. A state is named only where the plant has a choice.</summary>
    public IEnumerable<string> Write(Run run)
    {
        if (plant.InitialStates.Count > 1)
        {
            yield return "--from";
            yield return states.Distinguish(run.Initial, plant.InitialStates);
        }

        var state = run.Initial;
        foreach (var step in run.Steps)
        {
            int[] rivals = [.. plant.TransitionsFrom(state, step.EventIndex).ToArray().Select(transition => transition.Target)];
            yield return Write(step.EventIndex, rivals.Length > 1 ? states.Distinguish(step.Target, rivals) : null);
            state = step.Target;
        }
    }

    /// <summary>A choice for each of some states, for a message. Each costs a pass over the rest, so a long list is cut.</summary>
    public IReadOnlyList<string> Choices(IReadOnlyList<int> rivals, int? eventIndex) =>
        [.. rivals.Take(MostChoices).Select(state => states.Distinguish(state, rivals)).Distinct().Select(choice => eventIndex is { } index ? Write(index, choice) : choice)];

    private string Write(int eventIndex, string? choice)
    {
        var name = events[eventIndex];
        var suffix = choice is null ? "" : $"@{choice}";
        var isPlain = name is [not ('-' or '/' or '"'), ..] && !name.Contains('@') && DisplayText.Escape(name) == name && (choice is null || events.IndexOf(name + suffix) < 0);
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
            if (word[at] == '@' && IndexOf(word[..at]) is >= 0 and var index)
            {
                return new StepWord(index, word[(at + 1)..].ToString());
            }
        }

        return null;
    }

    private int IndexOf(ReadOnlySpan<char> name) =>
        events.IndexOf(name) is >= 0 and var index ? index
        : name is ['"', .. var inner, '"'] && Names.Unescape(inner) is { } plain ? events.IndexOf(plain)
        : -1;
}
