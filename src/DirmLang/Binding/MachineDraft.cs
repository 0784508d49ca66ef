using DirmLang.Model;

namespace DirmLang.Binding;

/// <summary>A machine while it is being bound.</summary>
internal sealed class MachineDraft(string name, Symbol symbol, MachineStates states, int slot)
{
    /// <summary>Its variables and arrays, by name.</summary>
    private Dictionary<string, (Symbol Symbol, VariableDraft? Variable, ArrayDraft? Array)>? declared;

    public string Name => name;

    /// <summary>Its declaration, which a family shares.</summary>
    public Symbol Symbol => symbol;

    public bool IsTransducer => symbol.Kind == NameKind.Transducer;

    public MachineStates States => states;

    public int Slot => slot;

    /// <summary>It stands in for the members of an empty family, to give the names and the types of what they would have.</summary>
    public bool IsPlaceholder => slot < 0;

    /// <summary>The machines that it stands for: itself, unless it is a plant from a file of several automata.</summary>
    public IReadOnlyList<MachineDraft> Parts
    {
        get => field ?? [this];
        init;
    }

    /// <summary>The members of its arrays included.</summary>
    public List<VariableDraft> Variables { get; } = [];

    public IReadOnlyCollection<string> VariableNames => (IReadOnlyCollection<string>?)declared?.Keys ?? [];

    public List<Edge> Edges { get; set; } = [];

    public List<Effect> Effects { get; } = [Effect.None];

    public List<int> Alphabet { get; } = [];

    /// <summary>The operands of <see cref="Machine.Assertion"/>.</summary>
    public List<Term> Faults { get; } = [];

    /// <summary>The finished machine, once <see cref="Freeze"/> has made it.</summary>
    public Machine Frozen
    {
        get => field ?? throw new InvalidOperationException("The machine is not finished.");
        private set;
    }

    public VariableDraft? FindVariable(string variable) => Find(variable).Variable;

    public ArrayDraft? FindArray(string array) => Find(array).Array;

    /// <summary>The variable or the array of a name.</summary>
    public Symbol? SymbolOf(string variable) => Find(variable).Symbol;

    public bool HasValueNamed(string value) => Variables.Exists(variable => variable.Type.Members?.IndexOf(value.AsSpan()) >= 0);

    public void Add(VariableDraft variable)
    {
        Variables.Add(variable);
        (declared ??= []).Add(variable.Symbol.Name, (variable.Symbol, variable, null));
    }

    public void Add(ArrayDraft array)
    {
        Variables.AddRange(array.Members?.Members ?? []);
        (declared ??= []).Add(array.Symbol.Name, (array.Symbol, null, array));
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
            Assertion = Faults.Count == 0 ? null : Terms.Join(isAnd: false, Faults),
        };

    private (Symbol? Symbol, VariableDraft? Variable, ArrayDraft? Array) Find(string variable) =>
        declared is not null && declared.TryGetValue(variable, out var found) ? found : default;
}

/// <summary>An array. It has no members if its indices have a fault.</summary>
internal sealed record ArrayDraft(Symbol Symbol, DataType Type, Family<VariableDraft>? Members);

/// <summary>A variable, with what only binding needs to know of it.</summary>
internal sealed record VariableDraft(Symbol Symbol, DataType Type, Variable Frozen)
{
    public int Slot => Frozen.Slot;
}
