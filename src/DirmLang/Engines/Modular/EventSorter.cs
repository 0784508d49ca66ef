using DirmLang.Automata;
using DirmLang.Model;

namespace DirmLang.Engines.Modular;

/// <summary>Sorts the events of a product into those of the focus alone, and the classes of the others.</summary>
internal sealed class EventSorter
{
    /// <param name="product">The machines.</param>
    /// <param name="shapes">Tells which edges are alike.</param>
    /// <param name="thresholds">Say what is too large to be one reading.</param>
    /// <param name="focus">The focus.</param>
    /// <param name="readings">What the focus and the policy read of the rest; at most <see cref="TagClass.MostReadings"/>.</param>
    /// <param name="clauses">Null unless the release is selective.</param>
    public EventSorter(
        Product product,
        TermShapes shapes,
        Thresholds thresholds,
        HashSet<Machine> focus,
        IReadOnlyList<Reading> readings,
        FocusClauses? clauses
    )
    {
        var (wiring, flag) = (product.Wiring, product.FlagOfCheck[0]);
        var (isInFocus, readingsOf) = (new bool[product.Model.Machines.Count], new int[product.Model.Machines.Count]);
        focus.ToList().ForEach(machine => isInFocus[machine.Index] = true);
        for (var i = 0; i < readings.Count; i++)
        {
            wiring.MachinesIn([readings[i].Term]).ToList().ForEach(machine => readingsOf[machine.Index] |= 1 << i);
        }

        var known = new Dictionary<(EventKind Kind, int Changed, bool MayRelease, string Crossing, string Log), TagClass>();
        ClassOf = new TagClass?[product.Model.Events.Count];
        for (var each = 0; each < product.Model.Events.Count; each++)
        {
            var (participants, read) = (wiring.ParticipantsIn(each), wiring.ReadOn(each));
            var (inFocus, changed, mayRelease, readsFocus) = (0, 0, false, false);
            for (var i = 0; i < participants.Count; i++)
            {
                var machine = participants[i].Machine;
                inFocus += isInFocus[machine.Index] ? 1 : 0;
                changed |= participants[i].Changes ? readingsOf[machine.Index] : 0;
                mayRelease |=
                    !isInFocus[machine.Index]
                    && flag is not null
                    && flag.IsSetBy(machine)
                    && participants[i].Effects.Any(effect => effect.Releases);
            }

            for (var i = 0; i < read.Count; i++)
            {
                readsFocus |= isInFocus[read[i].Index];
            }

            if (!wiring.IsInAnAlphabet(each) || inFocus == participants.Count)
            {
                Own.AddRange(wiring.IsInAnAlphabet(each) ? [each] : []);
                continue;
            }

            IReadOnlyList<Participant> shared = inFocus == 0 ? [] : [.. participants.Where(one => isInFocus[one.Machine.Index])];
            IReadOnlyList<Reading> probes = readsFocus ? ProbesOf(participants) : [];
            var crossing =
                inFocus == 0 && !readsFocus
                    ? ""
                    : string.Join(";", shared.Select(Describe).Concat(probes.Select(probe => $"{shapes.Of(probe.Term)}")));
            var (kind, log) = (product.Labels.KindOf(each), clauses?.LogOf(each) ?? TagLog.None);
            if (!known.TryGetValue((kind, changed, mayRelease, crossing, log.Key), out ClassOf[each]))
            {
                Classes.Add(
                    ClassOf[each] = known[(kind, changed, mayRelease, crossing, log.Key)] =
                        new TagClass(each, kind, shared, probes, changed, mayRelease)
                        {
                            Log = log,
                            FillsLog = clauses is null
                                ? kind == EventKind.Releasable && !product.Checks[0].Declaration.IsAboutReachability
                                : log.Covering.Length > 0,
                        }
                );
            }
        }

        List<Reading> ProbesOf(IEnumerable<Participant> participants)
        {
            var boundary = new Boundary(product, shapes, thresholds, machine => isInFocus[machine.Index], areEvaluated: true);
            var effects = participants.Where(one => !isInFocus[one.Machine.Index]).SelectMany(one => one.Effects);
            effects.SelectMany(effect => effect.Terms).ToList().ForEach(term => boundary.Rewrite(term));
            return boundary.Readings;
        }

        string Describe(Participant one) =>
            $"{one.Machine.Index}:"
            + $"{string.Join(",", one.Edges.Select(edge => (edge.Source, edge.Target, shapes.Of(one.Machine.Effects[edge.Effect]))))}";
    }

    /// <summary>The events in which no machine of the rest has a part.</summary>
    public List<int> Own { get; } = [];

    public List<TagClass> Classes { get; } = [];

    /// <summary>By event; null for one that has no class.</summary>
    public TagClass?[] ClassOf { get; }
}
