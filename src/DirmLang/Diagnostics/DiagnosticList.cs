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

    public bool HasErrorAt(Location location) => errors.Contains(location);

    public void Add(Diagnostic diagnostic)
    {
        // Several errors may concern a file as a whole.
        var isNew = !IsFull && (diagnostic.Severity != Severity.Error || errors.Add(diagnostic.Location) || diagnostic.Location is { Start: 0, Length: 0 });
        if (isNew)
        {
            items.Add(IsFull ? SyntaxDiagnostics.TooManyErrors(diagnostic.Location, MaxErrors) : diagnostic);
        }
    }
}
