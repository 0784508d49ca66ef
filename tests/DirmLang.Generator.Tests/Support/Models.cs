using DirmLang.Text;

namespace DirmLang.Generator.Tests;

internal static class Models
{
    public static MonitorOptions Tables { get; } = new() { Namespace = "Tables" };

    public static MonitorOptions Sets { get; } = new() { Namespace = "Sets", TableBudget = 0 };

    public static string Example(string name) => File.ReadAllText(Repository.Example(name));

    public static (string Name, LoweredCheck[] Checks) Lower(string source)
    {
        var compilation = Compilation.Create(new SourceText("model.dirm", source));
        Assert.DoesNotContain(compilation.Diagnostics, each => each.Severity == Diagnostics.Severity.Error);
        return (compilation.ModelName, [.. compilation.Checks.Select(check => compilation.Lower(check).Checks.Single())]);
    }

    public static (string ClassName, string Code) Emit(string source, MonitorOptions options)
    {
        var (name, checks) = Lower(source);
        return MonitorEmitter.Emit(name, checks, options, default);
    }

    /// <summary>Compiles a model's monitors with a method that uses them, and returns what the method says.</summary>
    public static string Run(string source, MonitorOptions options, string body)
    {
        var file = Emit(source, options);
        var user = $$"""
            using System;
            using static {{file.ClassName}};
            internal static class User
            {
                private static string Failure(Action action)
                {
                    try { action(); return "no failure"; } catch (Exception e) { return e.GetType().Name + ": " + e.Message; }
                }

                public static object[] Run() { {{body}} }
            }
            """;
        return string.Join('\n', (object[])CSharp.ForNetStandard(file.Code, user).GetType("User")!.GetMethod("Run")!.Invoke(null, null)!);
    }
}
