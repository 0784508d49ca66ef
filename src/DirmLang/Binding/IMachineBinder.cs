using DirmLang.Diagnostics;
using DirmLang.Model;

namespace DirmLang.Binding;

/// <summary>Binds one declaration of machines, in stages. Each stage runs for all declarations before the next does.</summary>
internal interface IMachineBinder
{
    /// <summary>Declares the events that a file brings, and the states that are listed.</summary>
    void Declare();

    /// <summary>Makes the machines, with their states and variables.</summary>
    void Expand();

    void BindTransitions();

    /// <summary>Adds the finished machines to a model's.</summary>
    void Freeze(List<Machine> machines);

    /// <inheritdoc cref="StateNameWarnings.Find"/>
    IEnumerable<Diagnostic> Warnings();
}
