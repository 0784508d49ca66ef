using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>Follows every path of the plant that fits the events so far. Its methods throw <see cref="ReplayException"/>, and then change nothing.</summary>
internal sealed class Paths
{
    private readonly LoweredCheck check;
    private readonly StepWords words;
    private readonly bool[] isFound;
    private List<int> states;
    private List<int> next = [];
    private bool holding;

    /// <summary>Starts in the initial states that fit <paramref name="from"/>, or in all.</summary>
    public Paths(LoweredCheck check, StepWords words, string? from)
    {
        this.check = check;
        this.words = words;
        isFound = new bool[check.Plant.StateCount];
        states = [.. check.Plant.InitialStates];
        if (from is not null)
        {
            states = states.FindAll(words.Fits(from));
        }

        if (states.Count == 0)
        {
            throw new ReplayException(TraceDiagnostics.NoSuchInitial(from ?? "", words.Choices(check.Plant.InitialStates, null)));
        }
    }

    /// <summary>Where the paths end. A step changes this list.</summary>
    public IReadOnlyList<int> States => states;

    /// <summary>Takes a step on every path that can, and returns what it shows the intruder, on which they must agree.</summary>
    public Disclosure Step(StepWord step, Predicate<int>? keep = null)
    {
        FindSuccessors(step);
        if (keep is not null)
        {
            next = next.FindAll(keep);
        }

        var kind = check.Plant.Events[step.EventIndex].Kind;
        var effect = ReleaseRule.Apply(kind, holding, check.Release.Contains(next[0]));
        for (var i = 1; i < next.Count; i++)
        {
            if (ReleaseRule.Apply(kind, holding, check.Release.Contains(next[i])) != effect)
            {
                throw new ReplayException(TraceDiagnostics.Ambiguous(NameOf(step.EventIndex), words.Choices(next, step.EventIndex)));
            }
        }

        (states, next, holding) = (next, states, effect.Holding);
        return effect.Shown;
    }

    /// <summary>Takes a step on every path that can, whatever it shows.</summary>
    public void Explore(StepWord step)
    {
        FindSuccessors(step);
        (states, next) = (next, states);
    }

    private string NameOf(int eventIndex) => check.Plant.Events[eventIndex].Name;

    private void FindSuccessors(StepWord step)
    {
        next.Clear();
        foreach (var state in states)
        {
            foreach (var transition in check.Plant.TransitionsFrom(state, step.EventIndex))
            {
                if (!isFound[transition.Target])
                {
                    isFound[transition.Target] = true;
                    next.Add(transition.Target);
                }
            }
        }

        foreach (var state in next)
        {
            isFound[state] = false;
        }

        if (next.Count == 0)
        {
            throw CannotTake(step.EventIndex);
        }

        if (step.Choice is { } choice)
        {
            next = next.FindAll(words.Fits(choice)) is [_, ..] chosen
                ? chosen
                : throw new ReplayException(TraceDiagnostics.NoSuchSuccessor(NameOf(step.EventIndex), choice, words.Choices(next, step.EventIndex)));
        }
    }

    private ReplayException CannotTake(int eventIndex)
    {
        var enabled = states.SelectMany(state => check.Plant.TransitionsFrom(state).ToArray()).Select(transition => transition.EventIndex).Distinct().Order();
        var place = $"`{new StateText(check.Plant).Describe(states[0])}`";
        return new ReplayException(TraceDiagnostics.CannotTake(NameOf(eventIndex), states.Count == 1 ? $"state {place}" : $"any of the {states.Count} states that fit so far, such as {place}", [.. enabled.Select(NameOf)]));
    }
}
