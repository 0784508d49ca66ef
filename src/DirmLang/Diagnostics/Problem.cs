using DirmLang.Text;

namespace DirmLang.Diagnostics;

/// <summary>A diagnostic with no source text to show: it concerns the command line, a file as a whole, or a line of a stream.</summary>
/// <param name="Code">A stable code.</param>
/// <param name="Message">The cause.</param>
/// <param name="Help">A way to fix it, if one is known.</param>
/// <param name="File">The path as the user gave it.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Severity">Whether it stops the work.</param>
public sealed record Problem(
    string Code,
    string Message,
    string? Help = null,
    string? File = null,
    long? Line = null,
    Severity Severity = Severity.Error
)
{
    /// <summary>Its stretch of source text, if it was made from a <see cref="Diagnostic"/>.</summary>
    public Location? Location { get; private init; }

    /// <summary>The same as a diagnostic, so that the two can be reported together.</summary>
    public static Problem From(Diagnostic diagnostic)
    {
        var (code, severity, location, message, help) = diagnostic;
        return new Problem(code, message, help, location.Source.Path, location.Line, severity) { Location = location };
    }

    /// <summary>An exception that no input should have caused.</summary>
    public static Problem OfFault(Exception fault) =>
        new(
            "DIRM0099",
            $"dirm has a fault: {fault.GetType().Name}: {fault.Message}",
            "please report it with the input; DIRM_DEBUG=1 shows where it happened"
        );

    /// <summary>
    /// The text that the tool prints: a line that MSBuild and editors recognise, the source if there is any, and the help.
    /// </summary>
    public string Render(Palette? palette = null) => DiagnosticRenderer.Render(this, palette ?? Palette.Plain);
}

/// <summary>Input that cannot be used. Whoever catches it may know more of the place.</summary>
/// <param name="problem">The cause.</param>
public sealed class ProblemException(Problem problem) : Exception(problem.Message)
{
    /// <summary>The cause.</summary>
    public Problem Problem => problem;
}
