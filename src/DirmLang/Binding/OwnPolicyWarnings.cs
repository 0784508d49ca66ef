using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>
/// Finds a family of checks that are each under their own member of a family of policies, though every member releases the whole log.
/// Such checks can all hold of a system that leaks once its policies run together.
/// </summary>
internal sealed class OwnPolicyWarnings(IReadOnlyList<StatementSyntax> declarations, IReadOnlyList<ModelCheck> checks, EventTable events)
{
    private const int MostEventsShown = 4;

    /// <summary>Call it only if the model has no errors.</summary>
    public IEnumerable<Diagnostic> Find()
    {
        var members = checks.ToLookup(check => check.Declaration.Location);
        return declarations
            .OfType<CheckSyntax>()
            .Where(IsAboutEachMember)
            .SelectMany(check =>
                check
                    .Policies.Where(policy => check.UsesIndexIn(policy.Location))
                    .Select(policy => Warning(policy, [.. members[check.Name.Location].Where(DependsOnRelease)]))
            )
            .OfType<Diagnostic>();
    }

    /// <summary>Checks that differ only in their policies compare alternatives, which never run together.</summary>
    private static bool IsAboutEachMember(CheckSyntax check) =>
        new[] { check.Subject.Text, check.Cover?.Text, check.Intruder?.Location }.Any(part => part is { } text && check.UsesIndexIn(text));

    private static bool DependsOnRelease(ModelCheck check) => check.Declaration.Notion != Notion.Reachable || check.Secret.Held.Count > 0;

    /// <summary>The members of a family that a check is under, and whether each releases the entries of every event.</summary>
    private static List<(string Name, bool ReleasesAll)> PoliciesOf(ModelCheck check, Location family) =>
        [
            .. check.StatePolicies.Where(policy => policy.Location == family).Select(policy => (policy.Name, policy.Scope?.Events is null)),
            .. check
                .PolicyTransducers.Where(transducer => transducer.Family.Location == family)
                .Select(transducer => (transducer.Name, transducer.Effects.Any(effect => effect.Releases))),
        ];

    private Diagnostic? Warning(IndexedName policy, List<ModelCheck> members)
    {
        var (name, indices, isTransducer) = declarations
            .Select(declaration =>
                declaration switch
                {
                    PredicateSyntax predicate => (predicate.Name, predicate.Indices, false),
                    MachineSyntax machine => (machine.Name, machine.Indices, true),
                    _ => default((Name Name, IReadOnlyList<RangeSyntax> Indices, bool IsTransducer)?),
                }
            )
            .First(each => each?.Name.Text == policy.Name.Text)!
            .Value;
        var own = members.ConvertAll(member => PoliciesOf(member, name.Location));
        if (
            !own.TrueForAll(each => each is [{ ReleasesAll: true }])
            || own.TrueForAll(each => each[0] == own[0][0])
            || !members[0].Labels.HasReleasable
        )
        {
            return null;
        }

        var listed = EventsOf(
            own[0][0].Name.Substring(name.Text.Length),
            string.Join(", ", indices.Select(each => each.Index!.Value.Location.Text))
        );
        var first = indices[0].Index!.Value.Location;
        var head = Excerpt.Of(first with { Length = indices[^1].Location.End - first.Start }, Scope.Constants);
        var remedy = isTransducer ? $"release of {listed}" : $"release {name.Location.Text}[{head}] of {listed}";
        return ReleaseDiagnostics.OwnPolicyReleasesAll(policy.Location, name.Text, remedy);
    }

    /// <summary>The releasable events that have the subscripts of one member, such as <c>[1]</c>, written with indices.</summary>
    private string EventsOf(string subscripts, string indices)
    {
        var alike = events
            .Events.Select((each, index) => (each.Name, each.Kind, events.Declarations[index].Family))
            .Where(each => each.Kind == EventKind.Releasable)
            .Select(each =>
                each.Name == each.Family + subscripts ? $"{Names.Spell(each.Family)}[{indices}]"
                : each.Name.StartsWith($"{each.Family}{subscripts.TrimEnd(']')},", StringComparison.Ordinal)
                    ? $"{Names.Spell(each.Family)}[{indices}, ...]"
                : null
            )
            .OfType<string>()
            .Distinct()
            .ToList();
        return string.Join(", ", alike.Count is > 0 and <= MostEventsShown ? alike : [.. alike.Take(MostEventsShown), "..."]);
    }
}
