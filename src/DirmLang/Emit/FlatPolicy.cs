using DirmLang.Automata;

namespace DirmLang.Emit;

/// <summary>One policy of a lowered check that releases by key or by age.</summary>
/// <param name="Name">That of the policy or the transducer that it comes from. Several may share it.</param>
/// <param name="Scope">What it releases. It counts no event unless it waits.</param>
/// <param name="Where">The states in which its condition holds.</param>
internal sealed record FlatPolicy(string Name, ReleaseScope Scope, StateSet Where)
{
    /// <summary>The clauses, less those that cover no releasable event or wait for no event.</summary>
    public static List<FlatPolicy> Of(LoweredLog log) =>
        [
            .. log
                .Rules.UsedClauses.Select(index => (Clause: log.Rules.Clauses[index], Where: log.Where[index]))
                .Where(each => each.Clause.Scope is { Age: 0 } or { Counted.Count: > 0 })
                .Select(each => new FlatPolicy(
                    each.Clause.Policy,
                    each.Clause.Scope.Age == 0 ? each.Clause.Scope with { Counted = [] } : each.Clause.Scope,
                    each.Where
                )),
        ];
}
