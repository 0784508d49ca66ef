using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Observation;

namespace DirmLang.Engines.Modular;

/// <summary>
/// The model of a <see cref="FocusPlan"/>: the focus runs as it is, and one plant stands for the rest.
/// That plant can do anything at any time, and each of its steps is an observable <i>tag</i>. If this model is opaque, so is the real one.
/// </summary>
/// <remarks>
/// A tag says all that crosses the boundary: its class of events, the values that the rest reads of the focus, the new values of what
/// the focus and the policy read of the rest, and whether a transducer of the rest releases. So in any run with the same tags, the rest can
/// do exactly what it really did. A releasable event of the rest is two steps with nothing between them: one that fills the log, and its
/// tag.
/// </remarks>
internal sealed class FocusModel
{
    /// <summary>The rest's other states each follow one kind of entry.</summary>
    private const int Idle = 0;

    private readonly FocusPlan plan;
    private readonly Product product;
    private readonly Dictionary<Machine, (List<Effect> Effects, List<Edge> Edges, List<int> Alphabet)> drafts;
    private readonly List<PlantEvent> events = [];
    private readonly List<TagClass?> classOf = [];
    private readonly List<int> labels = [];
    private readonly List<Edge> restEdges = [];
    private readonly List<Effect> restEffects = [Effect.None];
    private readonly List<Edge> releasingEdges = [];
    private readonly List<string> restStates = ["Idle"];

    /// <summary>Under selective release, by kept clause, the events that it covers and those that it counts.</summary>
    private readonly Dictionary<int, (List<int> Covered, List<int> Counted)> scopes;

    public FocusModel(FocusPlan plan)
    {
        (this.plan, product) = (plan, plan.Product);
        drafts = plan.Machines.ToDictionary(each => each.Machine, each => (each.Effects, new List<Edge>(), new List<int>()));
        scopes = (plan.Clauses?.Kept ?? []).ToDictionary(clause => clause, _ => (new List<int>(), new List<int>()));
        var firstWithLabel = new Dictionary<int, int>();
        foreach (var each in plan.OwnEvents)
        {
            var own = Add(
                product.Labels.Events[each],
                null,
                product.Wiring.ParticipantsIn(each).Where(one => drafts.ContainsKey(one.Machine))
            );
            var label = product.Labels.LabelOf(each);
            labels[own] = firstWithLabel.TryGetValue(label, out var first) ? first : firstWithLabel[label] = own;
            restEdges.Add(new Edge(Idle, own, Idle));
            AddToScopes(own, plan.Clauses?.Rules.CoveringClauses(each) ?? [], plan.Clauses?.Rules.CountingClauses(each) ?? []);
        }

        foreach (var filling in plan.Tags.Where(tags => tags.FillsLog).GroupBy(tags => tags.Log.Key))
        {
            var entry = Add(new PlantEvent($"held {restStates.Count}", EventKind.Releasable), null, []);
            AddRestEdge(Idle, entry, restStates.Count, Terms.Join(isAnd: false, [.. filling.Select(tags => tags.Guard)]), []);
            AddToScopes(entry, filling.First().Log.Covering, filling.First().Log.Counting);
            restStates.Add(filling.Key);
        }

        plan.Tags.ToList().ForEach(AddTags);
    }

    /// <summary>A model with one check for each way in which the readings may start. All must be opaque.</summary>
    public IEnumerable<CompiledModel> Models => Combinations(plan.Starts).Select(Build);

    private ModelCheck Check => product.Checks[0];

    /// <summary>The slot of the plant that stands for the rest. That of its transducer is the next.</summary>
    private int RestSlot => Boundary.SlotOf(product, plan.Readings.Count);

    /// <summary>The class of a tag; null for any other event of this model.</summary>
    public TagClass? ClassOf(int eventIndex) => classOf[eventIndex];

    /// <summary>Whether the real intruder is sure to notice a letter. Any other must count as no step.</summary>
    public bool IsStep(Letter letter) =>
        (letter.Releases && !plan.Tags.Any(tags => tags.Log.MayBeReleasedUnseen))
        || (letter.HasLabel && classOf[letter.Label] is not { IsStep: false });

    private static IEnumerable<int[]> Combinations(IEnumerable<Bounds> ranges) =>
        ranges.Aggregate<Bounds, IEnumerable<int[]>>(
            [
                [],
            ],
            (starts, range) =>
                starts.SelectMany(start => Enumerable.Range(range.Low, (int)range.Count).Select(value => (int[])[.. start, value]))
        );

    private void AddTags(TagClass tags)
    {
        var (probes, changed) = (tags.Probes, plan.ChangedBy(tags));
        foreach (var values in Combinations(plan.RangesOf(tags)))
        {
            var tag = Add(product.Model.Events[tags.Event] with { Kind = EventKind.Observable }, tags, tags.Shared);
            var probed = probes.Select((probe, i) => Terms.Equal(probe.Term, values[1 + i]));
            var assignments = changed.Select(
                (reading, i) => new Assignment(VariableOf(reading, 0), new Constant(values[1 + probes.Count + i]), default)
            );
            AddToScopes(tag, [], tags.FillsLog ? [] : tags.Log.Counting);
            AddRestEdge(
                tags.FillsLog ? restStates.IndexOf(tags.Log.Key) : Idle,
                tag,
                Idle,
                Terms.Join(isAnd: true, [tags.Guard, .. probed]),
                [.. assignments]
            );
            releasingEdges.AddRange(values[0] == 1 ? [new Edge(0, tag, 0, Effect: 1)] : []);
        }
    }

    private void AddToScopes(int eventIndex, int[] covering, int[] counting)
    {
        foreach (var scope in scopes)
        {
            scope.Value.Covered.AddRange(covering.Contains(scope.Key) ? [eventIndex] : Array.Empty<int>());
            scope.Value.Counted.AddRange(counting.Contains(scope.Key) ? [eventIndex] : Array.Empty<int>());
        }
    }

    /// <summary>No release comes between the two halves of a releasable step of the rest.</summary>
    private List<Condition> Policies()
    {
        Term WhenIdle(Term term) => restStates.Count > 1 ? Terms.And(new SlotEquals(RestSlot, Idle), term) : term;
        return plan.Clauses is not { } clauses
            ? [new Condition("policy", default, WhenIdle(Terms.Join(isAnd: false, plan.Policies)), [])]
            :
            [
                .. clauses.Kept.Zip(plan.Policies, (clause, term) =>
                    new Condition("policy", default, WhenIdle(term), [])
                    {
                        Scope = new ReleaseScope(scopes[clause].Covered, clauses.Rules.AgeOf(clause), scopes[clause].Counted),
                    }
                ),
            ];
    }

    private void AddRestEdge(int source, int eventIndex, int target, Term guard, Assignment[] assignments)
    {
        restEffects.Add(new Effect(guard is Constant { Value: not 0 } ? null : guard, assignments, Releases: false, default));
        restEdges.Add(new Edge(source, eventIndex, target, restEffects.Count - 1));
    }

    private int Add(PlantEvent added, TagClass? tags, IEnumerable<Participant> participants)
    {
        var index = events.Count;
        events.Add(added);
        classOf.Add(tags);
        labels.Add(index);
        foreach (var (machine, edges) in participants)
        {
            drafts[machine].Edges.AddRange(edges.Select(edge => edge with { Event = index }));
            drafts[machine].Alphabet.AddRange(machine.IsTransducer ? [] : [index]);
        }

        return index;
    }

    private Variable VariableOf(int reading, int initial) =>
        new(
            $"{reading}",
            Boundary.SlotOf(product, reading),
            plan.Readings[reading].Range,
            new Bounds(initial, initial),
            ComponentType.Number,
            []
        );

    private CompiledModel Build(int[] start)
    {
        List<Machine> machines = [];
        Dictionary<Machine, Machine> copies = [];
        foreach (var draft in drafts)
        {
            var (effects, edges, alphabet) = draft.Value;
            machines.Add(copies[draft.Key] = draft.Key.With(machines.Count, draft.Key.Family, new(edges), new(effects), alphabet));
        }

        machines.Add(
            new Machine
            {
                Index = machines.Count,
                Name = "rest",
                Family = new MachineFamily("rest", default, isTransducer: false, restStates, [Idle], _ => default),
                Slot = RestSlot,
                Variables = [.. start.Select((value, reading) => VariableOf(reading, value))],
                Edges = new(restEdges),
                Effects = new(restEffects),
            }
        );
        machines.Add(
            new Machine
            {
                Index = machines.Count,
                Name = "releases",
                Family = new MachineFamily("releases", default, isTransducer: true, ["On"], [0], _ => default),
                Slot = RestSlot + 1,
                Edges = new(releasingEdges),
                Effects = new([Effect.None, Effect.None with { Releases = true }]),
            }
        );

        var releasing = Check.PolicyTransducers.Where(copies.ContainsKey).Select(transducer => copies[transducer]);
        var check = new ModelCheck(
            Check.Declaration.IsAboutReachability ? Check.Declaration with { Notion = Notion.Current } : Check.Declaration,
            new Condition(
                "secret",
                default,
                Terms.Chain(isAnd: false, [.. plan.Secrets]),
                [.. machines.Where(machine => machine.IsTransducer)]
            ),
            Policies(),
            [new TransducerPolicy("releases", [.. releasing, .. releasingEdges.Count > 0 ? [machines[^1]] : Array.Empty<Machine>()])],
            new(() => new EventLabels(events, labels))
        )
        {
            AgainstCondition = plan.Against is null ? null : new Condition("against", default, plan.Against, []),
        };
        var model = new CompiledModel
        {
            Name = product.Model.Name,
            Events = events,
            Initially = new Condition("initially", default, plan.Initially, []),
            EventDeclarations = null,
            Machines = machines,
            Slots = [.. product.Model.Slots, .. plan.Readings.Select(reading => reading.Range), new(Idle, restStates.Count - 1), new(0, 0)],
            Checks = [check],
            Limits = product.Model.Limits,
        };
        var (lowered, checks) = LogLowering.Of(model, [check]);
        return lowered with { Checks = checks };
    }
}
