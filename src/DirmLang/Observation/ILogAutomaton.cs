namespace DirmLang.Observation;

/// <summary>One way in which a step may move the log.</summary>
/// <param name="Entry">The letter of the step's own entry, if it will be released within this history.</param>
/// <param name="Observation">The letter that follows, if the step begins an observation.</param>
/// <param name="Log">The log afterwards.</param>
internal readonly record struct LogMove(Letter Entry, Letter Observation, int Log);

/// <summary>
/// Spells the histories of runs as words. It guesses of each entry whether it will be released within the history, and has no move where a
/// guess turns out wrong. Logs are numbered, and 0 is the empty one. Not safe to share between threads.
/// </summary>
internal interface ILogAutomaton
{
    /// <summary>Whether equal histories have equal words. If not, a word may show more, and only a proof means anything.</summary>
    bool IsExact { get; }

    long Bytes { get; }

    /// <summary>Whether every entry that was to be released has been, so that the word so far is a history.</summary>
    bool IsSettled(int log);

    /// <param name="log">The log before the step.</param>
    /// <param name="eventIndex">The step's event.</param>
    /// <param name="holds">Whether the condition of a clause holds after the step.</param>
    IEnumerable<LogMove> Moves(int log, int eventIndex, Func<int, bool> holds);
}
