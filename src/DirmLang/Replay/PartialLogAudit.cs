using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;
using DirmLang.Tracing;
using Cases = System.Collections.Generic.Dictionary<
    (DirmLang.Observation.Knowledge Knowledge, bool IsHolding),
    DirmLang.Tracing.StateGroup
>;

namespace DirmLang.Replay;

/// <summary>Follows a log of the observable and releasable events, between which any unobservable ones may have happened.</summary>
/// <remarks>
/// The runs that fit such a log may have released at different times, and so have shown different things. A <i>case</i> is what the
/// intruder knows and whether the log holds an event, with the states in which the runs of that case may be.
/// </remarks>
public sealed class PartialLogAudit : LogAudit
{
    private readonly StateSpace space;
    private readonly Budget budget;
    private readonly Intruder intruder;

    /// <summary>A long log keeps coming back to the same knowledge.</summary>
    private readonly Dictionary<(Knowledge Before, Letter Letter), Knowledge> learned = [];
    private long learnedSize;
    private Cases cases = [];

    /// <summary>Starts before the first entry.</summary>
    /// <param name="space">The check.</param>
    /// <param name="from">All or part of the initial state, if that is known.</param>
    /// <param name="budget">At its limits, a step throws as <see cref="Budget.ReasonOf"/> describes.</param>
    /// <exception cref="Diagnostics.ProblemException">No initial state fits.</exception>
    public PartialLogAudit(StateSpace space, string? from = null, Budget? budget = null)
        : base(space)
    {
        (this.space, this.budget, intruder) = (space, budget ?? new Budget(), space.NewIntruder());
        Last = new AuditedLine(0, null, Settle(new Cases { [(intruder.Start, false)] = Paths.Start(from) }));
    }

    /// <inheritdoc/>
    public override void Follow(ReadOnlySpan<char> entry, long line)
    {
        var step = Paths.Words.Read(entry);
        var (kind, next) = (space.Labels.KindOf(step.EventIndex), new Cases());

        // This also words the error if no case can take the step.
        var targets = Paths.Step(cases.Values.Aggregate((all, more) => all.Union(more)), step);
        foreach (var each in cases)
        {
            var arrivals = cases.Count == 1 ? targets : each.Value.Successors(step.EventIndex).Intersect(targets);
            foreach (var releases in (bool[])[false, true])
            {
                if (arrivals.WhereRelease(releases) is { IsEmpty: false } states)
                {
                    var (shown, isHolding) = WholeLogRule.Apply(kind, each.Key.IsHolding, releases);
                    Add(next, Letter.Of(space.Labels, step.EventIndex, shown).Aggregate(each.Key.Knowledge, After), isHolding, states);
                }
            }
        }

        Last = new AuditedLine(line, space.Events[step.EventIndex].Name, Settle(next));
        EventCount++;
    }

    private static void Add(Cases all, Knowledge knowledge, bool isHolding, StateGroup states) =>
        all[(knowledge, isHolding)] = all.TryGetValue((knowledge, isHolding), out var known) ? known.Union(states) : states;

    /// <summary>Lets unobservable events follow. They can release the log once, after which it is empty.</summary>
    private Exposure Settle(Cases arrived)
    {
        var settled = new Cases();
        foreach (var each in arrived)
        {
            var (knowledge, isHolding) = each.Key;
            var states = each.Value.Silently(avoidsRelease: isHolding);
            Add(settled, knowledge, isHolding, states);
            if (isHolding && states.SilentSuccessors().WhereRelease(true) is { IsEmpty: false } releasing)
            {
                Add(settled, After(knowledge, Letter.BareRelease), isHolding: false, releasing.Silently(avoidsRelease: false));
            }

            budget.Cancellation.ThrowIfCancellationRequested();
        }

        budget.Check(4 * (learnedSize + settled.Keys.Sum(each => each.Knowledge.Size)));
        cases = settled;
        return arrived.Keys.All(each => each.Knowledge.IsRevealed) ? Exposure.Revealed
            : settled.Keys.Any(each => each.Knowledge.IsRevealed) ? Exposure.MayBeRevealed
            : Exposure.NotRevealed;
    }

    private Knowledge After(Knowledge knowledge, Letter letter)
    {
        const int EntryCost = 40;
        if (!learned.TryGetValue((knowledge, letter), out var after))
        {
            if (learnedSize > Math.Min(budget.Thresholds.MostKnowledgeCached, budget.Limits.MaxMemory / 16))
            {
                learned.Clear();
                learnedSize = 0;
            }

            learned[(knowledge, letter)] = after = intruder.After(knowledge, letter);
            learnedSize += EntryCost + after.Size;
        }

        return after;
    }
}
