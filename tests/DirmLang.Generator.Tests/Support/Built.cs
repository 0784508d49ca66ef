using System.Reflection;
using System.Runtime.Loader;

namespace DirmLang.Generator.Tests;

/// <summary>What the build made beside these tests.</summary>
internal static class Built
{
    public static string Configuration => Setting("Configuration");

    public static string NetStandard => Setting("NetStandard");

    public static string AssemblyOf(string project) => Path.Combine(Setting("Outputs").Replace("{project}", project), project + ".dll");

    /// <summary>Loads a type with the copy of the library that lies beside it, which is the one for .NET Standard.</summary>
    public static Type Load(string project, string type) =>
        new FolderContext(Path.GetDirectoryName(AssemblyOf(project))!)
            .LoadFromAssemblyPath(AssemblyOf(project))
            .GetType($"{project}.{type}", throwOnError: true)!;

    private static string Setting(string key) =>
        typeof(Built).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == key).Value!;

    private sealed class FolderContext(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            Path.Combine(folder, assemblyName.Name + ".dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
