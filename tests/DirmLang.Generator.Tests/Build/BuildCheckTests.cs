using System.Collections;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace DirmLang.Generator.Tests;

/// <summary>The MSBuild task, on files of its own and with this class as its engine.</summary>
public sealed class BuildCheckTests : IBuildEngine, IDisposable
{
    private const string Model = """
        import "plant.dirm";
        const N = 9;
        observable a; releasable h;
        secret S = G.n == N;
        check C: S is opaque under R;
        """;

    private const string Plant = "plant G { var n: 0..5 = 0; initial X; X -> X on h if n < 5 do n := n + 1; X -> X on a; } release R when true;";

    private static readonly Type TaskType = Built.Load("DirmLang.Build", "CheckDirmModels");

    private readonly Tool place = new();
    private readonly List<string> log = [];

    public BuildCheckTests()
    {
        place.Write("model.dirm", Model);
        place.Write("plant.dirm", Plant);
    }

    bool IBuildEngine.ContinueOnError => false;

    int IBuildEngine.LineNumberOfTaskNode => 0;

    int IBuildEngine.ColumnNumberOfTaskNode => 0;

    string IBuildEngine.ProjectFileOfTaskNode => "test.csproj";

    [Fact]
    public void Checks_run_again_only_when_the_model_an_import_or_a_constant_changed()
    {
        Assert.Equal("Checking model.dirm", Run());
        place.Write("model.dirm", Model);
        Assert.Equal("", Run("Namespace=Other"));

        var written = File.GetLastWriteTimeUtc(place.PathOf("plant.dirm"));
        place.Write("plant.dirm", Plant.Replace("n < 5", "n < 4"));
        File.SetLastWriteTimeUtc(place.PathOf("plant.dirm"), written);
        Assert.Equal("Checking model.dirm", Run());
        Assert.Equal("Checking model.dirm", Run("Constants=N=8"));
        Assert.Equal("", Run("Constants=N=8"));
    }

    [Fact]
    public void A_leak_is_an_error_at_its_check_on_every_build()
    {
        Run();
        Assert.All([Run("Constants=N=2"), Run("Constants=N=2")], output => Assert.Matches(@"model\.dirm\(5,7\): DIRM0601 check `C` fails: .*h h", output));
    }

    [Fact]
    public void A_build_without_checks_does_not_count_as_one_in_which_they_held()
    {
        Assert.Equal("", Run("Check=false|Constants=N=2"));
        Assert.Contains("DIRM0601", Run("Constants=N=2"));
    }

    [Fact]
    public void A_note_that_was_cut_short_is_not_trusted()
    {
        Run();
        foreach (var stamp in Directory.GetFiles(place.PathOf("obj")))
        {
            File.WriteAllLines(stamp, File.ReadAllLines(stamp)[..^1]);
        }

        Assert.Equal("Checking model.dirm", Run());
    }

    [Theory]
    [InlineData("MaxStates=3", "DIRM0603", "`DirmMaxStates`")]
    [InlineData("MaxMemory=1", "DIRM0603", "`DirmMaxMemory`")]
    [InlineData("MaxFileSize=10", "DIRM0010", "`DirmMaxFileSize`")]
    [InlineData("Timeout=soon", "DIRM0704", "`DirmTimeout` is `soon`")]
    [InlineData("Check=flase", "DIRM0704", "`DirmCheck` is `flase`")]
    [InlineData("Constants=N", "DIRM0704", "`DirmConstants` is `N`")]
    public void A_limit_or_a_wrong_setting_is_an_error_that_names_the_property(string settings, string code, string advice) =>
        Assert.Matches($"{code} .*{advice}", Run(settings));

    [Fact]
    public void Running_out_of_time_is_an_error()
    {
        place.Write("plant.dirm", Plant.Replace("5", "15000000"));
        Assert.Matches("DIRM0(603|707) .*`DirmTimeout`", Run("Timeout=20ms"));
    }

    [Fact]
    public void A_cancelled_build_fails_and_notes_nothing()
    {
        var task = Create("");
        task.Cancel();
        Assert.False(task.Execute());
        Assert.Equal("Checking model.dirm", Run());
    }

    [Fact]
    public void An_error_in_an_import_is_reported_once_and_a_missing_model_is_reported()
    {
        place.Write("plant.dirm", Plant.Replace("on a", "on b"));
        Assert.Matches(@"^plant\.dirm\(1,\d+\): DIRM02\d\d [^\n]*$", Run());
        File.Delete(place.PathOf("model.dirm"));
        Assert.Contains("model.dirm(1,1): DIRM0707", Run());
    }

    public void Dispose() => place.Dispose();

    void IBuildEngine.LogErrorEvent(BuildErrorEventArgs e) => log.Add($"{e.File}({e.LineNumber},{e.ColumnNumber}): {e.Code} {e.Message}");

    void IBuildEngine.LogWarningEvent(BuildWarningEventArgs e) => log.Add($"warning {e.Code}");

    void IBuildEngine.LogMessageEvent(BuildMessageEventArgs e) => log.Add(e.Message!);

    void IBuildEngine.LogCustomEvent(CustomBuildEventArgs e) => throw new NotSupportedException();

    bool IBuildEngine.BuildProjectFile(string projectFileName, string[] targetNames, IDictionary globalProperties, IDictionary targetOutputs) => throw new NotSupportedException();

    private ICancelableTask Create(string settings)
    {
        var task = (ICancelableTask)Activator.CreateInstance(TaskType)!;
        task.BuildEngine = this;
        ITaskItem Item(string name, string text) => new TaskItem(place.PathOf(name), new Dictionary<string, string> { ["DirmSettings"] = text });
        TaskType.GetProperty("Models")!.SetValue(task, new[] { Item("model.dirm", settings), Item("plant.dirm", "") });
        TaskType.GetProperty("StampFolder")!.SetValue(task, place.PathOf("obj"));
        return task;
    }

    private string Run(string settings = "")
    {
        log.Clear();
        var succeeded = Create(settings).Execute();
        var output = string.Join('\n', log).Replace(place.Folder + Path.DirectorySeparatorChar, "");
        Assert.Equal(!output.Contains("): DIRM"), succeeded);
        return output;
    }
}
