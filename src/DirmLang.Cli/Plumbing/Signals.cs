using System.Runtime.InteropServices;

namespace DirmLang.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into a request to stop. A second signal, or a command that does not stop, ends the process.</summary>
internal sealed class Signals : IDisposable
{
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource interrupted = new();
    private readonly PosixSignalRegistration[] registrations;

    public Signals() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

    public CancellationToken Interrupted => interrupted.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
        {
            registration.Dispose();
        }
    }

    public static void Exit()
    {
        AtomicFile.DiscardUnfinished();
        Environment.Exit((int)ExitCode.Unknown);
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        if (interrupted.IsCancellationRequested)
        {
            Exit();
        }

        interrupted.Cancel();
        _ = Task.Delay(Grace).ContinueWith(_ => Exit(), TaskScheduler.Default);
    }
}
