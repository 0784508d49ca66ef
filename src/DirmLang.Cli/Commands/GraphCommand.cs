using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class GraphCommand
{
    public static Command Create(Host host) => new("graph");
}
