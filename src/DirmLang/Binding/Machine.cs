using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>A plant or a transducer; each member of a family is one.</summary>
internal sealed class Machine(string name, Symbol symbol, MachineStates states, int slot)
{
    private Dictionary<string, Variable>? variablesByName;

    public string Name => name;

    /// <summary>Its declaration, which a family shares.</summary>
    public Symbol Symbol => symbol;

    public bool IsTransducer => symbol.Kind == SymbolKind.Transducer;

    public MachineStates States => states;

    public int Slot => slot;

    public List<Variable> Variables { get; } = [];

    public List<Edge> Edges { get; set; } = [];

    /// <summary>What the edges do besides moving. The first is nothing.</summary>
    public List<Effect> Effects { get; } = [Effect.None];

    /// <summary>Events that it takes part in, whether or not an edge names them.</summary>
    public List<int> Alphabet { get; } = [];

    public Variable? FindVariable(string variable) => variablesByName is not null && variablesByName.TryGetValue(variable, out var found) ? found : null;

    public void Add(Variable variable)
    {
        Variables.Add(variable);
        (variablesByName ??= []).Add(variable.Symbol.Name, variable);
    }

    /// <summary>The error if a transducer can take both edges in one step, unless they plainly do the same.</summary>
    public Diagnostic? Conflict(Edge first, Edge second, IReadOnlyList<PlantEvent> events)
    {
        var (one, other) = (Effects[first.Effect], Effects[second.Effect]);
        return first == second || (first.Target == second.Target && one.Releases == other.Releases && one.Assignments.Length + other.Assignments.Length == 0)
            ? null
            : BindingDiagnostics.Nondeterministic(other.Location, name, states.Names[first.Source], events[first.Event].Name, one.Location);
    }
}

internal sealed record Variable(Symbol Symbol, DataType Type, int Slot, Bounds Bounds, int Initial);

/// <summary>A transition of one machine. Its effect is an index into <see cref="Machine.Effects"/>.</summary>
internal readonly record struct Edge(int Source, int Event, int Target, int Effect);

internal sealed record Effect(Term? Guard, Assignment[] Assignments, bool Releases, Location Location)
{
    public static Effect None { get; } = new(null, [], false, default);
}

internal sealed record Assignment(Variable Variable, Term Value, Location Location);
