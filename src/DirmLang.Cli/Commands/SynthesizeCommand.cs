using System.CommandLine;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Cli.Synthesizing;
using DirmLang.Formats;
using DirmLang.Synthesis;
using DirmLang.Text;

namespace DirmLang.Cli.Commands;

internal static class SynthesizeCommand
{
    /// <summary>Verifying a policy again may take this long past the limit, or a tenth of the limit if that is more.</summary>
    private static readonly TimeSpan LeastOvertime = TimeSpan.FromSeconds(3);

    public static Command Create(Host host)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A .dirm file. The states where its checks' policy releases are the wish list.",
        };
        var json = SharedOptions.Json();
        var output = SharedOptions.Output();
        output.Description = "Also write the repaired model to this file.";
        var command = new Command("synthesize", "Release in as many of a policy's states as possible, and keep the secret.")
        {
            file,
            SharedOptions.Checks(),
            json,
            output,
        };
        command.AddModelOptions();
        command.AddExamples("dirm synthesize model.dirm --check Privacy", "dirm synthesize model.dirm --timeout 5m --output repaired.dirm");
        command.SetAction(host, session =>
        {
            var (path, outputPath) = (session.Get(file), session.Get(output));
            var printsModel = session.Files.TakesStandardOutput;
            session.Files.Print(session.Get(json));
            session.Files.Replaceable = session.Files.IdentityOfInput(path);
            var compilation = session.Load(path);
            var mayKeepText = MayKeepText(session, compilation, outputPath);
            if (!mayKeepText || FileFormat.Of(path).HoldsAutomata)
            {
                RefuseToLowerInPlace(session);
            }

            var checks = session.Lower(compilation, PickChecks(session, compilation));
            SynthesisResult result;
            using (session.Begin($"synthesizing a policy for {compilation.ModelName}"))
            {
                result = PolicySynthesizer.Synthesize(checks, session.Limits, session.Cancellation);
            }

            var outcome = new SynthesisOutcome(
                path,
                checks,
                result,
                result.Release is { } policy ? Repair(session, compilation, checks, policy, mayKeepText, outputPath) : null
            );
            if (session.Get(json))
            {
                session.WriteJson(null, writer => SynthesisJson.Write(writer, outcome, session));
            }
            else if (!printsModel || outcome.Repair is null)
            {
                var palette = printsModel ? Palette.Plain : session.Palette;
                session.WriteText(printsModel ? "/dev/stderr" : null, writer =>
                    new SynthesisText(session, outcome, writer, palette).Write(outputPath)
                );
            }

            return result.Release is not null ? ExitCode.Success
                : result.Unavoidable is not null ? ExitCode.Fails
                : ExitCode.Unknown;
        });
        return command;
    }

    /// <summary>Overridden constants are not in the text, and imports are relative to its folder.</summary>
    private static bool MayKeepText(Session session, Compilation compilation, string? outputPath) =>
        outputPath is null
        || (
            session.CompileOptions.Constants.Count == 0
            && (compilation.Files.Count == 1 || session.Host.RealFolder(outputPath) == session.Host.RealFolder(compilation.Files[0].Path))
        );

    private static void RefuseToLowerInPlace(Session session) =>
        session.Files.RequireKept(session.Files.Replaceable, " with a lowered one");

    /// <summary>Returns the repair to show, and writes it to <paramref name="outputPath"/> if there is one.</summary>
    private static RepairedModel Repair(
        Session session,
        Compilation compilation,
        IReadOnlyList<LoweredCheck> checks,
        StateSet policy,
        bool mayKeepText,
        string? outputPath
    )
    {
        var tenth = (SharedOptions.ReadTimeout(session.Parse) ?? TimeSpan.Zero) / 10;
        var overtime = new Overtime(() => session.Cancellation.IsCancellationRequested, tenth > LeastOvertime ? tenth : LeastOvertime);
        RepairedModel repair;
        try
        {
            using var progress = session.Begin("verifying the policy again");
            repair = overtime.Await(_ => RepairedModel.Of(compilation, checks, policy, mayKeepText));
        }
        catch (StoppedException stop)
        {
            var activity = $"verifying again a policy that releases in {Figures.Count(policy.Count, "state")}";
            throw session.Stop(stop.Reason, activity, compilation.Files[0].Path);
        }

        if (repair.IsLowered)
        {
            RefuseToLowerInPlace(session);
        }

        if (outputPath is not null)
        {
            session.WriteWholeText(outputPath, writer => writer.Write(repair.Text));
        }

        return repair;
    }

    private static void RequireWholeLog(Session session, Compilation compilation, IEnumerable<CheckDeclaration> checks)
    {
        foreach (var check in checks)
        {
            if (compilation.BeyondWholeLog(check) is { } reason)
            {
                throw session.Fail(ToolDiagnostics.CannotSynthesize(check, reason));
            }
        }
    }

    /// <summary>A check that asserts a known leak is fixed only if it is asked for by name, or there is no other.</summary>
    private static IReadOnlyList<CheckDeclaration> PickChecks(Session session, Compilation compilation)
    {
        var checks = session.PickChecks(compilation);
        if (
            checks.FirstOrDefault(check => check.IsAboutReachability) is { } idle
            && (session.CheckNames().Count > 0 || checks.All(check => check.IsAboutReachability))
        )
        {
            RequireWholeLog(session, compilation, [idle]);
            throw session.Fail(
                ToolDiagnostics.Usage(
                    $"the check `{idle.Name}` is about reachability, which no policy changes",
                    "choose a check of opacity"
                )
            );
        }

        checks = [.. checks.Where(check => !check.IsAboutReachability)];
        if (session.CheckNames().Count == 0 && checks.Any(check => check.ExpectsOpaque))
        {
            checks = [.. checks.Where(check => check.ExpectsOpaque)];
        }

        RequireWholeLog(session, compilation, checks);
        return checks.FirstOrDefault(check => !compilation.SharePolicies(check, checks[0])) is { } other
            ? throw session.Fail(
                ToolDiagnostics.Usage(
                    $"the checks `{checks[0].Name}` and `{other.Name}` have different policies, so there is no one wish list",
                    "choose checks that share a policy with `--check`"
                )
            )
            : checks;
    }
}
