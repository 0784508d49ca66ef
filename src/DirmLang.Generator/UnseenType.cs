using DirmLang.Building;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DirmLang.Generator;

/// <summary>
/// A parameter of a <c>[LoggerMessage]</c> method whose type no generator can see. The logging generator then writes no body for the
/// method, and a <c>partial void</c> without one silently does nothing.
/// </summary>
/// <param name="Names">
/// The identifiers that may say whose type it is: those of the type, and of the file's <c>using static</c> and aliases.
/// </param>
/// <param name="Warning">What to report if it is a model's.</param>
internal sealed record UnseenType(string Names, BuildMessage Warning)
{
    public const string Attribute = "Microsoft.Extensions.Logging.LoggerMessageAttribute";

    public static IEnumerable<UnseenType> In(GeneratorAttributeSyntaxContext method) =>
        from parameter in ((MethodDeclarationSyntax)method.TargetNode).ParameterList.Parameters
        where parameter.Type is not null && method.SemanticModel.GetTypeInfo(parameter.Type).Type is { TypeKind: TypeKind.Error }
        let usings = parameter.Ancestors().SelectMany(node => node.ChildNodes()).OfType<UsingDirectiveSyntax>()
        let words = usings.Where(each => each.Alias is not null || each.StaticKeyword.RawKind != 0).Append<SyntaxNode>(parameter.Type!)
        select new UnseenType(
            string.Join(" ", words.SelectMany(node => node.DescendantTokens()).Select(token => token.ValueText)),
            WarningAt(parameter.Type!)
        );

    public bool IsOf(GeneratedFile? file) => file is not null && Names.Split(' ').Contains(file.ClassName.Split('.').Last());

    private static BuildMessage WarningAt(TypeSyntax type)
    {
        var lines = type.GetLocation().GetLineSpan();
        return new BuildMessage(
            "DIRM0712",
            IsError: false,
            $"the logging generator cannot see `{type}`, which is generated in this project, so this method will log nothing "
                + "(move the model to a project of its own and reference that, or pass a string)",
            lines.Path,
            type.SpanStart,
            type.Span.Length,
            (lines.StartLinePosition.Line + 1, lines.StartLinePosition.Character + 1),
            (lines.EndLinePosition.Line + 1, lines.EndLinePosition.Character + 1)
        );
    }
}
