using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Something with a name. A family is one symbol, and so is a state or a variable that its members share.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Name">Its name as plain text, without subscripts.</param>
/// <param name="Location">
/// Where it is declared: for a state that no list declares, its first mention; for what another tool's file holds, that file's path.
/// </param>
/// <param name="Container">The machine of a state or a variable, or the variable of an enumeration's member.</param>
internal sealed record Symbol(NameKind Kind, string Name, Location Location, Symbol? Container = null);

/// <summary>A place where a symbol's name stands.</summary>
internal readonly record struct Occurrence(Symbol Symbol, Location Location)
{
    public bool IsDeclaration => Location == Symbol.Location;
}
