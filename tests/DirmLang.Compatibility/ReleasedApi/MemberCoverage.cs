using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace ReleasedApi;

/// <summary>Compares the members that this program's metadata refers to with the public members of the library beside it.</summary>
internal static class MemberCoverage
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    /// <summary>The members of enums that were asserted. Metadata holds no reference to a constant.</summary>
    public static List<MemberInfo> Constants { get; } = [];

    public static void RequireAll()
    {
        var members = typeof(Compilation)
            .Assembly.GetExportedTypes()
            .SelectMany(type => type.GetMembers(Declared))
            .Where(CanBeNamed)
            .ToList();
        var missing = members.Select(Describe).Except(Referenced().Concat(Constants).Select(Describe)).ToList();
        Require(members.Count > 0 && missing.Count == 0, $"the program uses these members:\n{string.Join('\n', missing)}");
        Console.WriteLine($"The program refers to all {members.Count} public members that code can name.");
    }

    /// <summary>A property is used through its accessors, and an override of Object's method through Object's.</summary>
    private static bool CanBeNamed(MemberInfo member) =>
        member switch
        {
            MethodInfo method => method.GetBaseDefinition().DeclaringType != typeof(object),
            FieldInfo field => !field.IsSpecialName,
            _ => member is ConstructorInfo,
        };

    private static string Describe(MemberInfo member) => $"{member.DeclaringType}: {member}";

    private static List<MemberInfo> Referenced()
    {
        var module = typeof(MemberCoverage).Module;
        using var image = new PEReader(File.OpenRead(module.FullyQualifiedName));
        var metadata = image.GetMetadataReader();

        // Members of generic instances cannot be resolved without a context, and the released library has no generic type.
        var handles = metadata.MemberReferences.Where(handle =>
            metadata.GetMemberReference(handle).Parent.Kind == HandleKind.TypeReference
        );
        return [.. handles.Select(handle => module.ResolveMember(MetadataTokens.GetToken(handle))!)];
    }
}
