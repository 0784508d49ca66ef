using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang;

internal sealed class DirmCompilation : Compilation
{
    public DirmCompilation(SourceText source, CompileOptions options, CancellationToken cancellation) => throw new NotImplementedException();

    public override string ModelName => throw new NotImplementedException();

    public override IReadOnlyList<Diagnostic> Diagnostics => throw new NotImplementedException();

    public override IReadOnlyList<CheckDeclaration> Checks => throw new NotImplementedException();

    private protected override LoweringResult LowerChecks(IReadOnlyList<CheckDeclaration> checks, CancellationToken cancellation) => throw new NotImplementedException();
}
