using System.Globalization;
using DirmLang.Text;

namespace DirmLang.Automata;

/// <summary>What part of a model a component of a state describes.</summary>
public enum ComponentOwner
{
    /// <summary>A plant's state or variable.</summary>
    Plant,

    /// <summary>A transducer's state or variable.</summary>
    Transducer,

    /// <summary>Whether the step that led here made a transducer release.</summary>
    ReleaseFlag,

    /// <summary>What a check needs to know of the log, such as the age of an entry. No message shows it.</summary>
    Log,
}

/// <summary>How to read a component's values.</summary>
public enum ComponentType
{
    /// <summary>An index into <see cref="StateComponent.ValueNames"/>: a machine's state, or a member of an enumeration.</summary>
    Named,

    /// <summary>A whole number.</summary>
    Number,

    /// <summary>0 for false, 1 for true.</summary>
    Truth,
}

/// <summary>One part of a lowered state: the state of a machine, or one of its variables.</summary>
/// <param name="Machine">The plant or transducer as plain text, such as <c>Door[2]</c>.</param>
/// <param name="Variable">The variable, or null for the machine's own state.</param>
/// <param name="Owner">The kind of machine.</param>
/// <param name="Type">How to read its values.</param>
/// <param name="ValueNames">The names of its values, if they have names.</param>
public sealed record StateComponent(
    string Machine,
    string? Variable,
    ComponentOwner Owner,
    ComponentType Type,
    IReadOnlyList<string> ValueNames
)
{
    /// <summary><c>Machine</c> or <c>Machine.variable</c>.</summary>
    public string Name => Variable is null ? Machine : $"{Machine}.{Variable}";

    /// <summary>For a member of an array, the array's name. <see cref="Variable"/> is then such as <c>coin[2]</c>.</summary>
    public string? Array { get; init; }

    /// <summary>The variable as a model writes it.</summary>
    internal string? SpeltVariable =>
        Variable is null ? null
        : Array is null ? Names.Spell(Variable)
        : Names.Spell(Array) + Variable.Remove(0, Array.Length);

    /// <summary>A value as plain text.</summary>
    public string Format(int value) =>
        Type switch
        {
            ComponentType.Named => ValueNames[value],
            ComponentType.Truth => value != 0 ? "true" : "false",
            _ => value.ToString(CultureInfo.InvariantCulture),
        };
}
