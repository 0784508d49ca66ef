using System.Reflection;

namespace ReleasedApi;

/// <summary>All that compiled code may bind to in the libraries beside this program, as lines to compare between two builds.</summary>
internal static class MemberList
{
    private const BindingFlags All =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    private static readonly string[] Libraries = ["DirmLang", "DirmLang.CodeGen"];

    public static void Write(string path) => File.WriteAllLines(path, Lines());

    public static void Require(string path)
    {
        var released = File.ReadAllLines(path);
        var missing = released.Except(Lines()).ToList();
        Assertions.Require(released.Length > 0 && missing.Count == 0, $"these still bind:\n{string.Join('\n', missing)}");
        Console.WriteLine($"All {released.Length} released types, base types and members still bind.");
    }

    private static IEnumerable<string> Lines() =>
        from library in Libraries
        from type in Assembly.Load(library).GetExportedTypes()
        from line in Traits(type).Concat(type.GetMembers(All).Select(Signature))
        where line is not null
        select $"{library}: {type}: {line}";

    private static IEnumerable<string?> Traits(Type type)
    {
        yield return type.IsEnum ? $"enum of {Enum.GetUnderlyingType(type)}" : null;
        yield return type.IsValueType ? "value type" : "reference type";
        yield return type.IsAbstract ? null : "concrete";
        yield return type.IsSealed ? null : "inheritable";
        for (var parent = type.BaseType; parent is not null; parent = parent.BaseType)
        {
            yield return $"is {parent}";
        }

        foreach (var implemented in type.GetInterfaces().Where(each => each.IsVisible))
        {
            yield return $"is {implemented}";
        }
    }

    /// <summary>Null for what code cannot name. A property is bound through its accessors, and a constant by its value.</summary>
    private static string? Signature(MemberInfo member) =>
        member switch
        {
            { DeclaringType.Namespace: "System" } => null,
            MethodInfo method when method.GetBaseDefinition().DeclaringType == typeof(object) => null,
            MethodBase { IsPublic: false, IsFamily: false, IsFamilyOrAssembly: false } => null,
            MethodBase method => $"{Access(method.IsPublic, method.IsStatic)} {method} {Modifiers(method)}",
            FieldInfo { IsPublic: true, IsLiteral: true } constant => $"{constant} = {constant.GetRawConstantValue()}",
            FieldInfo { IsPublic: true } field => $"{Access(isPublic: true, field.IsStatic)} {field}",
            _ => null,
        };

    private static string Access(bool isPublic, bool isStatic) => $"{(isPublic ? "public" : "protected")}{(isStatic ? " static" : "")}";

    /// <summary>These are part of a signature, and are all that tells <c>init</c> from <c>set</c>.</summary>
    private static string Modifiers(MethodBase method) =>
        string.Join(
            ',',
            method
                .GetParameters()
                .Append((method as MethodInfo)?.ReturnParameter)
                .Select(parameter => string.Join<Type>(' ', parameter?.GetRequiredCustomModifiers() ?? []))
        );
}
