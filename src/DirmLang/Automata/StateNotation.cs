using DirmLang.Text;

namespace DirmLang.Automata;

/// <summary>
/// The one notation for states. A state is a list of <i>terms</i>, such as <c>Door=Open, Robot.x=2</c>, and a brief one leaves out
/// the machines' names where it can: <c>Open, x=2</c>. Whatever is written, <see cref="Read"/> takes back.
/// </summary>
/// <remarks>Names are spelt as in a model, so they are safe to print, and no two states read alike.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateNotation
{
    /// <summary>The brief term of a release flag that is set.</summary>
    internal const string Released = "released";

    private readonly bool isLonePlant;
    private readonly HashSet<string> sharedVariables;
    private string[]? keys;

    internal StateNotation(IReadOnlyList<StateComponent> components)
    {
        Components = components;
        OfPlants = [.. Enumerable.Range(0, components.Count).Where(part => components[part].Owner == ComponentOwner.Plant)];
        OfMachines =
        [
            .. Enumerable
                .Range(0, components.Count)
                .Where(part => components[part].Owner is ComponentOwner.Plant or ComponentOwner.Transducer),
        ];
        Visible = [.. Enumerable.Range(0, components.Count).Where(part => components[part].Owner != ComponentOwner.Log)];
        var variables = OfMachines.Select(part => components[part].Variable).OfType<string>().GroupBy(name => name).ToList();
        sharedVariables = [.. variables.Where(same => same.Skip(1).Any()).Select(same => same.Key)];

        // Without its plant's name, a variable could read as a transducer.
        var transducers = components
            .Where(component => component.Owner == ComponentOwner.Transducer)
            .Select(component => component.Machine);
        isLonePlant =
            OfPlants.Count(part => components[part].Variable is null) == 1
            && !OfPlants.Select(part => components[part].Variable).Intersect(transducers).Any();
    }

    /// <summary>The parts of a state; those of plants come first.</summary>
    public IReadOnlyList<StateComponent> Components { get; }

    /// <summary>A distinct name for each component. It is <see cref="StateComponent.Name"/>, unless two of those read alike.</summary>
    public IReadOnlyList<string> Keys => keys ??= [.. Components.Select(component => component.Name).Select(new SafeNames(_ => true).Add)];

    internal int[] OfPlants { get; }

    /// <summary>The components of plants and of transducers, which come before all others.</summary>
    internal int[] OfMachines { get; }

    /// <summary>All but those of <see cref="ComponentOwner.Log"/>.</summary>
    internal int[] Visible { get; }

    internal bool HasLogComponents => Visible.Length < Components.Count;

    /// <summary>Such as <c>Walking, aisle=3, Even</c>: short enough for a node of a diagram.</summary>
    public string WriteBriefly(ModelState state, bool withTransducers) =>
        string.Join(
            ", ",
            Enumerable
                .Range(0, withTransducers ? Components.Count : OfPlants.Length)
                .Select(part => BriefTerm(part, state[part], withTransducers))
                .OfType<string>()
        );

    /// <summary>Reads all or part of a state, in any of the ways in which one is written.</summary>
    public StatePattern Read(string text) => new(this, Unicode.Compose(text));

    internal string Write(ModelState state, IEnumerable<int> components, string separator = ", ") =>
        string.Join(separator, components.Select(part => Prefix(part) + Value(part, state[part])));

    /// <summary>Brief terms as plain text, for a format that has rules of its own for names. A flag that is not set is null.</summary>
    internal IEnumerable<string?> PlainTerms(ModelState state) =>
        Components.Select(
            (component, part) =>
                component switch
                {
                    { Owner: ComponentOwner.ReleaseFlag } => state[part] != 0 ? Released : null,
                    { Variable: { } variable } => $"{variable}={component.Format(state[part])}",
                    _ => component.Format(state[part]),
                }
        );

    /// <summary>What stands before a component's value. A lone plant's name is left out.</summary>
    internal string Prefix(int part) =>
        isLonePlant && Components[part].Owner == ComponentOwner.Plant ? BriefPrefix(part) : FullPrefix(part);

    internal string FullPrefix(int part) =>
        Names.SpellIndexed(Components[part].Machine) + (Components[part].Variable is null ? "=" : $".{BriefPrefix(part)}");

    internal string BriefPrefix(int part) => Components[part].SpeltVariable is { } variable ? $"{variable}=" : "";

    internal string Value(int part, int value) =>
        Components[part].Type == ComponentType.Named ? Names.SpellState(Components[part].Format(value)) : Components[part].Format(value);

    private string? BriefTerm(int part, int value, bool withTransducers)
    {
        var (_, variable, owner, _, _) = Components[part];
        if (owner is ComponentOwner.ReleaseFlag or ComponentOwner.Log)
        {
            return value != 0 && owner == ComponentOwner.ReleaseFlag ? Released : null;
        }

        var isShared =
            variable is not null
            && sharedVariables.Contains(variable)
            && (withTransducers || OfPlants.Any(other => other != part && Components[other].Variable == variable));
        return (isShared ? FullPrefix(part) : BriefPrefix(part)) + Value(part, value);
    }
}
