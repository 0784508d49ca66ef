using System.Text;

namespace DirmLang.Text;

/// <summary>New text for a stretch of a file.</summary>
/// <param name="Location">What is replaced.</param>
/// <param name="NewText">What replaces it.</param>
public readonly record struct SourceEdit(Location Location, string NewText)
{
    /// <summary>A file's text after edits that are in order and do not overlap.</summary>
    internal static string Apply(SourceText source, IEnumerable<SourceEdit> edits)
    {
        var result = new StringBuilder(source.Text.Length);
        var copied = 0;
        foreach (var (location, newText) in edits)
        {
            result.Append(source.Text, copied, location.Start - copied).Append(newText);
            copied = location.End;
        }

        return result.Append(source.Text, copied, source.Text.Length - copied).ToString();
    }
}
