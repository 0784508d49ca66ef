using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Reads the automata of a file, given its text with plain spaces. It throws at the first error.</summary>
internal delegate IReadOnlyList<PeerAutomaton> PlantReader(
    SourceText source,
    string text,
    Limits limits,
    List<Diagnostic> warnings,
    CancellationToken cancellation
);

/// <summary>How a format writes one automaton.</summary>
/// <param name="Write">Its writer, for an automaton that has been fitted to the rest of this.</param>
/// <param name="IsAllowedInName">Whether a name may hold a character.</param>
/// <param name="HoldsSeveralStarts">Whether it can have several initial states.</param>
internal sealed record PlantSyntax(Action<PeerAutomaton, TextWriter> Write, Func<char, bool> IsAllowedInName, bool HoldsSeveralStarts)
{
    /// <summary>Changes a state's name that other tools would misread.</summary>
    public Func<string, string> StateName { get; init; } = name => name;

    /// <summary>The same for an event's.</summary>
    public Func<PlantEvent, string> EventName { get; init; } = each => each.Name;
}

/// <summary>The table of the formats that DirmLang reads or writes.</summary>
public sealed class FileFormat
{
    private FileFormat(string[] extensions, PlantReader? read = null, PlantSyntax? plant = null) =>
        (Extensions, Read, Plant) = (extensions, read, plant);

    /// <summary>DirmLang's own models.</summary>
    public static FileFormat Dirm { get; } = new(["dirm"]);

    /// <summary>The automata of UMDES, DESUMA, DESops and VEiP.</summary>
    public static FileFormat Fsm { get; } =
        new(
            ["fsm"],
            (source, text, _, warnings, cancellation) => new[] { new FsmReader(new FsmLines(source, text), warnings).Read(cancellation) },
            new(FsmWriter.Write, FsmWriter.IsAllowedInName, HoldsSeveralStarts: false)
            {
                StateName = FsmWriter.StateName,
                EventName = FsmWriter.EventName,
            }
        );

    /// <summary>The generators of libFAUDES.</summary>
    public static FileFormat Gen { get; } =
        new(
            ["gen"],
            (source, text, limits, warnings, cancellation) =>
                new[] { new GenReader(new GenTokens(source, text, cancellation), limits, warnings).Read() },
            new(GenWriter.Write, GenWriter.IsAllowedInName, HoldsSeveralStarts: true)
        );

    /// <summary>
    /// The automata of Supremica, IDES and Nadzoru, which are told apart by their content. It is read, and never written.
    /// </summary>
    public static FileFormat Xml { get; } = new(["xml", "wmod", "xmd"], XmlAutomata.Read);

    /// <summary>A pair of automata for Mata. It is written, and never read.</summary>
    public static FileFormat Mata { get; } = new(["mata"]);

    /// <summary>Every format.</summary>
    public static IReadOnlyList<FileFormat> All { get; } = [Dirm, Fsm, Gen, Xml, Mata];

    /// <summary>Its extensions, without the dot.</summary>
    public IReadOnlyList<string> Extensions { get; }

    /// <summary>The first of those.</summary>
    public string Name => Extensions[0];

    /// <summary>Whether a file is another tool's automata, with no policy and no check of its own.</summary>
    public bool HoldsAutomata => Read is not null;

    /// <summary>Whether a check can be exported to it.</summary>
    public bool IsWritten => Plant is not null || !HoldsAutomata;

    internal PlantReader? Read { get; }

    internal PlantSyntax? Plant { get; }

    /// <summary>The format in which a file is read: the one that its extension names, or else <see cref="Dirm"/>.</summary>
    public static FileFormat Of(string path) =>
        All.FirstOrDefault(format =>
            format.HoldsAutomata && format.Extensions.Any(each => path.EndsWith($".{each}", StringComparison.OrdinalIgnoreCase))
        ) ?? Dirm;

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    /// <summary>A file's name without its folder and extension.</summary>
    internal static string NameOf(string path)
    {
        var file = path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
        return file.LastIndexOf('.') is > 0 and var dot ? Unicode.Compose(file.Substring(0, dot)) : "G";
    }
}
