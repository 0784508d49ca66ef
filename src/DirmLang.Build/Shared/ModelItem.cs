using System.Text;
using System.Text.RegularExpressions;

namespace DirmLang.Building;

/// <summary>One <c>DirmModel</c> item. A file may have several.</summary>
/// <param name="Path">The model's full path.</param>
/// <param name="Settings">The text for <see cref="BuildSettings"/>.</param>
internal sealed record ModelItem(string Path, string Settings)
{
    /// <summary>Reads the list that the targets file makes: in Base64, the root namespace and then the items. Repeats count once.</summary>
    public static ModelItem[] ReadList(string encoded)
    {
        var records = Encoding.UTF8.GetString(Convert.FromBase64String(encoded)).Split('\u001E');
        return [.. records.Skip(1).Where(record => record.Length > 0).Select(record => Read(record, records[0])).Distinct()];
    }

    private static ModelItem Read(string record, string rootNamespace)
    {
        var fields = record.Split(['\u001F'], 2);
        return new ModelItem(fields[0], Regex.Replace($"RootNamespace={rootNamespace}|{fields[1]}", "[;\r\n]", ","));
    }
}
