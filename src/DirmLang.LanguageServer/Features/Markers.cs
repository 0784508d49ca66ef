using DirmLang.Diagnostics;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Features;

/// <summary>Diagnostics and verdicts as the editor shows them in one document.</summary>
internal static class Markers
{
    public static Marker[] Of(Analysis analysis, IReadOnlyList<Outcome> outcomes)
    {
        var diagnostics = analysis.Model.Compilation.Diagnostics.Concat(outcomes.SelectMany(outcome => outcome.Diagnostics)).Distinct();
        var holding = outcomes.Where(outcome => outcome.Holds && outcome.Check.Location.Source == analysis.Source);
        return
        [
            .. diagnostics.Select(diagnostic => diagnostic.Location.Source == analysis.Source ? Of(diagnostic) : AtImport(analysis, diagnostic)).OfType<Marker>(),
            .. holding.Select(outcome => new Marker(outcome.Check.Location.ToRange(), MarkerSeverity.Hint, null, outcome.Summary)),
        ];
    }

    public static Marker Of(Diagnostic diagnostic) => new(
        diagnostic.Location.ToRange(), diagnostic.Severity == Severity.Error ? MarkerSeverity.Error : MarkerSeverity.Warning, diagnostic.Code, Text(diagnostic.Message, diagnostic.Help));

    public static Marker OfFile(Problem problem) => new(new TextRange(new(0, 0), new(0, 0)), MarkerSeverity.Error, problem.Code, Text(problem.Message, problem.Help));

    /// <summary>A line above each check. It is there before the verdict is, so that the text does not jump.</summary>
    public static CodeLens[] Lenses(Analysis analysis, IReadOnlyList<Outcome> outcomes)
    {
        var summaries = outcomes.ToDictionary(outcome => outcome.Check.Location, outcome => outcome.Summary);
        var undecided = analysis.Model.Compilation.HasErrors ? Verdicts.Undecidable : "checking...";
        var checks = analysis.Tree.Declarations.OfType<CheckSyntax>().Select(check => check.Name.Location);
        return [.. checks.Select(name => new CodeLens(name.ToRange(), new LensText(summaries.GetValueOrDefault(name, undecided))))];
    }

    /// <summary>A problem in another file stands at the path that leads there. A part does not show its importer's.</summary>
    private static Marker? AtImport(Analysis analysis, Diagnostic diagnostic)
    {
        var paths = Navigation.Paths(analysis.Tree).ToLookup(ImportIndex.Target, SameFile.Comparer);
        var files = analysis.Model.Compilation.Files;
        var file = diagnostic.Location.Source;

        // Imports are read depth first, so an indirect one follows the direct one that led to it.
        IEnumerable<SourceText> route = analysis.IsPart ? [file] : files.TakeWhile(each => each != file).Append(file).Reverse();
        var found = route.SelectMany(each => paths[each.Path]).Select(path => (Location?)path.Location).FirstOrDefault();
        if ((found ?? (analysis.IsPart ? null : new Location(analysis.Source, 0, 0))) is not { } place)
        {
            return null;
        }

        var marker = Of(diagnostic);
        return marker with
        {
            Range = place.ToRange(),
            Message = $"{DisplayText.Escape(Path.GetFileName(file.Path))}({diagnostic.Location.Line},{diagnostic.Location.Column}): {marker.Message}",
            RelatedInformation = [new RelatedInformation(analysis.Snapshot.Locate(diagnostic.Location), DisplayText.Escape(diagnostic.Message))],
        };
    }

    private static string Text(string message, string? help) => DisplayText.Escape(message) + (help is null ? "" : $"\nhelp: {DisplayText.Escape(help)}");
}
