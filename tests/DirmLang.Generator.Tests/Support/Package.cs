namespace DirmLang.Generator.Tests;

/// <summary>The real package in a feed of its own, and builds of the project in a folder <c>app</c> that use it.</summary>
public sealed class Package : IDisposable
{
    private readonly Tool home = new();
    private readonly Task packed;

    // Packing what is already built only reads the repository, so it cannot disturb other tests.
    public Package() =>
        packed = Dotnet.Run(
            Dotnet.Command(
                Repository.Root,
                [
                    "pack",
                    "src/DirmLang.Generator",
                    "--no-build",
                    "-c",
                    Built.Configuration,
                    "-o",
                    home.PathOf("feed"),
                    $"-p:NuspecOutputPath={home.PathOf("spec")}/",
                    "--disable-build-servers",
                ]
            )
        );

    public Task<string> Build(Tool place, params string[] arguments) => Run(place, arguments, succeeds: true);

    public Task<string> Fail(Tool place, params string[] arguments) => Run(place, arguments, succeeds: false);

    public void Dispose() => home.Dispose();

    private async Task<string> Run(Tool place, string[] arguments, bool succeeds)
    {
        await packed;
        string[] restore = place.Exists("app/obj/project.assets.json") ? ["--no-restore"] : ["--source", home.PathOf("feed")];
        var start = Dotnet.Command(place.PathOf("app"), ["build", "-v:n", "-tl:off", "--disable-build-servers", .. restore, .. arguments]);
        start.Environment["NUGET_PACKAGES"] = home.PathOf("cache");
        return await Dotnet.Run(start, succeeds);
    }
}
