using System.CommandLine;
using DirmLang.LanguageServer;
using DirmLang.Text;

namespace DirmLang.Cli.Commands;

internal static class LspCommand
{
    // An editor runs all day beside other work, so it gets less than a command does.
    private const long UsualMemory = 1L << 30;
    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(10);

    public static Command Create(Host host)
    {
        var time = new Option<string?>(ServerOptions.TimeOption)
        {
            HelpName = "TIME",
            Description = $"Give up on a check after this long. Default: {UsualTime.TotalSeconds}s.",
        };
        var client = new Option<string?>("--clientProcessId") { HelpName = "PID", Description = "Exit when this process does." };
        var command = new Command("lsp", "Serve an editor over standard input and output, by the Language Server Protocol.")
        {
            time,
            client,
            // Many clients pass this to every server.
            new Option<bool>("--stdio") { Hidden = true },
        };
        command.AddLimitOptions();
        command.Options.Remove(command.Options.Single(option => option.Name == SharedOptions.TimeoutName));
        command.Options.Single(option => option.Name == SharedOptions.MemoryName).Description =
            $"Give up on a check past this much memory. Default: {Figures.Size(UsualMemory)}.";
        command.AddExamples("dirm lsp", $"dirm lsp {ServerOptions.TimeOption} 1m --max-memory 4GB");
        command.SetAction(host, session =>
        {
            var limits =
                session.Parse.ValuesOf(SharedOptions.MemoryName).Count > 0
                    ? session.Limits
                    : session.Limits with
                    {
                        MaxMemory = Math.Min(UsualMemory, session.Limits.MaxMemory),
                    };
            var options = new ServerOptions(limits, session.Get(time) is { } text ? Quantities.ParseDuration(time.Name, text) : UsualTime)
            {
                ClientProcess = session.Get(client) is { } id ? Quantities.ParseCount(client.Name, id) : null,
            };
            var wasShutDown = Server.RunAsync(host.Input, host.OutputStream, options, session.Cancellation).GetAwaiter().GetResult();
            return wasShutDown ? ExitCode.Success : ExitCode.Fails;
        });
        return command;
    }
}
