using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Host host) => new("export");
}
