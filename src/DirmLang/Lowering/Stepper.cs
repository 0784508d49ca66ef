using DirmLang.Diagnostics;
using DirmLang.Model;

namespace DirmLang.Lowering;

/// <summary>
/// Works out the successors of a state. Guards and right-hand sides read the state before the step.
/// </summary>
internal sealed class Stepper
{
    private readonly CompiledModel model;
    private readonly Term[] assertions;
    private readonly Field[] fields;
    private readonly int[] slots;
    private readonly int firstScratch;
    private readonly (ReleaseFlag Flag, Field Field)[] flags;
    private readonly Action<int, ulong[]> found;

    // The state, with its flags cleared; that state after the moves that involve no choice; and a successor.
    private readonly ulong[] current;
    private readonly ulong[] common;
    private readonly ulong[] next;

    /// <summary>The edges of a product that is one plant with no variable and no guard. Each of them is simply a step.</summary>
    private readonly EdgeRuns? plain;
    private readonly FrozenList<Edge> plainEdges;
    private readonly Synchronisation? synchronisation;

    private readonly List<Edge> leading = [];
    private readonly List<Edge> watching = [];

    // The enabled edges of an event's followers, one follower after another; where those of each end; and which is chosen.
    private readonly List<Edge> choices = [];
    private readonly int[] ends;
    private readonly int[] chosen;

    /// <param name="product">The machines to run.</param>
    /// <param name="layout">How a state is packed.</param>
    /// <param name="thresholds">Say which terms and rows of edges are worth an index.</param>
    /// <param name="found">Takes an event, or -1 at the start, and the packed state that it leads to. The array is reused.</param>
    public Stepper(Product product, StateLayout layout, Thresholds thresholds, Action<int, ulong[]> found)
    {
        (model, this.found, slots) = (product.Model, found, [.. product.Slots]);
        fields = new Field[model.Slots.Count];
        for (var component = 0; component < slots.Length; component++)
        {
            fields[slots[component]] = layout.Fields[component];
        }

        flags = [.. product.Flags.Select(flag => (flag, layout.Fields[flag.Component]))];
        var optimizer = new TermOptimizer(model.Slots.Count, thresholds);
        plain = product.Components.Count == 1 && product.Plants is [{ Effects.Count: 1 } only] ? new EdgeRuns(only) : null;
        (plainEdges, synchronisation) = (product.Plants[0].Edges, plain is null ? new Synchronisation(product, optimizer) : null);
        assertions = [.. product.Machines.Select(machine => machine.Assertion).OfType<Term>().Select(optimizer.Optimize)];
        (Values, firstScratch) = (new int[model.Slots.Count + optimizer.ScratchSlots], model.Slots.Count);
        (current, common, next) = (new ulong[layout.Words], new ulong[layout.Words], new ulong[layout.Words]);
        (ends, chosen) = (new int[model.Machines.Count], new int[model.Machines.Count]);
    }

    /// <summary>The edges that have effects, with a note of those that were taken.</summary>
    public IEnumerable<EdgeIndex> Indices => synchronisation?.All ?? [];

    /// <summary>The state that was last loaded, by slot, and then the optimizer's scratch slots.</summary>
    public int[] Values { get; }

    /// <summary>The event that is being tried, or -1.</summary>
    public int Event { get; private set; } = -1;

    /// <summary>About how many edges have been looked at or taken.</summary>
    public long Effort { get; private set; }

    /// <summary>Hands on an initial state, given by slot.</summary>
    public void Start(int[] values)
    {
        foreach (var slot in slots)
        {
            fields[slot].Write(next, values[slot]);
        }

        found(-1, next);
    }

    /// <summary>Is told of the packed states that will be loaded next.</summary>
    public void Expect(ReadOnlySpan<ulong> words) => plain?.Preload(words);

    public void Load(ulong[] words, int state)
    {
        Event = -1;
        Values[firstScratch]++;
        words.AsSpan(state * current.Length, current.Length).CopyTo(current);
        foreach (var slot in slots)
        {
            Values[slot] = fields[slot].Read(current);
        }

        foreach (var (_, field) in flags)
        {
            field.Write(current, 0);
        }
    }

    /// <exception cref="DiagnosticException">A guard or an assignment fails, or a transducer has a choice.</exception>
    public void FindSuccessors()
    {
        if (plain is not null)
        {
            FindPlainSuccessors(plain);
            return;
        }

        foreach (var assertion in assertions)
        {
            assertion.Evaluate(Values);
        }

        foreach (var leader in synchronisation!.Leaders)
        {
            Event = -1;
            leading.Clear();
            Effort += leader.Collect(Values, -1, leading);
            foreach (var edge in leading)
            {
                Step(leader, edge);
            }
        }
    }

    private static void Copy(ulong[] from, ulong[] to)
    {
        for (var i = 0; i < from.Length; i++)
        {
            to[i] = from[i];
        }
    }

    private void FindPlainSuccessors(EdgeRuns runs)
    {
        var run = Values[slots[0]];
        do
        {
            (var start, var end, run) = runs[run];
            for (var i = start; i < end; i++)
            {
                // The state is the only field of the only word.
                common[0] = (ulong)plainEdges[i].Target;
                found(plainEdges[i].Event, common);
            }
        } while (run != 0);
    }

    private void Step(EdgeIndex leader, Edge edge)
    {
        Event = -1;
        var followers = synchronisation!.Followers[edge.Event];
        if (followers is not null && !AllCanFollow(followers, edge.Event))
        {
            return;
        }

        Event = edge.Event;
        Copy(current, common);
        Apply(leader, edge, common);
        if (synchronisation.Watchers[edge.Event] is { } watchers)
        {
            foreach (var watcher in watchers)
            {
                Watch(watcher);
            }
        }

        if (followers is null)
        {
            found(edge.Event, common);
            return;
        }

        var turning = 0;
        while (turning >= 0)
        {
            Copy(common, next);
            Effort += 2 * followers.Count;
            for (var i = 0; i < followers.Count; i++)
            {
                Apply(followers[i], choices[chosen[i]], next);
            }

            found(edge.Event, next);
            for (turning = followers.Count - 1; turning >= 0 && ++chosen[turning] == ends[turning]; turning--)
            {
                chosen[turning] = turning == 0 ? 0 : ends[turning - 1];
            }
        }
    }

    private bool AllCanFollow(List<EdgeIndex> followers, int eventIndex)
    {
        choices.Clear();
        for (var i = 0; i < followers.Count; i++)
        {
            chosen[i] = choices.Count;
            Effort += followers[i].Collect(Values, eventIndex, choices);
            ends[i] = choices.Count;
            if (chosen[i] == ends[i])
            {
                return false;
            }
        }

        return true;
    }

    private void Watch(EdgeIndex watcher)
    {
        watching.Clear();
        watcher.Collect(Values, Event, watching);
        if (watching.Count == 0)
        {
            return;
        }

        var (transducer, edge) = (watcher.Machine, watching[0]);
        for (var i = 1; i < watching.Count; i++)
        {
            if (transducer.Conflict(edge, watching[i], model.Events) is { } conflict)
            {
                throw new DiagnosticException(conflict);
            }
        }

        Apply(watcher, edge, common);
        if (transducer.Effects[edge.Effect].Releases)
        {
            foreach (var (flag, field) in flags)
            {
                if (flag.IsSetBy(transducer))
                {
                    field.Write(common, 1);
                }
            }
        }
    }

    private void Apply(EdgeIndex edges, Edge edge, ulong[] state)
    {
        var machine = edges.Machine;
        fields[machine.Slot].Write(state, edge.Target);
        edges.Taken[edge.Effect] = true;
        foreach (var assignment in edges.Assignments[edge.Effect])
        {
            var (variable, value) = (assignment.Variable, assignment.Value.Evaluate(Values));
            if (!variable.Bounds.Contains(value))
            {
                throw new DiagnosticException(
                    EvaluationDiagnostics.OutOfRange(assignment.Location, $"{machine.Name}.{variable.Name}", value, variable.Bounds)
                );
            }

            fields[variable.Slot].Write(state, value);
        }
    }
}
