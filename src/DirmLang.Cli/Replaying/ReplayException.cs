using DirmLang.Diagnostics;

namespace DirmLang.Cli.Replaying;

/// <summary>An event cannot be read or replayed. Whoever catches it knows the place.</summary>
internal sealed class ReplayException(Problem problem) : Exception(problem.Message)
{
    public Problem Problem => problem;
}
