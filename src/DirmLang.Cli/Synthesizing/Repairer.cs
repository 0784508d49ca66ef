using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Emit;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Cli.Synthesizing;

/// <summary>Turns a policy into a model, and proves that very text opaque before anyone sees it.</summary>
internal sealed class Repairer(Session session, string path, Compilation compilation, IReadOnlyList<LoweredCheck> checks, StateSet policy)
{
    /// <summary>Returns the repair to show, and writes one to <paramref name="outputPath"/> if there is one.</summary>
    public RepairedModel Repair(string? outputPath)
    {
        var edited = compilation is DirmCompilation dirm && (outputPath is null || MeansTheSameAt(dirm, outputPath)) ? RepairedModel.Edited(dirm, checks, policy, session.Limits) : null;
        var repair = edited ?? RepairedModel.Lowered(compilation.ModelName, checks, policy);
        if (repair.IsLowered && !Session.IsStandardOutput(outputPath) && session.Host.RealPath(outputPath) == session.Host.RealPath(path))
        {
            throw session.Fail(ToolDiagnostics.Usage("the repair is a lowered model, and would replace the model that it came from", "give `--output` another file"));
        }

        VerifyAgain(repair);
        if (outputPath is not null)
        {
            session.WriteText(outputPath, writer => writer.Write(repair.Text));
        }

        return repair;
    }

    /// <summary>Overridden constants are not in the text, and imports are relative to its folder.</summary>
    private bool MeansTheSameAt(DirmCompilation dirm, string outputPath) => session.CompileOptions.Constants.Count == 0
        && (dirm.Files.Count == 1 || session.Host.RealFolder(outputPath) == session.Host.RealFolder(path));

    /// <summary>This has no time limit: the search has done the same work once already, and a result at the limit needs it most.</summary>
    private void VerifyAgain(RepairedModel repair)
    {
        using var progress = session.Begin("verifying the policy again");
        var files = (compilation as DirmCompilation)?.Files ?? [];
        var options = repair.IsLowered ? new CompileOptions { Limits = session.Limits } : session.CompileOptions with { ReadFile = name => files.FirstOrDefault(file => file.Path == name) };
        var repaired = Compilation.Create(new SourceText(repair.IsLowered ? "lowered.dirm" : path, repair.Text), options);

        // The policy's condition may be past a limit that the model was within.
        session.ReportOrFail([.. repaired.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)]);
        foreach (var name in checks.Select(check => check.Declaration.Name))
        {
            var lowering = repaired.Lower(repaired.Checks.Single(check => check.Name == name));
            var result = lowering.Stopped == StopReason.None ? OpacityVerifier.Verify(lowering.Checks.Single(), session.Limits) : null;
            if ((result?.Stopped ?? lowering.Stopped) is not StopReason.None and var limit)
            {
                throw session.Fail(ToolDiagnostics.Stopped(path, "verifying the policy again", session.Explain(limit)), ExitCode.Unknown);
            }

            if (result!.Verdict != Verdict.Opaque)
            {
                throw new InvalidOperationException($"The synthesized policy does not keep the check {name}.");
            }
        }
    }
}
