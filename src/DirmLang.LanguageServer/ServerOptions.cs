namespace DirmLang.LanguageServer;

/// <summary>The budget for work on one model.</summary>
/// <param name="Limits">The limits on input, states and memory.</param>
/// <param name="Time">How long reading a model, or deciding one check, may take.</param>
internal sealed record ServerOptions(Limits Limits, TimeSpan Time)
{
    public const string TimeOption = "--check-timeout";
}
