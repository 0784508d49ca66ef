using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create(Host host) => new("import");
}
