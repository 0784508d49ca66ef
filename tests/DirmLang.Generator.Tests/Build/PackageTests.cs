using System.Diagnostics;
using System.Text;

namespace DirmLang.Generator.Tests;

public class PackageTests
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

        // Packing what is already built only reads the repository, so it cannot disturb other tests.
        await Dotnet.Run(Dotnet.Command(
            Repository.Root, "pack", "src/DirmLang.Generator", "--no-build", "-c", Built.Configuration, "-o", place.PathOf("feed"), $"-p:NuspecOutputPath={place.PathOf("spec")}/", "--disable-build-servers"));
        place.Write("app/nuget.config", """<configuration><packageSources><clear /><add key="local" value="../feed" /></packageSources></configuration>""");
        place.Write("app/my-app.csproj", """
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
            """);
        place.Write("app/History.dirm", File.ReadAllBytes(Repository.Example("history.dirm")));
        place.Write("app/my models/Safe.dirm", Encoding.Unicode.GetBytes("""
            import "../../shared/parts.dirm";
            const N = 1; const M = 0;
            observable a; releasable h;
            secret S = G.Vault and G.n >= M;
            check Hidden: S is opaque under R;
            """));
        place.Write("shared/parts.dirm", Encoding.Latin1.GetBytes(Parts));
        place.Write("app/Program.cs", """
            using Bank.Audit;
            var safe = new Safe.HiddenMonitor();
            while (safe.TryStep(Safe.Event.a)) { }
            var history = new my_app.History.FourMonitor();
            history.Step(my_app.History.Event.h);
            System.Console.Write($"{safe.State.G == Safe.GState.Café} {safe.State.G_n} {typeof(Safe).IsPublic} {history.State}");
            """);

        ProcessStartInfo Build(params string[] more)
        {
            var start = Dotnet.Command(place.PathOf("app"), ["build", "-v:n", "-tl:off", "--disable-build-servers", .. more]);
            start.Environment["NUGET_PACKAGES"] = place.PathOf("cache");
            return start;
        }

        Assert.Contains("Checking " + place.PathOf("app/my models/Safe.dirm"), await Dotnet.Run(Build()));
        Assert.Equal("True 3 False G = 1", await Dotnet.Run(Dotnet.Command(place.PathOf("app"), "bin/Debug/net10.0/my-app.dll")));
        Assert.Equal(["my-app.dll"], Directory.GetFiles(place.PathOf("app/bin/Debug/net10.0"), "*.dll").Select(Path.GetFileName));

        place.Write("shared/parts.dirm", Parts.Replace("when false", "when true"));
        var failure = await Dotnet.Run(Build("--no-restore"), succeeds: false);
        Assert.Contains($"{place.PathOf("app/my models/Safe.dirm")}(5,7,5,13): error DIRM0601: check `Hidden` fails", failure);
        Assert.DoesNotContain("Checking " + place.PathOf("app/History.dirm"), failure);

        foreach (var skip in new[] { "DirmCheck=false", "DesignTimeBuild=true" })
        {
            Assert.DoesNotContain("Checking ", await Dotnet.Run(Build("--no-restore", "-t:Compile", "-p:SkipCompilerExecution=true", $"-p:{skip}")));
        }
    }
}
