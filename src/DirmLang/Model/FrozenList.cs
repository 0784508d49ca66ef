using System.Collections;

namespace DirmLang.Model;

/// <summary>
/// A list that nobody changes any more. Unlike a copy it takes no memory, and unlike an interface it is quick to go through.
/// </summary>
internal readonly struct FrozenList<T>(List<T> items) : IReadOnlyList<T>
{
    public int Count => items.Count;

    public T this[int index] => items[index];

    public List<T>.Enumerator GetEnumerator() => items.GetEnumerator();

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
