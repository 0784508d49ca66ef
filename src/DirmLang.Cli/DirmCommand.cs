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
    /// Makes only what the arguments need. Making every command, or loading the texts of the help, takes longer than checking a small
    /// model.
    /// </summary>
    public static Command Create(Host host, IReadOnlyList<string> arguments)
    {
        var named = Array.FindAll(Commands, command => arguments.Count > 0 && command.Name == arguments[0]);
        var root = named is [_] && !arguments.Any(Help.MayAskForIt) ? new Command("dirm") : Help.NewRoot();
        foreach (var (_, create) in named is [_] ? named : Commands)
        {
            root.Add(create(host));
        }

        return root;
    }
}
