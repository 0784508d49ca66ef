using System.CommandLine;
using DirmLang.Cli.Commands;

namespace DirmLang.Cli;

/// <summary>The list of commands.</summary>
internal static class DirmCommand
{
    public static RootCommand Create(Host host) => new("Checks whether someone who watches a system, and later reads its logs, can ever be sure of its secret.")
    {
        CheckCommand.Create(host),
        TraceCommand.Create(host),
        LowerCommand.Create(host),
        SynthesizeCommand.Create(host),
        GenerateCommand.Create(host),
        GraphCommand.Create(host),
        ImportCommand.Create(host),
        ExportCommand.Create(host),
        FormatCommand.Create(host),
        NewCommand.Create(host),
        LspCommand.Create(host),
    };
}
