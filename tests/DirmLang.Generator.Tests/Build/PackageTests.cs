using System.Text;
using System.Text.RegularExpressions;

namespace DirmLang.Generator.Tests;

public class PackageTests(Package package) : IClassFixture<Package>
{
    private const string Parts = """
        plant G {
            var n: 0..N = 0;
            initial Café;
            Café -> Café on a if n < N do n := n + 1;
            Café -> Vault on h;
        }
        release R when false;
        """;

    [Fact]
    public async Task A_new_project_gets_monitors_from_the_package_and_stops_building_when_its_model_leaks()
    {
        using var place = new Tool();
        place.Write(
            "app/my-app.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <UseAppHost>false</UseAppHost>
                <RunAnalyzers>false</RunAnalyzers>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NoWarn>DIRM0013</NoWarn>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="DirmLang.Generator" Version="*" />
                <DirmModel Update="my models/Safe.dirm" Namespace="Bank.Audit" Visibility="internal" Constants="N=3;
                                                                                                             M=2" />
                <DirmImport Include="../shared/*.dirm" />
              </ItemGroup>
            </Project>
            """
        );
        place.Write("app/History.dirm", File.ReadAllBytes(Repository.Example("history.dirm")));
        place.Write(
            "app/my models/Safe.dirm",
            Encoding.Unicode.GetBytes(
                """
                import "../../shared/parts.dirm";
                const N = 1; const M = 0;
                observable a; releasable h;
                secret S = G.Vault and G.n >= M;
                check Hidden: S is opaque under R;
                """
            )
        );
        place.Write("shared/parts.dirm", Encoding.Latin1.GetBytes(Parts));
        place.Write(
            "app/Program.cs",
            """
            using Bank.Audit;
            var safe = new Safe.HiddenMonitor();
            while (safe.TryStep(Safe.Event.a)) { }
            var history = new my_app.History.FourMonitor();
            history.Step(my_app.History.Event.h);
            System.Console.Write($"{safe.State.G == Safe.GState.Café} {safe.State.G_n} {typeof(Safe).IsPublic} {history.State}");
            """
        );

        Assert.Contains("Checking " + place.PathOf("app/my models/Safe.dirm"), await package.Build(place));
        Assert.Equal("True 3 False G = 1", await Dotnet.Run(Dotnet.Command(place.PathOf("app"), "bin/Debug/net10.0/my-app.dll")));
        Assert.Equal(["my-app.dll"], Directory.GetFiles(place.PathOf("app/bin/Debug/net10.0"), "*.dll").Select(Path.GetFileName));

        place.Write("shared/parts.dirm", Parts.Replace("when false", "when true"));
        var failure = await package.Fail(place);
        Assert.Contains($"{place.PathOf("app/my models/Safe.dirm")}(5,7,5,13): error DIRM0601: check `Hidden` fails", failure);
        Assert.DoesNotContain("Checking " + place.PathOf("app/History.dirm"), failure);

        foreach (var skip in new[] { "DirmCheck=false", "DesignTimeBuild=true" })
        {
            Assert.DoesNotContain("Checking ", await package.Build(place, "-t:Compile", "-p:SkipCompilerExecution=true", $"-p:{skip}"));
        }
    }

    [Fact]
    public async Task Items_and_properties_may_come_last_and_an_edit_with_an_old_time_stamp_ships()
    {
        using var place = new Tool();
        place.Write("app/app.csproj", ProjectFile("<OutputType>Exe</OutputType>"));
        place.Write(
            "app/Directory.Build.targets",
            """
            <Project>
              <PropertyGroup><DirmNamespace>Late</DirmNamespace></PropertyGroup>
              <ItemGroup>
                <DirmModel Remove="Broken.dirm" />
                <DirmModel Include="../it's %3B #1/Safe.dirm" Constants="N=$(Size)" />
                <DirmModel Update="../it's %3B #1/Safe.dirm" Visibility="internal" />
                <DirmModel Include="../it's %3B #1/Safe.dirm" Namespace="late" Constants="N=2" />
                <DirmImport Include="../parts.dirm" />
              </ItemGroup>
            </Project>
            """
        );
        place.Write("app/Broken.dirm", "not a model");
        place.Write(
            "it's ; #1/Safe.dirm",
            """
            import "../parts.dirm";
            const N = 1; observable a; releasable h;
            secret S = G.Vault or G.n == 9;
            check Hidden: S is opaque under R;
            """
        );
        place.Write("parts.dirm", Parts);
        place.Write(
            "app/Program.cs",
            """
            var (first, second) = (new Late.Safe.HiddenMonitor(), new late.Safe.HiddenMonitor());
            while (first.TryStep(Late.Safe.Event.a) | second.TryStep(late.Safe.Event.a)) { }
            System.Console.Write($"{first.State.G_n} {second.State.G_n} {typeof(Late.Safe).IsPublic}");
            """
        );
        Task<string> Run() => Dotnet.Run(Dotnet.Command(place.PathOf("app"), "bin/Debug/net10.0/app.dll"));

        Assert.Contains("error DIRM0601", await package.Fail(place, "-p:Size=9"));
        await package.Build(place, "-p:Size=3", "-p:DirmCheck=false");
        Assert.Equal("3 2 False", await Run());

        place.Write("parts.dirm", Parts.Replace("n < N", "n < 1"));
        File.SetLastWriteTimeUtc(place.PathOf("parts.dirm"), DateTime.UnixEpoch);
        await package.Build(place, "-p:Size=3", "-p:DirmCheck=false");
        Assert.Equal("1 1 False", await Run());

        var seenByEditors = await package.Build(place, "-getItem:AdditionalFiles");
        Assert.All(["Safe.dirm", "parts.dirm"], name => Assert.Contains(name, seenByEditors));
    }

    [Fact]
    public async Task Warnings_show_once_in_every_build_and_newer_ones_are_errors_only_on_request()
    {
        using var place = new Tool();
        place.Write("app/app.csproj", ProjectFile("<EnableDefaultItems Condition=\"'$(Models)' == ''\">false</EnableDefaultItems>"));
        place.Write("app/M.dirm", "observable a, never; plant G { initial X; X -> Y on a; } secret S = G.X; check C: S is not opaque;");

        Assert.Equal(["warning DIRM0708"], Problems(await package.Build(place)));
        Assert.Equal(["error DIRM0708"], Problems(await package.Fail(place, "-p:DirmWarningLevel=latest")));
        Assert.Equal(["error DIRM0708"], Problems(await package.Fail(place, "-p:WarningsAsErrors=DIRM0708")));

        // The generator's warning is put in the newer wave, where it stands for any other.
        string[] asNewer = ["-p:Models=true", "-p:_DirmWave2=DIRM0404"];
        Assert.Equal(["warning DIRM0404"], Problems(await package.Build(place, asNewer)));
        string[] asNewest = ["-p:Models=true", "-p:_DirmWave3=DIRM0404", "-p:DirmWarningLevel=2"];
        Assert.Equal(["warning DIRM0404"], Problems(await package.Build(place, [.. asNewest, "-p:DirmGenerate=false"])));
        Assert.Equal(["error DIRM0404"], Problems(await package.Fail(place, "-p:Models=true", "-p:DirmGenerate=false")));

        place.Write("app/M.cs", "namespace app; class M { }");
        var log = await package.Fail(place, [.. asNewer, "-p:DirmWarningLevel=2"]);
        Assert.Equal(["error DIRM0404", "error DIRM0709"], Problems(log).Order());
    }

    [Fact]
    public async Task A_global_reference_checks_the_projects_that_have_models_and_leaves_the_others_alone()
    {
        using var place = new Tool();
        place.Write(
            "app/app.csproj",
            Regex.Replace(ProjectFile("<DirmWarningLevel>latest</DirmWarningLevel>"), "<PackageReference[^>]*>", "")
        );
        place.Write(
            "app/Directory.Packages.props",
            """
            <Project>
              <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
              <ItemGroup><GlobalPackageReference Include="DirmLang.Generator" Version="0.1.0" /></ItemGroup>
            </Project>
            """
        );
        Assert.Empty(Problems(await package.Build(place)));

        place.Write("app/M.dirm", "observable a; plant G { initial X; X -> Y on a; } check C: G.Y is opaque;");
        Assert.Equal(["error DIRM0601"], Problems(await package.Fail(place)));
    }

    private static string ProjectFile(string property) =>
        $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <UseAppHost>false</UseAppHost>
                <RunAnalyzers>false</RunAnalyzers>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                {property}
              </PropertyGroup>
              <ItemGroup><PackageReference Include="DirmLang.Generator" Version="*" /></ItemGroup>
            </Project>
            """;

    /// <summary>The summary at the end repeats them all.</summary>
    private static IEnumerable<string> Problems(string log) =>
        Regex.Matches(Regex.Split(log, "Build (succeeded|FAILED)")[0], @"(warning|error) [A-Z]+\d+").Select(match => match.Value);
}
