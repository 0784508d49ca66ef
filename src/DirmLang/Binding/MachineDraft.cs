using DirmLang.Model;

namespace DirmLang.Binding;

/// <summary>A machine while it is being bound.</summary>
internal sealed class MachineDraft(string name, Symbol symbol, MachineStates states, int slot)
{
    private Dictionary<string, VariableDraft>? variablesByName;

    public string Name => name;

    /// <summary>Its declaration, which a family shares.</summary>
    public Symbol Symbol => symbol;

    public bool IsTransducer => symbol.Kind == NameKind.Transducer;

    public MachineStates States => states;

    public int Slot => slot;

    public List<VariableDraft> Variables { get; } = [];

    public List<Edge> Edges { get; set; } = [];

    public List<Effect> Effects { get; } = [Effect.None];

    public List<int> Alphabet { get; } = [];

    /// <summary>The finished machine, once <see cref="Freeze"/> has made it.</summary>
    public Machine Frozen
    {
        get => field ?? throw new InvalidOperationException("The machine is not finished.");
        private set;
    }

    public VariableDraft? FindVariable(string variable) =>
        variablesByName is not null && variablesByName.TryGetValue(variable, out var found) ? found : null;

    public void Add(VariableDraft variable)
    {
        Variables.Add(variable);
        (variablesByName ??= []).Add(variable.Symbol.Name, variable);
    }

    /// <summary>Hands its lists over, so nothing may be added afterwards.</summary>
    public Machine Freeze(int index, MachineFamily family) =>
        Frozen = new Machine
        {
            Index = index,
            Name = name,
            Family = family,
            Slot = slot,
            Variables = [.. Variables.Select(variable => variable.Frozen)],
            Edges = new(Edges),
            Effects = new(Effects),
            Alphabet = Alphabet,
        };
}

/// <summary>A variable, with what only binding needs to know of it.</summary>
internal sealed record VariableDraft(Symbol Symbol, DataType Type, Variable Frozen)
{
    public int Slot => Frozen.Slot;
}
