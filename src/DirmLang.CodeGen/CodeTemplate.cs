using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.CodeGen;

/// <summary>
/// Fills in the C# files of the Templates folder, which are embedded resources. A placeholder such as <c>__Name__</c> stands
/// for an expression, or for words within an identifier or a comment. <c>#if TABLES</c> picks the form.
/// </summary>
/// <remarks>
/// Templates keep to C# 7.3, the default for .NET Standard 2.0, and are indented as they are emitted. Their usings, their frames
/// (the classes with no access modifier) and the word <c>partial</c> are there only so that they compile, and are not emitted.
/// </remarks>
internal sealed class CodeTemplate(bool tables = false) : CSharpSyntaxRewriter
{
    private static readonly ConcurrentDictionary<(string Name, bool Tables), SyntaxNode> Parsed = new();

    /// <summary>Framework types are written out in full, because the user's namespace may have types of the same names.</summary>
    private static readonly Dictionary<string, string> Namespaces = new (string Namespace, string Types)[]
    {
        ("System", "ArgumentException ArgumentNullException InvalidOperationException"),
        ("System", "Array BitConverter Func IEquatable Math StringComparer"),
        ("System.CodeDom.Compiler", "GeneratedCode"),
        ("System.Collections.Generic", "IEnumerable IReadOnlyList List"),
        ("System.ComponentModel", "EditorBrowsable EditorBrowsableState"),
        ("System.Globalization", "CultureInfo"),
        ("System.IO", "InvalidDataException"),
        ("System.Runtime.CompilerServices", "MethodImpl MethodImplOptions"),
    }
        .SelectMany(entry => entry.Types.Split(' ').Select(type => (type, entry.Namespace)))
        .ToDictionary(entry => entry.type, entry => entry.Namespace);

    private static readonly Regex Placeholder = new("__([A-Za-z]+)__|(?<=cref=\")[A-Za-z]+Exception", RegexOptions.CultureInvariant);

    public Dictionary<string, string> Words { get; } = [];

    public Dictionary<string, ExpressionSyntax> Expressions { get; } = [];

    /// <summary>Joins groups of members, with an empty line between them.</summary>
    public static SyntaxList<MemberDeclarationSyntax> Join(IEnumerable<IEnumerable<MemberDeclarationSyntax>> groups)
    {
        var members = new List<MemberDeclarationSyntax>();
        foreach (var group in groups)
        {
            var start = members.Count;
            members.AddRange(group);
            if (start > 0 && members.Count > start)
            {
                members[start] = members[start].WithLeadingTrivia(members[start].GetLeadingTrivia().Insert(0, SyntaxFactory.LineFeed));
            }
        }

        return SyntaxFactory.List(members);
    }

    public SyntaxNode Fill(string name) => Visit(Parsed.GetOrAdd((name, tables), Parse));

    /// <summary>What a template declares, without its frames.</summary>
    public SyntaxList<MemberDeclarationSyntax> Members(string name) =>
        Fill(name)
            .DescendantNodes(node => node is CompilationUnitSyntax or NamespaceDeclarationSyntax || IsFrame(node))
            .OfType<ClassDeclarationSyntax>()
            .Last(IsFrame)
            .Members;

    public override SyntaxNode? VisitClassDeclaration(ClassDeclarationSyntax node)
    {
        var visited = (ClassDeclarationSyntax)base.VisitClassDeclaration(node)!;
        var partial = visited.Modifiers.IndexOf(SyntaxKind.PartialKeyword);
        return partial < 0 ? visited : visited.WithModifiers(visited.Modifiers.RemoveAt(partial));
    }

    public override SyntaxNode? VisitIdentifierName(IdentifierNameSyntax node) =>
        Expressions.TryGetValue(node.Identifier.Text.Trim('_'), out var expression) && node.Identifier.Text[0] == '_'
            ? expression.WithTriviaFrom(node)
            : Qualify((SimpleNameSyntax)base.VisitIdentifierName(node)!);

    public override SyntaxNode? VisitGenericName(GenericNameSyntax node) => Qualify((SimpleNameSyntax)base.VisitGenericName(node)!);

    public override SyntaxToken VisitToken(SyntaxToken token)
    {
        token = base.VisitToken(token);
        return token.IsKind(SyntaxKind.IdentifierToken) && token.Text[0] == '_'
            ? SyntaxFactory.Identifier(token.LeadingTrivia, Substitute(token.Text), token.TrailingTrivia)
            : token;
    }

    public override SyntaxTrivia VisitTrivia(SyntaxTrivia trivia) =>
        trivia.Kind() switch
        {
            SyntaxKind.SingleLineCommentTrivia => SyntaxFactory.Comment(Substitute(trivia.ToString())),
            SyntaxKind.DisabledTextTrivia => default,
            _ => trivia.IsDirective ? default : trivia,
        };

    private static bool IsFrame(SyntaxNode node) =>
        node is ClassDeclarationSyntax type && type.Modifiers[0].IsKind(SyntaxKind.StaticKeyword);

    private static SyntaxNode Parse((string Name, bool Tables) template)
    {
        using var reader = new StreamReader(typeof(CodeTemplate).Assembly.GetManifestResourceStream("DirmLang.Monitors." + template.Name)!);
        var options = new CSharpParseOptions(
            LanguageVersion.CSharp7_3,
            DocumentationMode.None,
            preprocessorSymbols: template.Tables ? ["TABLES"] : null
        );
        return SyntaxFactory.ParseCompilationUnit(reader.ReadToEnd(), options: options);
    }

    private static NameSyntax Qualify(SimpleNameSyntax name) =>
        Namespaces.TryGetValue(name.Identifier.Text, out var home)
            ? SyntaxFactory
                .QualifiedName(SyntaxFactory.ParseName("global::" + home), name.WithoutLeadingTrivia())
                .WithLeadingTrivia(name.GetLeadingTrivia())
            : name;

    private string Substitute(string text) => Placeholder.Replace(text, match =>
        {
            var word = match.Groups[1];
            return word.Success ? Words[word.Value] : $"global::{Namespaces[match.Value]}.{match.Value}";
        });
}
