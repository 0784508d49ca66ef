using DirmLang.Automata;
using DirmLang.Cli.Replaying;
using DirmLang.Formats;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>The commands to run after a leak, ready to paste.</summary>
internal sealed class FollowUps(Session session, string file, LoweredCheck check)
{
    /// <summary>Past this many characters, a list of events is no longer something to read or paste.</summary>
    private const int LongestEventList = 2000;

    private const int SmallPlant = 2000;

    public string Trace(Run run)
    {
        var words = new StepWords(check.Plant).Write(run).Select(Shell.Quote).ToList();
        return Command("trace", words.Sum(word => word.Length + 1L) <= LongestEventList ? words : ["--witness"]);
    }

    public string Synthesize() => Command("synthesize", []);

    /// <summary>Whether the check is found to hold with nothing released. This is only a hint, so it gets a small budget.</summary>
    public bool CouldPolicyMend(Witness witness, TimeSpan searchTime)
    {
        if (!check.Declaration.ExpectsOpaque || check.Release.Count == 0)
        {
            return false;
        }

        var silent = check with { Release = StateSet.Of(check.Plant.StateCount, []) };
        if (LeakStory.FirstLeak(silent, witness.Run) is not null)
        {
            return false;
        }

        var (time, memory) = check.Plant.TransitionCount <= SmallPlant ? (TimeSpan.FromSeconds(2), 32L << 20) : (TimeSpan.FromMilliseconds(50) + (searchTime / 4), 256L << 20);
        using var budget = CancellationTokenSource.CreateLinkedTokenSource(session.Cancellation);
        budget.CancelAfter(time);
        return OpacityVerifier.Verify(silent, session.Limits with { MaxMemory = Math.Min(memory, session.Limits.MaxMemory) }, null, budget.Token).Verdict == Verdict.Opaque;
    }

    /// <summary>A value that starts with a dash would be read as another option.</summary>
    private static string Option(string name, string value) => value.StartsWith('-') ? Shell.Quote($"{name}={value}") : $"{name} {Shell.Quote(value)}";

    private string Command(string name, IEnumerable<string> rest)
    {
        var isPeer = PeerFormats.Handles(file);
        var options = SharedOptions.ShapingNames
            .Where(option => isPeer ? option != SharedOptions.ConstName : option is not (SharedOptions.NotionName or SharedOptions.SecretName))
            .SelectMany(option => session.Parse.ValuesOf(option).Select(value => Option(option, value)));
        string[] checkOption = isPeer ? [] : [Option(SharedOptions.CheckName, check.Declaration.Name)];
        return string.Join(' ', ["dirm", name, Shell.Quote(file is ['-', _, ..] ? $"./{file}" : file), .. checkOption, .. options, .. rest]);
    }
}
