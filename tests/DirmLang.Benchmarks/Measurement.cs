using System.Diagnostics;

namespace DirmLang.Benchmarks;

/// <summary>The cost of a whole process.</summary>
/// <param name="Seconds">The median wall-clock time, or the time allowed if it did not finish.</param>
/// <param name="Megabytes">The peak resident memory, where GNU time is there to say.</param>
/// <param name="Output">What it printed, or null if it did not finish.</param>
internal sealed record Measurement(double Seconds, double? Megabytes, string? Output)
{
    private const string GnuTime = "/usr/bin/time";
    private const int MostRuns = 15;
    private const double EnoughSeconds = 1.5;

    public string Time =>
        Output is null ? $"over {Seconds:0} s"
        : Seconds < 1 ? $"{Seconds * 1000:0.0} ms"
        : $"{Seconds:0.00} s";

    public override string ToString() => Output is not null && Megabytes is { } peak ? $"{Time}, {peak:N0} MB" : Time;

    /// <summary>Runs a program once for its memory, and if it is quick, several times more for its time.</summary>
    public static Measurement Of(string program, IEnumerable<string> arguments, TimeSpan patience, double enoughSeconds = EnoughSeconds)
    {
        var report = Path.GetTempFileName();
        var hasGnuTime = OperatingSystem.IsLinux() && File.Exists(GnuTime);
        var first = hasGnuTime
            ? Once(GnuTime, ["--quiet", "-f", "%M", "-o", report, program, .. arguments], patience)
            : Once(program, arguments, patience);
        double? megabytes = double.TryParse(File.ReadAllText(report), out var kilobytes) ? kilobytes / 1024 : null;
        File.Delete(report);

        var times = new List<double>();
        while (first.Seconds < EnoughSeconds && times.Count < MostRuns && (times.Count < 3 || times.Sum() < enoughSeconds))
        {
            times.Add(Once(program, arguments, patience).Seconds);
        }

        return new Measurement(times.Count == 0 ? first.Seconds : times.Order().ElementAt(times.Count / 2), megabytes, first.Output);
    }

    /// <exception cref="InvalidOperationException">The program refused its input, or crashed.</exception>
    public static Measurement Once(string program, IEnumerable<string> arguments, TimeSpan patience)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(patience))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new Measurement(patience.TotalSeconds, null, null);
        }

        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode is 0 or 1
            ? new Measurement(seconds, null, output.Result)
            : throw new InvalidOperationException(
                $"`{program} {string.Join(' ', arguments)}` ended with {process.ExitCode}: {errors.Result}{output.Result}"
            );
    }
}
