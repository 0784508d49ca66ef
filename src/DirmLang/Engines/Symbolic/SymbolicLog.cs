using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Observation;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// What is promised in a log of <see cref="SlottedLogs"/>, and whether the step that led here has its release still to come.
/// </summary>
internal readonly record struct PromisedLog(int Log, bool IsPassing = false);

/// <summary>Some steps that do the same to the promised entries, with the log before them and after.</summary>
/// <param name="Steps">The steps.</param>
/// <param name="Arrival">The states that they must reach.</param>
/// <param name="Target">The log there.</param>
internal sealed record LogStep(StepGroup? Steps, BddNode Arrival, PromisedLog Target);

/// <summary>Events that the log treats alike, with their relations.</summary>
internal sealed record StepGroup(IReadOnlyList<(int Event, Relation Step)> Members, Saturation? Together = null);

/// <summary>
/// The general method for selective release, on diagrams. The few entries that a word promises are numbered by <see cref="SlottedLogs"/>.
/// Those that it withholds may be of any number of classes, so they are variables.
/// </summary>
/// <remarks>All that it holds is made at once or kept, so that a collection leaves it whole.</remarks>
internal sealed class SymbolicLog
{
    private readonly SymbolicViews views;
    private readonly Bdd bdd;
    private readonly LogRules rules;
    private readonly SlottedLogs logs;

    /// <summary>The states that release no withheld entry.</summary>
    private readonly BddNode keepsWithheld;

    /// <summary>By event, the step in which its entry, if any, is withheld; and that in which it is promised.</summary>
    private readonly Relation[] withholding,
        promising;

    /// <summary>The events that are not seen, by the clauses that count them.</summary>
    private readonly List<StepGroup> unseen;
    private readonly Dictionary<string, Saturation> saturations = [];
    private readonly HashSet<int> withheldPlaces;
    private readonly Dictionary<(int Log, int Slot), BddNode> arrivals = [];

    public SymbolicLog(SymbolicViews views, IReadOnlyList<TrackedEntry?> withheld)
    {
        (this.views, bdd, rules) = (views, views.Product.Encoding.Bdd, views.Check.Rules!);
        (logs, var product) = (new SlottedLogs(rules, tracksWithheld: false), views.Product);
        keepsWithheld = bdd.And(
            withheld.OfType<TrackedEntry>().Select(entry => Where(Terms.Not(Terms.And(entry.IsLogged, entry.IsReleased))))
        );
        var aged = withheld
            .OfType<TrackedEntry>()
            .SelectMany(entry => entry.Counted.Distinct().Select(each => (Event: each, entry)))
            .ToLookup(each => each.Event, each => each.entry);
        (withholding, promising) = (new Relation[rules.Labels.Count], new Relation[rules.Labels.Count]);
        for (var each = 0; each < rules.Labels.Count; each++)
        {
            var own = rules.ClassOf(each) < 0 ? null : withheld[rules.ClassOf(each)];
            var ageing = aged[each]
                .SelectMany(entry => entry.Aged(each).Select(age => (age.Item1, Terms.If(entry.IsLogged, age.Item2, Constant.False))));
            var step = With(product.Steps[each], ageing);
            withholding[each] = own is null ? step : With(step, [(own.Exists, Constant.True)]);

            // A class is released from its front, so nothing that follows a withheld entry is promised.
            promising[each] = step with { Pairs = own is null ? Bdd.False : bdd.Except(step.Pairs, Where(own.IsLogged)) };
        }

        var variables = withheld.OfType<TrackedEntry>().SelectMany(entry => entry.Reset(exists: false)).Select(each => each.Item1);
        withheldPlaces =
        [
            .. variables
                .SelectMany(each => product.Encoding.VariablesOf(product.Terms.ComponentOf(each.Slot)))
                .Select(product.Encoding.PlaceOf),
        ];
        var silent = views.SilentEvents(high: false).ToList();
        unseen =
        [
            .. silent
                .GroupBy(each => string.Join(",", rules.CountingClauses(each)))
                .Select(alike => new StepGroup([.. alike.Select(each => (each, withholding[each]))], Saturate(alike))),
        ];

        BddNode Where(Term term) => product.Terms.Encode(term).Holds;
        Saturation Saturate(IEnumerable<int> events) => product.Saturate(events.Select(each => withholding[each]));
        Relation With(Relation step, IEnumerable<(Variable Variable, Term Value)> assignments) =>
            new(
                bdd.And(
                    assignments
                        .Select(each => product.Terms.Encode(new Assignment(each.Variable, each.Value, default)).Pairs)
                        .Append(step.Pairs)
                ),
                bdd.And(step.Written, product.Encoding.BitsOf(assignments.Select(each => product.Terms.ComponentOf(each.Variable.Slot))))
            );
    }

    public SymbolicViews Views => views;

    public int OpenSlots(PromisedLog log) => logs.OpenSlots(log.Log);

    /// <summary>The row of the same state in a real run.</summary>
    public bool[] WithNothingWithheld(bool[] row) => [.. row.Select((bit, place) => bit && !withheldPlaces.Contains(place))];

    /// <summary>The letters like one of the whole log that may follow some nodes, one for each slot.</summary>
    public IEnumerable<Letter> WithSlots(Letter letter, NodeSet nodes)
    {
        var open = OpenSlots(LoggedNodes.Of(nodes).Keys.First());
        var count = letter.Kind switch
        {
            LetterKind.Entry => open + 1,
            LetterKind.Release => open,
            _ => 1,
        };
        return Enumerable.Range(0, count).Select(slot => letter with { Slot = slot });
    }

    /// <summary>All that silent moves reach from some states while the promised entries grow no older.</summary>
    public BddNode CloseWithin(PromisedLog log, BddNode states, BddNode within)
    {
        var staying = StepsOf(log, Letter.Silent).Where(step => step.Target == log).Select(step => step.Steps!).ToList();
        var key = string.Join(",", staying.Select(steps => steps.Members[0].Event));
        if (!saturations.TryGetValue(key, out var together))
        {
            saturations[key] = together = views.Product.Saturate(staying.SelectMany(steps => steps.Members).Select(each => each.Step));
        }

        return together.Close(states, bdd.And(within, Arrival(log.Log, SlottedLogs.NoSlot)));
    }

    /// <summary>The ways in which a letter, or a silent move, may go on from a log.</summary>
    public IEnumerable<LogStep> StepsOf(PromisedLog log, Letter letter)
    {
        if (log.IsPassing)
        {
            return letter is { Releases: true, HasLabel: false } ? [Arriving(null, log.Log, letter)] : [];
        }

        var groups = !letter.HasLabel
            ? unseen
            : views
                .EventsOf(letter)
                .Select(each => new StepGroup([(each, letter.Kind == LetterKind.Entry ? promising[each] : withholding[each])]));
        var slot = letter.Kind == LetterKind.Entry ? letter.Slot : SlottedLogs.NoSlot;
        return groups.SelectMany(steps =>
            logs.Promises(log.Log, steps.Members[0].Event)
                .Where(promise => promise.Slot == slot)
                .SelectMany(promise =>
                    letter.Kind != LetterKind.Entry
                        ? [Arriving(steps, promise.Log, letter)]
                        : new[]
                        {
                            Arriving(steps, promise.Log, letter),
                            new LogStep(
                                steps,
                                bdd.Except(keepsWithheld, Arrival(promise.Log, SlottedLogs.NoSlot)),
                                new(promise.Log, IsPassing: true)
                            ),
                        }
                )
        );
    }

    /// <summary>Where a way leads from some states.</summary>
    public BddNode Take(LogStep step, BddNode states) =>
        bdd.And(
            step.Steps is null ? states : step.Steps.Together?.Step(states) ?? bdd.Image(states, step.Steps.Members[0].Step),
            step.Arrival
        );

    private LogStep Arriving(StepGroup? steps, int log, Letter letter) =>
        !letter.Releases ? new(steps, Arrival(log, SlottedLogs.NoSlot), new(log))
        : letter.Slot < logs.OpenSlots(log) ? new(steps, Arrival(log, letter.Slot), new(logs.Without(log, letter.Slot)))
        : new(steps, Bdd.False, new(log));

    /// <summary>The states that release all of one slot, and nothing else.</summary>
    private BddNode Arrival(int log, int slot)
    {
        if (!arrivals.TryGetValue((log, slot), out var states))
        {
            var demands = logs.GroupsOf(log)
                .Select(group => (IsFreed: group.Slot == slot, Where: bdd.Or(group.Clauses.Select(clause => views.Clauses[clause]))));
            arrivals[(log, slot)] = states = bdd.Keep(
                bdd.And(keepsWithheld, bdd.And(demands.Select(each => each.IsFreed ? each.Where : bdd.Not(each.Where))))
            );
        }

        return states;
    }
}
