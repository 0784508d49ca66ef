using System.Text.RegularExpressions;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Picks the reader of an XML file by its root, since the tools share their extensions.</summary>
internal static class XmlAutomata
{
    /// <inheritdoc cref="PlantReader"/>
    public static IReadOnlyList<PeerAutomaton> Read(
        SourceText source,
        string text,
        Limits limits,
        List<Diagnostic> warnings,
        CancellationToken cancellation
    )
    {
        // A pasted space within quotes may be all that tells two names apart.
        if (!ReferenceEquals(text, source.Text))
        {
            text = Regex.Replace(source.Text, """("[^"<]*"|'[^'<]*')|[^\0-~]+""", found =>
                found.Groups[1].Success ? found.Value : PeerFile.WithPlainSpaces(found.Value)
            );
        }

        var warningsBefore = warnings.Count;
        using var xml = new XmlCursor(source, text, limits, cancellation);
        xml.MoveToRoot();
        var root = xml.Location;
        var automata = xml.Name switch
        {
            "Module" => new WatersReader(xml, warnings).Read(),
            "Automata" => new SupremicaReader(xml, warnings).Read(),
            "model" when xml.Attribute("type") is { } type => type == "FSA"
                ? [new IdesReader(xml, warnings).Read()]
                : throw XmlCursor.Refusal(root, "an IDES model of the type", type, "save its automata as files of their own"),
            _ => throw new DiagnosticException(FormatGuess.OtherXml(root, xml.Name)),
        };
        xml.MoveToEnd();

        var hasProperty = warnings.Skip(warningsBefore).Any(each => each.Code == "DIRM0568");
        var (names, errors) = (new HashSet<string>(), new List<Diagnostic>());
        errors.AddRange(
            automata
                .Where(each => !names.Add(each.Name))
                .Select(twin => FormatDiagnostics.DeclaredTwice(twin.Location, "automaton", twin.Name))
        );
        _ = new PeerSystem(automata, errors);
        return errors.Count > 0 ? throw new DiagnosticException(errors[0])
            : automata.Count == 0 ? throw new DiagnosticException(FormatDiagnostics.NoAutomaton(root, hasProperty))
            : automata.ConvertAll(each => each with { IsOneOfSeveral = hasProperty || automata.Count > 1 });
    }
}
