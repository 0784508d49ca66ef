using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Reads an automaton, given its file and that file's text with plain spaces. It throws at the first error.</summary>
internal delegate PeerAutomaton PlantReader(
    SourceText source,
    string text,
    Limits limits,
    List<Diagnostic> warnings,
    CancellationToken cancellation
);

/// <summary>How a format holds one automaton.</summary>
/// <param name="Read">Its reader.</param>
/// <param name="Write">Its writer, for an automaton that has been fitted to the rest of this.</param>
/// <param name="IsAllowedInName">Whether a name may hold a character.</param>
/// <param name="HoldsSeveralStarts">Whether it can have several initial states.</param>
internal sealed record PlantSyntax(
    PlantReader Read,
    Action<PeerAutomaton, TextWriter> Write,
    Func<char, bool> IsAllowedInName,
    bool HoldsSeveralStarts
);

/// <summary>The table of the formats that DirmLang reads or writes.</summary>
public sealed class FileFormat
{
    private FileFormat(string name, PlantSyntax? plant = null) => (Name, Plant) = (name, plant);

    /// <summary>DirmLang's own models.</summary>
    public static FileFormat Dirm { get; } = new("dirm");

    /// <summary>The automata of UMDES, DESUMA, DESops and VEiP.</summary>
    public static FileFormat Fsm { get; } =
        new(
            "fsm",
            new(
                (source, text, _, warnings, cancellation) => new FsmReader(new FsmLines(source, text), warnings).Read(cancellation),
                FsmWriter.Write,
                FsmWriter.IsAllowedInName,
                HoldsSeveralStarts: false
            )
        );

    /// <summary>The generators of libFAUDES.</summary>
    public static FileFormat Gen { get; } =
        new(
            "gen",
            new(
                (source, text, limits, warnings, cancellation) =>
                    new GenReader(new GenTokens(source, text, cancellation), limits, warnings).Read(),
                GenWriter.Write,
                GenWriter.IsAllowedInName,
                HoldsSeveralStarts: true
            )
        );

    /// <summary>A pair of automata for Mata. It is written, and never read.</summary>
    public static FileFormat Mata { get; } = new("mata");

    /// <summary>Every format.</summary>
    public static IReadOnlyList<FileFormat> All { get; } = [Dirm, Fsm, Gen, Mata];

    /// <summary>Its extension, without the dot.</summary>
    public string Name { get; }

    /// <summary>Whether a file is one automaton of another tool, with no policy and no check of its own.</summary>
    public bool HoldsOnePlant => Plant is not null;

    internal PlantSyntax? Plant { get; }

    /// <summary>The format in which a file is read: the one that its extension names, or else <see cref="Dirm"/>.</summary>
    public static FileFormat Of(string path) =>
        All.FirstOrDefault(format => format.HoldsOnePlant && path.EndsWith($".{format.Name}", StringComparison.OrdinalIgnoreCase)) ?? Dirm;

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    /// <summary>A file's name without its folder and extension.</summary>
    internal static string NameOf(string path)
    {
        var file = path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
        return file.LastIndexOf('.') is > 0 and var dot ? Unicode.Compose(file.Substring(0, dot)) : "G";
    }
}
