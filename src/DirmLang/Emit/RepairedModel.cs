using System.Globalization;
using System.Text;
using DirmLang.Automata;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>A model whose checks claim opacity under a new policy.</summary>
/// <param name="Text">The whole model.</param>
/// <param name="Policy">Its <c>release</c> declaration alone.</param>
/// <param name="IsLowered">Whether it is the lowered model, and not the user's own text.</param>
internal sealed record RepairedModel(string Text, string Policy, bool IsLowered)
{
    private const string PolicyName = "Synthesized";

    /// <summary>The user's own text with the policy added, or null if that text cannot name the policy's states or does not hold the checks.</summary>
    public static RepairedModel? Edited(DirmCompilation compilation, IReadOnlyList<LoweredCheck> checks, StateSet policy, Limits limits)
    {
        var source = compilation.Files[0];
        if (checks.Any(check => check.Declaration.Location.Source != source || check.Declaration.Policies.Count == 0) || PredicateWriter.Write(checks[0].Plant, policy) is not { } predicate)
        {
            return null;
        }

        var name = Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? PolicyName : $"{PolicyName}{copy}")
            .First(candidate => !compilation.Files.Any(file => Mentions(file, candidate)));
        var declaration = $"release {name} when {predicate};";
        var lineBreak = source.Text.Contains("\r\n") ? "\r\n" : "\n";
        var statements = SyntaxTree.Parse(source, limits).Declarations.OfType<CheckSyntax>().Where(statement => checks.Any(check => check.Declaration.Name == statement.Name.Text));
        var text = new StringBuilder(source.Text).Append(source.Text[^1] is '\n' or '\r' ? "" : lineBreak).Append($"\n{declaration}\n".Replace("\n", lineBreak));
        foreach (var statement in statements.Reverse())
        {
            var start = statement.Policies[0].Location.Start;
            var end = End(statement.Policies[^1].Location);
            text.Remove(start, end - start).Insert(start, char.IsLetter(source.Text[start - 1]) ? $" {name}" : name);
            if (!statement.ExpectsOpaque)
            {
                var not = TokensFrom(source, End(statement.Secret.Location)).First(token => token.Is(source.Text, "not"));
                text.Remove(not.Start, not.End - not.Start + (source.Text[not.End] == ' ' ? 1 : 0));
            }
        }

        return new RepairedModel(text.ToString(), declaration, IsLowered: false);
    }

    public static RepairedModel Lowered(string modelName, IReadOnlyList<LoweredCheck> checks, StateSet policy)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        LoweredModelWriter.Write(writer, [.. checks.Select(check => check with { Release = policy, Declaration = check.Declaration with { ExpectsOpaque = true, Policies = [PolicyName] } })], modelName);
        var text = writer.ToString();
        var place = SyntaxTree.Parse(new SourceText("", text), Limits.Default).Declarations.First(statement => statement is PredicateSyntax { IsPolicy: true }).Location;
        return new RepairedModel(text, text.Substring(place.Start, place.Length), IsLowered: true);
    }

    private static bool Mentions(SourceText file, string name) => file.Text.AsSpan().IndexOf(name.AsSpan()) >= 0
        || (file.Text.Contains("\\u") && Scanner.Tokens(file.Text).Any(token => token.Kind == TokenKind.Quoted && new Name(token.In(file)).Text == name));

    private static int End(Location location) => location.Start + location.Length;

    private static IEnumerable<Token> TokensFrom(SourceText source, int start)
    {
        for (var token = Scanner.Next(source.Text, start); token.Start < source.Text.Length; token = Scanner.Next(source.Text, token.End))
        {
            yield return token;
        }
    }
}
