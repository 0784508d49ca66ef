using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>What the parts of the binder share: the names of the model, its slots, its diagnostics and its budgets.</summary>
internal sealed class BindingContext(Limits limits, HashSet<Occurrence>? occurrences, CancellationToken cancellation)
{
    // Suggestions stop here, so that errors in a huge model stay quick to report.
    private const int MaxCandidates = 20_000;

    // Each member of a family may cost this many terms and edges, on average.
    private const int WorkPerMember = 16;

    private readonly long maxWork = (long)WorkPerMember * Math.Max(limits.MaxFamilySize, Limits.Default.MaxFamilySize);
    private readonly Dictionary<Location, bool> isAlwaysEmpty = [];
    private long work;

    public Limits Limits => limits;

    public CancellationToken Cancellation => cancellation;

    public DiagnosticList Diagnostics { get; } = new();

    /// <summary>Constants, defines, plants, transducers, policies and secrets, which share one namespace.</summary>
    public Dictionary<string, Symbol> Globals { get; } = [];

    /// <summary>The machines by their full names, such as <c>Door[2]</c>.</summary>
    public Dictionary<string, MachineDraft> Machines { get; } = [];

    public List<Bounds> Slots { get; } = [];

    /// <summary>Names that a faulty statement may have declared.</summary>
    public HashSet<string> LostNames { get; } = [];

    /// <summary>A file, or part of one, could not be read, so any name may be declared there.</summary>
    public bool IsIncomplete { get; set; }

    /// <summary>The terms and edges that expansion has made.</summary>
    public long Work => work;

    public bool HasErrors => Diagnostics.Items.Any(each => each.Severity == Severity.Error);

    public bool RecordsOccurrences => occurrences is not null;

    /// <summary>The ranges that held no value in any member of the families and loops around them.</summary>
    public IEnumerable<Location> EmptyRanges => isAlwaysEmpty.Where(range => range.Value).Select(range => range.Key);

    public void NoteRange(Location location, Bounds bounds, Scope scope)
    {
        if (!scope.IsDead)
        {
            isAlwaysEmpty[location] = bounds.Count == 0 && (!isAlwaysEmpty.TryGetValue(location, out var soFar) || soFar);
        }
    }

    public void Record(Symbol symbol, Location location) => occurrences?.Add(new Occurrence(symbol, location));

    public Symbol Declare(NameKind kind, Name name, Symbol? container = null)
    {
        var symbol = new Symbol(kind, name.Text, name.Location, container);
        if (
            (name.Is("true") || name.Is("false"))
            && kind is NameKind.Constant or NameKind.Variable or NameKind.Index or NameKind.Secret or NameKind.Policy or NameKind.Define
        )
        {
            Report(BindingDiagnostics.NamedLikeTruth(name.Location, symbol.Name));
        }

        Record(symbol, name.Location);
        return symbol;
    }

    public int AddSlot(Bounds bounds)
    {
        Slots.Add(bounds);
        return Slots.Count - 1;
    }

    public Typed Report(Diagnostic diagnostic)
    {
        Diagnostics.Add(diagnostic);
        return Typed.Error;
    }

    /// <summary>Whether a name that was not found is news: no earlier error may be the reason, and a message here would be kept.</summary>
    public bool IsWorthReporting(Location location, string name) =>
        !IsIncomplete && !LostNames.Contains(name) && !Diagnostics.IsFull && !Diagnostics.HasErrorAt(location);

    /// <summary>Reports a name that is not declared, unless an earlier error may be the reason.</summary>
    public Typed Unknown(Name name, string what, IEnumerable<string> candidates, string? help = null) =>
        !IsWorthReporting(name.Location, name.Text)
            ? Typed.Error
            : Report(
                BindingDiagnostics.Unknown(
                    name.Location,
                    what,
                    name.Text,
                    Suggestions.DidYouMean(name.Text, candidates.Take(MaxCandidates)) ?? help
                )
            );

    public IEnumerable<string> GlobalNames(params NameKind[] kinds) =>
        Globals.Values.Where(symbol => kinds.Contains(symbol.Kind)).Select(symbol => symbol.Name);

    /// <summary>Accounts for terms and edges. Those that stand in the file are free, and those that expansion copies are not.</summary>
    /// <exception cref="DiagnosticException">The budget is spent, and binding ends.</exception>
    public void Spend(Scope scope, long amount)
    {
        if ((scope.Index?.Range ?? scope.Call?.Location) is { } expansion)
        {
            Spend(expansion, amount);
        }
    }

    /// <inheritdoc cref="Spend(Scope, long)"/>
    public void Spend(Location range, long amount)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((work += amount) > maxWork)
        {
            throw new DiagnosticException(BindingDiagnostics.TooMuchExpansion(range, maxWork));
        }
    }

    public void Register(MachineDraft machine)
    {
        if (!Machines.TryGetValue(machine.Name, out var earlier))
        {
            Machines.Add(machine.Name, machine);
        }
        else if (earlier.Symbol != machine.Symbol)
        {
            Report(BindingDiagnostics.Duplicate(machine.Symbol.Location, machine.Name, earlier.Symbol));
        }
    }
}
