namespace DirmLang.Generator.Tests;

public class MonitorSizerTests
{
    private const string Toggles = """
        observable e[1..3]; plant P[i in 1..3] { initial A; A -> B on e[i]; B -> A on e[i]; } check C[i in 1..2]: P[i].B is opaque;
        """;

    [Theory]
    [InlineData(0, 0, false, true)]
    [InlineData(0, 30, false, false)]
    [InlineData(200, 0, true, false)]
    public void The_monitor_is_given_up_when_the_rounds_run_out(int building, int counting, bool hasMonitor, bool isUnsurveyed)
    {
        var compilation = Models.Compile(Toggles);
        var sizer = new MonitorSizer(compilation, 1000) { MostRounds = (building, counting) };
        Assert.All(compilation.Checks, check =>
        {
            var result = sizer.Lower(check);
            Assert.Equal((StopReason.None, hasMonitor), (result.Stopped, result.Checks.Count == 1));
            Assert.Equal(isUnsurveyed, result.Diagnostics.Any(each => each.Code == "DIRM0410"));
        });
    }
}
