using System.Globalization;
using System.Text;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Emit;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Synthesis;

/// <summary>A model whose checks claim opacity under a new policy.</summary>
/// <param name="Text">The whole model.</param>
/// <param name="Policy">Its <c>release</c> declaration alone.</param>
/// <param name="IsLowered">Whether it is the lowered model, and not the user's own text.</param>
public sealed record RepairedModel(string Text, string Policy, bool IsLowered)
{
    private const string PolicyName = "Synthesized";

    /// <summary>Turns a policy into a model, and proves that very text opaque before anyone sees it.</summary>
    /// <remarks>This has no time limit: the search has done the same work once already, and a result at the limit needs it most.</remarks>
    /// <param name="compilation">The model.</param>
    /// <param name="checks">The checks for which the policy was synthesized.</param>
    /// <param name="policy">Its states.</param>
    /// <param name="mayKeepText">False asks for the lowered model, as when the text would mean something else where it is going.</param>
    /// <exception cref="StoppedException">A limit on memory or states was reached.</exception>
    /// <exception cref="ProblemException">The policy's condition is past a limit that the model was within.</exception>
    /// <exception cref="NotSupportedException">A check releases by key or by age, uses <c>held</c> or is a deadline.</exception>
    public static RepairedModel Of(Compilation compilation, IReadOnlyList<LoweredCheck> checks, StateSet policy, bool mayKeepText = true)
    {
        foreach (var check in compilation.Checks.Where(own => checks.Any(check => check.Declaration.Name == own.Name)))
        {
            compilation.FindOfWholeLog(check);
        }

        var repair = (mayKeepText ? Edited(compilation, checks, policy) : null) ?? Lowered(compilation.ModelName, checks, policy);
        var (options, files) = (compilation.Options, compilation.Files);
        var repaired = repair.IsLowered
            ? Compilation.Create(new SourceText("lowered.dirm", repair.Text), new CompileOptions { Limits = options.Limits })
            : Compilation.Create(new SourceText(files[0].Path, repair.Text), options with { ReadFile = ReadAgain });
        if (repaired.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
        {
            throw new ProblemException(Problem.From(error));
        }

        var checker = new Checker(repaired);
        foreach (var name in checks.Select(check => check.Declaration.Name))
        {
            var result = checker.Check(repaired.Checks.Single(check => check.Name == name));
            if (!result.Holds)
            {
                throw result.Stop is null
                    ? new InvalidOperationException($"The synthesized policy does not keep the check {name}.")
                    : new StoppedException(result.Answer.Stopped);
            }
        }

        return repair;

        // The files as they were when the policy was found, wherever the reader names them as it was asked for them.
        SourceText? ReadAgain(string path) => files.FirstOrDefault(file => file.Path == path) ?? options.ReadFile(path);
    }

    /// <summary>
    /// The user's own text with the policy added, or null if that text cannot name the policy's states or does not hold the checks apart
    /// from others.
    /// </summary>
    private static RepairedModel? Edited(Compilation compilation, IReadOnlyList<LoweredCheck> checks, StateSet policy)
    {
        var source = compilation.Files[0];
        if (
            checks.Any(check => check.Declaration.Location.Source != source || check.Declaration.Policies.Count == 0)
            || checks.GroupBy(check => check.Declaration.Family).Any(members => members.Count() < members.Key?.Members.Count)
            || PredicateWriter.Write(checks[0].Plant, policy) is not { } predicate
        )
        {
            return null;
        }

        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(copy => copy == 1 ? PolicyName : $"{PolicyName}{copy}")
            .First(candidate => !compilation.Files.Any(file => Mentions(file, candidate)));
        var declaration = $"release {name} when {predicate};";
        var lineBreak = source.Text.Contains("\r\n") ? "\r\n" : "\n";
        var statements = SyntaxTree
            .Parse(source, compilation.Options.Limits)
            .Declarations.OfType<CheckSyntax>()
            .Where(statement => checks.Any(check => check.Declaration.Location == statement.Name.Location));
        var text = new StringBuilder(source.Text)
            .Append(source.Text[^1] is '\n' or '\r' ? "" : lineBreak)
            .Append($"\n{declaration}\n".Replace("\n", lineBreak));
        foreach (var statement in statements.Reverse())
        {
            var start = statement.Policies[0].Location.Start;
            var end = statement.Policies[^1].Location.End;
            text.Remove(start, end - start).Insert(start, char.IsLetter(source.Text[start - 1]) ? $" {name}" : name);
            if (!statement.ExpectsOpaque)
            {
                var not = TokensFrom(source, statement.Subject.Text.End).First(token => token.Is(source.Text, "not"));
                text.Remove(not.Start, not.End - not.Start + (source.Text[not.End] == ' ' ? 1 : 0));
            }
        }

        return new RepairedModel(text.ToString(), declaration, IsLowered: false);
    }

    private static RepairedModel Lowered(string modelName, IReadOnlyList<LoweredCheck> checks, StateSet policy)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        LoweredModelWriter.Write(
            writer,
            [
                .. checks.Select(check => new FlatCheck(
                    check with
                    {
                        Release = policy,
                        Declaration = check.Declaration with { ExpectsOpaque = true, Policies = [PolicyName] },
                    }
                )),
            ],
            modelName
        );
        var text = writer.ToString();
        var place = SyntaxTree
            .Parse(new SourceText("", text), Limits.Default)
            .Declarations.First(statement => statement is PredicateSyntax { IsPolicy: true })
            .Location;
        return new RepairedModel(text, text.Substring(place.Start, place.Length), IsLowered: true);
    }

    private static bool Mentions(SourceText file, string name) =>
        file.Text.AsSpan().IndexOf(name.AsSpan()) >= 0
        || (
            file.Text.Contains("\\u")
            && Scanner.Tokens(file.Text).Any(token => token.Kind == TokenKind.Quoted && new Name(token.In(file)).Text == name)
        );

    private static IEnumerable<Token> TokensFrom(SourceText source, int start)
    {
        for (var token = Scanner.Next(source.Text, start); token.Start < source.Text.Length; token = Scanner.Next(source.Text, token.End))
        {
            yield return token;
        }
    }
}
