using DirmLang.Diagnostics;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Features;

/// <summary>Diagnostics and verdicts as the editor shows them in one document.</summary>
internal static class Markers
{
    public static Marker[] Of(Analysis analysis, IReadOnlyList<DecidedCheck> outcomes)
    {
        var diagnostics = analysis.Document.Compilation.Diagnostics.Concat(outcomes.SelectMany(outcome => outcome.Diagnostics)).Distinct();
        var holding = ByStatement(outcomes).Where(each => each.Holds && each.Location.Source == analysis.Document.Source);
        return
        [
            .. diagnostics
                .Select(diagnostic =>
                    diagnostic.Location.Source == analysis.Document.Source ? Of(diagnostic) : AtImport(analysis, diagnostic)
                )
                .OfType<Marker>(),
            .. holding.Select(each => new Marker(each.Location.ToRange(), MarkerSeverity.Hint, null, each.Summary)),
        ];
    }

    public static Marker Of(Diagnostic diagnostic) =>
        new(
            diagnostic.Location.ToRange(),
            diagnostic.Severity == Severity.Error ? MarkerSeverity.Error : MarkerSeverity.Warning,
            diagnostic.Code,
            Text(diagnostic.Message, diagnostic.Help)
        );

    public static Marker OfFile(Problem problem) =>
        new(new TextRange(new(0, 0), new(0, 0)), MarkerSeverity.Error, problem.Code, Text(problem.Message, problem.Help));

    /// <summary>A line above each check. It is there before the verdict is, so that the text does not jump.</summary>
    public static CodeLens[] Lenses(Analysis analysis, IReadOnlyList<DecidedCheck> outcomes)
    {
        var summaries = ByStatement(outcomes).ToDictionary(each => each.Location, each => each.Summary);
        var undecided = analysis.Document.Compilation.HasErrors ? "unknown: the model has an error" : "checking...";
        var checks = analysis.Document.CheckNames;
        return [.. checks.Select(name => new CodeLens(name.ToRange(), new LensText(summaries.GetValueOrDefault(name, undecided))))];
    }

    /// <summary>A family has one line. It holds only once every member does, and otherwise speaks of the first that does not.</summary>
    private static IEnumerable<(Location Location, bool Holds, string Summary)> ByStatement(IReadOnlyList<DecidedCheck> outcomes) =>
        outcomes
            .GroupBy(outcome => outcome.Check.Location)
            .Select(members =>
                (members.First().Check.Family, members.FirstOrDefault(member => !member.Holds)) switch
                {
                    (null, _) => (members.Key, members.First().Holds, members.First().Summary),
                    (_, { } other) => (members.Key, false, $"{other.Summary} ({DisplayText.Escape(other.Check.Name)})"),
                    var (family, _) when members.Count() < family.Members.Count => (members.Key, false, "checking..."),
                    var (family, _) => (members.Key, true, $"holds: {family.Claim}"),
                }
            );

    /// <summary>A problem in another file stands at the path that leads there. A part does not show its importer's.</summary>
    private static Marker? AtImport(Analysis analysis, Diagnostic diagnostic)
    {
        var (document, file) = (analysis.Document, diagnostic.Location.Source);
        Location? fallback = document.IsPart ? null : new Location(document.Source, 0, 0);
        if ((document.FindImportOf(file) ?? fallback) is not { } place)
        {
            return null;
        }

        var marker = Of(diagnostic);
        var fileName = DisplayText.Escape(Path.GetFileName(file.Path));
        return marker with
        {
            Range = place.ToRange(),
            Message = $"{fileName}({diagnostic.Location.Line},{diagnostic.Location.Column}): {marker.Message}",
            RelatedInformation =
            [
                new RelatedInformation(analysis.Snapshot.Locate(diagnostic.Location), DisplayText.Escape(diagnostic.Message)),
            ],
        };
    }

    private static string Text(string message, string? help) =>
        DisplayText.Escape(message) + (help is null ? "" : $"\nhelp: {DisplayText.Escape(help)}");
}
