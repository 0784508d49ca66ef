namespace DirmLang.Verification;

/// <summary>The limits of one verification, for the steps that cannot pause and so stop by throwing.</summary>
internal sealed class Budget(long maxMemory, CancellationToken cancellation)
{
    public long MaxMemory => maxMemory;

    /// <summary>The counted work after which each search gives up as if cancelled. Unlike a time limit, it ends every run alike.</summary>
    public long MaxWork { get; init; } = long.MaxValue;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Throws if the token has fired, or if holding so many bytes would pass the limit.</summary>
    public void Check(long bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        if (bytes > maxMemory)
        {
            throw new InsufficientMemoryException();
        }
    }
}
