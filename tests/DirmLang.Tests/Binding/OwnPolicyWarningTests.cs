using DirmLang.Diagnostics;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Binding;

public sealed class OwnPolicyWarningTests
{
    private const string Tenants = """
        const N = 2;
        observable logout[1..N];
        releasable read[1..N], "log-in"[1..N], buy[1..N, 1..3], alarm;
        plant Tenant[t in 1..N] { initial Out; Out -> In on read[t]; In -> Out on logout[t]; }
        release Whole[t in 1..N] when Tenant[t].Out;
        release Late[t in 1..N] after 1 logout[t];
        release Keyed[t in 1..N] of read[t] when Tenant[t].Out;
        release Far[t in 7..8] when true;
        transducer Flush[t in 1..N] { initial A; A -> A on logout[t] release; }
        transducer Pick[t in 1..N] { initial A; A -> A on logout[t] release of read[t]; }
        transducer Watch[t in 1..N] { initial A; A -> B on logout[t]; }

        """;

    private const string Own = "read[t], \"log-in\"[t], buy[t, ...]";

    [Theory]
    [InlineData("Whole[i]", $"`release Whole[t in 1..N] of {Own}`, and check `under Whole`")]
    [InlineData("Late[N + 1 - i]", $"`release Late[t in 1..N] of {Own}`, and check `under Late`")]
    [InlineData("Flush[i]", $"`release of {Own}`, and check `under Flush`")]
    [InlineData("Far[i + 6]", "`release Far[t in 7..8] of ...`")]
    public void Each_check_under_its_own_whole_log_policy_is_warned_of_once(string policy, string help)
    {
        var warning = Assert.Single(
            Models.Compile($"{Tenants}check C[i in 1..N]: Tenant[i].In is opaque under Keyed, {policy};").Diagnostics
        );

        Assert.Equal(("DIRM0231", Severity.Warning, policy), (warning.Code, warning.Severity, warning.Location.Text));
        Assert.Contains(help, warning.Help, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[i in 1..N]: Tenant[i].In is opaque under Whole, Flush;")]
    [InlineData("[i in 1..N]: Tenant[i].In is opaque under Whole[i], Whole;")]
    [InlineData("[i in 1..N]: Tenant[i].In is opaque under Whole[1];")]
    [InlineData("[i in 1..N]: Tenant[i].In is opaque under Keyed[i], Pick[i], Watch[i];")]
    [InlineData("[i in 1..N]: Tenant[1].In is opaque under Late[i];")]
    [InlineData("[i in 1..N]: Tenant[i].In is reachable under Whole[i];")]
    [InlineData("[i in 1..1]: Tenant[i].In is opaque under Whole[i];")]
    [InlineData("[i in 1..N]: Tenant[i].In is opaque under Whole[i]; // allow DIRM0231")]
    public void Other_checks_are_not(string check) => Assert.Empty(Models.Compile($"{Tenants}check C{check}").Diagnostics);
}
