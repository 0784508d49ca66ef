using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay;

public abstract partial class LogFollower
{
    private Func<long> lineRead = () => 0;

    /// <summary>The line of the log that <see cref="Read"/> has got to, from 1; 0 before the first.</summary>
    public long LineRead => lineRead();

    /// <inheritdoc cref="LogOrder.HasLateEntry"/>
    internal bool HasLateEntry => Order is { HasLateEntry: true };

    /// <inheritdoc cref="LineReader.Cancellation"/>
    internal CancellationToken Cancellation { get; set; }

    /// <summary>Null unless a log is being read, and its order is checked.</summary>
    private protected LogOrder? Order { get; private set; }

    /// <summary>Replays each entry of a log as soon as its line is read, in bounded memory.</summary>
    /// <param name="stream">The log, in any encoding that a model may have.</param>
    /// <param name="path">Its name, for problems and for guessing its format.</param>
    /// <param name="layout">What is known of it.</param>
    /// <param name="warn">Takes the warnings.</param>
    /// <param name="afterEntry">Is called after each entry.</param>
    /// <exception cref="ProblemException">An entry cannot be read or replayed. All before it have been.</exception>
    public void Read(Stream stream, string path, LogLayout? layout = null, Action<Problem>? warn = null, Action? afterEntry = null)
    {
        void Warn(Problem problem) => warn?.Invoke(problem with { File = path });
        static Problem WithoutSource(Diagnostic each) => new(each.Code, each.Message, each.Help, Severity: each.Severity);

        using var decoder = new DecodingReader(stream);
        using var reader = new LineReader(decoder) { Cancellation = Cancellation };
        lineRead = () => reader.Line;
        try
        {
            layout = (layout ?? new LogLayout()).Composed;
            Order = layout.KeepsFileOrder ? null : new LogOrder(Warn);
            using var entries = Open(reader, path, layout, Warn);
            lineRead = () => entries.Line;
            while (entries.Next(out var entry))
            {
                if (entries.IsOtherRecord || (layout.SkipsOthers && !IsEntry(entry)))
                {
                    SkippedCount++;
                }
                else
                {
                    Order?.Check(entries.Stamps, entries.Line);
                    Follow(entry.IsEmpty ? throw new ProblemException(TraceDiagnostics.NoEvent(entries.Place)) : entry, entries.Line);
                }

                afterEntry?.Invoke();
            }
        }
        catch (Exception fault) when (fault is ProblemException or DecodingException)
        {
            var problem = fault is DecodingException undecoded ? WithoutSource(undecoded.At(default)) : ((ProblemException)fault).Problem;
            throw new ProblemException(problem with { File = path, Line = problem.Line ?? (LineRead > 0 ? LineRead : null) });
        }
        finally
        {
            if (decoder.HasGuessed)
            {
                Warn(WithoutSource(EncodingDiagnostics.GuessedWindows1252(default)));
            }
        }

        if (EventCount == 0)
        {
            // Most likely the wrong column was read, and a clean result would mean nothing.
            if (SkippedCount > 0)
            {
                lineRead = () => 0;
                throw new ProblemException(TraceDiagnostics.AllSkipped(SkippedCount) with { File = path });
            }

            Warn(TraceDiagnostics.EmptyLog());
        }
    }

    private protected virtual bool IsEntry(ReadOnlySpan<char> text) => !text.IsEmpty && Paths.Words.IsStep(text);

    private protected virtual EventLog Open(LineReader lines, string path, LogLayout layout, Action<Problem> warn) =>
        EventLog.Open(lines, path, layout, Paths.Words, warn);
}
