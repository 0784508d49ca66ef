using DirmLang.Model;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// A product as diagrams: its initial states, and one relation for each event. No state is built.
/// A relation names only the machines that the event concerns, so its size does not grow with the others.
/// </summary>
/// <remarks>
/// A <i>fault</i> is a state in which lowering would report an error. A step that fails is left out, so each state that is reached
/// is a real one. A set that holds a fault lacks steps, so nothing may be concluded from it.
/// </remarks>
internal sealed class SymbolicProduct
{
    private readonly Bdd bdd;
    private readonly BddNode flagBits;

    public SymbolicProduct(StateEncoding encoding, Product product)
    {
        (bdd, Product, Encoding) = (encoding.Bdd, product, encoding);
        Terms = new TermEncoder(Encoding, product);
        flagBits = Encoding.BitsOf(product.Flags.Select(flag => flag.Component));
        var starts = bdd.And(product.Machines.Select(InitialOf).Concat(product.Flags.Select(flag => Encoding.Is(flag.Component, 0))));
        var kept = Terms.Encode(product.Model.Initially?.Term ?? Constant.True);
        (Initial, FaultyStarts) = (bdd.Except(bdd.And(starts, kept.Holds), kept.Fails), bdd.And(starts, kept.Fails));

        var leaders = new EventLeaders(product);
        var events = Enumerable.Range(0, product.Model.Events.Count).Select(each => Encode(each, leaders[each])).ToList();
        (Steps, Enabled) = (events.ConvertAll(each => each.Step), events.ConvertAll(each => each.Enabled));
        Faults =
        [
            .. events.Select(each => each.Fails),
            .. product.Machines.Select(machine => Terms.Encode(machine.Assertion ?? Constant.True).Fails),
        ];
    }

    public Product Product { get; }

    public StateEncoding Encoding { get; }

    public TermEncoder Terms { get; }

    public BddNode Initial { get; }

    /// <summary>The starts in which <c>initially</c> fails.</summary>
    public BddNode FaultyStarts { get; }

    /// <summary>By event.</summary>
    public IReadOnlyList<Relation> Steps { get; }

    /// <summary>By event, the states that can take it.</summary>
    public IReadOnlyList<BddNode> Enabled { get; }

    /// <summary>The faults in which trying an event fails, and those of the assertions. A condition can fail too.</summary>
    public IReadOnlyList<BddNode> Faults { get; }

    public BddNode Where(Condition condition) => Terms.Encode(condition.Term).Holds;

    /// <summary>The states in which a machine is at an edge's source, and its guard holds.</summary>
    public BddNode Where(Machine machine, Edge edge) =>
        bdd.And(At(machine, edge.Source), Terms.Encode(machine.Effects[edge.Effect].Guard ?? Constant.True).Holds);

    public BddNode At(Machine machine, int state) => Encoding.Is(Terms.ComponentOf(machine.Slot), state);

    public Saturation Saturate(IEnumerable<Relation> steps, bool backward = false) => new(bdd, steps, Encoding.LevelOf, backward);

    private BddNode InitialOf(Machine machine) =>
        bdd.And(
            bdd.Or(machine.Family.Initial.Select(state => At(machine, state))),
            bdd.And(
                machine.Variables.Select(variable =>
                    variable.Initial.Count == 1
                        ? Encoding.Is(Terms.ComponentOf(variable.Slot), variable.Initial.Low)
                        : Terms.HasValue(Terms.ComponentOf(variable.Slot))
                )
            )
        );

    private (Relation Step, BddNode Enabled, BddNode Fails) Encode(int eventIndex, Machine? leader)
    {
        if (leader is null)
        {
            return (new Relation(Bdd.False, Bdd.True), Bdd.False, Bdd.False);
        }

        var moves = Product.Wiring.ParticipantsIn(eventIndex).OrderBy(each => each.Machine != leader).Select(Encode).ToList();
        var plants = moves.FindAll(move => !move.Machine.IsTransducer);

        // Each plant's guards are evaluated only if those before it can take the event, and all else only if all can.
        var fails = bdd.Or(moves.Select(move => move.Machine.IsTransducer ? bdd.Or(move.GuardFails, move.StepFails) : move.StepFails));
        for (var i = plants.Count - 1; i >= 0; i--)
        {
            fails = bdd.Or(plants[i].GuardFails, bdd.And(plants[i].Enabled, fails));
        }

        var flags = Product.Flags.Select(flag =>
            bdd.Same(
                Encoding.Is(flag.Component, 1, after: true),
                bdd.Or(moves.Where(move => flag.IsSetBy(move.Machine)).Select(move => move.Releases))
            )
        );
        var step = new Relation(
            bdd.Except(bdd.And(moves.Select(move => move.Step.Pairs).Concat(flags)), fails),
            bdd.And(moves.Select(move => move.Step.Written).Append(flagBits))
        );
        return (step, bdd.And(plants.Select(move => move.Enabled)), fails);
    }

    private MachineMove Encode(Participant participant)
    {
        var (machine, edges) = participant;
        var state = Terms.ComponentOf(machine.Slot);
        var moves = edges.Exists(edge => edge.Source != edge.Target);
        var variables = participant
            .Effects.SelectMany(effect => effect.Assignments)
            .Select(each => Terms.ComponentOf(each.Variable.Slot))
            .Distinct()
            .ToList();
        List<BddNode> pairs = [],
            enabled = [],
            releases = [],
            guardFails = [],
            stepFails = [];
        foreach (var edge in edges)
        {
            var (effect, where) = (machine.Effects[edge.Effect], Where(machine, edge));
            var assignments = effect.Assignments.Select(Terms.Encode).ToList();
            var kept = variables
                .Except(effect.Assignments.Select(each => Terms.ComponentOf(each.Variable.Slot)))
                .Select(Encoding.Unchanged);
            pairs.Add(
                bdd.And([
                    where,
                    moves ? Encoding.Is(state, edge.Target, after: true) : Bdd.True,
                    .. assignments.Select(each => each.Pairs),
                    .. kept,
                ])
            );
            enabled.Add(where);
            releases.Add(effect.Releases ? where : Bdd.False);
            guardFails.Add(bdd.And(At(machine, edge.Source), Terms.Encode(effect.Guard ?? Constant.True).Fails));
            stepFails.Add(bdd.And(where, bdd.Or(assignments.Select(each => each.Fails))));
        }

        var written = moves ? variables.Append(state).ToList() : variables;
        var isEnabled = bdd.Or(enabled);
        if (machine.IsTransducer)
        {
            pairs.Add(bdd.Except(bdd.And(written.Select(Encoding.Unchanged)), isEnabled));
            stepFails.AddRange(machine.Family.IsMonitor ? [] : Conflicts(participant, enabled));
        }

        var step = new Relation(bdd.Or(pairs), Encoding.BitsOf(written));
        return new MachineMove(machine, step, isEnabled, bdd.Or(releases), bdd.Or(guardFails), bdd.Or(stepFails));
    }

    /// <summary>Where two edges of a transducer are enabled that do not plainly do the same.</summary>
    private IEnumerable<BddNode> Conflicts(Participant transducer, List<BddNode> enabled)
    {
        var earlier = Bdd.False;
        var alike = transducer
            .Edges.Select((edge, index) => (Edge: edge, Where: enabled[index]))
            .GroupBy(each => each.Edge.Action(transducer.Machine.Effects), each => each.Where);
        foreach (var where in alike.Select(edges => bdd.Or(edges)))
        {
            yield return bdd.And(earlier, where);
            earlier = bdd.Or(earlier, where);
        }
    }

    /// <summary>One machine's share of an event.</summary>
    private sealed record MachineMove(
        Machine Machine,
        Relation Step,
        BddNode Enabled,
        BddNode Releases,
        BddNode GuardFails,
        BddNode StepFails
    );
}
