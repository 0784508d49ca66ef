using DirmLang.Text;

namespace DirmLang.Replay;

/// <summary>How a log file holds its events.</summary>
public enum LogFormat
{
    /// <summary>One event a line.</summary>
    Lines,

    /// <summary>A column of CSV, whose separator is found out. With tabs, it is read as <see cref="Tsv"/>.</summary>
    Csv,

    /// <summary>A property of one JSON object a line.</summary>
    JsonLines,

    /// <summary>A column of TSV.</summary>
    Tsv,
}

/// <summary>What is known of a log. Null leaves it to be found out.</summary>
/// <param name="Format">Its format.</param>
/// <param name="Column">The name or the number of the column with the events, or the path of the property.</param>
public sealed record LogLayout(LogFormat? Format = null, string? Column = null)
{
    /// <summary>Whether an entry that holds none of the model's events is passed over. Otherwise it is an error.</summary>
    public bool SkipsOthers { get; init; }

    /// <summary>
    /// Whether every line is replayed where it stands. Otherwise a time or a number that goes back is an error, as is a repeated batch.
    /// </summary>
    public bool KeepsFileOrder { get; init; }

    internal LogLayout Composed => this with { Column = Column is null ? null : Unicode.Compose(Column) };
}
