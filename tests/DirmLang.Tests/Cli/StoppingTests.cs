using System.Diagnostics;
using System.Text;
using System.Text.Json;
using DirmLang.Budgets;
using DirmLang.Cli;
using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

/// <summary>Each command is interrupted by its own first output, so no test depends on the clock.</summary>
public sealed class StoppingTests : IDisposable
{
    private readonly Tool tool = Models.With("m.dirm", Models.Counter.Replace("N = 3", "N = 3000"));

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("lower m.dirm")]
    [InlineData("export m.dirm --to gen")]
    [InlineData("export m.dirm --to fsm")]
    [InlineData("export m.dirm --to mata")]
    [InlineData("generate m.dirm")]
    [InlineData("graph m.dirm --max-nodes 5000")]
    [InlineData("trace m.dirm --witness")]
    public void Long_text_stops(string command)
    {
        var run = Interrupt(command);
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("the work was interrupted", run.Error);
        Assert.InRange(run.Output.Length, 1, 1 << 15);
    }

    [Theory]
    [InlineData("lower m.dirm --json", "plant", "writing the output")]
    [InlineData("trace m.dirm --witness --json", "steps", "it is a witness that Late is not opaque")]
    public void Long_json_stops_and_stays_one_object(string command, string array, string message)
    {
        var run = Interrupt(command);
        Assert.Equal(3, run.ExitCode);
        Assert.True(run.Json.GetProperty("truncated").GetBoolean());
        Assert.InRange(run.Json.GetProperty(array).GetArrayLength(), 1, 1000);
        Assert.Equal(["DIRM0058"], run.Codes());
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("check m.dirm --json", "\"truncated\": true")]
    [InlineData("check m.dirm", "FAIL  Early")]
    public void A_verdict_stands_when_its_leak_is_cut_short(string command, string expected)
    {
        var run = Interrupt($"{command} --sarif out.sarif --report out.html");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(expected, run.Output);
        Assert.Contains("DIRM0060", run.Error);
        Assert.Contains("DIRM0601", tool.Read("out.sarif"));
        Assert.Contains("1 check: 1 fails", tool.Read("out.html"));
        Assert.True(!command.Contains("json", StringComparison.Ordinal) || run.OfChecks("verdict").Single() == "not-opaque");
    }

    [Fact]
    public void No_picture_is_drawn_before_the_last_verdict()
    {
        tool.Write("a.dirm", Models.Safe);
        tool.Write("b.dirm", Models.Leaky);
        var run = Interrupt("check a.dirm b.dirm --report out.html", at: "FAIL");

        Assert.Contains("2 checks: 1 holds, 1 fails.", run.Output);
        Assert.Contains("2 checks: 1 fails, 1 holds", tool.Read("out.html"));
        Assert.Equal(2, tool.Read("out.html").Split("stopped before anything was drawn").Length - 1);
    }

    [Fact]
    public void Json_is_closed_wherever_it_was_left()
    {
        using var stream = new MemoryStream();
        JsonDocuments.Write(stream, json =>
        {
            json.WriteStartArray("a");
            json.WriteStartObject();
            json.WritePropertyName("b");
            json.CloseDownTo(1);
        });
        Assert.Equal(JsonValueKind.Null, JsonElement.Parse(stream.ToArray()).GetProperty("a")[0].GetProperty("b").ValueKind);
    }

    [Fact]
    public void Work_that_ignores_its_token_is_left_behind()
    {
        var (began, ended) = (new TaskCompletionSource(), new TaskCompletionSource<int>());
        var overtime = new Overtime(() => began.Task.IsCompleted, TimeSpan.Zero);
        Assert.Throws<StoppedException>(() => overtime.Await(_ => began.TrySetResult() ? ended.Task.GetAwaiter().GetResult() : 0));
        ended.SetResult(0);
    }

    [Theory]
    [InlineData("4000000", "the runtime's limit of 64 MB on its heap was reached")]
    [InlineData(null, "the memory limit of 16 MB was reached")]
    public void The_lower_memory_limit_is_named(string? heapLimit, string message)
    {
        string[] arguments = ["lower", tool.PathOf("m.dirm"), "--const", "N=15000000", "--max-memory", heapLimit is null ? "16MB" : "1GB"];
        var start = new ProcessStartInfo("dotnet", [typeof(Host).Assembly.Location, .. arguments]) { RedirectStandardError = true };
        start.Environment["DOTNET_GCHeapHardLimit"] = heapLimit;
        using var process = Process.Start(start)!;

        Assert.Contains(message, process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(3, process.ExitCode);
    }

    private ToolRun Interrupt(string command, string at = "")
    {
        using var interruption = new CancellationTokenSource();
        using MemoryStream output = new InterruptingStream(interruption, at),
            error = new();
        var host = new Host(Stream.Null, output, error, tool.Folder) { Interrupted = interruption.Token, Overtime = TimeSpan.Zero };
        var exitCode = CommandLineRunner.Run(host, command.Split(' '));
        return new ToolRun(command, (int)exitCode, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    private sealed class InterruptingStream(CancellationTokenSource interruption, string at) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            if (count > 0 && Encoding.UTF8.GetString(buffer, offset, count).Contains(at, StringComparison.Ordinal))
            {
                interruption.Cancel();
            }
        }
    }
}
