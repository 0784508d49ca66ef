using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using DirmLang.Drawing.Writers;
using DirmLang.Testing;
using static DirmLang.Drawing.Tests.Samples;

namespace DirmLang.Drawing.Tests;

public partial class TextFormatTests
{
    [ToolFact("dot")]
    public async Task Graphviz_accepts_every_view_without_a_warning_and_shows_each_label_as_it_is()
    {
        foreach (var diagram in AllDiagrams().Append(Draw(Compile(GridSource), GraphView.Observer, depth: 2)))
        {
            var svg = XDocument.Parse(await Graphviz(Written(writer => DotWriter.Write(writer, diagram))));
            var shown = svg.Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(text => text.Value.Replace('\u00A0', ' ').Trim());

            Assert.Empty(diagram.Nodes.SelectMany(node => node.Label).Concat(diagram.Edges.SelectMany(edge => edge.Label)).Except(shown));
        }
    }

    [Fact]
    public void Mermaid_gets_hostile_names_as_character_codes_only()
    {
        var diagram = Draw(Compile(HostileSource), GraphView.Plant);
        string[] labels =
        [
            .. MermaidNode().Matches(Written(writer => MermaidWriter.Write(writer, diagram))).Select(match => match.Groups[1].Value),
        ];

        Assert.All(labels, label => Assert.DoesNotMatch(@"[""<>&#%$`*|\\:;\[\]]|--|direction\s", CharacterCode().Replace(label, "x")));
        Assert.Equal(
            diagram.Named(),
            labels.Select(label =>
                CharacterCode()
                    .Replace(label, code => $"{(char)int.Parse(code.Groups[1].Value, CultureInfo.InvariantCulture)}")
                    .Replace("\u2060", "", StringComparison.Ordinal)
            )
        );
    }

    [GeneratedRegex("""^    n\d+\(\["(.*)"\]\)$""", RegexOptions.Multiline)]
    private static partial Regex MermaidNode();

    [GeneratedRegex(@"#(\d+);")]
    private static partial Regex CharacterCode();

    private static async Task<string> Graphviz(string dot)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var process = Process.Start(
            new ProcessStartInfo(ToolFactAttribute.PathOf("dot"), "-Tsvg")
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = utf8,
                StandardOutputEncoding = utf8,
            }
        )!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(dot);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        Assert.Equal((0, ""), (process.ExitCode, await error));
        return await output;
    }
}
