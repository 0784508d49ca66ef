using System.Text;

namespace DirmLang.Cli;

/// <summary>What differs between terminals.</summary>
internal static class Terminal
{
    /// <summary>The old Windows console prints escape sequences as they are; its successors announce themselves.</summary>
    public static bool UnderstandsEscapes() =>
        Environment.GetEnvironmentVariable("TERM") is { Length: > 0 } term
            ? term != "dumb"
            : Environment.GetEnvironmentVariable("WT_SESSION") is not null
                || Environment.GetEnvironmentVariable("TERM_PROGRAM") is not null;

    /// <summary>A Windows console would read our UTF-8 in a legacy code page. The console outlives us, so it gets its own back.</summary>
    public static void UseUtf8()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            var before = Console.OutputEncoding;
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
            Console.OutputEncoding = new UTF8Encoding(false);
        }
    }
}
