using DirmLang.CodeGen;
using DirmLang.Text;

namespace DirmLang.Building;

// The settings that only the generator reads: they need Roslyn, which MSBuild does not have.
internal sealed partial class BuildSettings
{
    /// <summary>It adds to <see cref="Errors"/>.</summary>
    public MonitorOptions ReadMonitorOptions()
    {
        var usual = new MonitorOptions();
        if (Text("Namespace") is { } name && MonitorOptions.ToNamespace(name) != name)
        {
            errors.Add(BuildDiagnostics.BadSetting(modelPath, "DirmNamespace", name, "a C# namespace, such as `Shop.Audit`"));
        }

        return new MonitorOptions
        {
            Namespace = MonitorOptions.ToNamespace(Text("Namespace") ?? Text("RootNamespace") ?? usual.Namespace),
            IsPublic = Choice("Visibility", "public", "internal"),
            TableBudget = Read("TableBudget", text => Quantity.Count(text, least: 0), "a whole number") ?? usual.TableBudget,
            MaxSize = Read("MaxMonitorSize", text => Quantity.Count(text, least: 0), "a whole number") ?? usual.MaxSize,
        };
    }
}
