using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class LowerCommand
{
    public static Command Create(Host host) => new("lower");
}
