using System.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Cli;

/// <summary>
/// A line on the terminal that says what is taking so long. Disposing of it wipes the line, so do that before writing anything.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const string Wipe = "\r\e[K";

    /// <summary>A line that wraps cannot be wiped.</summary>
    private const int Width = 78;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly Host host;
    private readonly string activity;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Timer? timer;
    private readonly Lock gate = new();
    private string detail = "";
    private bool drawn,
        ended;

    /// <param name="host">Nothing is shown unless its standard error is a terminal.</param>
    /// <param name="activity">What is being done.</param>
    /// <param name="waited">How long the command has run already.</param>
    public ProgressLine(Host host, string activity, TimeSpan waited)
    {
        this.host = host;
        this.activity = activity;
        timer = host.ShowsProgress
            ? new Timer(_ => Draw(), null, Patience - waited > Interval ? Patience - waited : Interval, Interval)
            : null;
    }

    public void Report(string howFar) => Volatile.Write(ref detail, $", {howFar}");

    public void Dispose()
    {
        lock (gate)
        {
            ended = true;
            timer?.Dispose();
            if (drawn)
            {
                Show("");
            }
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!ended)
            {
                drawn = true;
                var line =
                    $"{Stopwatch.GetElapsedTime(started).TotalSeconds:0.0} s  {DisplayText.Escape(activity)}{Volatile.Read(ref detail)}";
                Show(line[..Math.Min(line.Length, Width)]);
            }
        }
    }

    private void Show(string line)
    {
        try
        {
            host.Error.Write(Wipe + line);
            host.Error.Flush();
        }
        catch (IOException)
        {
            // The terminal is gone, but the verdict may still be wanted.
            ended = true;
        }
    }
}
