namespace DirmLang.Diagnostics;

/// <summary>Carries an error out of a deep recursion. It never leaves the stage that throws it.</summary>
internal sealed class DiagnosticException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic => diagnostic;
}
