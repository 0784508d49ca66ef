using System.Diagnostics;
using System.Runtime.InteropServices;

namespace DirmLang.LanguageServer.Tests;

internal static class Programs
{
    /// <summary>The tool that was built with the tests. <c>DIRM_TOOL</c> names another, such as the native one.</summary>
    public static string Dirm { get; } =
        Environment.GetEnvironmentVariable("DIRM_TOOL")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "dirm.exe" : "dirm");

    /// <summary>A program with its standard streams redirected, for which <c>dirm</c> is on PATH.</summary>
    public static ProcessStartInfo WithTool(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = Path.GetDirectoryName(Dirm) + Path.PathSeparator + start.Environment["PATH"];
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        return start;
    }
}
