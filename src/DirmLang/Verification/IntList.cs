using System.Runtime.CompilerServices;

namespace DirmLang.Verification;

/// <summary>A growing array whose contents can be had as a span, which <see cref="List{T}"/> does not offer on .NET Standard.</summary>
internal sealed class IntList(int capacity = 4, int zeros = 0)
{
    private int[] buffer = new int[capacity];

    /// <summary>Lowering it drops the last items.</summary>
    public int Count { get; set; } = zeros;

    public int[] Buffer => buffer;

    public Span<int> Items => new(buffer, 0, Count);

    public long Bytes => 4L * buffer.Length;

    public ref int this[int index] => ref buffer[index];

    /// <summary>The next capacity. Past the longest array there can be, allocating it fails as out of memory.</summary>
    public static int Grown(int capacity) => (int)Math.Min(int.MaxValue, (2L * capacity) + 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item)
    {
        var (items, count) = (buffer, Count);
        if ((uint)count < (uint)items.Length)
        {
            items[count] = item;
            Count = count + 1;
        }
        else
        {
            GrowAndAdd(item);
        }
    }

    public int Pop() => buffer[--Count];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowAndAdd(int item)
    {
        Array.Resize(ref buffer, Grown(Count));
        buffer[Count++] = item;
    }
}
