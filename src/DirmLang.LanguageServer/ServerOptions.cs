using DirmLang.Budgets;

namespace DirmLang.LanguageServer;

/// <summary>The budget for work on one model.</summary>
/// <param name="Limits">The limits on input, states and memory.</param>
/// <param name="Time">How long reading a model, or deciding one check, may take.</param>
internal sealed record ServerOptions(Limits Limits, TimeSpan Time)
{
    public const string TimeOption = "--check-timeout";

    /// <summary>The editor's process, which the server does not outlive.</summary>
    public int? ClientProcess { get; init; }

    public Budget NewBudget(CancellationToken outdated) =>
        new(Limits, Time, outdated)
        {
            HowToRaise = reason =>
            {
                var option = reason switch
                {
                    StopReason.Memory => "--max-memory",
                    StopReason.States => "--max-states",
                    _ => TimeOption,
                };
                return $"run `dirm check`, or start `dirm lsp` with a higher `{option}`";
            },
        };
}
