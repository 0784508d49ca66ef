using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Engines.Modular;

/// <summary>
/// Decides a check by looking at a few machines at a time, so that its work hardly grows with the others. It is sound and not complete.
/// </summary>
/// <remarks>
/// A condition is <i>cleared</i> once a <see cref="FocusModel"/> shows that every run has a lookalike in which it does not hold, and in
/// which all machines outside the focus behave as before. An <c>or</c> is cleared one operand after another, and an <c>and</c> by any one.
/// The invariant is that the cleared conditions can all be false together: a focus that holds a machine which one of them reads must
/// clear that one again. With <c>against</c>, the lookalike must be in one operand of that condition instead, and each part stands alone.
/// A check of reachability is one against <c>false</c>. A focus that fails proves nothing. It suggests a leak to
/// <see cref="RestrictedLeakSearch"/>, and a machine to add.
/// </remarks>
internal sealed class ModularEngine(HubOrder order = HubOrder.Guessed) : IEngine
{
    /// <summary>Those that proved the last member of a family.</summary>
    private TagGuards? lastGuards;

    /// <summary>Lets tests drop a part of each plan, to show that the random models would notice its loss.</summary>
    public Func<FocusPlan, FocusPlan> AlterPlan { get; init; } = plan => plan;

    /// <summary>Such as "{Job[1], EveryThird}".</summary>
    public static string Describe(IReadOnlyCollection<Machine> machines)
    {
        const int MostNamed = 6;
        machines = [.. machines.Where(machine => !machine.Family.IsMonitor)];
        var names = machines.OrderBy(machine => machine.Index).Take(MostNamed).Select(machine => Names.SpellIndexed(machine.Name));
        return machines.Count == 0
            ? "{the log}"
            : $"{{{string.Join(", ", names)}"
                + $"{(machines.Count > MostNamed ? $" and {Figures.Number(machines.Count - MostNamed)} more" : "")}}}";
    }

    public Answer Decide(Product product, Budget budget)
    {
        var (leakSearch, thresholds) = (new RestrictedLeakSearch(product, order, budget), budget.Thresholds);
        Answer Try(TagGuards? guards, int foci) =>
            new Proof(product, new FocusProver(product, guards, budget, AlterPlan), leakSearch, budget).Run(foci);

        (var kept, lastGuards) = (lastGuards?.TryServe(product.Checks[0], budget) == true ? lastGuards : null, null);

        // Guards need the reachable states, which most proofs can do without.
        if (
            kept is null
            && Try(null, Math.Min(thresholds.MostFoci, thresholds.MostFociWithoutGuards)) is { Verdict: not Verdict.Unknown } answer
        )
        {
            return answer;
        }

        budget.Progress?.Report("with no proof yet, while finding the reachable states");
        var found = kept ?? TagGuards.For(product, order, budget);
        var guarded = Try(found, thresholds.MostFoci);
        lastGuards = product.Checks[0].Declaration.Family is null ? null : found;
        return guarded;
    }

    /// <summary>A condition, and the machines that it reads.</summary>
    private sealed record Part(Term Term, List<Machine> Machines);

    private sealed class Proof(Product product, FocusProver prover, RestrictedLeakSearch leakSearch, Budget budget)
    {
        private readonly Thresholds thresholds = budget.Thresholds;
        private readonly Wiring wiring = product.Wiring;
        private readonly List<(Part Part, HashSet<Machine> Focus)> cleared = [];
        private readonly Dictionary<Machine, List<Part>> clearedReading = [];
        private readonly HashSet<Machine> ofLoweredPolicies =
        [
            .. product.Checks[0] is { IsLogLowered: true } check ? check.StatePolicies.SelectMany(policy => policy.Transducers) : [],
        ];
        private HashSet<Machine> lastFocus = [];
        private Answer? leak;

        private ModelCheck Check => product.Checks[0];

        public Answer Run(int foci)
        {
            if (Clear(Check.Secret.Term, depth: 0, foci))
            {
                var method = cleared switch
                {
                    [] => "since the condition can never hold",
                    [var only] => $"on the part {Describe(only.Focus)}",
                    _ => $"on {Figures.Number(cleared.Count)} parts, one at a time, such as {Describe(cleared[0].Focus)}",
                };
                return new Answer
                {
                    Verdict = Check.Declaration.IsAboutReachability
                        ? VerdictExtensions.OfReachability(Check.Declaration, isReached: false)
                        : Verdict.Opaque,
                    Method = (Engine.Modular, method),
                };
            }

            budget.Cancellation.ThrowIfCancellationRequested();
            return leak ?? Answer.Inconclusive($"no proof and no leak on any part up to {Describe(lastFocus)}");
        }

        /// <summary>The operands of a condition as an <c>and</c> or as an <c>or</c>, looking through names and negations.</summary>
        private static IEnumerable<Term> OperandsOf(Term term, bool isAnd)
        {
            var named = new HashSet<(Term, bool)>();
            var pending = new Stack<(Term Term, bool IsNegated)>([(term, false)]);
            while (pending.Count > 0)
            {
                switch (pending.Pop())
                {
                    case ({ IsRemembered: true } shared, var isNegated) when !named.Add((shared, isNegated)):
                        break;
                    case (NamedCondition condition, var isNegated):
                        pending.Push((condition.Body, isNegated));
                        break;
                    case (Negation negation, var isNegated):
                        pending.Push((negation.Operand, !isNegated));
                        break;
                    case (Junction junction, var isNegated) when junction.IsAnd == (isNegated ? !isAnd : isAnd):
                        junction.Operands.Reverse().ToList().ForEach(operand => pending.Push((operand, isNegated)));
                        break;
                    case var (operand, isNegated):
                        yield return isNegated ? Terms.Not(operand) : operand;
                        break;
                }
            }
        }

        /// <summary>Operands that read the same machines stay together, since no focus could part them.</summary>
        private List<Part> Split(Term term, bool isAnd) =>
            [
                .. OperandsOf(term, isAnd)
                    .Select(PartOf)
                    .GroupBy(part => string.Join(",", part.Machines.Select(machine => machine.Index)))
                    .Select(alike => new Part(Terms.Chain(isAnd, [.. alike.Select(part => part.Term)]), alike.First().Machines)),
            ];

        private Part PartOf(Term term) => new(term, [.. wiring.MachinesIn([term]).OrderBy(machine => machine.Index)]);

        private bool Clear(Term term, int depth, int foci) =>
            Split(term, isAnd: false)
                .TrueForAll(disjunct =>
                {
                    // The operand whose machines have the least to do with others is the likeliest to be cleared alone.
                    var conjuncts =
                        depth < thresholds.DeepestSplitOfSecret && Split(disjunct.Term, isAnd: true) is [_, _, ..] several ? several : [];
                    foreach (
                        var conjunct in conjuncts
                            .OrderBy(part => part.Machines.Sum(machine => wiring.EventsOf(machine).Count))
                            .Take(thresholds.MostConjunctsTried)
                    )
                    {
                        var before = cleared.Count;
                        if (leak is null && Clear(conjunct.Term, depth + 1, Math.Min(foci, 2)))
                        {
                            return true;
                        }

                        Forget(before);
                    }

                    return disjunct.Term is Constant { Value: 0 }
                        || Covers().Any(cover => leak is null && ClearWhole(disjunct, cover, foci));
                });

        /// <summary>What a lookalike may be asked to be in, the smallest first. Null is anything but the secret.</summary>
        private IEnumerable<Part?> Covers()
        {
            var cover = Check.Declaration.IsAboutReachability ? Constant.False : Check.AgainstCondition?.Term;
            var parts = cover is null ? [] : Split(cover, isAnd: false);
            return
            [
                .. parts.OrderBy(part => part.Machines.Count).Take(parts.Count > 1 ? thresholds.MostAgainstOperandsTried : 0),
                cover is null ? null : PartOf(cover),
            ];
        }

        private IEnumerable<Machine> Needed((Part Part, HashSet<Machine> Focus) proof) =>
            proof.Focus.Where(machine => !clearedReading.ContainsKey(machine));

        private bool ClearWhole(Part part, Part? cover, int foci)
        {
            // What the last two foci both needed, such as a lock, the next will need too.
            HashSet<Machine> focus =
            [
                .. StartOf(part),
                .. cover?.Machines ?? [],
                .. cleared is [.., var older, var newer] ? Needed(older).Intersect(Needed(newer)) : [],
            ];
            for (int round = 0, tooLarge = 0; round < foci && tooLarge < Math.Max(1, thresholds.MostFociTooLarge); round++)
            {
                var secrets = Complete(focus, part);
                lastFocus = focus;
                budget.Progress?.Report($"after {Figures.Count(cleared.Count, "part")} of the secret, on the machines {Describe(focus)}");
                var outcome = prover.Decide(new FocusQuestion(focus, secrets, cover?.Term));
                if (outcome.IsOpaque)
                {
                    Remember(cover is null ? part : part with { Machines = [] }, focus);
                    return true;
                }

                tooLarge += outcome.Tags is null ? 1 : 0;
                // The run of a restricted search need not be a shortest, which a check of reachability promises.
                leak = Check.Declaration.Notion == Notion.Reachable ? null : leakSearch.FindLeak(focus);
                if (leak is not null || Additions(focus, outcome.Tags) is not [_, ..] more)
                {
                    return false;
                }

                focus = [.. focus, .. more];
            }

            return false;
        }

        /// <summary>
        /// A monitor reads all that its policies do, which may be everything. The focus can read that as it does for a policy.
        /// </summary>
        private List<Machine> StartOf(Part part) =>
            part.Machines.Count > thresholds.MostMachinesAddedAtOnce
            && part.Machines.FindAll(machine => machine.Family.IsMonitor) is [_, ..] monitors
                ? monitors
                : part.Machines;

        /// <summary>Adds what a focus must hold, and returns what it must clear.</summary>
        private List<Term> Complete(HashSet<Machine> focus, Part part)
        {
            // A monitor can prove little without the plants whose entries it follows.
            foreach (var monitor in focus.Where(machine => machine.Family.IsMonitor).ToList())
            {
                var plants = Behind(monitor.Alphabet)
                    .Where(machine => !machine.IsTransducer)
                    .Take(thresholds.MostMachinesAddedAtOnce + 1)
                    .ToList();
                focus.UnionWith(plants.Count <= thresholds.MostMachinesAddedAtOnce ? plants : []);
            }

            // A policy's transducer outside the focus would show the intruder every event that it watches.
            var (flag, events) = (product.FlagOfCheck[0], focus.Where(machine => !machine.Family.IsMonitor).SelectMany(wiring.EventsOf));
            focus.UnionWith([
                .. Behind(events)
                    .Where(machine => flag?.IsSetBy(machine) == true || ofLoweredPolicies.Contains(machine))
                    .Take(thresholds.MostMachinesAddedAtOnce),
            ]);

            List<Part> parts = [part];
            var seen = new HashSet<Part>(parts);
            var pending = new Queue<Machine>(focus);
            while (pending.Count > 0)
            {
                foreach (var earlier in clearedReading.TryGetValue(pending.Dequeue(), out var reading) ? reading.Where(seen.Add) : [])
                {
                    parts.Add(earlier);
                    earlier.Machines.Where(focus.Add).ToList().ForEach(pending.Enqueue);
                }
            }

            return parts.ConvertAll(each => each.Term);
        }

        private IEnumerable<Machine> Behind(IEnumerable<int> events) =>
            events.SelectMany(wiring.ParticipantsIn).Select(each => each.Machine).Distinct();

        /// <summary>The machines behind a tag that helped to give the secret away, or else the nearest ones.</summary>
        private List<Machine> Additions(HashSet<Machine> focus, IReadOnlyList<TagClass>? tags)
        {
            List<Machine> Outside(int eventIndex) =>
                [
                    .. wiring
                        .ParticipantsIn(eventIndex)
                        .Select(each => each.Machine)
                        .Concat(wiring.ReadOn(eventIndex))
                        .Distinct()
                        .Where(machine => !focus.Contains(machine)),
                ];

            var behindTags = (tags ?? [])
                .Reverse()
                .OrderBy(each => each.Shared.Count + each.Probes.Count == 0)
                .Select(each => Outside(each.Event));
            var near = focus.OrderBy(machine => machine.Index).SelectMany(wiring.EventsOf).Select(Outside);
            var any = product.Machines.Where(machine => !focus.Contains(machine)).Select(machine => new List<Machine> { machine });
            return behindTags
                .Concat(near)
                .Concat(any)
                .FirstOrDefault(machines => machines.Count > 0 && machines.Count <= thresholds.MostMachinesAddedAtOnce)
                ?? [];
        }

        private void Remember(Part part, HashSet<Machine> focus)
        {
            cleared.Add((part, focus));
            foreach (var machine in part.Machines)
            {
                (clearedReading.TryGetValue(machine, out var parts) ? parts : clearedReading[machine] = []).Add(part);
            }
        }

        /// <summary>
        /// Drops the parts of an attempt that failed. Those before them stay cleared, since each focus cleared them again.
        /// </summary>
        private void Forget(int from)
        {
            foreach (var (part, _) in cleared.Skip(from))
            {
                part.Machines.ForEach(machine => clearedReading[machine].Remove(part));
            }

            cleared.RemoveRange(from, cleared.Count - from);
        }
    }
}
