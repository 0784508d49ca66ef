using DirmLang.Diagnostics;

namespace DirmLang.Model;

/// <summary>The warnings of one product, kept so that another claim about the same secret and policies can have its own.</summary>
internal sealed class VacuityReport(CompiledModel model, Coverage coverage, IReadOnlyList<CheckCoverage> ofChecks)
{
    private readonly IReadOnlyList<Diagnostic> ofModel = coverage.Warnings;

    public IReadOnlyList<Diagnostic> For(IReadOnlyList<ModelCheck> checks) =>
        [.. checks.SelectMany((check, index) => ofChecks[index].Warnings(model, check, coverage)).WorthReading(), .. ofModel];
}
