namespace AuditService;

/// <summary>
/// Writes the outbox to the public log, oldest first. A publication leaves the outbox only after it is written, so a crash between the
/// two writes it again, under the same sequence number.
/// </summary>
internal sealed partial class Dispatcher(AuditStore store, ILogger logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            while (store.Oldest() is var (sequence, publication))
            {
                Publish(logger, sequence, publication.Kind, publication.Events, publication.Notes);
                store.MarkWritten(sequence);
            }

            await store.Arrivals.WaitAsync(stoppingToken);
        }
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "{Sequence} {Kind}: {Events} {Notes}", SkipEnabledCheck = true)]
    private static partial void Publish(ILogger logger, long sequence, Desk.Disclosure kind, string[] events, string[] notes);
}
