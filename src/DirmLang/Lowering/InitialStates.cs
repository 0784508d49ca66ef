using DirmLang.Diagnostics;
using DirmLang.Model;

namespace DirmLang.Lowering;

/// <summary>
/// Goes through the initial states of a product, the last choice turning fastest. It halves the values of each <i>choice</i>, a slot with
/// several starts, and drops a half in which <c>initially</c> is certainly false. So one of many free flags is found without trying all.
/// </summary>
internal sealed class InitialStates
{
    private readonly Term condition;
    private readonly Term quickCondition;
    private readonly int[] values;
    private readonly Bounds[] possible;
    private readonly List<Open> choices = [];

    public InitialStates(Product product, Thresholds thresholds)
    {
        var optimizer = new TermOptimizer(product.Model.Slots.Count, thresholds);
        condition = product.Model.Initially?.Term ?? Constant.True;
        quickCondition = optimizer.Optimize(condition);
        (values, possible) = (new int[product.Model.Slots.Count + optimizer.ScratchSlots], new Bounds[product.Model.Slots.Count]);
        foreach (var machine in product.Machines)
        {
            var states = machine.Family.Initial;
            Add(new Open(machine.Slot, new Bounds(states.Min(), states.Max()), states));
            machine.Variables.ToList().ForEach(variable => Add(new Open(variable.Slot, variable.Initial, null)));
        }

        void Add(Open slot)
        {
            (values[slot.Slot], possible[slot.Slot]) = (slot.All.Low, slot.All);
            choices.AddRange(slot.Count > 1 ? [slot] : Array.Empty<Open>());
        }
    }

    /// <summary>The error of a start, given by component, in which <c>initially</c> fails; null if there is none.</summary>
    public static Diagnostic? ErrorIn(Product product, int[] state)
    {
        var starts = new InitialStates(product, Thresholds.Default);
        for (var component = 0; component < product.Slots.Count; component++)
        {
            starts.values[product.Slots[component]] = state[component];
        }

        try
        {
            starts.IsKept();
            return null;
        }
        catch (DiagnosticException fault)
        {
            return EvaluationDiagnostics.InRun(fault.Diagnostic, []);
        }
    }

    /// <param name="found">Takes the value of each slot. The array is reused.</param>
    /// <param name="spend">Is told of each term that is looked at, and may end the work by throwing.</param>
    /// <exception cref="DiagnosticException">The condition fails.</exception>
    public void Find(Action<int[]> found, Action<int> spend)
    {
        var (pending, deepest) = (new Stack<(int Choice, long First, long Last)>(), 0);
        var size = Terms.Within([condition]).Count();
        Descend(0);
        while (pending.Count > 0)
        {
            var (index, first, last) = pending.Pop();
            for (; deepest > index; deepest--)
            {
                possible[choices[deepest].Slot] = choices[deepest].All;
            }

            (deepest, possible[choices[index].Slot]) = (index, choices[index].Between(first, last));
            spend(size);
            if (condition is not Constant { Value: 1 } && TermRange.Of(condition, slot => possible[slot]).IsFalse)
            {
                continue;
            }

            if (first < last)
            {
                pending.Push((index, ((first + last) / 2) + 1, last));
                pending.Push((index, first, (first + last) / 2));
            }
            else
            {
                values[choices[index].Slot] = possible[choices[index].Slot].Low;
                Descend(index + 1);
            }
        }

        void Descend(int index)
        {
            if (index < choices.Count)
            {
                pending.Push((index, 0, choices[index].Count - 1));
            }
            else if (IsKept())
            {
                found(values);
            }
        }
    }

    private bool IsKept()
    {
        values.AsSpan(possible.Length).Clear();
        return quickCondition.Evaluate(values) != 0;
    }

    /// <summary>The starts of a slot: some states in their order, or else a whole range.</summary>
    private sealed record Open(int Slot, Bounds All, IReadOnlyList<int>? States)
    {
        public long Count => States?.Count ?? All.Count;

        public Bounds Between(long first, long last) =>
            States is null ? new Bounds((int)(All.Low + first), (int)(All.Low + last))
            : first == last ? new Bounds(States[(int)first], States[(int)first])
            : All;
    }
}
