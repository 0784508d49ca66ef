namespace DirmLang.Emit.Monitors;

/// <summary>
/// A 64-bit FNV-1a hash of what a check means. Saved state carries it, so what goes in, and in what order, can never change.
/// It tells models apart, and is no defence against forgery.
/// </summary>
internal sealed class Fingerprint
{
    private ulong hash = 0xCBF29CE484222325;

    public static ulong Of(string text) => new Fingerprint().Add(text).hash;

    public static ulong Of(CanonicalCheck canonical)
    {
        var (declaration, plant, release, secret) = canonical.Check;
        var parts = canonical.Parts.OrderBy(part => part.Column).ToList();
        var print = new Fingerprint().Add((int)declaration.Notion.Kind).Add(declaration.Notion.Steps).Add(plant.Events.Count);
        foreach (var each in plant.Events)
        {
            print.Add(each.Name).Add((int)each.Kind);
        }

        print.Add(parts.Count).Add(plant.StateCount);
        foreach (var part in parts)
        {
            // Values count by name, so that a value that no run reaches does not.
            ulong[] names = [.. part.ValueNames.Select(Of)];
            print.Add(part.Component.Name);
            for (var state = 0; state < plant.StateCount; state++)
            {
                var value = canonical.ValueOf(state, part.Column);
                print.Add(names.Length > 0 ? names[value] : (uint)value, 8);
            }
        }

        for (var state = 0; state < plant.StateCount; state++)
        {
            print.Add((release.Contains(state) ? 1 : 0) + (secret.Contains(state) ? 2 : 0)).Add(plant.TransitionsFrom(state).Length);
            foreach (var transition in plant.TransitionsFrom(state))
            {
                print.Add(transition.EventIndex).Add(transition.Target);
            }
        }

        return plant.InitialStates.Aggregate(print, (sum, state) => sum.Add(state)).hash;
    }

    private Fingerprint Add(string text) => text.Aggregate(Add(text.Length), (sum, character) => sum.Add(character, 2));

    private Fingerprint Add(int number) => Add((uint)number, 4);

    private Fingerprint Add(ulong value, int bytes)
    {
        for (var i = 0; i < bytes; i++)
        {
            hash = (hash ^ (byte)(value >> (8 * i))) * 0x100000001B3;
        }

        return this;
    }
}
