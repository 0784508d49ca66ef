using System.CommandLine;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Cli.Synthesizing;
using DirmLang.Synthesis;

namespace DirmLang.Cli.Commands;

internal static class SynthesizeCommand
{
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
            var printsModel = outputPath is not null && Session.IsStandardOutput(outputPath);
            if (printsModel && session.Get(json))
            {
                throw new UsageException("`--json` and `--output -` both need standard output", "give `--output` a file");
            }

            var compilation = session.Load(path);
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
                result.Release is { } policy ? Repair(session, compilation, checks, policy, outputPath) : null
            );
            if (session.Get(json))
            {
                session.WriteJson(null, writer => SynthesisJson.Write(writer, outcome, session));
            }
            else if (!printsModel || outcome.Repair is null)
            {
                new SynthesisText(session, outcome, printsModel ? host.Error : host.Output).Write(outputPath);
            }

            return result.Release is not null ? ExitCode.Success
                : result.Unavoidable is not null ? ExitCode.Fails
                : ExitCode.Unknown;
        });
        return command;
    }

    /// <summary>Returns the repair to show, and writes it to <paramref name="outputPath"/> if there is one.</summary>
    private static RepairedModel Repair(
        Session session,
        Compilation compilation,
        IReadOnlyList<LoweredCheck> checks,
        StateSet policy,
        string? outputPath
    )
    {
        // Overridden constants are not in the text, and imports are relative to its folder.
        var (host, path) = (session.Host, compilation.Files[0].Path);
        var meansTheSame =
            outputPath is null
            || (
                session.CompileOptions.Constants.Count == 0
                && (compilation.Files.Count == 1 || host.RealFolder(outputPath) == host.RealFolder(path))
            );
        RepairedModel repair;
        try
        {
            using var progress = session.Begin("verifying the policy again");
            repair = RepairedModel.Of(compilation, checks, policy, meansTheSame);
        }
        catch (StoppedException stop)
        {
            throw session.Stop(stop.Reason, "verifying the policy again", path);
        }

        if (repair.IsLowered && !Session.IsStandardOutput(outputPath) && host.RealPath(outputPath) == host.RealPath(path))
        {
            throw session.Fail(
                ToolDiagnostics.Usage(
                    "the repair is a lowered model, and would replace the model that it came from",
                    "give `--output` another file"
                )
            );
        }

        if (outputPath is not null)
        {
            session.WriteText(outputPath, writer => writer.Write(repair.Text));
        }

        return repair;
    }

    /// <summary>A check that asserts a known leak is mended only if it is asked for by name, or there is no other.</summary>
    private static IReadOnlyList<CheckDeclaration> PickChecks(Session session, Compilation compilation)
    {
        var checks = session.PickChecks(compilation);
        if (
            checks.FirstOrDefault(check => check.IsAboutReachability) is { } idle
            && (session.CheckNames().Count > 0 || checks.All(check => check.IsAboutReachability))
        )
        {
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
