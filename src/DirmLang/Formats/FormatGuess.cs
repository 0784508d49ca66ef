using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Says what a file seems to be, once it has failed to be what its name says.</summary>
internal static class FormatGuess
{
    /// <summary>What a message says of XML that is no model at all.</summary>
    public const string UnknownXml = "which holds no automata that DirmLang knows";

    private const int SampleLength = 4096;
    private const string Convert =
        "DirmLang reads .dirm, .fsm, .gen, .wmod, .xmd, and the .xml of Supremica and Nadzoru; save it as one of those";
    private const string Replay =
        "if it is a log, replay it with `dirm trace MODEL --log FILE`; a model is a .dirm, .fsm, .gen, .wmod, .xmd or .xml file";

    /// <summary>What may come before the root of XML, and before a generator.</summary>
    private const string Prolog = @"(?>\s*(?:<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>]*>|%[^\r\n]*))*\s*";

    /// <summary>The first whose pattern matches the start counts.</summary>
    private static readonly (string Start, string Seeming, FileFormat? Format, string Help)[] ByContent =
    [
        (Prolog + @"<[ac]?Generator\b", "a libFAUDES generator", FileFormat.Gen, "name it `.gen`"),
        (Prolog + @"<(\w+:)?(Module|Automata)\b", "a file of Supremica's", FileFormat.Xml, "name it `.wmod` or `.xml`"),
        (Prolog + @"<model\b[^>]*\btype\s*=", "a file of IDES or Nadzoru", FileFormat.Xml, "name it `.xmd` or `.xml`"),
        (
            @"\s*\d+([ \t]+\d+)?[ \t]*[\r\n]\s*\S[^\r\n]*[ \t][01][ \t]+\d+\s",
            "an automaton of UMDES or DESops",
            FileFormat.Fsm,
            "name it `.fsm`"
        ),
        (
            @"(?>\s*//[^\r\n]*)*\s*(model \w+;|const \w+ =|import ""|(observable|releasable|unobservable) [^;]+;|plant \S+ (\{|from ))",
            "a DirmLang model",
            FileFormat.Dirm,
            "name it `.dirm`"
        ),
        (@"\s*\{\s*\[""\w+""\]\s*=", "an automaton in Nadzoru's own format", null, "export it from Nadzoru as `.xmd`"),
        (@"\s*(\[\s*)?\{\s*""", "JSON", null, Replay),
        (@"(?>\s*//[^\r\n]*)*\s*(strict\s+)?(di)?graph\b[^{;]*\{", "a Graphviz drawing", null, Convert),
        (
            @"(?>\s*#[^\r\n]*)*\s*@[ND]FA",
            "automata for Mata, which `dirm` writes but does not read",
            null,
            "check the model that it was exported from"
        ),
        (@"\s*# CTCT ADS", "an automaton of TCT", null, Convert),
        (@"\s*HOA:", "an automaton in the Hanoi format", null, Convert),
        (@"\s*des\s*\(\d", "an Aldebaran transition system", null, Convert),
        (@"\s*\w+\(\d+\) .*[\r\n]---\s", "a transition system of mCRL2, which is not the .fsm of UMDES", null, Convert),
        (@"\s*version https://git-lfs", "a Git LFS pointer, and not the file itself", null, "run `git lfs pull`"),
        (@"(?i)\s*<(!DOCTYPE )?html", "a web page", null, "download the raw file"),
    ];

    /// <summary>An editor asks at each keystroke while a model has an error, and the framework's cache holds too few patterns.</summary>
    private static readonly ConcurrentDictionary<string, Regex> Patterns = new();

    /// <summary>The error to report in place of a reader's own; null if the file does look like its format.</summary>
    public static Diagnostic? Mismatch(SourceText source)
    {
        var (format, file) = (FileFormat.Of(source.Path), new Location(source, 0, 0));
        var sample = source.Text.Substring(0, Math.Min(source.Text.Length, SampleLength));
        Match Start(string pattern) =>
            Patterns
                .GetOrAdd(pattern, static start => new($@"\A(?:{start})", RegexOptions.Singleline | RegexOptions.CultureInvariant))
                .Match(sample);

        if (Array.Find(ByContent, each => Start(each.Start).Success) is { Start: not null } found)
        {
            return found.Format == format
                ? null
                : FormatDiagnostics.OtherFormat(
                    file,
                    found.Format is null ? found.Seeming : $"{found.Seeming}, but its name does not say so",
                    found.Help
                );
        }

        if (format != FileFormat.Gen && format != FileFormat.Xml && Start(Prolog + @"<(\w[\w:.-]*)") is { Success: true } xml)
        {
            return OtherXml(file, xml.Groups[1].Value);
        }

        return source.Path.Substring(source.Path.LastIndexOf('.') + 1).ToUpperInvariant() switch
        {
            "CSV" or "TSV" or "LOG" or "JSONL" or "CLEF" => FormatDiagnostics.OtherFormat(file, "a log or a table", Replay),
            "CIF" => FormatDiagnostics.OtherFormat(file, "a CIF specification", "convert it with ESCET's CIF to Supremica transformer"),
            "PML" or "SMV" or "PRISM" or "NM" or "PM" or "MCRL2" or "TLA" or "XTA" or "LTS" => FormatDiagnostics.OtherFormat(
                file,
                "a model for another model checker",
                "write it as a .dirm model; `dirm new` starts one"
            ),
            _ => null,
        };
    }

    public static Diagnostic OtherXml(Location location, string root) =>
        FormatDiagnostics.OtherFormat(
            location,
            root switch
            {
                "structure" => "a JFLAP file",
                "nta" => "an UPPAAL model",
                "pnml" => "a Petri net",
                "scxml" => "an SCXML statechart",
                "graphml" => "a GraphML drawing",
                _ => $"XML with the root {Phrases.Code(root)}, {UnknownXml}",
            },
            Convert
        );
}
