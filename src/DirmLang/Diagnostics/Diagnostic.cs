using DirmLang.Text;

namespace DirmLang.Diagnostics;

/// <summary>How much a diagnostic matters.</summary>
public enum Severity
{
    /// <summary>The input can be used, but probably does not say what was meant.</summary>
    Warning,

    /// <summary>The input cannot be used.</summary>
    Error,
}

/// <summary>A problem with the input.</summary>
/// <param name="Code">A stable code, such as <c>DIRM0201</c>.</param>
/// <param name="Severity">Whether it stops compilation.</param>
/// <param name="Location">Where it is.</param>
/// <param name="Message">The cause.</param>
/// <param name="Help">A way to fix it, if one is known.</param>
public sealed record Diagnostic(string Code, Severity Severity, Location Location, string Message, string? Help = null)
{
    /// <inheritdoc cref="Problem.Render"/>
    public string Render(Palette? palette = null) => Problem.From(this).Render(palette);
}
