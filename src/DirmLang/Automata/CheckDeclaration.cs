using DirmLang.Text;

namespace DirmLang.Automata;

/// <summary>A claim that a model makes.</summary>
/// <param name="Name">The check's name.</param>
/// <param name="Secret">The secret's name; for another tool's file, a description such as "the marked states".</param>
/// <param name="Policies">The names after <c>under</c>.</param>
/// <param name="Notion">The notion of opacity.</param>
/// <param name="ExpectsOpaque">False for <c>is not opaque</c>.</param>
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
    /// <summary>What messages call the secret. Another tool's file has no name for it, only a description.</summary>
    internal string SecretName
    {
        get => field ?? Secret;
        init;
    }

    /// <summary>Such as "Stored is not opaque under Audit". It is safe to print.</summary>
    /// <param name="opaque">Whether to say that the secret is opaque, or that it is not.</param>
    public string Claim(bool opaque) =>
        DisplayText.Escape(
            $"{SecretName} is {(opaque ? "" : "not ")}{Notion}{(Policies.Count > 0 ? $" under {string.Join(", ", Policies)}" : "")}"
        );

    /// <summary>What the intruder is sure of when the secret is revealed, as a clause.</summary>
    /// <param name="when">
    /// Such as "at step 4", or under a strong notion "from step 4 on". Null is now, or under a strong notion any time.
    /// </param>
    public string Certainty(string? when) =>
        $"the intruder is sure that {DisplayText.Escape(SecretName)} "
        + (Notion, when) switch
        {
            ({ Kind: NotionKind.Initial }, _) => "held at the start",
            ({ IsStrong: true }, null) => "held at some time",
            ({ IsStrong: true }, _) => $"held at some time {when}",
            (_, null) => "holds",
            _ => $"held {when}",
        };
}
