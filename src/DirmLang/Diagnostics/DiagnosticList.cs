using DirmLang.Text;

namespace DirmLang.Diagnostics;

/// <summary>Collects a bounded number of diagnostics, with one error for each place, however often a loop passes it.</summary>
internal sealed class DiagnosticList
{
    private const int MaxErrors = 100;

    private readonly List<Diagnostic> items = [];
    private readonly HashSet<Location> errors = [];

    public IReadOnlyList<Diagnostic> Items => items;

    /// <summary>Whether further diagnostics are dropped, so that looking for more is pointless.</summary>
    public bool IsFull => errors.Count > MaxErrors;

    /// <summary>Whether an error there would be a repeat. A file as a whole may have several.</summary>
    public bool HasErrorAt(Location location) => location is not { Start: 0, Length: 0 } && errors.Contains(location);

    public void Add(Diagnostic diagnostic)
    {
        var isError = diagnostic.Severity == Severity.Error;
        if (IsFull || (isError && HasErrorAt(diagnostic.Location)))
        {
            return;
        }

        if (isError)
        {
            errors.Add(diagnostic.Location);
        }

        items.Add(IsFull ? TooManyErrors(diagnostic.Location) : diagnostic);
    }

    private static Diagnostic TooManyErrors(Location location) =>
        new("DIRM0113", Severity.Error, location, $"stopped here, after {MaxErrors} errors", "fix those, then run again");
}
