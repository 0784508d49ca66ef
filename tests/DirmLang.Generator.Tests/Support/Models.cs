using DirmLang.Text;

namespace DirmLang.Generator.Tests;

internal static class Models
{
    public static MonitorOptions Tables { get; } = new() { Namespace = "Tables" };

    /// <summary>The other form in both ways: bit sets, on a product that is built at run time.</summary>
    public static MonitorOptions Sets { get; } =
        new()
        {
            Namespace = "Sets",
            TableBudget = 0,
            MostEmbedded = 0,
        };

    public static MonitorOptions Publishers { get; } = new() { Namespace = "Publishers", MaxSize = 0 };

    public static string Example(string name) => File.ReadAllText(Repository.Example(name));

    public static string Clinic(int jobs) =>
        File.ReadAllText(Path.Combine(Repository.Root, "tests", "DirmLang.Benchmarks", "Large", "clinic.dirm"))
            .Replace("N = 2;", $"N = {jobs};");

    public static Compilation Compile(string source)
    {
        var compilation = Compilation.Create(new SourceText("model.dirm", source));
        Assert.DoesNotContain(compilation.Diagnostics, each => each.Severity == Diagnostics.Severity.Error);
        return compilation;
    }

    public static (string Name, LoweredCheck[] Checks) Lower(string source)
    {
        var compilation = Compile(source);
        return (compilation.ModelName, [.. compilation.Checks.Select(check => compilation.Lower(check).Checks.Single())]);
    }

    public static (string ClassName, string Code) Emit(string source, MonitorOptions options)
    {
        var file = MonitorFile.Generate(Compile(source), options);
        Assert.True(file.Code is not null, string.Concat(file.Diagnostics.Select(each => each.Render())));
        return (file.ClassName!, file.Code);
    }

    /// <summary>Compiles a model's monitors with a method that uses them, and returns what the method says.</summary>
    public static string Run(string source, MonitorOptions options, string body, params string[] otherFiles)
    {
        var file = Emit(source, options);
        var user = $$"""
            using System;
            using System.Collections.Generic;
            using System.Linq;
            using static {{file.ClassName}};

            internal static class User
            {
                private static readonly Func<long> Allocated =
                    (Func<long>)Delegate.CreateDelegate(typeof(Func<long>), typeof(GC).GetMethod("GetAllocatedBytesForCurrentThread"));

                private static byte[] Encode(string text) => System.Text.Encoding.UTF8.GetBytes(text);

                private static string Decode(byte[] bytes) => System.Text.Encoding.UTF8.GetString(bytes);

                private static string Show(IEnumerable<LogEntry<string>> entries) =>
                    string.Join(" ", entries.Select(entry => entry + "=" + entry.Payload + (entry.IsNew ? "" : "(again)")));

                private static string Failure(Action action)
                {
                    try { action(); return "no failure"; }
                    catch (StepRefusedException e) { return e.Reason + ": " + NameOf(e.Event) + " in " + e.State; }
                    catch (Exception e) { return e.GetType().Name + ": " + e.Message; }
                }

                public static object[] Run() { {{body}} }
            }
            """;
        return string.Join(
            '\n',
            (object[])CSharp.ForNetStandard([file.Code, user, .. otherFiles]).GetType("User")!.GetMethod("Run")!.Invoke(null, null)!
        );
    }
}
