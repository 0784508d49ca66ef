using System.Reflection;

namespace DirmLang.Generator.Tests;

/// <summary>One check, compiled in both forms.</summary>
internal sealed record Specimen(LoweredCheck Check, Assembly Assembly, string Model)
{
    public static readonly string[] Forms = ["Tables", "Sets"];

    public Type Type(string form, string role) => Assembly.GetType($"{form}.{Model}+{Check.Declaration.Name}{role}", throwOnError: true)!;

    public string Name(Transition step) => Check.Plant.Events[step.EventIndex].Name;

    /// <summary>A lowered state as the generated code shows it.</summary>
    public string Show(int state) =>
        string.Join(
            ", ",
            Check
                .Plant.Labels.Components.Index()
                .Where(part => part.Item.Owner == ComponentOwner.Plant)
                .Select(part => $"{part.Item.Name} = {part.Item.Format(Check.Plant.Labels.ValueOf(state, part.Index))}")
        );

    public override string ToString() => $"{Model}.{Check.Declaration.Name}\n{RandomChecks.Source(Check)}";
}

/// <summary>
/// Seeded random plants under every notion, some with labels or <c>against</c>, and examples with transducers and variables, compiled once
/// for all tests.
/// </summary>
internal static class Corpus
{
    private static readonly Notion[] Notions =
    [
        Notion.Current,
        Notion.Initial,
        Notion.ForSteps(2),
        Notion.Forever,
        Notion.StronglyForSteps(2),
        Notion.StronglyForever,
    ];

    private static readonly Lazy<Specimen[]> Compiled = new(Compile);

    public static IReadOnlyList<Specimen> Specimens => Compiled.Value;

    private static Specimen[] Compile()
    {
        List<string> sources = [Models.Example("medical-cloud.dirm"), Models.Example("courier.dirm")];
        void Add(LoweredCheck check)
        {
            var lines = RandomChecks.Source(check).Split('\n').Where(line => !line.StartsWith("check", StringComparison.Ordinal));
            var claims = Notions
                .Where(notion => check.Cover is null || !notion.IsStrong)
                .Select(notion => $"check {notion.Kind}: S is {notion}{(check.Cover is null ? "" : " against T")} under R;");
            sources.Add($"model Random{sources.Count};\n{string.Join('\n', lines.Concat(claims))}");
        }

        RandomChecks.Small.ForAll(8, Add);
        RandomChecks.Labelled.ForAll(3, Add);
        RandomChecks.Against.ForAll(5, Add);
        string[] files =
        [
            .. new[] { Models.Tables, Models.Sets }.SelectMany(options => sources.Select(source => Models.Emit(source, options).Code)),
        ];
        Assert.All(files[..sources.Count], code => Assert.Contains("new TableIntruder", code));
        Assert.All(files[sources.Count..], code => Assert.DoesNotContain("TableIntruder", code));
        var assembly = CSharp.ForNet(files, Microsoft.CodeAnalysis.DocumentationMode.None);
        return
        [
            .. sources.Select(Models.Lower).SelectMany(model => model.Checks.Select(check => new Specimen(check, assembly, model.Name))),
        ];
    }
}
