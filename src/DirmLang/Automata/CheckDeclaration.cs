using DirmLang.Text;

namespace DirmLang.Automata;

/// <summary>A claim that a model makes.</summary>
/// <param name="Name">The check's name; a member of a family is named like <c>Anon[1]</c>.</param>
/// <param name="Secret">
/// The secret's name, or the text of the condition or of a deadline's events; for another tool's file, a description such as
/// "the marked states".
/// </param>
/// <param name="Policies">The names after <c>under</c>.</param>
/// <param name="Notion">The notion of opacity.</param>
/// <param name="ExpectsOpaque">False for <c>is not opaque</c>, <c>is not reachable</c> and <c>is not published</c>.</param>
/// <param name="Location">Where its name stands.</param>
public sealed record CheckDeclaration(
    string Name,
    string Secret,
    IReadOnlyList<string> Policies,
    Notion Notion,
    bool ExpectsOpaque,
    Location Location
)
{
    /// <summary>The family of which it is a member, if any.</summary>
    public CheckFamily? Family { get; init; }

    /// <summary>The name or the text of the condition after <c>against</c>. By default, any state outside the secret is an alibi.</summary>
    public string? Against { get; init; }

    /// <summary>The name after <c>to</c>. By default the events look as they are declared.</summary>
    public string? Intruder { get; init; }

    /// <summary>Whether it claims <c>reachable</c> or a deadline, or their opposites, and so is about nobody's knowledge.</summary>
    public bool IsAboutReachability => Notion.Kind is NotionKind.Reachable or NotionKind.Published;

    /// <summary>What messages call the secret. Another tool's file has no name for it, only a description.</summary>
    internal string SecretName
    {
        get => field ?? Secret;
        init;
    }

    /// <summary>Such as "Stored is not opaque under Audit". It is safe to print.</summary>
    /// <param name="opaque">Whether to say that the subject is opaque, reachable or published, or that it is not.</param>
    public string Claim(bool opaque) =>
        DisplayText.Escape(
            $"{SecretName} is {(opaque ? "" : "not ")}{Notion}"
                + (Against is null ? "" : $" against {Against}")
                + (Intruder is null ? "" : $" to {Intruder}")
                + (Policies.Count > 0 ? $" under {string.Join(", ", Policies)}" : "")
        );

    /// <summary>Whether a user's word picks it: its own name, or its family's. Subscripts may be spaced as in a model.</summary>
    public bool IsPickedBy(string word) =>
        word == Name || (Family is not null && (word == Family.Name || (word.Contains(", ") && word.Replace(", ", ",") == Name)));

    /// <summary>What the intruder is sure of when the secret is revealed, as a clause.</summary>
    /// <param name="when">
    /// Such as "at step 4", or under a strong notion "from step 4 on". Null is now, or under a strong notion any time.
    /// </param>
    public string Certainty(string? when)
    {
        var (secret, who) = (DisplayText.Escape(SecretName), Intruder is null ? "the intruder" : DisplayText.Escape(Intruder));
        var (opening, holds, held) = Against is { } cover
            ? ($"{who} suspects {secret}, and is sure that {DisplayText.Escape(cover)}", "does not hold", "did not hold")
            : ($"{who} is sure that {secret}", "holds", "held");
        return (Notion, when) switch
        {
            ({ Kind: NotionKind.Initial }, _) => $"{opening} {held} at the start",
            ({ IsStrong: true }, null) => $"{opening} held at some time",
            ({ IsStrong: true }, _) => $"{opening} held at some time {when}",
            (_, null) => $"{opening} {holds}",
            _ => $"{opening} {held} {when}",
        };
    }
}

/// <summary>The checks that one statement with indices makes.</summary>
public sealed class CheckFamily
{
    internal CheckFamily(string name, string claim, IReadOnlyList<string> members) => (Name, Claim, Members) = (name, claim, members);

    /// <summary>Its name, without subscripts.</summary>
    public string Name { get; }

    /// <summary>Such as "Paid[i] is opaque, for i in 1..N". It is safe to print.</summary>
    public string Claim { get; }

    /// <summary>The names of its checks, in order.</summary>
    public IReadOnlyList<string> Members { get; }
}
