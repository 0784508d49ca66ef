using DirmLang.Text;

namespace DirmLang.Replay;

/// <summary>How a log file holds its events.</summary>
public enum LogFormat
{
    /// <summary>One event a line.</summary>
    Lines,

    /// <summary>A column of CSV or TSV.</summary>
    Csv,

    /// <summary>A property of one JSON object a line.</summary>
    JsonLines,
}

/// <summary>What is known of a log. Null leaves it to be found out.</summary>
/// <param name="Format">Its format.</param>
/// <param name="Column">The name or the number of the column with the events, or the path of the property.</param>
public sealed record LogLayout(LogFormat? Format = null, string? Column = null)
{
    internal LogLayout Composed => this with { Column = Column is null ? null : Unicode.Compose(Column) };
}
