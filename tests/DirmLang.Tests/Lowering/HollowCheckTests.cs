using DirmLang.Checking;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Lowering;

/// <summary>Checks that hold for want of an entry to hold or to release, each beside a near twin that must stay quiet.</summary>
public sealed class HollowCheckTests
{
    /// <summary>One of two entries, then two ticks, and no more.</summary>
    private const string Plant = """
        observable tick;
        releasable h, k;
        plant G { initial 0; 0 -> 1 on h; 0 -> 2 on k; 1 -> 3 on tick; 2 -> 3 on tick; 3 -> 4 on tick; }
        release Late after 2 tick;

        """;

    [Theory]
    [InlineData("DIRM0403 R", "release R of h after 3 tick; check C: G.1 is opaque under Late, R;")]
    [InlineData("", "release R of h after 1 tick; check C: G.1 is opaque under Late, R;")]
    [InlineData("DIRM0403 R", "release R of h when G.2; check C: G.1 is opaque under Late, R;")]
    [InlineData("", "release R of h when G.3; check C: G.1 is opaque under Late, R;")]
    [InlineData("DIRM0412 C", "release R of h when G.3; check C: G.1 is opaque under R;")]
    [InlineData("", "release R of h, k when G.3; check C: G.1 is opaque under R;")]
    [InlineData("", "release R of h when G.3; release Never of k when false; check C: G.1 is opaque under R, Never;")]
    [InlineData("DIRM0413 C", "check C: h is published within 3 tick under Late;")]
    [InlineData("DIRM0413 C", "check C: tick is published within 1 tick under Late;")]
    [InlineData("", "check C: h is published within 2 tick under Late;")]
    [InlineData("DIRM0414 held(h)", "release R of h when true; check C: held(h) is opaque under Late, R;")]
    [InlineData("", "release R of h when G.3; check C: held(h) is opaque under Late, R;")]
    public void A_hollow_check_holds_and_draws_its_warning(string expected, string claims)
    {
        var compilation = Models.Compile(Plant + claims);
        var result = new Checker(compilation).Check(compilation.Checks.Single());
        Assert.True(result.Holds);
        Assert.Equal(expected, string.Join("; ", result.Diagnostics.Select(each => $"{each.Code} {each.Location.Text}")));
    }
}
