using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Gives each use of <c>held</c> a slot, and tells which uses a term reads.</summary>
internal sealed class HeldBinder(BindingContext context, ExpressionBinder expressions)
{
    public const string Name = "held";

    /// <summary>The copies of one use share a slot if their events are the same. Two uses do not, so that each keeps its place.</summary>
    private readonly Dictionary<(Location Use, string Events), int> slots = [];
    private readonly Dictionary<int, HeldEvents> uses = [];

    public Typed Bind(CallSyntax call, Scope scope)
    {
        var items = call.Arguments.Select(EventOf).OfType<IndexedName>().ToList();
        if (scope.IsConstant)
        {
            return context.Report(ReleaseDiagnostics.HeldInConstant(scope.Call?.Location ?? call.Location));
        }

        var events = expressions.Events.ResolveSet(items, scope);
        if ((scope.Transducers is null ? "a machine" : scope.BarredFromLog) is { } reader)
        {
            return context.Report(ReleaseDiagnostics.ReadsLog(scope.Call?.Location ?? call.Location, reader, scope.Call?.Outermost.Name));
        }

        if (scope.IsDead || events.Length == 0)
        {
            return Typed.Truth(Constant.False);
        }

        var key = (call.Location, string.Join(",", events));
        if (!slots.TryGetValue(key, out var slot))
        {
            slots.Add(key, slot = context.AddSlot(new Bounds(0, 1)));
            uses.Add(slot, new HeldEvents(slot, events, call.Location));
        }

        return Typed.Truth(new SlotEquals(slot, 1));
    }

    /// <summary>It goes by the slots in the term, and so finds those that came from a secret or from the cache of defines.</summary>
    public IReadOnlyCollection<HeldEvents> ReadBy(Term term) =>
        uses.Count == 0 ? [] : [.. Terms.Within([term]).Select(SlotOf).Where(uses.ContainsKey).Distinct().Select(slot => uses[slot])];

    private static int SlotOf(Term term) =>
        term switch
        {
            SlotEquals pin => pin.Slot,
            SlotValue value => value.Slot,
            _ => -1,
        };

    /// <summary>The arguments are parsed as expressions, since a define may be called <c>held</c>.</summary>
    private IndexedName? EventOf(ExpressionSyntax argument)
    {
        switch (argument)
        {
            case ReferenceSyntax { Member: null } reference:
                return reference.Target;
            case TruthSyntax:
                return new IndexedName(argument.Location, new Name(argument.Location), []);
            default:
                context.Report(ReleaseDiagnostics.HeldNeedsEvents(argument.Location));
                return null;
        }
    }
}
