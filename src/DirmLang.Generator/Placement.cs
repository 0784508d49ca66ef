using System.Collections.Immutable;
using DirmLang.Building;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.Generator;

/// <summary>What becomes of a model's output, given the rest of the project. It compares by value, for the driver's cache.</summary>
/// <param name="Output">Null if the model is only a part of another.</param>
/// <param name="File">What to add to the compilation.</param>
/// <param name="Clash">Why the model's file cannot be added.</param>
internal sealed record Placement(ModelOutput? Output, GeneratedFile? File, BuildMessage? Clash = null)
{
    public IEnumerable<BuildMessage> Messages => (Output?.Messages ?? []).Concat(Clash is null ? [] : [Clash]);

    /// <summary>Settles what depends on the other models.</summary>
    public static Placement Among(ModelOutput output, ImmutableArray<ModelOutput> all)
    {
        var isPart = output.Model.IsPartOf(all.Select(other => other.Model));
        var placed = isPart ? new Placement(null, null) : new Placement(output, output.File);
        if (placed.File?.ClassName is not { } name)
        {
            return placed;
        }

        var owner = all.First(other => other.File?.ClassName == name);
        if (owner != output)
        {
            return owner.Model.Path != output.Model.Path ? placed.Refuse(BuildDiagnostics.DuplicateClass(output.Path, name, owner.Path))
                : owner.File != output.File ? placed.Refuse(BuildDiagnostics.DuplicateItem(output.Path, name))
                : placed with { File = null };
        }

        var inside = Plain(name) + ".";
        return all.Any(other => other.File is { } file && Plain(file.ClassName).StartsWith(inside, StringComparison.Ordinal))
            ? placed.Refuse(BuildDiagnostics.NameTaken(output.Path, name, "namespace", name))
            : placed;
    }

    /// <summary>
    /// Settles what depends on the project's own code. A generic or file-local type may share a name with anything, and a partial class may
    /// be a part of the model's.
    /// </summary>
    public Placement Beside(INamespaceSymbol global)
    {
        var parts = File?.ClassName.Split('.') ?? [];
        var scope = global;
        for (var i = 0; i < parts.Length && scope is not null; i++)
        {
            var members = scope.GetMembers(Plain(parts[i])).ToList();
            scope = members.OfType<INamespaceSymbol>().FirstOrDefault();
            var isType = members.Exists(member =>
                member is INamedTypeSymbol { Arity: 0, IsFileLocal: false } type && !(i == parts.Length - 1 && IsPartialClass(type))
            );
            if (isType || (scope is not null && i == parts.Length - 1))
            {
                var taken = string.Join(".", parts.Take(i + 1));
                return Refuse(BuildDiagnostics.NameTaken(Output!.Path, File!.ClassName, isType ? "type" : "namespace", taken));
            }
        }

        return this;
    }

    private static bool IsPartialClass(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.All(reference =>
            reference.GetSyntax() is ClassDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
        );

    private static string Plain(string name) => name.Replace("@", "");

    private Placement Refuse(Diagnostics.Diagnostic clash) => this with { File = null, Clash = BuildMessage.Of(clash) };
}
