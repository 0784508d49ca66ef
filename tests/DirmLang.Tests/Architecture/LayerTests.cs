using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using DirmLang.Testing;

namespace DirmLang.Tests.Architecture;

/// <summary>Holds the compiled library to the layers of docs/architecture.md.</summary>
public sealed partial class LayerTests
{
    /// <summary>From the bottom. A layer may use only those before it, so there can be no cycle. The root folder is "".</summary>
    private static readonly string[] Layers =
    [
        "Text",
        "Budgets",
        "Scheduling",
        "Files",
        "Automata",
        "Syntax",
        "Formatting",
        "Model",
        "Formats",
        "Binding",
        "Lowering",
        "Observation",
        "Verification",
        "Theory",
        "Tracing",
        "Engines",
        "",
        "Checking",
        "Monitoring",
        "Emit",
        "Synthesis",
        "Replay",
        "Editing",
    ];

    private static readonly string Sources = Path.Combine(Repository.Root, "src");

    [Fact]
    public void No_type_uses_one_of_a_higher_layer()
    {
        // A few released types keep a namespace that is not their folder's, so the folder is what counts.
        var library = Path.Combine(Sources, "DirmLang");
        var folders = TypesIn(library).Distinct().ToLookup(type => type.Name, type => LayerOf(Path.GetRelativePath(library, type.File)));
        var types = new ArchLoader().LoadAssembly(typeof(Compilation).Assembly).Build().Types.ToList();
        int? Rank(IType type) =>
            type.Assembly?.Name == "DirmLang" && folders[OutermostName(type)].FirstOrDefault() is { } layer
                ? Array.IndexOf(Layers, layer)
                : null;
        var uses = types.SelectMany(type => type.Dependencies.Select(use => (User: type, Used: use.Target))).ToList();

        Assert.Equal(Layers.Order(), folders.SelectMany(layers => layers).Distinct().Order());
        Assert.InRange(uses.Count(use => Rank(use.User) > Rank(use.Used)), 1000, int.MaxValue);
        Assert.Empty(
            uses.Where(use => Rank(use.User) < Rank(use.Used))
                .Select(use => $"{OutermostName(use.User)} > {OutermostName(use.Used)}")
                .Distinct()
                .ToList()
        );
    }

    [Fact]
    public void Only_our_own_assemblies_see_the_internals_of_the_library() =>
        Assert.All(
            typeof(Compilation)
                .Assembly.GetCustomAttributes(inherit: false)
                .OfType<System.Runtime.CompilerServices.InternalsVisibleToAttribute>(),
            friend => Assert.Contains(friend.AssemblyName, OwnAssemblies())
        );

    [Fact]
    public void No_two_types_have_one_name() =>
        Assert.Empty(
            TypesIn(Sources)
                .Where(type => !type.IsPartial)
                .GroupBy(type => type.Name)
                .Where(alike => alike.DistinctBy(type => type.File).Count() > 1)
                .Select(alike => alike.Key)
                .ToList()
        );

    private static IEnumerable<string> OwnAssemblies() =>
        Directory
            .EnumerateDirectories(Sources)
            .Concat(Directory.EnumerateDirectories(Path.Combine(Repository.Root, "tests")))
            .Select(folder => Path.GetFileName(folder))
            .Append(typeof(DirmLang.Cli.Host).Assembly.GetName().Name!);

    private static string LayerOf(string file) =>
        Path.GetDirectoryName(file)!.Split(Path.DirectorySeparatorChar)[0] switch
        {
            "Diagnostics" => "Text",
            var folder => folder,
        };

    private static string OutermostName(IType type) => type.FullName.Split('+', '`', '/')[0].Split('.')[^1];

    private static IEnumerable<(string Name, string File, bool IsPartial)> TypesIn(string folder) =>
        from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        where !file.Contains("Templates", StringComparison.Ordinal) && !file.Contains("node_modules", StringComparison.Ordinal)
        from match in TopLevelType().Matches(File.ReadAllText(file))
        select (match.Groups["name"].Value, file, match.Value.Contains(" partial ", StringComparison.Ordinal));

    [GeneratedRegex(@"^(?:public|internal)(?: [a-z]+)* (?:class|record|struct|enum|interface) (?<name>[A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();
}
