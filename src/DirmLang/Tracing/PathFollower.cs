using DirmLang.Automata;
using DirmLang.Diagnostics;

namespace DirmLang.Tracing;

/// <summary>Follows every path that fits some events. Its methods throw <see cref="ProblemException"/>.</summary>
internal sealed class PathFollower(StateSpace space, bool isOfWholeLog = false)
{
    private const int MostStatesCounted = 1000;

    public StepWords Words { get; } = new(space);

    /// <summary>The initial states that fit <paramref name="from"/>, or all.</summary>
    public StateGroup Start(string? from) =>
        from is null ? space.Initial
        : space.Initial.Fitting(space.Notation.Read(from)) is { IsEmpty: false } chosen ? chosen
        : throw new ProblemException(TraceDiagnostics.NoSuchInitial(from, Words.Choices(space.Initial, null)));

    /// <summary>Takes a step on every path that can.</summary>
    public StateGroup Step(StateGroup states, StepWord step)
    {
        var next = states.Successors(step.EventIndex);
        return next.IsEmpty ? throw CannotTake(states, step.EventIndex)
            : step.Choice is not { } choice ? next
            : next.Fitting(space.Notation.Read(choice)) is { IsEmpty: false } chosen ? chosen
            : throw new ProblemException(
                TraceDiagnostics.NoSuchSuccessor(NameOf(step.EventIndex), choice, Words.Choices(next, step.EventIndex))
            );
    }

    /// <summary>
    /// What a step into some states shows the intruder, on which they must agree, and whether the log then holds an event.
    /// </summary>
    public (Disclosure Shown, bool Holding) Disclose(int eventIndex, bool holding, StateGroup targets)
    {
        var kind = space.Labels.KindOf(eventIndex);
        var (withheld, released) = (
            WholeLogRule.Apply(kind, holding, entersRelease: false),
            WholeLogRule.Apply(kind, holding, entersRelease: true)
        );
        return withheld == released || targets.WhereRelease(true).IsEmpty ? withheld
            : targets.WhereRelease(false).IsEmpty ? released
            : throw Ambiguous(eventIndex, targets);
    }

    /// <summary>Takes a step of a run's log into some states, which must agree on what is released.</summary>
    public StepOutcome Disclose(LogEntry step, HeldEntries log, StateGroup targets) => log.Step(step, clauses =>
        {
            var (others, first) = (targets, (int?)null);
            foreach (var clause in clauses.TakeWhile(_ => !others.IsEmpty).Where(clause => !others.WhereClause(clause, true).IsEmpty))
            {
                (others, first) = (others.WhereClause(clause, false), first ?? clause);
            }

            return first is null || others.IsEmpty ? first : throw Ambiguous(step.Event, targets);
        });

    private ProblemException Ambiguous(int eventIndex, StateGroup targets) =>
        new(TraceDiagnostics.Ambiguous(NameOf(eventIndex), Words.Choices(targets, eventIndex), space.Rules.IsWholeLog));

    private string NameOf(int eventIndex) => space.Events[eventIndex].Name;

    private ProblemException CannotTake(StateGroup states, int eventIndex)
    {
        var (first, count) = (states.WithTransducers.First(), states.WithTransducers.Take(MostStatesCounted + 1).Count());
        var place =
            count == 1
                ? $"state `{first}`"
                : $"any of the {(count > MostStatesCounted ? "many" : $"{count}")} states that fit so far, such as `{first}`";
        var enabled = states.EnabledEvents().ToList();
        var suggestsSilence = isOfWholeLog && enabled.Exists(each => space.Labels.KindOf(each) == EventKind.Unobservable);
        return new ProblemException(TraceDiagnostics.CannotTake(NameOf(eventIndex), place, enabled.ConvertAll(NameOf), suggestsSilence));
    }
}
