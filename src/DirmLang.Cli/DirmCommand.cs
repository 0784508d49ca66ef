using System.CommandLine;
using DirmLang.Cli.Commands;

namespace DirmLang.Cli;

/// <summary>The list of commands.</summary>
internal static class DirmCommand
{
    private static readonly (string Name, Func<Host, Command> Create)[] Commands =
    [
        ("check", CheckCommand.Create),
        ("trace", TraceCommand.Create),
        ("lower", LowerCommand.Create),
        ("synthesize", SynthesizeCommand.Create),
        ("generate", GenerateCommand.Create),
        ("graph", GraphCommand.Create),
        ("import", ImportCommand.Create),
        ("export", ExportCommand.Create),
        ("fmt", FormatCommand.Create),
        ("new", NewCommand.Create),
        ("lsp", LspCommand.Create),
    ];

    /// <summary>
    /// If the first argument names a command, only that one is made. Making all takes longer than checking a small model.
    /// </summary>
    public static RootCommand Create(Host host, string firstArgument)
    {
        var root = new RootCommand(
            "Checks whether someone who watches a system, and later reads its logs, can ever be sure of its secret."
        );
        foreach (var (_, create) in Array.FindAll(Commands, command => command.Name == firstArgument) is [_] named ? named : Commands)
        {
            root.Add(create(host));
        }

        return root;
    }
}
