namespace DirmLang.Diagnostics;

/// <summary>A diagnostic with no source text to show: it concerns the command line, a file as a whole, or a line of a stream.</summary>
/// <param name="Code">A stable code.</param>
/// <param name="Message">The cause.</param>
/// <param name="Help">A way to mend it, if one is known.</param>
/// <param name="File">The path as the user gave it.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Severity">Whether it stops the work.</param>
internal sealed record Problem(string Code, string Message, string? Help = null, string? File = null, long? Line = null, Severity Severity = Severity.Error)
{
    /// <summary>The diagnostic that it was made from, which has a stretch of source text.</summary>
    public Diagnostic? Origin { get; private init; }

    public static Problem From(Diagnostic diagnostic) =>
        new(diagnostic.Code, diagnostic.Message, diagnostic.Help, diagnostic.Location.Source.Path, diagnostic.Location.Line, diagnostic.Severity) { Origin = diagnostic };
}
