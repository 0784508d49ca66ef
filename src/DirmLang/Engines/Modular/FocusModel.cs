using DirmLang.Automata;
using DirmLang.Model;

namespace DirmLang.Engines.Modular;

/// <summary>
/// A model in which a few machines, the <i>focus</i>, run as they are, and one plant stands for all the others, the <i>rest</i>.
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
    private const int MostReadings = 8;
    private const int MostTags = 20_000;
    private const int MostStarts = 16;
    private const int MostGuarded = 64;
    private const int Idle = 0,
        Logging = 1;

    private readonly Product product;
    private readonly SideCondition waived;
    private readonly Boundary boundary;
    private readonly Dictionary<Machine, (List<Effect> Effects, List<Edge> Edges, List<int> Alphabet)> drafts = [];
    private readonly List<Condition> policies;
    private readonly Term initially;
    private readonly List<PlantEvent> events = [];
    private readonly List<TagClass?> classOf = [];
    private readonly List<int> labels = [];
    private readonly List<Edge> restEdges = [];
    private readonly List<Effect> restEffects = [Effect.None];
    private readonly List<Edge> releasingEdges = [];

    private FocusModel(Product product, TermShapes shapes, HashSet<Machine> focus, SideCondition waived)
    {
        (this.product, this.waived, boundary) = (product, waived, new Boundary(product, shapes, machine => !focus.Contains(machine)));
        foreach (var machine in focus.OrderBy(machine => machine.Index))
        {
            drafts[machine] = ([.. machine.Effects.Select(Rewrite)], [], []);
        }

        policies =
        [
            .. Check.StatePolicies.Select(policy => new Condition(policy.Name, policy.Location, boundary.Rewrite(policy.Term), [])),
        ];

        // The rest starts as it really did, so what concerns it alone still holds.
        var condition = waived == SideCondition.StartsStayReal ? Constant.True : product.Model.Initially?.Term ?? Constant.True;
        var conjuncts = condition is Junction { IsAnd: true } ? condition.Operands : [condition];
        initially = boundary.Rewrite(
            Terms.Join(isAnd: true, [.. conjuncts.Where(each => product.Wiring.MachinesIn([each]).Any(focus.Contains))])
        );
    }

    private ModelCheck Check => product.Checks[0];

    private List<Reading> Readings => boundary.Readings;

    /// <summary>The slot of the plant that stands for the rest. That of its transducer is the next.</summary>
    private int RestSlot => boundary.SlotOf(Readings.Count);

    /// <summary>Null if too much crosses the boundary.</summary>
    public static FocusModel? Of(Product product, TermShapes shapes, HashSet<Machine> focus, TagGuards? guards, SideCondition waived)
    {
        var model = new FocusModel(product, shapes, focus, waived);
        return model.Readings.Count <= MostReadings && model.TryAddEvents(new EventSorter(product, shapes, focus, model.Readings), guards)
            ? model
            : null;
    }

    /// <summary>The class of a tag; null for any other event of this model.</summary>
    public TagClass? ClassOf(int eventIndex) => classOf[eventIndex];

    /// <summary>Whether an event is seen here, though the intruder sees nothing of it. It must then count as no step.</summary>
    public bool IsFree(int eventIndex) => classOf[eventIndex] is { Kind: not EventKind.Observable } && waived != SideCondition.TagsAreFree;

    /// <summary>
    /// A model with one check for each way in which the readings may start; null if there are too many. All must be opaque.
    /// </summary>
    /// <param name="secret">A condition on the focus alone.</param>
    /// <param name="cover">Likewise for the alibis, if they are not all the other states.</param>
    public IEnumerable<CompiledModel>? Build(Term secret, Term? cover)
    {
        var starts = Readings.ConvertAll(StartOf);
        return Size(starts) > MostStarts
            ? null
            : Combinations(starts)
                .Take(waived == SideCondition.EveryStartOfRest ? 1 : MostStarts)
                .Select(start => Build(secret, cover, start));
    }

    private static double Size(IEnumerable<Bounds> ranges) => ranges.Aggregate(1.0, (size, range) => size * range.Count);

    private static IEnumerable<int[]> Combinations(IEnumerable<Bounds> ranges) =>
        ranges.Aggregate<Bounds, IEnumerable<int[]>>(
            [
                [],
            ],
            (starts, range) =>
                starts.SelectMany(start => Enumerable.Range(range.Low, (int)range.Count).Select(value => (int[])[.. start, value]))
        );

    /// <summary>A step that leaves a range is an error of the real model, or is no real step. Either way it can be left out here.</summary>
    private Effect Rewrite(Effect effect)
    {
        Assignment[] assignments = [.. effect.Assignments.Select(each => each with { Value = boundary.Rewrite(each.Value) })];
        var inRange = assignments.Select(each =>
            Terms.In(each.Value, new Constant(each.Variable.Bounds.Low), new Constant(each.Variable.Bounds.High))
        );
        var guard = Terms.Join(isAnd: true, [boundary.Rewrite(effect.Guard ?? Constant.True), .. inRange]);
        return effect with { Guard = guard is Constant { Value: not 0 } ? null : guard, Assignments = assignments };
    }

    private bool TryAddEvents(EventSorter sorted, TagGuards? guards)
    {
        var tagged = sorted.Classes.FindAll(each =>
            !each.IsIndependent
            || each.Kind == EventKind.Releasable
            || (each.Kind == EventKind.Observable && waived != SideCondition.RestIsShown)
        );
        if (tagged.Sum(each => Size(RangesOf(each))) > MostTags)
        {
            return false;
        }

        var firstWithLabel = new Dictionary<int, int>();
        foreach (var each in sorted.Own)
        {
            var (own, label) = (Add(product.Labels.Events[each], null, product.Wiring.ParticipantsIn(each)), product.Labels.LabelOf(each));
            labels[own] = firstWithLabel.TryGetValue(label, out var first) ? first : firstWithLabel[label] = own;
            restEdges.Add(new Edge(Idle, own, Idle));
        }

        var guarded = tagged.ConvertAll(tags =>
            (
                Tags: tags,
                Guard: guards is not null && (tags.IsIndependent || tagged.Count <= MostGuarded)
                    ? guards.Of(drafts.Keys, each => ReferenceEquals(sorted.ClassOf[each], tags))
                    : Constant.True
            )
        );
        if (guarded.FindAll(each => FillsLog(each.Tags)) is [_, ..] filling)
        {
            var held = Add(new PlantEvent("held", EventKind.Releasable), null, []);
            AddRestEdge(Idle, held, Logging, Terms.Join(isAnd: false, filling.ConvertAll(each => each.Guard)), []);
        }

        guarded.ForEach(each => AddTags(each.Tags, each.Guard));
        return true;
    }

    private bool FillsLog(TagClass tags) => tags.Kind == EventKind.Releasable && waived != SideCondition.RestFillsLog;

    private IReadOnlyList<Reading> ProbesOf(TagClass tags) => waived == SideCondition.ReadsOfFocusAreShown ? [] : tags.Probes;

    private List<int> ChangedBy(TagClass tags) =>
        [
            .. Enumerable
                .Range(0, waived == SideCondition.ReadsOfRestChange ? 0 : Readings.Count)
                .Where(reading => ((tags.Changed >> reading) & 1) == 1),
        ];

    /// <summary>What tells the tags of a class apart: a release, each probe, and each changed reading.</summary>
    private List<Bounds> RangesOf(TagClass tags) =>
        [
            new(0, tags.MayRelease && waived != SideCondition.RestMayRelease ? 1 : 0),
            .. ProbesOf(tags).Select(probe => probe.Range),
            .. ChangedBy(tags).Select(reading => Readings[reading].Range),
        ];

    private void AddTags(TagClass tags, Term isPossible)
    {
        var (probes, changed, source) = (ProbesOf(tags), ChangedBy(tags), FillsLog(tags) ? Logging : Idle);
        var isHidden = waived == SideCondition.SharedEventsAreShown && tags is { Kind: EventKind.Unobservable, Shared.Count: > 0 };
        foreach (var values in Combinations(RangesOf(tags)))
        {
            var tag = Add(product.Model.Events[tags.Event] with { Kind = isHidden ? tags.Kind : EventKind.Observable }, tags, tags.Shared);
            var probed = probes.Select((probe, i) => Terms.Compare(probe.Term, Syntax.Comparator.Equal, new Constant(values[1 + i])));
            var assignments = changed.Select(
                (reading, i) => new Assignment(VariableOf(reading, 0), new Constant(values[1 + probes.Count + i]), default)
            );
            AddRestEdge(source, tag, Idle, Terms.Join(isAnd: true, [isPossible, .. probed]), [.. assignments]);
            releasingEdges.AddRange(values[0] == 1 ? [new Edge(0, tag, 0, Effect: 1)] : []);
        }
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
        new($"{reading}", boundary.SlotOf(reading), Readings[reading].Range, new Bounds(initial, initial), ComponentType.Number, []);

    /// <summary>The values that a reading may have at the start.</summary>
    private Bounds StartOf(Reading reading)
    {
        var starts = new Dictionary<int, Bounds>();
        foreach (var machine in product.Wiring.MachinesIn([reading.Term]))
        {
            starts[machine.Slot] = new Bounds(machine.Family.Initial.Min(), machine.Family.Initial.Max());
            machine.Variables.ToList().ForEach(variable => starts[variable.Slot] = variable.Initial);
        }

        var (low, high, mayFail) = TermRange.Of(reading.Term, slot => starts[slot]);
        return mayFail ? reading.Range : new Bounds((int)Math.Max(low, reading.Range.Low), (int)Math.Min(high, reading.Range.High));
    }

    private CompiledModel Build(Term secret, Term? cover, int[] start)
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
                Family = new MachineFamily("rest", default, isTransducer: false, ["Idle", "Logging"], [Idle], _ => default),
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

        // No release comes between the two halves of a releasable step of the rest.
        var releases = Terms.Join(
            isAnd: true,
            [new SlotEquals(RestSlot, Idle), Terms.Join(isAnd: false, policies.ConvertAll(policy => policy.Term))]
        );
        var releasing = Check.PolicyTransducers.Where(copies.ContainsKey).Select(transducer => copies[transducer]);
        var check = new ModelCheck(
            Check.Declaration.IsAboutReachability ? Check.Declaration with { Notion = Notion.Current } : Check.Declaration,
            new Condition("secret", default, secret, [.. machines.Where(machine => machine.IsTransducer)]),
            [new Condition("policy", default, releases, [])],
            [new TransducerPolicy("releases", [.. releasing, .. releasingEdges.Count > 0 ? [machines[^1]] : Array.Empty<Machine>()])],
            new(() => new EventLabels(events, labels))
        )
        {
            Cover = cover is null ? null : new Condition("cover", default, cover, []),
        };
        return new CompiledModel
        {
            Name = product.Model.Name,
            Events = events,
            Initially = new Condition("initially", default, initially, []),
            EventDeclarations = null,
            Machines = machines,
            Slots = [.. product.Model.Slots, .. Readings.Select(reading => reading.Range), new(Idle, Logging), new(0, 0)],
            Checks = [check],
            Limits = product.Model.Limits,
        };
    }
}
