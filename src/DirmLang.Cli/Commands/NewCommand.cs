using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class NewCommand
{
    public static Command Create(Host host) => new("new");
}
