using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>What a use of a define comes to, and the transducers that its body reads.</summary>
internal sealed record Expansion(Typed Value, HashSet<MachineDraft>? Transducers);

/// <summary>
/// The bodies of defines as earlier uses bound them. An argument is bound only if and as the body asks for it, so arguments cannot simply
/// be a key. Instead a tree holds what the body asks next, given the answers so far, and a later use is asked the same.
/// </summary>
internal sealed class ExpansionCache
{
    private readonly Dictionary<Setting, Node> roots = [];
    private readonly TermShapes shapes = new();

    /// <summary>Null if no earlier use was alike. It asks nothing that binding the body would not.</summary>
    public Expansion? Find(DefineCall call, Scope caller, DataType? hint, Func<ArgumentUse, Typed> ask)
    {
        roots.TryGetValue(SettingOf(call, caller, hint), out var node);
        while (node is { Expansion: null, Next: { } use })
        {
            node.Branches.TryGetValue(AnswerOf(call, use, ask(use)), out node);
        }

        return node?.Expansion;
    }

    public void Add(DefineCall call, Scope caller, DataType? hint, Expansion expansion)
    {
        var node = NodeAt(roots, SettingOf(call, caller, hint));
        foreach (var (use, value) in call.Asked)
        {
            node.Next = use;
            node = NodeAt(node.Branches, AnswerOf(call, use, value));
        }

        node.Expansion = expansion;
    }

    private static Node NodeAt<TKey>(Dictionary<TKey, Node> nodes, TKey key)
        where TKey : notnull => nodes.TryGetValue(key, out var node) ? node : nodes[key] = new Node();

    private static Setting SettingOf(DefineCall call, Scope caller, DataType? hint) =>
        new(
            call.Define.Name,
            caller with
            {
                Index = null,
                Call = null,
                Transducers = null,
                Copies = 1,
            },
            caller.Transducers is not null,
            hint,
            string.Concat(call.Arguments.Select(argument => argument.MayBeMember ? '?' : '.'))
        );

    private Answer AnswerOf(DefineCall call, ArgumentUse use, Typed value) =>
        new(use, shapes.Of(value.Term), value.Type, value.Term.CanFail ? call.Location : null);

    /// <summary>All that a body can tell of a use without asking for an argument.</summary>
    private readonly record struct Setting(string Define, Scope Scope, bool MayReadSecrets, DataType? Hint, string MayBeMembers);

    /// <summary>A fault names its place, so an argument that can fail is shared only within one outermost use.</summary>
    private readonly record struct Answer(ArgumentUse Use, int Shape, DataType Type, Location? Within);

    private sealed class Node
    {
        public ArgumentUse? Next { get; set; }

        public Dictionary<Answer, Node> Branches => field ??= [];

        public Expansion? Expansion { get; set; }
    }
}
