using DirmLang.Drawing.Diagrams;
using DirmLang.Testing;

namespace DirmLang.Drawing.Tests;

public class SelectiveGraphTests
{
    [Fact]
    public Task A_drawing_says_which_policy_releases_what_and_where_and_hides_the_monitors()
    {
        string[] checks = ["Past", "Unaware", "Filed", "Prompt", "Whole"];
        return Verify(string.Join('\n', checks.SelectMany(check => Enum.GetValues<GraphView>().Select(view => Describe(check, view)))));

        static string Describe(string check, GraphView view)
        {
            try
            {
                var diagram = Samples.Draw(Samples.Compile(SelectiveModel.Source, check), view);
                var nodes = diagram.Nodes.Select(node => $"{string.Join(' ', node.Label)} [{node.Marks & ~Marks.Initial}]");
                return string.Join("\n  ", [$"{diagram.Title}, {diagram.Edges.Count} arrows", .. nodes, .. diagram.Notes]);
            }
            catch (DrawingException refusal)
            {
                return refusal.Message;
            }
        }
    }
}
