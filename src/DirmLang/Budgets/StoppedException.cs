namespace DirmLang.Budgets;

/// <summary>Work was given up at a limit.</summary>
/// <param name="reason">The limit.</param>
public sealed class StoppedException(StopReason reason) : OperationCanceledException($"The work was stopped at a limit: {reason}.")
{
    /// <summary>The limit.</summary>
    public StopReason Reason => reason;
}
