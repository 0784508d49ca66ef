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
    public void A_model_with_errors_or_no_check_and_a_wrong_namespace_are_refused()
    {
        Assert.Throws<InvalidOperationException>(() => MonitorFile.Generate(Compile("not a model")));
        Assert.Throws<ArgumentException>(() => MonitorFile.Generate(Compile(Plant)));
        Assert.Throws<ArgumentException>(() => new MonitorOptions { Namespace = "a..b" });
    }

    private static Compilation Compile(string text, CompileOptions? options = null) =>
        Compilation.Create(new SourceText("model.dirm", text), options);
}
