using DirmLang.Automata;
using DirmLang.Model;

namespace DirmLang.Engines.Modular;

/// <summary>
/// All that crosses the boundary between a few machines, the <i>focus</i>, and the others, the <i>rest</i>. A proof on a focus rests on
/// one rule: the plan leaves none of it out. docs/engine.md argues each part, and the tests drop each in turn to see a wrong proof.
/// </summary>
internal sealed record FocusPlan
{
    public required Product Product { get; init; }

    /// <summary>The focus in the model's order, each with its effects over <see cref="Readings"/> in place of the rest.</summary>
    public required IReadOnlyList<(Machine Machine, List<Effect> Effects)> Machines { get; init; }

    /// <summary>The conditions that an alibi must all be outside.</summary>
    public required IReadOnlyList<Term> Secrets { get; init; }

    /// <summary>The condition on the focus that an alibi must be in instead, if any.</summary>
    public required Term? Against { get; init; }

    /// <summary>Under selective release, the condition of each kept clause. A check of reachability needs none.</summary>
    public required IReadOnlyList<Term> Policies { get; init; }

    /// <summary>Null unless the release is selective.</summary>
    public required FocusClauses? Clauses { get; init; }

    /// <summary>The operands of <c>initially</c> that read the focus. The rest starts as it really did, so the others still hold.</summary>
    public required Term Initially { get; init; }

    /// <summary>What all those read of the rest.</summary>
    public required IReadOnlyList<Reading> Readings { get; init; }

    /// <summary>By reading, the values that it may have at the start.</summary>
    public required IReadOnlyList<Bounds> Starts { get; init; }

    /// <summary>The events in which no machine of the rest has a part.</summary>
    public required IReadOnlyList<int> OwnEvents { get; init; }

    /// <summary>All other events, but for the unobservable ones that are independent of the focus and can release nothing.</summary>
    public required IReadOnlyList<TagClass> Tags { get; init; }

    /// <summary>Null if too much crosses the boundary.</summary>
    public static FocusPlan? Of(
        FocusQuestion question,
        Product product,
        TermShapes shapes,
        TagGuards? guards,
        Thresholds thresholds,
        FocusClauses? clauses
    )
    {
        var focus = question.Focus;
        var boundary = new Boundary(product, shapes, thresholds, machine => !focus.Contains(machine), areEvaluated: false);
        var machines = focus
            .OrderBy(machine => machine.Index)
            .Select(machine => (machine, machine.Effects.Select(effect => Rewrite(effect, boundary)).ToList()))
            .ToList();
        var check = product.Checks[0];
        var kept = check.Declaration.IsAboutReachability
            ? []
            : clauses?.Kept.Select(clause => check.StatePolicies[clause]) ?? check.StatePolicies;
        var policies = kept.Select(policy => boundary.Rewrite(policy.Term)).ToList();
        List<Term> secrets = [.. question.Secrets.Select(boundary.Rewrite)];
        var condition = product.Model.Initially?.Term ?? Constant.True;
        var conjuncts = condition is Junction { IsAnd: true } ? condition.Operands : [condition];
        var initially = boundary.Rewrite(
            Terms.Join(isAnd: true, [.. conjuncts.Where(each => product.Wiring.MachinesIn([each]).Any(focus.Contains))])
        );
        if (boundary.Readings.Count > Math.Min(TagClass.MostReadings, thresholds.MostReadings))
        {
            return null;
        }

        var sorted = new EventSorter(product, shapes, thresholds, focus, boundary.Readings, clauses);
        var plan = new FocusPlan
        {
            Product = product,
            Machines = machines,
            Secrets = secrets,
            Against = question.Against,
            Policies = policies,
            Clauses = clauses,
            Initially = initially,
            Readings = boundary.Readings,
            Starts = boundary.Readings.ConvertAll(reading => StartOf(reading, product)),
            OwnEvents = sorted.Own,
            Tags = sorted.Classes.FindAll(tags => clauses is not null || !tags.IsIndependent || tags.Kind != EventKind.Unobservable),
        };
        if (plan.Tags.Sum(tags => Size(plan.RangesOf(tags))) > thresholds.MostTags || Size(plan.Starts) > thresholds.MostStartsOfReadings)
        {
            return null;
        }

        TagClass Guarded(TagClass tags) =>
            guards is not null && (tags.IsIndependent || plan.Tags.Count <= thresholds.MostGuardedTagClasses)
                ? tags with
                {
                    Guard = guards.Of(machines.Select(each => each.machine), each => ReferenceEquals(sorted.ClassOf[each], tags)),
                }
                : tags;
        return plan with { Tags = [.. plan.Tags.Select(Guarded)] };
    }

    /// <summary>The readings that the steps of a class may change.</summary>
    public List<int> ChangedBy(TagClass tags) => [.. Enumerable.Range(0, Readings.Count).Where(each => ((tags.Changed >> each) & 1) == 1)];

    /// <summary>What tells the tags of a class apart: a release, each probe, and each changed reading.</summary>
    public List<Bounds> RangesOf(TagClass tags) =>
        [
            new(0, tags.MayRelease ? 1 : 0),
            .. tags.Probes.Select(probe => probe.Range),
            .. ChangedBy(tags).Select(reading => Readings[reading].Range),
        ];

    private static double Size(IEnumerable<Bounds> ranges) => ranges.Aggregate(1.0, (size, range) => size * range.Count);

    /// <summary>A step that leaves a range is an error of the real model, or is no real step. Either way it can be left out here.</summary>
    private static Effect Rewrite(Effect effect, Boundary boundary)
    {
        Assignment[] assignments = [.. effect.Assignments.Select(each => each with { Value = boundary.Rewrite(each.Value) })];
        var inRange = assignments.Select(each =>
            Terms.In(each.Value, new Constant(each.Variable.Bounds.Low), new Constant(each.Variable.Bounds.High))
        );
        var guard = Terms.Join(isAnd: true, [boundary.Rewrite(effect.Guard ?? Constant.True), .. inRange]);
        return effect with { Guard = guard is Constant { Value: not 0 } ? null : guard, Assignments = assignments };
    }

    private static Bounds StartOf(Reading reading, Product product)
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
}

/// <summary>Whether every run has an alibi that differs from it in some machines only.</summary>
/// <param name="Focus">Those machines.</param>
/// <param name="Secrets">The conditions that the alibi must all be outside: a new one, and then those already cleared.</param>
/// <param name="Against">The condition on them that it must be in instead, if any.</param>
internal sealed record FocusQuestion(HashSet<Machine> Focus, IReadOnlyList<Term> Secrets, Term? Against);
