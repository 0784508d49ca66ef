using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create(Host host) => new("generate");
}
