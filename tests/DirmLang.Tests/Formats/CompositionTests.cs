using DirmLang.Testing;

namespace DirmLang.Tests.Formats;

/// <summary>Files of several automata.</summary>
public class CompositionTests
{
    private const string Cell = """
        <Automata>
        <Automaton name="Robot">
        <Events><Event id="take"/><Event id="drop" observable="false"/><Event id="tau" epsilon="true"/></Events>
        <States><State id="Idle" initial="true"/><State id="Busy" accepting="true"/></States>
        <Transitions>
        <Transition source="Idle" dest="Busy" event="take"/><Transition source="Busy" dest="Idle" event="drop"/>
        <Transition source="Busy" dest="Busy" event="tau"/>
        </Transitions>
        </Automaton>
        <Automaton name="Belt">
        <Events><Event id="drop" observable="false"/><Event id="tau" epsilon="true"/></Events>
        <States><State id="Idle" initial="true" accepting="true"/><State id="Full"/></States>
        <Transitions><Transition source="Idle" dest="Full" event="drop"/><Transition source="Full" dest="Idle" event="tau"/></Transitions>
        </Automaton>
        </Automata>
        """;

    [Theory]
    [InlineData("wmod")]
    [InlineData("xml")]
    [InlineData("xmd")]
    public void Checking_importing_and_using_a_file_all_give_the_product_by_the_definition(string extension)
    {
        using var tool = new Tool();
        var verdicts = new HashSet<bool>();
        foreach (var seed in Seeded.Seeds(60))
        {
            var automata = new RandomAutomata(new Random(seed), 1 + (seed % 3));
            var files = (
                extension switch
                {
                    "wmod" => [automata.Waters()],
                    "xml" => [automata.Supremica()],
                    _ => automata.Ides(asAttributes: seed % 2 == 0),
                }
            ).ToList();
            string[] paths = [.. files.Select((_, i) => $"P{i}.{extension}")];
            files.Zip(paths).ToList().ForEach(file => tool.Write(file.Second, file.First.ToString()));
            tool.Write("imported.dirm", tool.Run(["import", .. paths]).Output);
            tool.Write(
                "using.dirm",
                $"{string.Concat(paths.Select((path, i) => $"plant P{i} from \"{path}\";"))} check C: "
                    + $"{string.Join(" and ", paths.Select((_, i) => $"P{i} is marked"))} is opaque;"
            );

            var expected = automata.Decide();
            verdicts.Add(expected.IsOpaque);
            string[][] ways =
            [
                ["imported.dirm"],
                ["using.dirm"],
                ["using.dirm", "--engine", "symbolic"],
                .. paths.Length == 1 ? [paths] : Array.Empty<string[]>(),
            ];
            foreach (var way in ways)
            {
                var check = tool.Run(["check", "--json", .. way]).Json.GetProperty("checks")[0];
                Assert.Equal(
                    (seed, way[0], expected),
                    (seed, way[0], (check.GetProperty("states").GetInt32(), check.GetProperty("verdict").GetString() == "opaque"))
                );
            }
        }

        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public Task Each_automaton_is_a_part_with_a_name_and_an_empty_move_of_its_own()
    {
        using var tool = new Tool();
        tool.Write("cell.xml", Cell);
        tool.Write("clash.xml", Cell.Replace("<Events><Event id=\"drop\" observable=\"false\"/>", "<Events><Event id=\"drop\"/>"));
        tool.Write("priority.xml", Cell.Replace("observable=\"false\"", "prioritized=\"false\""));
        tool.Write(
            "cell.dirm",
            """
            plant Cell from "cell.xml" { releasable drop; }
            release Live when Cell.Robot == Idle;
            check Full: Cell.Belt in {Full} is opaque under Live;
            check Marked: Cell is marked is opaque under Live;
            """
        );
        tool.Write("changed.dirm", "plant Cell from \"cell.xml\" { initial Busy; }\ncheck C: Cell.Robot == Bsuy is opaque;");

        return Verify(
            string.Join(
                '\n',
                tool.Run("check", "cell.xml"),
                tool.Run("check", "cell.xml", "--secret", "Robot.Idle"),
                tool.Run("import", "cell.xml"),
                tool.Run("trace", "cell.dirm", "--check", "Full", "take", "drop"),
                tool.Run("check", "cell.dirm", "--quiet"),
                tool.Run("check", "changed.dirm"),
                tool.Run("check", "clash.xml"),
                tool.Run("check", "priority.xml")
            )
        );
    }
}
