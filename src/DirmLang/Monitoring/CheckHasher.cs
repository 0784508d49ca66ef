using DirmLang.Automata;

namespace DirmLang.Monitoring;

/// <summary>
/// A hash of what a check means. Saved state carries it, so what goes in, and in what order, can never change.
/// </summary>
internal static class CheckHasher
{
    /// <param name="canonical">See <see cref="CanonicalCheck.Check"/>.</param>
    public static ulong Hash(LoweredCheck canonical)
    {
        var (declaration, plant, release, secret) = canonical;
        var components = plant.Labels.Components.Where(component => component.Owner != ComponentOwner.ReleaseFlag).ToList();
        var hasher = new Hasher().Add((int)declaration.Notion.Kind).Add(declaration.Notion.Steps).Add(plant.Events.Count);
        foreach (var each in plant.Events)
        {
            hasher.Add(each.Name).Add((int)each.Kind);
        }

        hasher.Add(components.Count).Add(plant.StateCount);
        for (var column = 0; column < components.Count; column++)
        {
            var component = components[column];
            hasher.Add(component.Name);

            // Values count by name, so that a value that no run reaches does not.
            var names = component.Type == ComponentType.Truth ? ["false", "true"] : component.ValueNames;
            ulong[] nameHashes = [.. names.Select(Hasher.Of)];
            for (var state = 0; state < plant.StateCount; state++)
            {
                var value = plant.Labels.ValueOf(state, column);
                hasher.Add(component.Type == ComponentType.Number ? (uint)value : nameHashes[value], 8);
            }
        }

        for (var state = 0; state < plant.StateCount; state++)
        {
            hasher.Add((release.Contains(state) ? 1 : 0) + (secret.Contains(state) ? 2 : 0)).Add(plant.TransitionsFrom(state).Length);
            foreach (var transition in plant.TransitionsFrom(state))
            {
                hasher.Add(transition.EventIndex).Add(transition.Target);
            }
        }

        foreach (var state in plant.InitialStates)
        {
            hasher.Add(state);
        }

        // What follows adds nothing to a check without labels and `against`.
        foreach (var each in plant.Events.Where(each => each.Label is not null))
        {
            hasher.Add(each.Name).Add(each.Appearance);
        }

        foreach (var state in canonical.Cover?.Members.Prepend(-1) ?? [])
        {
            hasher.Add(state);
        }

        return hasher.Value;
    }
}
