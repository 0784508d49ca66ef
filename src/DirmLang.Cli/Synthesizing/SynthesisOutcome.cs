using DirmLang.Automata;
using DirmLang.Synthesis;

namespace DirmLang.Cli.Synthesizing;

/// <summary>What <c>dirm synthesize</c> has to tell. The repair is there whenever the result has a policy.</summary>
internal sealed record SynthesisOutcome(string File, IReadOnlyList<LoweredCheck> Checks, SynthesisResult Result, RepairedModel? Repair)
{
    public int WishCount => Checks[0].Release.Count;
}
