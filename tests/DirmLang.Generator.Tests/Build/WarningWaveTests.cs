using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace DirmLang.Generator.Tests;

public class WarningWaveTests
{
    /// <summary>
    /// The warnings of version 0.1.0, and those that no build reports. A new one goes in the targets file, or it would break builds that
    /// pass today.
    /// </summary>
    private static readonly int[] FirstWave = [13, 59, 60, .. Enumerable.Range(401, 4), .. Enumerable.Range(550, 13), 705, 808, 809, 817];

    [Fact]
    public void Every_warning_is_in_one_wave()
    {
        var targets = XDocument.Load(Path.Combine(Repository.Root, "src/DirmLang.Generator/build/DirmLang.Generator.targets"));
        var later = targets.Descendants().Where(element => element.Name.LocalName.StartsWith("_DirmWave", StringComparison.Ordinal));
        string[] waves = [.. FirstWave.Select(number => $"DIRM{number:0000}"), .. later.SelectMany(wave => wave.Value.Split(';'))];
        var listed = Regex.Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs/diagnostics.md")), @"\| (DIRM\d+) \| Warning:");

        Assert.NotEmpty(listed);
        Assert.All(listed, warning => Assert.Single(waves, warning.Groups[1].Value));
    }
}
