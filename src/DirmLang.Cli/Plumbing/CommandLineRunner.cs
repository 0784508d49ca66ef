using System.CommandLine;
using System.CommandLine.Parsing;
using DirmLang.Diagnostics;

namespace DirmLang.Cli;

/// <summary>Parses the arguments and runs a command. Whatever goes wrong ends in a message and an exit code.</summary>
internal static class CommandLineRunner
{
    public static ExitCode Run(Host host, IReadOnlyList<string> arguments)
    {
        try
        {
            var exitCode = Dispatch(host, arguments);
            host.Output.Flush();
            host.Error.Flush();
            return exitCode;
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            // Files report their own faults, so this is a standard stream.
            return LastWords(host, ToolDiagnostics.CannotWrite("standard output", FileFaults.Cause(exception)));
        }
        catch (Exception exception)
        {
            var fault = Problem.OfFault(exception);
            return LastWords(
                host,
                Environment.GetEnvironmentVariable("DIRM_DEBUG") == "1" ? fault with { Help = exception.StackTrace } : fault
            );
        }
    }

    /// <summary>Runs <paramref name="action"/> when the command is chosen.</summary>
    public static void SetAction(this Command command, Host host, Func<Session, ExitCode> action) =>
        command.SetAction(parse =>
        {
            using var session = new Session(host, parse);
            return (int)session.Run(action);
        });

    private static ExitCode Dispatch(Host host, IReadOnlyList<string> arguments)
    {
        // Making the commands would take a quarter of the time.
        if (arguments is ["--version"])
        {
            host.Output.WriteLine(Help.Version);
            return ExitCode.Success;
        }

        var root = DirmCommand.Create(host, arguments);

        // An argument that starts with @ is a name, not a file of more arguments.
        var parse = root.Parse(
            arguments.Count > 0 ? arguments : ["--help"],
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        if (!Help.IsAskedFor(parse) && FindMistake(parse) is { } mistake)
        {
            var reporter = new Reporter(host);
            reporter.Report(mistake);
            if (arguments.Contains(SharedOptions.JsonName))
            {
                JsonDocuments.Write(host.OutputStream, reporter.WriteDiagnostics);
            }

            return ExitCode.BadInput;
        }

        return (ExitCode)
            parse.Invoke(
                new InvocationConfiguration
                {
                    Output = host.Output,
                    Error = host.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
    }

    private static Problem? FindMistake(ParseResult parse)
    {
        var command = parse.CommandResult.Command;
        var isRoot = command == parse.RootCommandResult.Command;
        string Advice(string word, IEnumerable<string> known) => Suggestions.DidYouMean(word, known) ?? SeeHelp();
        string SeeHelp() => isRoot ? "see `dirm --help`" : $"see `dirm {command.Name} --help`";

        // The parser would take a misspelt option for a file or an event.
        var positional = parse
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parse.UnmatchedTokens)
            .ToHashSet();
        if (
            parse
                .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
                .FirstOrDefault(token => token.Value is ['-', _, ..] && positional.Contains(token.Value)) is
            { } stray
        )
        {
            return ToolDiagnostics.Usage(
                $"there is no option `{stray.Value}`",
                Advice(stray.Value.Split('=')[0], command.Options.Select(option => option.Name))
            );
        }

        if (isRoot && parse.UnmatchedTokens is [var word, ..])
        {
            return ToolDiagnostics.Usage(
                $"there is no command `{word}`",
                Path.HasExtension(word)
                    ? $"did you mean `dirm check {word}`?"
                    : Advice(word, command.Subcommands.Select(known => known.Name))
            );
        }

        return parse.Errors switch
        {
            [] => null,
            [{ SymbolResult: ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing }, ..] => ToolDiagnostics.Usage(
                $"`dirm {command.Name}` needs a {missing.Argument.Name}",
                SeeHelp()
            ),
            [var error, ..] => ToolDiagnostics.Usage(error.Message.TrimEnd('.'), SeeHelp()),
        };
    }

    private static ExitCode LastWords(Host host, Problem problem)
    {
        try
        {
            host.Error.Write(problem.Render(host.ErrorPalette));
            host.Error.Flush();
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            // With standard error gone too, the exit code is all that is left.
        }

        return ExitCode.BadInput;
    }
}
