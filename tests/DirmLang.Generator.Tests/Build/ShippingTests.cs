using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json;

namespace DirmLang.Generator.Tests;

/// <summary>What the packages need of those who take them, and owe to those whose code they hold.</summary>
public class ShippingTests
{
    [Theory]
    [InlineData("DirmLang.Generator")]
    [InlineData("DirmLang.Build")]
    public void The_hosted_assemblies_ask_for_no_System_Memory_that_Visual_Studio_does_not_redirect(string project)
    {
        var wanted = Directory
            .GetFiles(Path.GetDirectoryName(Built.AssemblyOf(project))!, "*.dll")
            .SelectMany(file =>
            {
                using var image = new PEReader(File.OpenRead(file));
                var metadata = image.GetMetadataReader();
                return metadata.AssemblyReferences.Select(each => metadata.GetAssemblyReference(each).GetAssemblyName()).ToList();
            });

        Assert.Equal(new Version(4, 0, 1, 2), wanted.Where(each => each.Name == "System.Memory").Max(each => each.Version));
    }

    [Theory]
    [InlineData("DirmLang")]
    [InlineData("DirmLang.CodeGen")]
    public void A_library_for_NET_Standard_has_the_marker_that_compiled_calls_of_its_init_accessors_name(string library)
    {
        var folder = Path.GetDirectoryName(Built.AssemblyOf("DirmLang.Generator"))!;
        using var image = new PEReader(File.OpenRead(Path.Combine(folder, library + ".dll")));
        var metadata = image.GetMetadataReader();

        Assert.Contains(
            "IsExternalInit",
            metadata.TypeDefinitions.Select(type => metadata.GetString(metadata.GetTypeDefinition(type).Name))
        );
    }

    [Fact]
    public void The_notices_name_every_package_that_the_tool_bundles()
    {
        var notices = File.ReadAllText(Path.Combine(Repository.Root, "docs", "third-party-notices.md"));
        var libraries = JsonElement
            .Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "dirm.deps.json")))
            .GetProperty("libraries");

        var packages = libraries
            .EnumerateObject()
            .Where(each => each.Value.GetProperty("type").ValueEquals("package"))
            .Select(each => each.Name.Split('/')[0])
            .ToList();

        Assert.NotEmpty(packages);
        Assert.All(packages, package => Assert.Contains($"`{package}`", notices));
    }
}
