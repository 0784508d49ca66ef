namespace DirmLang.Monitoring;

/// <summary>Hopcroft's algorithm: finds the states of a complete deterministic automaton that no word tells apart.</summary>
internal static class Minimizer
{
    /// <param name="next">A row for each state, with a successor for each letter.</param>
    /// <param name="outputs">A number for each state. States with different numbers stay apart.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    /// <returns>A block for each state. Blocks are numbered from 0, in no particular order.</returns>
    public static int[] Blocks(IReadOnlyList<int> next, IReadOnlyList<int> outputs, CancellationToken cancellation)
    {
        var letters = next.Count / outputs.Count;

        // The cells that lead to a state on a letter form a linked list, which ends at -1.
        var firstCell = Enumerable.Repeat(-1, next.Count).ToArray();
        var nextCell = new int[next.Count];
        for (var cell = 0; cell < next.Count; cell++)
        {
            var list = (next[cell] * letters) + (cell % letters);
            nextCell[cell] = firstCell[list];
            firstCell[list] = cell;
        }

        // A split gives the new number to the smaller half, so going through the blocks in order is Hopcroft's work list.
        var partition = new Partition(outputs);
        for (var block = 0; block < partition.Count; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            var splitter = partition.Members(block);
            for (var letter = 0; letter < letters; letter++)
            {
                foreach (var state in splitter)
                {
                    for (var cell = firstCell[(state * letters) + letter]; cell >= 0; cell = nextCell[cell])
                    {
                        partition.Mark(cell / letters);
                    }
                }

                partition.SplitMarked();
            }
        }

        return partition.BlockOf;
    }

    /// <summary>Each block is a stretch of one array, with its marked states first.</summary>
    private sealed class Partition
    {
        private readonly int[] states;
        private readonly int[] places;
        private readonly int[] starts;
        private readonly int[] ends;
        private readonly int[] marked;
        private readonly List<int> touched = [];

        public Partition(IReadOnlyList<int> outputs)
        {
            var count = outputs.Count;
            states = [.. Enumerable.Range(0, count).OrderBy(state => outputs[state])];
            (places, starts, ends, marked, BlockOf) = (new int[count], new int[count], new int[count], new int[count], new int[count]);
            for (var place = 0; place < count; place++)
            {
                if (place == 0 || outputs[states[place]] != outputs[states[place - 1]])
                {
                    starts[Count++] = place;
                }

                places[states[place]] = place;
                BlockOf[states[place]] = Count - 1;
                ends[Count - 1] = place + 1;
            }
        }

        public int Count { get; private set; }

        public int[] BlockOf { get; }

        public int[] Members(int block) => states.AsSpan(starts[block], ends[block] - starts[block]).ToArray();

        public void Mark(int state)
        {
            var block = BlockOf[state];
            if (marked[block] == 0)
            {
                touched.Add(block);
            }

            var firstUnmarked = starts[block] + marked[block];
            var displaced = states[firstUnmarked];
            (states[places[state]], places[displaced]) = (displaced, places[state]);
            (states[firstUnmarked], places[state]) = (state, firstUnmarked);
            marked[block]++;
        }

        public void SplitMarked()
        {
            foreach (var block in touched)
            {
                var (start, middle, end) = (starts[block], starts[block] + marked[block], ends[block]);
                marked[block] = 0;
                if (middle == end)
                {
                    continue;
                }

                if (middle - start <= end - middle)
                {
                    (starts[Count], ends[Count]) = (start, middle);
                    starts[block] = middle;
                }
                else
                {
                    (starts[Count], ends[Count]) = (middle, end);
                    ends[block] = middle;
                }

                for (var place = starts[Count]; place < ends[Count]; place++)
                {
                    BlockOf[states[place]] = Count;
                }

                Count++;
            }

            touched.Clear();
        }
    }
}
