using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Model;

/// <summary>A check, with the conditions and the transducers that its names stand for.</summary>
/// <param name="Declaration">What it claims.</param>
/// <param name="Secret">Its subject.</param>
/// <param name="StatePolicies">The <c>release</c> policies after <c>under</c>.</param>
/// <param name="TransducerPolicies">The transducers there.</param>
/// <param name="IntruderLabels">How the events look to its intruder. Checks with one intruder share the object.</param>
internal sealed record ModelCheck(
    CheckDeclaration Declaration,
    Condition Secret,
    IReadOnlyList<Condition> StatePolicies,
    IReadOnlyList<TransducerPolicy> TransducerPolicies,
    Lazy<EventLabels> IntruderLabels
)
{
    /// <summary>The condition after <c>against</c>. If it is null, every state outside the secret is an alibi.</summary>
    public Condition? AgainstCondition { get; init; }

    /// <summary>Under selective release, a clause for each of <see cref="StatePolicies"/>. <see cref="LogLowering"/> sets it.</summary>
    public LogRules? Rules { get; init; }

    /// <summary>Whether <see cref="LogLowering"/> made it.</summary>
    public bool IsLogLowered { get; init; }

    /// <summary>Whether it has <c>held</c> or is a deadline.</summary>
    public bool ReadsLog => Declaration.Notion.Deadline is not null || Secret.Held.Count > 0 || AgainstCondition?.Held.Count > 0;

    public bool NeedsLogLowering =>
        !IsLogLowered
        && (
            ReadsLog
            || StatePolicies.Any(policy => policy.Scope is not null)
            || PolicyTransducers.Any(transducer => transducer.Effects.Any(effect => effect.ReleasedEvents is not null))
        );

    /// <summary>Whether what the intruder knows is in question, and depends on a release by key or by age.</summary>
    public bool HasSelectiveIntruder => Rules is not null && !Declaration.IsAboutReachability;

    public EventLabels Labels => IntruderLabels.Value;

    public IEnumerable<Condition> Conditions =>
        AgainstCondition is null ? [.. StatePolicies, Secret] : [.. StatePolicies, Secret, AgainstCondition];

    /// <summary>The transducers whose steps can release the log.</summary>
    public IEnumerable<Machine> PolicyTransducers => TransducerPolicies.SelectMany(policy => policy.Transducers);

    /// <summary>Every transducer that the check depends on. One may be listed twice.</summary>
    public IEnumerable<Machine> Transducers => Conditions.SelectMany(condition => condition.Transducers).Concat(PolicyTransducers);

    /// <inheritdoc cref="EventLabels.ReleasedAtOnce"/>
    public ModelCheck ReleasedAtOnce() =>
        this with
        {
            StatePolicies = [],
            TransducerPolicies = [],
            Rules = null,
            IntruderLabels = new(() => Labels.ReleasedAtOnce),
        };

    /// <summary>Names do not settle this: a policy may be called <c>"T[1]"</c> beside a transducer <c>T[1]</c>.</summary>
    public bool HasPoliciesOf(ModelCheck other) =>
        new HashSet<Condition>(StatePolicies).SetEquals(other.StatePolicies)
        && new HashSet<Machine>(PolicyTransducers).SetEquals(other.PolicyTransducers);

    /// <summary>Whether the two have the same states and transitions, whatever they say of them.</summary>
    public bool HasStatesOf(ModelCheck other) =>
        new HashSet<Machine>(Transducers).SetEquals(other.Transducers)
        && PolicyTransducers.SequenceEqual(other.PolicyTransducers)
        && TransducerPolicies.Select(policy => policy.Name).SequenceEqual(other.TransducerPolicies.Select(policy => policy.Name));

    /// <summary>Whether the two differ in nothing but their claims.</summary>
    public bool HasProductOf(ModelCheck other) =>
        (Secret, AgainstCondition, IntruderLabels) == (other.Secret, other.AgainstCondition, other.IntruderLabels) && HasPoliciesOf(other);
}

/// <summary>A secret or a state-based policy, and the transducers that it reads. Each declaration is one object.</summary>
internal sealed class Condition(string name, Location location, Term term, IReadOnlyCollection<Machine> transducers)
{
    public string Name => name;

    public Location Location => location;

    public Term Term => term;

    public IReadOnlyCollection<Machine> Transducers => transducers;

    /// <summary>One of the same name that never holds, and reads nothing.</summary>
    public Condition Never => new(name, location, Constant.False, []);

    /// <summary>For a policy with <c>of</c> or <c>after</c>, what it releases. Without <c>when</c>, its term is true.</summary>
    public ReleaseScope? Scope { get; init; }

    /// <summary>The uses of <c>held</c> in it, those in the secrets and defines that it names included.</summary>
    public IReadOnlyCollection<HeldEvents> Held { get; init; } = [];
}

/// <summary>One use of <c>held</c>. What it means depends on the check, so a term reads it from a slot of its own, in no machine.</summary>
/// <param name="Slot">That slot, whose range is 0..1.</param>
/// <param name="Events">The distinct events, of any kind.</param>
/// <param name="Location">Where it stands.</param>
internal sealed record HeldEvents(int Slot, IReadOnlyList<int> Events, Location Location);

/// <summary>A name after <c>under</c> that stands for one transducer or for several of a family.</summary>
internal sealed record TransducerPolicy(string Name, IReadOnlyList<Machine> Transducers);
