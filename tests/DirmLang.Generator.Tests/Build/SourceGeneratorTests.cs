using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;

namespace DirmLang.Generator.Tests;

public class SourceGeneratorTests
{
    private const string Plant = "plant G { initial Café; Café -> \"€\" on a; \"€\" -> Café on a; }\n";
    private const string Claims = "observable a; secret S = G.Café; check C: S is not opaque;\n";
    private const string Importer = "import \"../parts/plant.dirm\";\n" + Claims;

    public static TheoryData<int, bool> Encodings =>
        new()
        {
            { 65001, false },
            { 65001, true },
            { 1200, true },
            { 1201, true },
            { 12000, true },
            { 1200, false },
            { 1252, false },
        };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void It_writes_what_the_tool_writes_in_any_encoding(int codePage, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes((Plant + Claims).ReplaceLineEndings("\r\n"))];
        using var tool = new Tool();
        tool.Write("my model.dirm", bytes);
        var expected = tool.Run("generate", "my model.dirm", "--namespace", "App");

        Assert.Contains("\"Café\", \"€\"", expected.Output);
        Assert.All([Encoding.Latin1, new UTF8Encoding(false)], fallback =>
        {
            var result = new Project().Set(tool.PathOf("my model.dirm"), bytes, fallback).Run();
            Assert.Equal(expected.Output, Code(result));
            Assert.Equal(expected.Error.Contains("DIRM0013"), result.Diagnostics.Any(each => each.Id == "DIRM0013"));
        });
    }

    [Fact]
    public void Bytes_that_the_tool_refuses_are_refused_and_unsaved_text_wins_over_the_file()
    {
        using var tool = new Tool();
        byte[] bytes = [.. Encoding.UTF8.GetBytes(Plant + Claims + "// "), 0xE9];
        tool.Write("M.dirm", bytes);
        var project = new Project().Set(tool.PathOf("M.dirm"), bytes, new UTF8Encoding(false));
        Assert.Equal("DIRM0012", Assert.Single(project.Run().Diagnostics).Id);
        Assert.Contains("Unsaved", Code(project.Set(tool.PathOf("M.dirm"), Plant + Claims + "model Unsaved; // \uFFFD").Run()));
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void The_locale_changes_nothing(string culture)
    {
        const string Source =
            "observable i, Z, ä; plant \"i x\" { var n: -2..0 = -2; initial I; I -> I on i, Z, ä; } "
            + "secret S = false; check \"it is\": S is opaque for 1000 steps;";
        var (usual, expected) = (CultureInfo.CurrentCulture, Code(new Project().Set("in it.dirm", Source).Run()));
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(expected, Code(new Project().Set("in it.dirm", Source).Run()));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void An_unrelated_edit_regenerates_nothing_and_an_edit_to_an_import_regenerates_its_importer()
    {
        var project = new Project()
            .Set("models/One.dirm", Importer)
            .Set("parts/plant.dirm", Plant)
            .Set("Two.dirm", Plant + Claims)
            .Set("notes.txt", "a");
        Assert.Empty(project.Run().Diagnostics);

        Assert.Equal([false, false, false], Reran(project.Set("notes.txt", "b").Run("class Edited { }"), "Read"));
        Assert.Equal([false, false, true], Reran(project.Set("Two.dirm", Plant + Claims + "// edited").Run(), "Generate"));

        var result = project.Set("parts/plant.dirm", Plant.Replace("€", "Pound")).Run();
        Assert.Equal([true, true, false], Reran(result, "Generate"));
        Assert.Contains("Pound", result.GeneratedSources[0].SourceText.ToString());
    }

    [Fact]
    public void A_plant_may_come_from_another_tools_file()
    {
        var project = new Project()
            .Set("door.fsm", "2\n\nshut 0 1\npush ajar c o\n\najar 1 0\n")
            .Set(
                "M.dirm",
                """
                plant Door from "door.fsm";
                secret S = Door.ajar; check C: S is not opaque;
                """
            );
        Assert.Contains("ajar = 0,", Code(project.Run()));
    }

    [Fact]
    public void Settings_choose_the_namespace_the_visibility_the_constants_and_the_form()
    {
        var code = Code(
            new Project()
                .Set(
                    "M.dirm",
                    "const N = 1; observable e[1..N];" + Plant + Claims,
                    "Namespace=A.B|Visibility=Internal|Constants=N = 2,|TableBudget=0"
                )
                .Run()
        );
        Assert.All(["namespace A.B\n", "internal static partial class M\n", "e_2 = 2,", "new SetIntruder"], part =>
            Assert.Contains(part, code)
        );
    }

    [Theory]
    [InlineData("\n  plant H { initial X; X -> X on b; }", "", @"^M\.dirm\(4,34\): error DIRM02")]
    [InlineData("import \"../outside.dirm\";", "", @"^M\.dirm\(3,\d+\): error .*`DirmImport`")]
    [InlineData("secret T = ((((true))));", "MaxNesting=2", "error .*`DirmMaxNesting`")]
    [InlineData("", "MaxStates=1", "error DIRM0706: .*`DirmMaxStates`")]
    [InlineData("", "Namespace=a b", "error DIRM0704: .*`DirmNamespace` is `a b`")]
    [InlineData("", "Visibility=private", "error DIRM0704: .*`DirmVisibility`")]
    public void An_error_points_into_the_model_and_names_the_property_that_helps(string more, string settings, string pattern)
    {
        var result = new Project().Set("M.dirm", Plant + Claims + more, settings).Run();
        Assert.Matches(pattern, Project.Describe(Assert.Single(result.Diagnostics)));
        Assert.Empty(result.GeneratedSources);
    }

    [Theory]
    [InlineData(Claims, 1)]
    [InlineData("observable a;", 0)]
    public void A_check_that_releases_by_age_gets_a_warning_in_place_of_its_classes(string others, int files)
    {
        const string Late = """
            releasable h; plant H { initial 0; 0 -> 0 on h; } release R after 1 a;
            check Late[i in 1..2]: G.Café is not opaque under R; check Due: h is published within 1 a under R;
            """;
        var result = new Project().Set("M.dirm", Plant + Late + others.Replace("opaque;", "opaque under A; release A when true;")).Run();
        Assert.Matches(@"\(3,7\): warning DIRM0713: `Late\[1\]`.* 1 more", Project.Describe(Assert.Single(result.Diagnostics)));
        Assert.Equal(files, result.GeneratedSources.Length);
        Assert.All(result.GeneratedSources, source => Assert.DoesNotContain("Late", source.SourceText.ToString()));
    }

    [Fact]
    public void Two_models_cannot_share_a_class_but_may_differ_only_in_case()
    {
        var result = new Project().Set("a/M.dirm", Plant + Claims).Set("b/M.dirm", Plant + Claims).Set("c/m.dirm", Plant + Claims).Run();
        Assert.Matches(@"^b.M\.dirm\(1,1\): error DIRM0703", Project.Describe(Assert.Single(result.Diagnostics)));
        Assert.Equal(2, result.GeneratedSources.Length);
    }

    [Fact]
    public void Each_item_of_a_file_is_generated_unless_it_repeats_a_class()
    {
        const string Source = "const N = 1; observable e[1..N]; plant H { initial X; for i in 1..N { X -> X on e[i]; } }" + Plant + Claims;
        var result = new Project().Set("M.dirm", Source + "observable never;", "", "", "Timeout=1m", "Namespace=Big|Constants=N=2").Run();
        Assert.Equal([false, true], result.GeneratedSources.Select(source => source.SourceText.ToString().Contains("e_2")));
        Assert.Equal("DIRM0404", Assert.Single(result.Diagnostics).Id);

        var clash = Assert.Single(new Project().Set("M.dirm", Source, "", "Constants=N=2").Run().Diagnostics);
        Assert.Matches("error DIRM0703: .*`Update`", Project.Describe(clash));
    }

    [Theory]
    [InlineData("namespace App { class M { } }", "type `App.M`.*`model Name;`")]
    [InlineData("namespace App.M.Parts { }", "namespace `App.M`.*`model Name;`")]
    [InlineData("namespace App { static partial class M { } }", null)]
    [InlineData("enum App { }", "type `App`.*`Namespace`")]
    [InlineData("class M { } namespace App { class M<T> { } file class M { } class m { } class Outer { class M { } } }", null)]
    public void A_name_that_the_projects_code_has_taken_is_an_error_and_finding_it_reads_no_model(string code, string? pattern)
    {
        var project = new Project().Set("M.dirm", Plant + Claims);
        project.Run();
        var result = project.Run(code);

        Assert.Equal([false, false], [.. Reran(result, "Read"), .. Reran(result, "Generate")]);
        Assert.Equal(pattern is null ? 1 : 0, result.GeneratedSources.Length);
        Assert.Matches(pattern is null ? "^$" : $"error DIRM0709: .*{pattern}", string.Concat(result.Diagnostics.Select(Project.Describe)));
    }

    [Theory]
    [InlineData("MaxMonitorSize=3", "warning DIRM0711: .*`DirmMaxMonitorSize`")]
    [InlineData("MaxMonitorSize=0", "^$")]
    public void A_monitor_that_is_left_out_draws_a_warning_unless_none_was_asked_for(string settings, string pattern)
    {
        var result = new Project().Set("M.dirm", Plant + Claims, settings).Run();
        Assert.Matches(pattern, string.Concat(result.Diagnostics.Select(Project.Describe)));
        Assert.Matches("(?s)class CPublisher(?!.*class CMonitor)", Code(result));
    }

    [Theory]
    [InlineData("", "App.M.Event", true)]
    [InlineData("using static App.M;", "Publication<string>", true)]
    [InlineData("", "string", false)]
    [InlineData("", "Another.Event", false)]
    public void A_logging_method_that_would_log_nothing_draws_a_warning(string usings, string type, bool warns)
    {
        var code = $$"""
            {{usings}}
            namespace Microsoft.Extensions.Logging { class LoggerMessageAttribute : System.Attribute { } }
            partial class Log { [Microsoft.Extensions.Logging.LoggerMessage] static partial void Published({{type}} value); }
            """;
        Assert.Equal(warns ? ["DIRM0712"] : [], new Project().Set("M.dirm", Plant + Claims).Run(code).Diagnostics.Select(each => each.Id));
    }

    [Fact]
    public void A_model_cannot_be_named_like_the_namespace_of_another()
    {
        var result = new Project().Set("M.dirm", Plant + Claims).Set("N.dirm", Plant + Claims, "Namespace=App.M").Run();
        Assert.StartsWith("M.dirm(1,1): error DIRM0709", Project.Describe(Assert.Single(result.Diagnostics)));
    }

    [ToolFact("sh")]
    public void An_import_from_a_linked_folder_goes_where_the_system_would()
    {
        using var tool = new Tool();
        Directory.CreateSymbolicLink(tool.PathOf("link"), Directory.CreateDirectory(tool.PathOf("real/sub")).FullName);
        var project = new Project()
            .Set(tool.PathOf("link/M.dirm"), "plant G from \"../g.fsm\"; secret S = false; check C: S is opaque;")
            .Set(tool.PathOf("g.fsm"), "1\n\nwrong 0 0\n")
            .Set(tool.PathOf("real/g.fsm"), "1\n\nright 0 0\n");
        Assert.Contains("right = 0,", Code(project.Run()));
    }

    [Fact]
    public void A_model_with_no_check_gets_a_warning_and_a_cycle_of_imports_is_not_passed_over()
    {
        Assert.Equal("DIRM0705", Assert.Single(new Project().Set("M.dirm", "observable a;" + Plant).Run().Diagnostics).Id);
        Assert.Contains(new Project().Set("A.dirm", "import \"B.dirm\";").Set("B.dirm", "import \"A.dirm\";").Run().Diagnostics, each =>
            each.Severity == DiagnosticSeverity.Error
        );
    }

    [Fact]
    public void A_model_may_be_checked_without_getting_monitors()
    {
        var result = new Project().Set("M.dirm", Plant + Claims, "Generate=false").Run();
        Assert.True(result.GeneratedSources.IsEmpty && result.Diagnostics.IsEmpty);
    }

    private static string Code(GeneratorRunResult result)
    {
        Assert.DoesNotContain(result.Diagnostics, each => each.Severity == DiagnosticSeverity.Error);
        return Assert.Single(result.GeneratedSources).SourceText.ToString();
    }

    private static IEnumerable<bool> Reran(GeneratorRunResult result, string name) =>
        result.TrackedSteps[name].SelectMany(step => step.Outputs).Select(output => output.Reason != IncrementalStepRunReason.Cached);
}
