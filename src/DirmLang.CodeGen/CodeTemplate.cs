using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.CodeGen;

/// <summary>
/// Fills in the C# files of the Templates folder, which are embedded resources. A placeholder such as <c>__Name__</c> stands
/// for an expression, or for words within an identifier or a comment. Symbols pick among the template's own <c>#if</c> branches.
/// </summary>
/// <remarks>
/// Templates keep to C# 7.3, the default for .NET Standard 2.0, and are indented as they are emitted. Their usings and their frames
/// (the classes with no access modifier) are there only so that they compile, and are not emitted.
/// A comment that starts with <c>//#</c> is emitted as code, for what only the user's compiler is to decide.
/// </remarks>
/// <param name="renamed">Other names for those identifiers of the templates that the model has taken.</param>
/// <param name="symbols">The symbols that are defined. Empty ones are passed over.</param>
internal sealed class CodeTemplate(IReadOnlyDictionary<string, string> renamed, params string[] symbols) : CSharpSyntaxRewriter
{
    private const string Verbatim = "//# ";

    private static readonly ConcurrentDictionary<(string Name, string Symbols), SyntaxNode> Parsed = new();

    /// <summary>Framework types are written out in full, because the user's namespace may have types of the same names.</summary>
    private static readonly Dictionary<string, string> Namespaces = new (string Namespace, string Types)[]
    {
        ("System", "ArgumentException ArgumentNullException InvalidOperationException NotSupportedException"),
        ("System", "Array BitConverter Func IEquatable Math Predicate StringComparer"),
        ("System.CodeDom.Compiler", "GeneratedCode"),
        ("System.Collections.Generic", "Dictionary EqualityComparer HashSet List"),
        ("System.Collections.Generic", "IComparer IEnumerable IEqualityComparer IReadOnlyDictionary IReadOnlyList"),
        ("System.ComponentModel", "EditorBrowsable EditorBrowsableState"),
        ("System.Globalization", "CultureInfo NumberStyles"),
        ("System.IO", "InvalidDataException"),
        ("System.Runtime.CompilerServices", "MethodImpl MethodImplOptions"),
    }
        .SelectMany(entry => entry.Types.Split(' ').Select(type => (type, entry.Namespace)))
        .ToDictionary(entry => entry.type, entry => entry.Namespace);

    private static readonly Regex Placeholder = new("__([A-Za-z]+)__|(?<=cref=\")[A-Za-z]+", RegexOptions.CultureInvariant);

    public Dictionary<string, string> Words { get; } = [];

    public Dictionary<string, string> Expressions { get; } = [];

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

    /// <summary>A member that was written as text, indented to a depth.</summary>
    public static MemberDeclarationSyntax Member(string text, int depth) =>
        SyntaxFactory.ParseMemberDeclaration(
            CSharpText.Indent(text, depth) + "\n",
            options: new CSharpParseOptions(documentationMode: DocumentationMode.None)
        )!;

    public string NameOf(string identifier) => renamed.TryGetValue(identifier, out var other) ? other : identifier;

    public SyntaxNode Fill(string name) => Visit(Parsed.GetOrAdd((name, string.Join(" ", symbols)), Parse));

    /// <summary>What a template declares, without its frames.</summary>
    public SyntaxList<MemberDeclarationSyntax> Members(string name) =>
        Fill(name)
            .DescendantNodes(node => node is CompilationUnitSyntax or NamespaceDeclarationSyntax || IsFrame(node))
            .OfType<ClassDeclarationSyntax>()
            .Last(IsFrame)
            .Members;

    public override SyntaxNode? VisitIdentifierName(IdentifierNameSyntax node) =>
        Expressions.TryGetValue(node.Identifier.Text.Trim('_'), out var expression) && node.Identifier.Text[0] == '_'
            ? SyntaxFactory.ParseExpression(expression).WithTriviaFrom(node)
            : Qualify((SimpleNameSyntax)base.VisitIdentifierName(node)!);

    public override SyntaxNode? VisitGenericName(GenericNameSyntax node) => Qualify((SimpleNameSyntax)base.VisitGenericName(node)!);

    public override SyntaxToken VisitToken(SyntaxToken token)
    {
        token = base.VisitToken(token);
        return token.IsKind(SyntaxKind.IdentifierToken) && (token.Text[0] == '_' || renamed.ContainsKey(token.Text))
            ? SyntaxFactory.Identifier(token.LeadingTrivia, Substitute(NameOf(token.Text)), token.TrailingTrivia)
            : token;
    }

    public override SyntaxTrivia VisitTrivia(SyntaxTrivia trivia) =>
        trivia.Kind() switch
        {
            SyntaxKind.SingleLineCommentTrivia when trivia.ToString() is var text => SyntaxFactory.Comment(
                text.StartsWith(Verbatim, StringComparison.Ordinal) ? text.Substring(Verbatim.Length) : Substitute(text)
            ),
            SyntaxKind.DisabledTextTrivia => default,
            _ => trivia.IsDirective ? default : trivia,
        };

    private static bool IsFrame(SyntaxNode node) =>
        node is ClassDeclarationSyntax type && type.Modifiers[0].IsKind(SyntaxKind.StaticKeyword);

    private static SyntaxNode Parse((string Name, string Symbols) template)
    {
        using var reader = new StreamReader(typeof(CodeTemplate).Assembly.GetManifestResourceStream("DirmLang.Monitors." + template.Name)!);
        var symbols = template.Symbols.Split([' '], StringSplitOptions.RemoveEmptyEntries);
        var options = new CSharpParseOptions(LanguageVersion.CSharp7_3, DocumentationMode.None, preprocessorSymbols: symbols);
        return SyntaxFactory.ParseCompilationUnit(reader.ReadToEnd(), options: options);
    }

    private static NameSyntax Qualify(SimpleNameSyntax name) =>
        Namespaces.TryGetValue(name.Identifier.Text, out var home)
            ? SyntaxFactory
                .QualifiedName(SyntaxFactory.ParseName("global::" + home), name.WithoutLeadingTrivia())
                .WithLeadingTrivia(name.GetLeadingTrivia())
            : name;

    private string Substitute(string text) => Placeholder.Replace(text, match => match.Groups[1].Success ? Words[match.Groups[1].Value]
            : Namespaces.TryGetValue(match.Value, out var home) ? $"global::{home}.{match.Value}"
            : NameOf(match.Value));
}
