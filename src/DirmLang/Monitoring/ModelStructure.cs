using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Monitoring;

/// <summary>
/// A model's machines, guards and assignments, numbered by their names as a <see cref="CanonicalCheck"/> is. It is what a generator of
/// publishers needs, in any language. No state is built for it.
/// </summary>
public sealed class ModelStructure
{
    private readonly PartOrder order;
    private readonly FormulaBuilder formulas;
    private readonly int[] eventRanks;

    private ModelStructure(Product product, CancellationToken cancellation)
    {
        var model = product.Model;
        (order, eventRanks) = (new PartOrder(product), PartOrder.Ranks([.. model.Events.Select(each => each.Name)]));
        (formulas, Events) = (new FormulaBuilder(model, order), Sorted(model.Events));
        var machines = product.Machines.OrderBy(machine => order.PartOf(machine.Slot)).ToList();
        Machines = machines.ConvertAll(machine => Convert(machine, cancellation));
        Initially = formulas.Of(model.Initially?.Term ?? Constant.True);

        var numbers = Enumerable.Range(0, machines.Count).ToDictionary(number => machines[number]);
        var sights = product
            .Checks.Select(check => check.Labels)
            .Distinct()
            .ToDictionary(labels => labels, labels => Sorted(labels.Events));
        var hasher = new StructureHasher(this);
        int[] Numbers(IEnumerable<Machine> some) => [.. some.Select(machine => numbers[machine]).Distinct().OrderBy(number => number)];
        Checks =
        [
            .. product.Checks.Select(check =>
            {
                cancellation.ThrowIfCancellationRequested();
                var release = formulas.Of(Terms.Join(isAnd: false, [.. check.StatePolicies.Select(policy => policy.Term)]));
                var ofPolicy = Numbers(check.StatePolicies.SelectMany(policy => policy.Transducers).Concat(check.PolicyTransducers));
                var unhashed = new StructureCheck(
                    check.Declaration,
                    sights[check.Labels],
                    release,
                    Numbers(check.PolicyTransducers),
                    ofPolicy,
                    Numbers(check.Transducers),
                    0
                );
                return unhashed with { Fingerprint = hasher.Hash(unhashed) };
            }),
        ];
    }

    /// <summary>The events as they are declared, in the ordinal order of their names.</summary>
    public IReadOnlyList<PlantEvent> Events { get; }

    /// <summary>Indices into <see cref="Events"/>, in the order of the model.</summary>
    public IReadOnlyList<int> EventOrder => eventRanks;

    /// <summary>The parts of the plants, and then those of the transducers that some check uses, each by name.</summary>
    public IReadOnlyList<StructurePart> Parts => order.Parts;

    /// <summary>The machines, in the order of their parts.</summary>
    public IReadOnlyList<StructureMachine> Machines { get; }

    /// <summary>Keeps only the initial states in which it holds.</summary>
    public Formula Initially { get; }

    /// <summary>The checks that were asked for.</summary>
    public IReadOnlyList<StructureCheck> Checks { get; }

    /// <summary>The structure behind some of a model's checks.</summary>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    /// <exception cref="NotSupportedException">A check releases by key or by age, uses <c>held</c> or is a deadline.</exception>
    /// <exception cref="ArgumentException">A check is not the model's.</exception>
    /// <exception cref="OperationCanceledException">The token fired.</exception>
    public static ModelStructure Of(
        Compilation compilation,
        IReadOnlyList<CheckDeclaration> checks,
        CancellationToken cancellation = default
    ) =>
        Nesting.WithStack(compilation.Model.Limits, () =>
            new ModelStructure(new Product(compilation.Model, [.. checks.Select(compilation.FindOfWholeLog)]), cancellation)
        );

    private static PlantEvent[] Sorted(IEnumerable<PlantEvent> events) => [.. events.OrderBy(each => each.Name, StringComparer.Ordinal)];

    private StructureMachine Convert(Machine machine, CancellationToken cancellation)
    {
        var part = order.PartOf(machine.Slot);
        var effects = new List<StructureRule>();
        foreach (var effect in machine.Effects)
        {
            cancellation.ThrowIfCancellationRequested();
            var assignments = effect.Assignments.Select(each =>
                (Part: order.PartOf(each.Variable.Slot), formulas.For(each.Variable.Slot, each.Value))
            );
            effects.Add(
                new StructureRule(
                    0,
                    0,
                    0,
                    effect.Guard is null ? null : formulas.Of(effect.Guard),
                    [.. assignments.OrderBy(each => each.Part)],
                    effect.Releases
                )
            );
        }

        StructureRule[] rules =
        [
            .. machine.Edges.Select(edge =>
                effects[edge.Effect] with
                {
                    Source = order.Rank(part, edge.Source),
                    Event = eventRanks[edge.Event],
                    Target = order.Rank(part, edge.Target),
                }
            ),
        ];
        var alphabet = rules
            .Select(rule => rule.Event)
            .Concat(machine.IsTransducer ? [] : machine.Alphabet.Select(each => eventRanks[each]));
        return new StructureMachine(part, [.. alphabet.Distinct().OrderBy(each => each)], rules)
        {
            Assertion = machine.Assertion is { } assertion ? formulas.Of(assertion) : null,
        };
    }
}
