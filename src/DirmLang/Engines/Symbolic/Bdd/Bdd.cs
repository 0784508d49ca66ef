using System.Runtime.CompilerServices;
using DirmLang.Budgets;
using DirmLang.Text;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// A store of reduced, ordered binary decision diagrams. Not safe to share between threads.
/// </summary>
/// <remarks>
/// <i>Work</i> counts the steps that miss the cache. It stands in for time, and is where the budget is looked at.
/// Nothing is freed but by <see cref="Collect"/>, after which only those diagrams are valid that were kept, or that an owner still holds.
/// Operations recurse once for each variable, so they must run <see cref="Deeply"/>.
/// </remarks>
internal sealed partial class Bdd(Budget budget)
{
    public const BddNode False = BddNode.False;
    public const BddNode True = BddNode.True;

    private const Bit Freed = (Bit)(-1);
    private const int FirstSize = 1 << 10;
    private const int LargestCache = 1 << 22;
    private const int LargeTable = 1 << 21;
    private const int ManyOwners = 1 << 16;
    private const int BytesPerNode = 20;
    private const int BytesPerMemo = 20;

    private readonly List<BddNode> kept = [];
    private readonly List<(WeakReference Owner, BddNode[] Diagrams)> weaklyKept = [];
    private readonly int workPerLook = Math.Max(1, budget.Thresholds.StepsBetweenLooks);
    private long nextLook = Math.Max(1, budget.Thresholds.StepsBetweenLooks);
    private Entry[] nodes = Constants();

    /// <summary>
    /// Finds nodes by open addressing. The bits above a node's number hold some of its hash, so a miss seldom reads a node.
    /// </summary>
    private int[] slots = new int[2 * FirstSize];
    private Memo[] cache = new Memo[FirstSize];
    private int count = 2;
    private int firstFree;
    private int permanentCount = 2;
    private int liveAfterCollection;
    private long workAtLastCacheGrowth;
    private long lastWork = long.MaxValue;

    public Budget Budget { get; set; } = budget;

    /// <summary>For <see cref="Roots"/>, which come and go by themselves.</summary>
    public HashSet<Roots> OwnedRoots { get; } = [];

    public long Work { get; private set; }

    /// <summary>The nodes in use, garbage included.</summary>
    public int NodeCount { get; private set; } = 2;

    /// <summary>The garbage below which a collection is not worth its cost. Tests lower it, to show that no root is missed.</summary>
    public int LeastGarbage { get; init; }

    private bool ShouldCollect => NodeCount - liveAfterCollection >= (LeastGarbage == 0 ? 0 : Math.Max(LeastGarbage, liveAfterCollection));

    /// <summary>The stack that <see cref="Deeply"/> provides.</summary>
    public long StackBytes { get; init; }

    public long Bytes => ((long)BytesPerNode * nodes.Length) + ((long)BytesPerMemo * cache.Length);

    /// <summary>Runs operations on a stack that is deep enough, whichever thread asks.</summary>
    public T Deeply<T>(Func<T> work) => DeepStack.Run(StackBytes, work);

    /// <summary>Gives up some work that takes too long. What it has cached makes the next try shorter.</summary>
    /// <param name="steps">About the most <see cref="Work"/> that it may add.</param>
    /// <param name="work">It must leave nothing half changed wherever it is stopped.</param>
    /// <returns>Whether it finished.</returns>
    public bool TryWithin(long steps, Action work)
    {
        lastWork = Work + steps;
        try
        {
            work();
            return true;
        }
        catch (TooLongException)
        {
            return false;
        }
        finally
        {
            lastWork = long.MaxValue;
        }
    }

    public Bit Top(BddNode diagram) => nodes[(int)diagram].Variable;

    /// <summary>The diagram with a variable false and with it true. The variable must not be below its top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (BddNode Low, BddNode High) Split(BddNode diagram, Bit variable)
    {
        ref var node = ref nodes[(int)diagram];
        return node.Variable == variable ? (node.Low, node.High) : (diagram, diagram);
    }

    public BddNode Literal(Bit variable, bool value = true) => value ? Node(variable, False, True) : Node(variable, True, False);

    /// <summary>The diagram that tests a variable, which must be above the tops of both branches.</summary>
    public BddNode Node(Bit variable, BddNode low, BddNode high)
    {
        if (low == high)
        {
            return low;
        }

        if (firstFree == 0 && 2 * count == slots.Length)
        {
            Grow();
        }

        var (hash, numberMask, slotMask) = (Hash((int)variable, (int)low, (int)high), (slots.Length / 2) - 1, slots.Length - 1);
        var (slot, tag) = ((int)(hash >> 32) & slotMask, (int)hash & ~numberMask);
        for (; slots[slot] != 0; slot = (slot + 1) & slotMask)
        {
            var known = slots[slot] ^ tag;
            if ((uint)known <= (uint)numberMask && nodes[known] == new Entry(variable, low, high))
            {
                return (BddNode)known;
            }
        }

        var fresh = firstFree == 0 ? count++ : firstFree;
        firstFree = firstFree == 0 ? 0 : (int)nodes[fresh].Low;
        (nodes[fresh], slots[slot]) = (new Entry(variable, low, high), fresh | tag);
        NodeCount++;
        return (BddNode)fresh;
    }

    /// <summary>Like <see cref="Node"/>, but it saves the search where an operation has left a diagram as it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BddNode Rebuild(BddNode diagram, Bit variable, BddNode low, BddNode high) =>
        nodes[(int)diagram] == new Entry(variable, low, high) ? diagram : Node(variable, low, high);

    /// <summary>Whether it holds under an assignment.</summary>
    public bool Evaluate(BddNode diagram, Func<Bit, bool> valueOf)
    {
        while (diagram > True)
        {
            diagram = valueOf(nodes[(int)diagram].Variable) ? nodes[(int)diagram].High : nodes[(int)diagram].Low;
        }

        return diagram == True;
    }

    /// <summary>The nodes of a diagram, without the constants.</summary>
    public IEnumerable<BddNode> NodesOf(BddNode diagram)
    {
        var seen = new HashSet<BddNode>();
        var pending = new Stack<BddNode>([diagram]);
        while (pending.Count > 0)
        {
            if (pending.Pop() is > True and var node && seen.Add(node))
            {
                Tick();
                yield return node;
                pending.Push(nodes[(int)node].High);
                pending.Push(nodes[(int)node].Low);
            }
        }
    }

    public bool IsLargerThan(BddNode diagram, int nodeCount) => NodesOf(diagram).Skip(nodeCount).Any();

    /// <summary>Keeps one diagram through every collection.</summary>
    public BddNode Keep(BddNode diagram)
    {
        kept.Add(diagram);
        return diagram;
    }

    /// <summary>Keeps every diagram made so far.</summary>
    public void KeepAll() => (permanentCount, firstFree, liveAfterCollection) = (count, 0, NodeCount);

    /// <summary>Keeps diagrams for as long as their owner is in use. It is for those that leave the library.</summary>
    public void KeepFor(object owner, BddNode[] diagrams)
    {
        weaklyKept.Add((new WeakReference(owner), diagrams));
        if (weaklyKept.Count % ManyOwners == 0)
        {
            weaklyKept.RemoveAll(each => !each.Owner.IsAlive);
        }
    }

    /// <summary>If there is enough garbage, frees all that nothing keeps. Call it only between operations.</summary>
    public void Collect()
    {
        if (!ShouldCollect)
        {
            return;
        }

        weaklyKept.RemoveAll(each => !each.Owner.IsAlive);
        var roots = kept.Concat(OwnedRoots.SelectMany(each => each.All)).Concat(weaklyKept.SelectMany(each => each.Diagrams));
        var isLive = new bool[count];
        var pending = new Stack<int>(roots.Select(root => (int)root));
        while (pending.Count > 0)
        {
            if (pending.Pop() is var node && node >= permanentCount && !isLive[node])
            {
                isLive[node] = true;
                pending.Push((int)nodes[node].Low);
                pending.Push((int)nodes[node].High);
            }
        }

        firstFree = 0;
        for (var node = count - 1; node >= permanentCount; node--)
        {
            if (!isLive[node])
            {
                NodeCount -= nodes[node].Variable == Freed ? 0 : 1;
                nodes[node] = new Entry(Freed, (BddNode)firstFree, False);
                firstFree = node;
            }
        }

        liveAfterCollection = NodeCount;
        Array.Clear(cache, 0, cache.Length);
        Array.Clear(slots, 0, slots.Length);
        FillSlots();
    }

    /// <summary>Counts a step of work.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tick()
    {
        if (++Work == nextLook)
        {
            LookAtBudget();
        }
    }

    /// <summary>Looks an operation up in the cache, and counts work if it is not there. An operation's number is never 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRecall(int operation, BddNode first, BddNode second, BddNode third, out BddNode result)
    {
        ref var memo = ref MemoOf(operation, first, second, third);
        result = memo.Result;
        if (memo.First == first && memo.Second == second && memo.Third == third && memo.Operation == operation)
        {
            return true;
        }

        Tick();
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BddNode Remember(int operation, BddNode first, BddNode second, BddNode third, BddNode result)
    {
        MemoOf(operation, first, second, third) = new Memo(operation, first, second, third, result);
        return result;
    }

    private static Entry[] Constants()
    {
        var table = new Entry[FirstSize];
        table[0] = table[1] = new Entry(Bit.None, False, False);
        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(int first, int second, int third)
    {
        var mixed = ((uint)first * 0x9E3779B97F4A7C15UL) + ((uint)second * 0xC2B2AE3D27D4EB4FUL) + ((uint)third * 0x165667B19E3779F9UL);
        return (mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9UL;
    }

    /// <summary>The slots say how many nodes there may be, so the store stays sound if either allocation fails.</summary>
    private void Grow()
    {
        if (count == nodes.Length)
        {
            // The old table and its successor are both held while it grows.
            Budget.Check(Bytes + (2L * BytesPerNode * nodes.Length));
            var larger = HugePages.NewArray<Entry>(count < 1 << 29 ? 2 * count : throw new StoppedException(StopReason.Memory));
            nodes.CopyTo(larger, 0);
            nodes = larger;
        }

        if (count >= LargeTable)
        {
            Budget.ReclaimGarbage();
        }

        slots = HugePages.NewArray<int>(2 * nodes.Length);
        FillSlots();
    }

    private void FillSlots()
    {
        for (var number = 2; number < count; number++)
        {
            if (nodes[number] is { Variable: not Freed } node)
            {
                var hash = Hash((int)node.Variable, (int)node.Low, (int)node.High);
                var slot = (int)(hash >> 32) & (slots.Length - 1);
                while (slots[slot] != 0)
                {
                    slot = (slot + 1) & (slots.Length - 1);
                }

                slots[slot] = number | ((int)hash & ~((slots.Length / 2) - 1));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Memo MemoOf(int operation, BddNode first, BddNode second, BddNode third) =>
        ref cache[(int)(Hash((int)first, (int)second, (int)third + (operation * 0x01000193)) >> 32) & (cache.Length - 1)];

    private void LookAtBudget()
    {
        nextLook = Work + workPerLook;
        Budget.Check(Bytes);
        if (Work > lastWork)
        {
            throw new TooLongException();
        }

        // A step takes longer as the tables grow. Charging for that also slows a rival that is filling the memory in vain.
        Budget.Spend(workPerLook * (2 + (Bytes >> 26)));

        // A cache that has been filled twice over is too small, unless there is no room for a larger.
        var hasRoom = cache.Length < LargestCache && Bytes + (8L * BytesPerMemo * cache.Length) < Budget.Limits.MaxMemory;
        if (hasRoom && Work - workAtLastCacheGrowth > 2L * cache.Length)
        {
            var old = cache;
            (cache, workAtLastCacheGrowth) = (HugePages.NewArray<Memo>(4 * old.Length), Work);
            foreach (var (operation, first, second, third, result) in old)
            {
                if (operation != 0)
                {
                    Remember(operation, first, second, third, result);
                }
            }
        }
    }

    /// <summary>A node. In a free one, <see cref="Low"/> is the next that is free.</summary>
    private readonly record struct Entry(Bit Variable, BddNode Low, BddNode High);

    private readonly record struct Memo(int Operation, BddNode First, BddNode Second, BddNode Third, BddNode Result);

    private sealed class TooLongException : Exception;
}
