using DirmLang.Automata;
using DirmLang.Monitoring;

namespace DirmLang.CodeGen;

/// <summary>A plant's state or variable.</summary>
/// <param name="Component">As the model declares it.</param>
/// <param name="Column">Its index among the components of the canonical check.</param>
/// <param name="ValueNames">The names of its canonical values; none for a number.</param>
internal sealed record StatePart(StateComponent Component, int Column, IReadOnlyList<string> ValueNames)
{
    /// <summary>The plants' parts, in the order of the model.</summary>
    public static List<StatePart> Of(LoweredCheck original, CanonicalCheck canonical)
    {
        var parts = canonical.OriginalComponents.Select(
            (index, column) =>
            {
                var sorted = canonical.Check.Plant.Labels.Components[column];
                var names = sorted.Type == ComponentType.Truth ? [sorted.Format(0), sorted.Format(1)] : sorted.ValueNames;
                return new StatePart(original.Plant.Labels.Components[index], column, names);
            }
        );
        return
        [
            .. parts.Where(part => part.Component.Owner == ComponentOwner.Plant).OrderBy(part => canonical.OriginalComponents[part.Column]),
        ];
    }
}
