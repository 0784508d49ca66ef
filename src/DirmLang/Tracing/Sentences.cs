using DirmLang.Automata;
using DirmLang.Diagnostics;

namespace DirmLang.Tracing;

/// <summary>The sentences about checks and leaks that the tool, the build and the editor share. Names in them are safe to print.</summary>
internal static class Sentences
{
    /// <summary>Such as "Stored is not opaque under Audit".</summary>
    public static string Claim(CheckDeclaration check, bool opaque) => DisplayText.Escape(
        $"{(IsDescribed(check) ? "the secret" : check.Secret)} is {(opaque ? "" : "not ")}{check.Notion}{(check.Policies.Count > 0 ? $" under {string.Join(", ", check.Policies)}" : "")}");

    /// <summary>What the intruder is sure of, as a clause.</summary>
    /// <param name="check">The check whose secret is revealed.</param>
    /// <param name="earlier">The moment given away, such as "at step 4"; null for the present one. For a strong notion, see <see cref="Since"/>.</param>
    public static string Certainty(CheckDeclaration check, string? earlier)
    {
        var secret = IsDescribed(check) ? "the secret" : DisplayText.Escape(check.Secret);
        return check.Notion.Kind == NotionKind.Initial ? $"the intruder is sure that {secret} held at the start"
            : check.Notion.IsStrong ? $"the intruder is sure that {secret} held at some time{(earlier is null ? "" : $" {earlier}")}"
            : earlier is null ? $"the intruder is sure that {secret} holds"
            : $"the intruder is sure that {secret} held {earlier}";
    }

    /// <summary>The end of a run, in which a strong notion finds no alibi; null if that is all of it.</summary>
    public static string? Since(string unit, long first) => first == 0 ? null : $"from {unit} {first} on";

    /// <summary>A stretch of a run during which the observation did not change.</summary>
    public static string Moment(int first, int last) =>
        first == last ? first == 0 ? "at the start" : $"at step {first}"
        : first == 0 ? $"from the start to step {last}"
        : $"from step {first} to step {last}";

    /// <summary>Another tool's file has no name for its secret, only a description.</summary>
    private static bool IsDescribed(CheckDeclaration check) => check.Location.Source is { } source && Formats.PeerFormats.Handles(source.Path);
}
