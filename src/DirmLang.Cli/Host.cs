namespace DirmLang.Cli;

/// <summary>The outside world as the commands see it, so that tests can run them in process.</summary>
internal sealed record Host(TextWriter Output, TextWriter Error);
