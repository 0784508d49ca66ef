using DirmLang.Automata;
using DirmLang.Formats;
using DirmLang.Tracing;

namespace DirmLang.Cli.Checking;

/// <summary>The commands to run after a leak, ready to paste.</summary>
internal sealed class FollowUps(Session session, string file, CheckDeclaration check)
{
    /// <summary>Past this many characters, a list of events is no longer something to read or paste.</summary>
    private const int LongestEventList = 2000;

    public string Trace(RunTrace leak)
    {
        var words = leak.ToArguments().Take(LongestEventList).Select(Shell.Quote).ToList();
        return Command(
            "trace",
            words.Sum(word => word.Length + 1L) <= LongestEventList ? words : ["--witness", .. Repeated(SharedOptions.EngineName)]
        );
    }

    public string Synthesize() => Command("synthesize", []);

    /// <summary>A value that starts with a dash would be read as another option.</summary>
    private static string Option(string name, string value) =>
        value.StartsWith('-') ? Shell.Quote($"{name}={value}") : $"{name} {Shell.Quote(value)}";

    private IEnumerable<string> Repeated(string option) => session.Parse.ValuesOf(option).Select(value => Option(option, value));

    private string Command(string name, IEnumerable<string> rest)
    {
        var isPeer = FileFormat.Of(file).HoldsAutomata;
        var options = SharedOptions
            .ShapingNames.Where(option =>
                isPeer ? option != SharedOptions.ConstName : option is not (SharedOptions.NotionName or SharedOptions.SecretName)
            )
            .SelectMany(Repeated);
        string[] checkOption = isPeer ? [] : [Option(SharedOptions.CheckName, check.Name)];
        return string.Join(
            ' ',
            ["dirm", name, Shell.Quote(file is ['-', _, ..] ? $"./{file}" : file), .. checkOption, .. options, .. rest]
        );
    }
}
