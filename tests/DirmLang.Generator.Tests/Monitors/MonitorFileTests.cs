using DirmLang.Text;

namespace DirmLang.Generator.Tests;

public class MonitorFileTests
{
    private const string Plant = "observable a; plant G { initial X; X -> Y on a; Y -> X on a; } secret S = G.Y;";
    private const string Model = Plant + "check C: S is not opaque;";

    [Fact]
    public void The_library_writes_what_the_tool_writes()
    {
        using var tool = new Tool();
        tool.CopyExample("courier.dirm");

        var file = MonitorFile.Generate(Compilation.Load(tool.PathOf("courier.dirm")));

        Assert.Equal(("Monitors.Courier", tool.Run("generate", "courier.dirm").Output), (file.ClassName, file.Code));
    }

    [Fact]
    public void A_limit_of_the_compilation_gives_a_diagnostic_and_no_code()
    {
        var file = MonitorFile.Generate(Compile(Model, new CompileOptions { Limits = new Limits { MaxStates = 1 } }));

        Assert.Equal((null, StopReason.States), (file.Code, file.StoppedLowering?.Stopped));
        Assert.Contains("`MaxStates`", Assert.Single(file.Diagnostics, each => each.Code == "DIRM0706").Message);
    }

    [Fact]
    public void A_product_that_is_too_large_is_counted_and_its_check_gets_publishers_whose_code_grows_with_the_model()
    {
        MonitorFile Generate(int clients) => MonitorFile.Generate(Compile(Models.Clinic(clients)));
        var (small, middle, large) = (Generate(10), Generate(20), Generate(30));
        Assert.All(large.Diagnostics, each => Assert.Matches("^DIRM0711 .* of about .* states", $"{each.Code} {each.Message}"));
        Assert.Equal(3, large.Diagnostics.Count);
        Assert.DoesNotContain("FirstMonitor", large.Code);
        Assert.InRange((large.Code!.Length - middle.Code!.Length) / (double)(middle.Code.Length - small.Code!.Length), 0.8, 1.1);
    }

    [Fact]
    public void A_large_product_still_shows_its_errors_and_its_warnings()
    {
        const string Coins =
            "observable flip[1..40], never; plant C[i in 1..40] { initial 0; 0 -> 1 on flip[i]; } check A: C[1].1 is not opaque;";
        const string Counter = "plant N { var n: 0..39 = 0; initial 0; 0 -> 0 on flip[1..40] do n := n + 1; }";
        Assert.Equal(["DIRM0404", "DIRM0711"], MonitorFile.Generate(Compile(Coins)).Diagnostics.Select(each => each.Code));
        Assert.Equal("DIRM0301", Assert.Single(MonitorFile.Generate(Compile(Coins + Counter)).Diagnostics).Code);
    }

    [Fact]
    public void The_memory_limit_leaves_out_the_monitor_and_keeps_the_publisher()
    {
        var file = MonitorFile.Generate(Compile(Models.Clinic(3), new CompileOptions { Limits = new Limits { MaxMemory = 300_000 } }));
        Assert.Contains(file.Diagnostics, each => each.Code == "DIRM0711");
        Assert.Contains("class FirstPublisher<T>", file.Code);
    }

    [Fact]
    public void A_model_with_errors_or_no_check_and_a_wrong_namespace_are_refused()
    {
        Assert.Throws<InvalidOperationException>(() => MonitorFile.Generate(Compile("not a model")));
        Assert.Throws<ArgumentException>(() => MonitorFile.Generate(Compile(Plant)));
        Assert.Throws<ArgumentException>(() => new MonitorOptions { Namespace = "a..b" });
    }

    private static Compilation Compile(string text, CompileOptions? options = null) =>
        Compilation.Create(new SourceText("model.dirm", text), options);
}
