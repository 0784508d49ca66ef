using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Model;

/// <summary>A check, with the conditions and the transducers that its names stand for.</summary>
internal sealed record ModelCheck(
    CheckDeclaration Declaration,
    Condition Secret,
    IReadOnlyList<Condition> StatePolicies,
    IReadOnlyList<TransducerPolicy> TransducerPolicies
)
{
    /// <summary>The transducers whose steps can release the log.</summary>
    public IEnumerable<Machine> PolicyTransducers => TransducerPolicies.SelectMany(policy => policy.Transducers);

    /// <summary>Every transducer that the check depends on. One may be listed twice.</summary>
    public IEnumerable<Machine> Transducers =>
        StatePolicies.Append(Secret).SelectMany(condition => condition.Transducers).Concat(PolicyTransducers);

    /// <summary>Names do not settle this: a policy may be called <c>"T[1]"</c> beside a transducer <c>T[1]</c>.</summary>
    public bool HasPoliciesOf(ModelCheck other) =>
        new HashSet<Condition>(StatePolicies).SetEquals(other.StatePolicies)
        && new HashSet<Machine>(PolicyTransducers).SetEquals(other.PolicyTransducers);

    /// <summary>Whether the two differ in nothing but their claims.</summary>
    public bool HasProductOf(ModelCheck other) => Secret == other.Secret && HasPoliciesOf(other);
}

/// <summary>A secret or a state-based policy, and the transducers that it reads. Each declaration is one object.</summary>
internal sealed class Condition(string name, Location location, Term term, IReadOnlyCollection<Machine> transducers)
{
    public string Name => name;

    public Location Location => location;

    public Term Term => term;

    public IReadOnlyCollection<Machine> Transducers => transducers;
}

/// <summary>A name after <c>under</c> that stands for one transducer or for several of a family.</summary>
internal sealed record TransducerPolicy(string Name, IReadOnlyList<Machine> Transducers);
