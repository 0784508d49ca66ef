namespace DirmLang.Binding;

/// <summary>What a name in a model stands for.</summary>
public enum NameKind
{
    /// <summary>The model's name.</summary>
    Model,

    /// <summary>A constant or a table.</summary>
    Constant,

    /// <summary>An event, or a family of them.</summary>
    Event,

    /// <summary>A plant, or a family of them.</summary>
    Plant,

    /// <summary>A transducer, or a family of them.</summary>
    Transducer,

    /// <summary>A machine's state.</summary>
    State,

    /// <summary>A machine's variable or array.</summary>
    Variable,

    /// <summary>A named value of a variable.</summary>
    EnumerationMember,

    /// <summary>The index of a family, a loop or a quantifier, or a parameter.</summary>
    Index,

    /// <summary>A policy.</summary>
    Policy,

    /// <summary>A secret.</summary>
    Secret,

    /// <summary>A check.</summary>
    Check,

    /// <summary>A named expression.</summary>
    Define,

    /// <summary>What the intruder sees of some events.</summary>
    Label,

    /// <summary>An intruder, or a family of them.</summary>
    Intruder,
}
