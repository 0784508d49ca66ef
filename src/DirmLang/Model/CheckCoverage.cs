using DirmLang.Automata;
using DirmLang.Diagnostics;

namespace DirmLang.Model;

/// <summary>
/// What the reachable states do with one check's secret and policies. An engine works it out, and it warns where that is nothing.
/// </summary>
internal sealed record CheckCoverage
{
    public required bool IsEverSecret { get; init; }

    public required bool HasSecretStart { get; init; }

    /// <summary>Whether some state is an alibi.</summary>
    public required bool HasAlibi { get; init; }

    /// <summary>Whether some secret state is no alibi.</summary>
    public required bool HasExposedSecret { get; init; }

    /// <summary>The state-based policies that hold somewhere.</summary>
    public required IReadOnlyCollection<Condition> HoldingPolicies { get; init; }

    /// <summary>Those that hold somewhere on arrival with an unreleased event in the log.</summary>
    public required IReadOnlyCollection<Condition> PublishingPolicies { get; init; }

    /// <summary>Whether some transducer releases while the log holds an unreleased event.</summary>
    public required bool TransducersPublish { get; init; }

    /// <summary>The claim may be another than the one that this was worked out for, if the secret and the policies are the same.</summary>
    public IEnumerable<Diagnostic> Warnings(CompiledModel model, ModelCheck check, Coverage coverage)
    {
        var (claim, secret, statePolicies, transducerPolicies, _) = check;
        if (claim.IsAboutReachability)
        {
            yield break;
        }

        if (!IsEverSecret)
        {
            yield return model.EventDeclarations is null
                ? VacuityDiagnostics.NoSecretInFile(claim, exists: secret.Term is not Constant)
                : VacuityDiagnostics.SecretNeverReached(secret.Location, secret.Name);
        }
        else if (claim.Notion == Notion.Initial && !HasSecretStart)
        {
            yield return VacuityDiagnostics.NoSecretStart(claim);
        }
        else if (!claim.ExpectsOpaque && !HasAlibi)
        {
            yield return check.AgainstCondition is null
                ? VacuityDiagnostics.AlwaysSecret(claim)
                : VacuityDiagnostics.CoverNeverReached(claim);
        }
        else if (!HasExposedSecret)
        {
            yield return VacuityDiagnostics.SecretIsItsOwnCover(claim);
        }

        var ofStates = (check.IsLogLowered ? [] : statePolicies)
            .Where(policy => policy.Term is not Constant { Value: 0 })
            .Select(policy => (policy.Name, policy.Location, HoldingPolicies.Contains(policy), PublishingPolicies.Contains(policy)));
        var ofTransducers = transducerPolicies
            .Where(policy => policy.Transducers.Count > 0)
            .Select(policy =>
                (policy.Name, policy.Transducers[0].Family.Location, policy.Transducers.Any(coverage.EverReleases), TransducersPublish)
            );
        foreach (var (name, location, releases, publishes) in ofStates.Concat(ofTransducers))
        {
            if (!releases || !publishes)
            {
                yield return !check.Labels.HasReleasable ? VacuityDiagnostics.NothingReleasable(location, name)
                : !releases ? VacuityDiagnostics.PolicyNeverReleases(location, name)
                : VacuityDiagnostics.LogAlwaysEmpty(location, name);
            }
        }
    }
}
