using System.Diagnostics;

namespace DirmLang.Generator.Tests;

/// <summary>Starts the <c>dotnet</c> that runs these tests, free of the settings of the build that started them.</summary>
internal static class Dotnet
{
    public static ProcessStartInfo Command(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        // Each process lives for seconds, so it gains nothing from a heap for each core, or from compiling its methods a second time.
        start.Environment["DOTNET_gcServer"] = "0";
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment["DOTNET_TC_CallCounting"] = "0";
        return start;
    }

    public static async Task<string> Run(ProcessStartInfo start, bool succeeds = true)
    {
        start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        try
        {
            var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync())
                .WaitAsync(TimeSpan.FromMinutes(10));
            await process.WaitForExitAsync();
            Assert.True(process.ExitCode == 0 == succeeds, string.Concat(output));
            return string.Concat(output);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
