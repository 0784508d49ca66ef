using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Tracing;

/// <summary>
/// Writes the states and estimates of a model that has too many parts to print. It shows the parts that <i>matter</i> to a run: those
/// that the run changes, and those that the secret reads if they are few. Parts that are both come first.
/// </summary>
internal sealed class WideText
{
    private const int MostPartsPrinted = 16;
    private const int MostTerms = 4;

    private readonly StateNotation notation;

    private WideText(StateSpace space, IEnumerable<ModelState> run)
    {
        notation = space.Notation;
        var (changed, secret) = (new HashSet<int>(), new HashSet<int>(space.SecretComponents));
        ModelState? earlier = null;
        foreach (var state in run)
        {
            changed.UnionWith(earlier is null ? [] : Changed(earlier, state));
            earlier = state;
        }

        var matter = notation
            .OfMachines.Where(part => changed.Contains(part) || (secret.Count <= MostTerms && secret.Contains(part)))
            .ToList();
        matter = matter.Count > 0 ? matter : [.. notation.OfMachines.OrderBy(part => !secret.Contains(part)).Take(MostTerms)];
        Parts = [.. matter.OrderBy(part => !secret.Contains(part))];
    }

    /// <summary>The components that matter.</summary>
    public IReadOnlyList<int> Parts { get; }

    /// <summary>Null if whole states are short enough to print.</summary>
    public static WideText? Of(StateSpace space, IEnumerable<ModelState> run) =>
        space.Notation.OfMachines.Length > MostPartsPrinted ? new WideText(space, run) : null;

    /// <summary>The first few parts that matter, or those in which it differs from an earlier state.</summary>
    public string State(ModelState state, ModelState? earlier = null) =>
        (earlier is null ? Parts : Changed(earlier, state)) is [_, ..] parts
            ? $"{notation.Write(state, parts.Take(MostTerms))}, ..."
            : "the same state";

    /// <summary>Such as "1,024 states, all with Job[1]=Done, ...".</summary>
    public string Group(StateGroup states)
    {
        var varying = new HashSet<int>(states.VaryingComponents());
        bool IsCommon(int part) => part < notation.OfPlants.Length && !varying.Contains(part);
        var common = Parts.Any(IsCommon) ? Parts.Where(IsCommon) : notation.OfPlants.Where(IsCommon).Take(MostTerms / 2);
        var terms = notation.Write(states.Members.First(), common.Take(MostTerms));
        var mark = states.WhereSecret(false).IsEmpty ? RunText.SecretMark : "";
        return $"{Figures.Count(states.Count, "state")}{mark}"
            + $"{(terms.Length == 0 ? "" : $"{(states.Count == 1 ? ":" : ", all with")} {terms}, ...")}";
    }

    private List<int> Changed(ModelState earlier, ModelState state) => [.. notation.OfMachines.Where(part => state[part] != earlier[part])];
}
