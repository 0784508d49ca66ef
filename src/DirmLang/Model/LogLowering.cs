using DirmLang.Automata;

namespace DirmLang.Model;

/// <summary>
/// The policies of a check as clauses, each with a condition on the state. What a transducer releases becomes a clause on a monitor that
/// says whether it has just done so. Checks with the same policies and intruder can share it.
/// </summary>
internal sealed class LogLowering
{
    private readonly ModelCheck source;
    private ILookup<int, int>? eventsThatChange;
    private ILookup<int, int>? performers;

    public LogLowering(CompiledModel model, ModelCheck check)
    {
        source = check;
        List<Machine> machines = [.. model.Machines];
        List<Bounds> slots = [.. model.Slots];
        List<Condition> conditions = [.. check.StatePolicies.Distinct()];
        foreach (var transducer in check.PolicyTransducers.Distinct())
        {
            var releasing = transducer.Edges.Where(edge =>
                transducer.Effects[edge.Effect] is { Releases: true } or { ReleasedEvents: not null }
            );
            conditions.AddRange(
                releasing.Any() ? [] : new[] { new Condition(transducer.Name, transducer.Family.Location, Constant.False, [transducer]) }
            );
            conditions.AddRange(
                releasing
                    .GroupBy(edge => edge.Action(transducer.Effects).ReleasedEvents)
                    .Select(edges => Fired(transducer, [.. edges], machines, slots))
            );
        }

        var clauses = conditions.Select(each => new ReleaseClause(
            each.Name,
            each.Scope ?? ReleaseScope.WholeLog,
            each.Term is Constant { Value: 1 }
        ));
        (Model, Conditions, Rules) = (
            model with
            {
                Machines = machines,
                Slots = slots,
            },
            conditions,
            new LogRules(check.Labels, [.. clauses])
        );
    }

    /// <summary>With the monitors of the transducers.</summary>
    public CompiledModel Model { get; }

    public LogRules Rules { get; }

    /// <summary>By clause.</summary>
    public IReadOnlyList<Condition> Conditions { get; }

    /// <summary>Makes checks fit for the engines, on one model. Those that need nothing stay as they are.</summary>
    public static (CompiledModel Model, IReadOnlyList<ModelCheck> Checks) Of(CompiledModel model, IReadOnlyList<ModelCheck> checks)
    {
        var lowered = new List<ModelCheck>();
        foreach (var check in checks)
        {
            (model, var ready) = check.NeedsLogLowering ? new LogLowering(model, check).Lower(check) : (model, check);
            lowered.Add(ready);
        }

        return (model, lowered);
    }

    /// <summary>A deadline's policies with no monitor for its entries, and so with no secret state.</summary>
    public static (CompiledModel Model, IReadOnlyList<ModelCheck> Checks) WithoutDeadline(CompiledModel model, ModelCheck check)
    {
        var policies = new LogLowering(model, check);
        return (policies.Model, [policies.WithClauses(check with { Secret = check.Secret.Never })]);
    }

    public bool Serves(ModelCheck check) =>
        check.IntruderLabels == source.IntruderLabels
        && check.StatePolicies.SequenceEqual(source.StatePolicies)
        && check.PolicyTransducers.SequenceEqual(source.PolicyTransducers);

    /// <summary>A check that it <see cref="Serves"/>, with monitors in place of what it reads of the log.</summary>
    public (CompiledModel Model, ModelCheck Check) Lower(ModelCheck check)
    {
        if (!check.ReadsLog)
        {
            return (Model, WithClauses(check));
        }

        var monitors = new LogMonitors(this);
        var secret = check.Declaration.Notion.Deadline is { } deadline
            ? monitors.Overdue(check.Secret, deadline)
            : monitors.Resolve(check.Secret);
        var cover = check.AgainstCondition is null ? null : monitors.Resolve(check.AgainstCondition);
        return (monitors.Model, WithClauses(check with { Secret = secret, AgainstCondition = cover }));
    }

    /// <summary>Where the clauses come to a release of the whole log, engines get that, which is far easier.</summary>
    public ModelCheck WithClauses(ModelCheck check) =>
        check with
        {
            StatePolicies = Rules.IsWholeLog ? [.. Rules.UsedClauses.Select(clause => Conditions[clause]), .. Silenced()] : Conditions,
            TransducerPolicies = [],
            Rules = Rules.IsWholeLog ? null : Rules,
            IsLogLowered = true,
        };

    public IEnumerable<int> EventsThatChange(int slot) =>
        (eventsThatChange ??= Model.Machines.SelectMany(Changes).Distinct().ToLookup(each => each.Slot, each => each.Event))[slot];

    /// <summary>The index of the first plant that has an edge on an event.</summary>
    public int PerformerOf(int eventIndex) =>
        (
            performers ??= Model
                .Machines.Where(machine => !machine.IsTransducer)
                .SelectMany(plant => plant.Edges.Select(edge => (edge.Event, plant.Index)).Distinct())
                .ToLookup(each => each.Event, each => each.Index)
        )[eventIndex]
            .FirstOrDefault();

    private static IEnumerable<(int Slot, int Event)> Changes(Machine machine) =>
        machine.Edges.SelectMany(edge =>
            machine
                .Effects[edge.Effect]
                .Assignments.Select(each => each.Variable.Slot)
                .Concat(edge.Source == edge.Target ? [] : [machine.Slot])
                .Select(slot => (slot, edge.Event))
        );

    /// <summary>A policy that covers nothing must still have its transducers in the states, and fail where it would.</summary>
    private IEnumerable<Condition> Silenced() =>
        Enumerable
            .Range(0, Conditions.Count)
            .Except(Rules.UsedClauses)
            .Select(clause => Conditions[clause])
            .Select(each => new Condition(each.Name, each.Location, Terms.And(each.Term, Constant.False), each.Transducers));

    /// <summary>After a release none of its events is held, so the monitor may stay set until one is logged.</summary>
    private Condition Fired(Machine transducer, List<Edge> edges, List<Machine> machines, List<Bounds> slots)
    {
        var events = transducer.Effects[edges[0].Effect].ReleasedEvents;
        int[] entries =
        [
            .. (events ?? Enumerable.Range(0, source.Labels.Count)).Where(each => source.Labels.KindOf(each) == EventKind.Releasable),
        ];
        var monitor = new MonitorDraft($"release {machines.Count} of {transducer.Name}", slots);
        var fired = monitor.NewVariable("released", 1);
        monitor.On(entries.Except(edges.Select(edge => edge.Event)), null, [(fired, Constant.False)]);
        foreach (var same in edges.GroupBy(edge => edge.Event))
        {
            var taken = same.Select(edge =>
                Terms.And(new SlotEquals(transducer.Slot, edge.Source), transducer.Effects[edge.Effect].Guard ?? Constant.True)
            );
            monitor.On([same.Key], null, [(fired, Terms.Join(isAnd: false, [.. taken]))]);
        }

        machines.Add(monitor.Build(machines.Count, entries));
        return new Condition(transducer.Name, transducer.Family.Location, new SlotEquals(fired.Slot, 1), [transducer, machines[^1]])
        {
            Scope = ReleaseScope.WholeLog with { Events = events },
        };
    }
}
