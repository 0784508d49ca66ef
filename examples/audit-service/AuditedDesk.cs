namespace AuditService;

/// <summary>
/// Publishes the audit log by the very policy that the build verified. Generated instances are for one thread at a time, hence the lock.
/// </summary>
internal sealed class AuditedDesk
{
    private readonly Lock gate = new();
    private readonly Desk.BatchedPublisher publisher = new();
    private readonly Desk.BatchedObserver reader = new();
    private readonly List<AuditEntry> published = [];

    public bool TryAct(Desk.Event action, out Desk.State state)
    {
        lock (gate)
        {
            var isPossible = publisher.TryStep(action, out var publication);
            state = publisher.State;

            // An entry for a step that publishes nothing would itself tell the reader that something happened.
            if (publication.Kind != Desk.Disclosure.Nothing)
            {
                published.Add(new AuditEntry(publication.Kind.ToString(), [.. publication.Events.Select(Desk.NameOf)]));
                reader.Observe(publication);
            }

            return isPossible;
        }
    }

    public AuditEntry[] AuditLog()
    {
        lock (gate)
        {
            return [.. published];
        }
    }

    public string[] Estimate()
    {
        lock (gate)
        {
            return [.. reader.Estimate.Select(state => state.Case.ToString())];
        }
    }
}

internal sealed record AuditEntry(string Kind, string[] Events);
