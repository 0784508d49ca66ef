using DirmLang.Testing;

namespace DirmLang.Tests.Compatibility;

/// <summary>Models written for a released version keep their meaning. Neither they nor these expectations may change.</summary>
public class StoredModelTests
{
    [Fact]
    public void A_model_of_the_first_version_has_the_same_states_and_verdicts() =>
        Assert.Equal(
            [
                "Now, opaque, opaque, 188, 796",
                "Once, opaque for 1 step, not-opaque, 188, 796",
                "Lately, opaque for 3 steps, not-opaque, 440, 1892",
                "Ever, opaque forever, not-opaque, 440, 1892",
                "Start, initially opaque, not-opaque, 188, 796",
            ],
            Results("everything.dirm")
        );

    [Fact]
    public void So_has_one_whose_names_have_since_become_words_of_the_language() =>
        Assert.Equal(
            [
                "reachable, opaque, opaque, 14, 19",
                "against, opaque, opaque, 13, 17",
                "to, opaque for 2 steps, not-opaque, 14, 19",
                "define, opaque forever, opaque, 13, 17",
            ],
            Results("later-words.dirm")
        );

    private static List<string> Results(string file)
    {
        using var tool = new Tool();
        var run = tool.Run("check", Path.Combine(Repository.Root, "tests", "DirmLang.Tests", "Compatibility", "version-1", file), "--json");
        string[] properties = ["name", "notion", "verdict", "states", "transitions"];
        return
        [
            .. run
                .Json.GetProperty("checks")
                .EnumerateArray()
                .Select(check => string.Join(", ", properties.Select(name => check.GetProperty(name)))),
        ];
    }
}
