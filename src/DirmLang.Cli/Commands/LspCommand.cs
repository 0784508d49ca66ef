using System.CommandLine;

namespace DirmLang.Cli.Commands;

internal static class LspCommand
{
    public static Command Create(Host host) => new("lsp");
}
