using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class TraceCommand
{
    public static Command Create(Host host) => new("trace");
}
