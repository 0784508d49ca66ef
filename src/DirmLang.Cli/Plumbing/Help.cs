using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.CompilerServices;

namespace DirmLang.Cli;

/// <summary><c>--help</c> with examples, and <c>--version</c>.</summary>
internal static class Help
{
    private static readonly ConditionalWeakTable<Command, string[]> Examples = [];

    public static string Version => typeof(Help).Assembly.GetName().Version!.ToString(3);

    /// <summary>Command lines for the end of the command's help.</summary>
    public static void AddExamples(this Command command, params string[] examples) => Examples.AddOrUpdate(command, examples);

    public static bool MayAskForIt(string argument) => argument is ['-' or '/', 'h' or '?', ..] or ['-', '-', 'h', ..];

    /// <summary>The command that answers to both.</summary>
    public static RootCommand NewRoot()
    {
        var root = new RootCommand(
            "Checks whether someone who watches a system, and later reads its logs, can ever be sure of its secret."
        );
        root.Directives.Clear();
        root.AddExamples("dirm new first", "dirm check first.dirm", "dirm check --help");
        foreach (var option in root.Options)
        {
            option.Action = option switch
            {
                HelpOption { Action: HelpAction standard } => new Answer(parse => WriteHelp(parse, standard)),
                VersionOption => new Answer(parse => parse.InvocationConfiguration.Output.WriteLine(Version)),
                _ => option.Action,
            };
        }

        return root;
    }

    public static bool IsAskedFor(ParseResult parse) => parse.Action is Answer;

    private static void WriteHelp(ParseResult parse, HelpAction standard)
    {
        standard.Invoke(parse);
        var output = parse.InvocationConfiguration.Output;
        if (Examples.TryGetValue(parse.CommandResult.Command, out var examples))
        {
            output.WriteLine("Examples:");
            foreach (var example in examples)
            {
                output.WriteLine($"  {example}");
            }

            output.WriteLine();
        }

        output.WriteLine("Exit codes: 0 success, 1 a check does not hold, 2 bad input or usage, 3 a limit was reached.");
    }

    private sealed class Answer(Action<ParseResult> write) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            write(parseResult);
            return (int)ExitCode.Success;
        }
    }
}
