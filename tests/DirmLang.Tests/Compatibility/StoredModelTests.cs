using DirmLang.Testing;

namespace DirmLang.Tests.Compatibility;

/// <summary>Models written for a released version keep their meaning. Neither they nor these expectations may change.</summary>
public class StoredModelTests
{
    [Fact]
    public void A_model_of_the_first_version_has_the_same_states_and_verdicts()
    {
        using var tool = new Tool();
        var run = tool.Run(
            "check",
            Path.Combine(Repository.Root, "tests", "DirmLang.Tests", "Compatibility", "version-1", "everything.dirm"),
            "--json"
        );
        string[] properties = ["name", "notion", "verdict", "states", "transitions"];
        Assert.Equal(
            [
                "Now, opaque, opaque, 188, 796",
                "Once, opaque for 1 step, not-opaque, 188, 796",
                "Lately, opaque for 3 steps, not-opaque, 440, 1892",
                "Ever, opaque forever, not-opaque, 440, 1892",
                "Start, initially opaque, not-opaque, 188, 796",
            ],
            run.Json.GetProperty("checks")
                .EnumerateArray()
                .Select(check => string.Join(", ", properties.Select(name => check.GetProperty(name))))
        );
    }
}
