namespace DirmLang.Monitoring;

/// <summary>64-bit FNV-1a. It tells models apart, and is no defence against forgery.</summary>
internal sealed class Hasher
{
    public ulong Value { get; private set; } = 0xCBF29CE484222325;

    public static ulong Of(string text) => new Hasher().Add(text).Value;

    public Hasher Add(string text)
    {
        Add(text.Length);
        foreach (var character in text)
        {
            Add(character, 2);
        }

        return this;
    }

    public Hasher Add(int number) => Add((uint)number, 4);

    public Hasher Add(ulong value, int bytes = 8)
    {
        for (var i = 0; i < bytes; i++)
        {
            Value = (Value ^ (byte)(value >> (8 * i))) * 0x100000001B3;
        }

        return this;
    }

    public Hasher AddInOrder(IEnumerable<ulong> hashes)
    {
        var count = 0;
        foreach (var each in hashes)
        {
            Add(each);
            count++;
        }

        return Add(count);
    }

    public Hasher AddInAnyOrder(IEnumerable<ulong> hashes) => AddInOrder(hashes.OrderBy(each => each));
}
