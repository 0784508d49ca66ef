using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>What could be read of one .dirm file. <see cref="Scanner.Tokens"/> gives its tokens and comments.</summary>
/// <param name="Source">The file.</param>
/// <param name="Declarations">Its declarations, less the statements that have errors.</param>
/// <param name="Diagnostics">The problems with its encoding and its syntax.</param>
/// <param name="LostNames">The names in statements that have errors. They may well be declared there.</param>
/// <param name="IsTruncated">Part of the file was not read at all, so any name may be declared there.</param>
internal sealed record SyntaxTree(
    SourceText Source,
    IReadOnlyList<StatementSyntax> Declarations,
    IReadOnlyList<Diagnostic> Diagnostics,
    IReadOnlyCollection<string> LostNames,
    bool IsTruncated
)
{
    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    public static SyntaxTree Parse(SourceText source, Limits limits, CancellationToken cancellation = default) =>
        source.HasErrors
            ? new SyntaxTree(source, [], source.Diagnostics, [], IsTruncated: true)
            : Nesting.WithStack(limits, () => new SyntaxReader(source, Nesting.Limit(limits), cancellation).Read());
}
