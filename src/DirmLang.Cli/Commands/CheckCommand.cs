using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Host host) => new("check");
}
