using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class FormatCommand
{
    public static Command Create(Host host) => new("fmt");
}
