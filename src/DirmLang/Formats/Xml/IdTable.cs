using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>
/// The states or the events of an automaton, by the ids that its transitions use. An id may be used before it is declared.
/// </summary>
/// <param name="kind">What they are, for messages.</param>
/// <typeparam name="T">What is known of one.</typeparam>
internal sealed class IdTable<T>(string kind)
    where T : struct
{
    private readonly NameTable ids = new();
    private readonly List<(T? Value, Location FirstUse)> entries = [];

    public IReadOnlyList<string> Ids => ids;

    public int Use(string id, Location location)
    {
        var number = ids.Intern(id.AsSpan());
        if (number == entries.Count)
        {
            entries.Add((null, location));
        }

        return number;
    }

    public int Declare(string id, Location location, T value)
    {
        var number = Use(id, location);
        entries[number] = entries[number].Value is null
            ? (value, location)
            : throw new DiagnosticException(FormatDiagnostics.DeclaredTwice(location, kind, id));
        return number;
    }

    public Location LocationOf(int number) => entries[number].FirstUse;

    /// <summary>What was declared of each. It throws if one was only used.</summary>
    public T[] Finish() =>
        [
            .. entries.Select(
                (entry, number) =>
                    entry.Value
                    ?? throw new DiagnosticException(
                        FormatDiagnostics.Undeclared(
                            entry.FirstUse,
                            kind,
                            ids[number],
                            ids.Where((_, other) => entries[other].Value is not null)
                        )
                    )
            ),
        ];
}
