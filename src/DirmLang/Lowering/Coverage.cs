using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Diagnostics;

namespace DirmLang.Lowering;

/// <summary>Notes which states and events of a model its runs use, and warns of what would make a verdict hollow.</summary>
internal sealed class Coverage
{
    private const int MaxOfEachKind = 10;

    private readonly BoundModel model;
    private readonly bool[] happened;

    /// <summary>A state counts as reached if any member of its family reaches it, so the members share their flags.</summary>
    private readonly List<(Machine Machine, bool[] Reached)> declarations = [];
    private readonly (int Slot, bool[] Reached)[] machines;

    public Coverage(BoundModel model, Product product)
    {
        this.model = model;
        happened = new bool[model.Events.Count];
        machines = [.. product.Plants.Concat(product.Transducers).Select(machine =>
        {
            if (declarations.Count == 0 || declarations[declarations.Count - 1].Machine.States != machine.States)
            {
                declarations.Add((machine, new bool[machine.States.Names.Count]));
            }

            return (machine.Slot, declarations[declarations.Count - 1].Reached);
        })];

        // Members that are left out of the product might reach the rest.
        var partlyUsed = new HashSet<MachineStates>(model.Machines.Where(machine => machine.IsTransducer).Except(product.Transducers).Select(machine => machine.States));
        declarations.RemoveAll(declaration => partlyUsed.Contains(declaration.Machine.States));
    }

    public void Happen(int eventIndex) => happened[eventIndex] = true;

    public void Reach(int[] values)
    {
        foreach (var (slot, reached) in machines)
        {
            reached[values[slot]] = true;
        }
    }

    /// <summary>Call it only after every reachable state has been explored.</summary>
    public List<Diagnostic> Warnings(IReadOnlyList<BoundCheck> checks, Stepper stepper, Func<Predicate, bool> everHolds) =>
    [
        .. Few(checks.Where(check => !everHolds(check.Secret)).Select(check => LoweringDiagnostics.SecretNeverReached(check.Secret.Symbol))),
        .. Few(model.Events.Any(each => each.Kind == EventKind.Releasable) ? checks.SelectMany(check => SilentPolicies(check, stepper.Released, everHolds)) : []),
        .. Few(UnreachableStates()),
        .. Few(MissingEvents(stepper.Synchronisation)),
    ];

    private static IEnumerable<Diagnostic> Few(IEnumerable<Diagnostic> warnings) => warnings.Distinct().Take(MaxOfEachKind);

    private static IEnumerable<Diagnostic> SilentPolicies(BoundCheck check, HashSet<Machine> released, Func<Predicate, bool> everHolds) =>
        check.StatePolicies.Where(policy => policy.Term is not Constant && !everHolds(policy))
            .Select(policy => LoweringDiagnostics.PolicyNeverReleases(policy.Symbol.Location, policy.Symbol.Name))
            .Concat(check.TransducerPolicies.Where(policy => policy.Transducers.Count > 0 && !policy.Transducers.Any(released.Contains))
                .Select(policy => LoweringDiagnostics.PolicyNeverReleases(policy.Transducers[0].Symbol.Location, policy.Name)));

    private static List<int> Missing(bool[] flags)
    {
        var missing = new List<int>();
        for (var i = Array.IndexOf(flags, false); i >= 0; i = Array.IndexOf(flags, false, i + 1))
        {
            missing.Add(i);
        }

        return missing;
    }

    private IEnumerable<Diagnostic> UnreachableStates()
    {
        foreach (var (machine, reached) in declarations)
        {
            if (Missing(reached) is [var first, ..] states)
            {
                yield return LoweringDiagnostics.UnreachableStates(machine.States.LocationOf(first), machine.Symbol.Name, states.Select(state => machine.States.Names[state]), states.Count);
            }
        }
    }

    private IEnumerable<Diagnostic> MissingEvents(Synchronisation synchronisation) =>
        Missing(happened).GroupBy(each => model.EventLocations[each]).Select(events =>
            LoweringDiagnostics.EventsNeverHappen(events.Key, events.Select(each => model.Events[each].Name), events.Count(), !events.Any(synchronisation.IsInAnAlphabet)));
}
