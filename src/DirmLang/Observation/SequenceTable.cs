namespace DirmLang.Observation;

/// <summary>Numbers sequences of numbers from 0, in the order in which they are first met.</summary>
internal sealed class SequenceTable
{
    private const int BytesPerSequence = 80;

    private readonly Dictionary<int[], int> numbers = new(new ByMembers());
    private readonly List<int[]> sequences = [];

    public long Bytes { get; private set; }

    /// <summary>It must not be changed.</summary>
    public int[] this[int number] => sequences[number];

    /// <summary>Takes ownership of the sequence.</summary>
    public int Number(int[] sequence)
    {
        if (!numbers.TryGetValue(sequence, out var number))
        {
            numbers[sequence] = number = sequences.Count;
            sequences.Add(sequence);
            Bytes += BytesPerSequence + (4L * sequence.Length);
        }

        return number;
    }

    private sealed class ByMembers : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] sequence) => SortedNodes.Hash(sequence);
    }
}
