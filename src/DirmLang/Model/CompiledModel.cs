using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Model;

/// <summary>
/// The one form of a model, whatever file it came from: every name is resolved and every family expanded. It never changes.
/// A state gives a value to each <i>slot</i>, which is a machine's state or one of its variables.
/// </summary>
internal sealed record CompiledModel
{
    public required string Name { get; init; }

    /// <summary>The events as they are declared. How they look is each check's own affair.</summary>
    public required IReadOnlyList<PlantEvent> Events { get; init; }

    /// <summary>Where each event is declared. Null for another tool's file, whose unused parts are no concern of its reader.</summary>
    public required IReadOnlyList<EventDeclaration>? EventDeclarations { get; init; }

    /// <summary>The plants and the transducers. The members of a family are next to each other.</summary>
    public required IReadOnlyList<Machine> Machines { get; init; }

    /// <summary>The range of each slot.</summary>
    public required IReadOnlyList<Bounds> Slots { get; init; }

    /// <summary>Keeps only the initial states in which it holds. It reads only plants.</summary>
    public Condition? Initially { get; init; }

    public required IReadOnlyList<ModelCheck> Checks { get; init; }

    /// <summary>The limits that it was read within. They bound the depth of its terms.</summary>
    public required Limits Limits { get; init; }

    /// <summary>One machine without variables has no more states than its text, so only the explicit engine is of use.</summary>
    public bool IsOnePlainMachine => Slots.Count <= 1;
}

/// <summary>The name of an event without its subscripts, and the item of a list that declares it.</summary>
internal readonly record struct EventDeclaration(string Family, Location Location);

/// <summary>The whole numbers from one to another, both included.</summary>
internal readonly record struct Bounds(int Low, int High)
{
    public long Count => Math.Max(0, (long)High - Low + 1);

    /// <summary>How many bits tell its values apart.</summary>
    public int Bits
    {
        get
        {
            var bits = 0;
            while (1L << bits < Count)
            {
                bits++;
            }

            return bits;
        }
    }

    public bool Contains(int value) => value >= Low && value <= High;
}
