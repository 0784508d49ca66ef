using System.Globalization;
using System.Text;

namespace DirmLang.Generator;

/// <summary>A file to add to the compilation. It compares by value, for the driver's cache.</summary>
/// <param name="ClassName">The full name of its static class.</param>
/// <param name="Code">Its text.</param>
internal sealed record GeneratedFile(string ClassName, string Code)
{
    /// <summary>Hint names must differ in more than case, and class names need not, so it has part of an FNV-1a hash.</summary>
    public string HintName
    {
        get
        {
            var hash = 0xCBF29CE484222325;
            foreach (var part in BitConverter.GetBytes(ClassName.Length).Concat(Encoding.Unicode.GetBytes(ClassName)))
            {
                hash = (hash ^ part) * 0x100000001B3;
            }

            return $"{ClassName}.{((uint)hash).ToString("x8", CultureInfo.InvariantCulture)}.g.cs";
        }
    }
}
