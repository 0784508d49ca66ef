using DirmLang.Text;

namespace DirmLang.Automata;

/// <summary>A claim that a model makes.</summary>
/// <param name="Name">The check's name.</param>
/// <param name="Secret">The secret's name; for another tool's file, a description such as "the marked states".</param>
/// <param name="Policies">The names after <c>under</c>.</param>
/// <param name="Notion">The notion of opacity.</param>
/// <param name="ExpectsOpaque">False for <c>is not opaque</c>.</param>
/// <param name="Location">Where its name stands.</param>
public sealed record CheckDeclaration(string Name, string Secret, IReadOnlyList<string> Policies, Notion Notion, bool ExpectsOpaque, Location Location);
