using DirmLang.Text;

namespace DirmLang.Generator.Tests;

public class NameTests
{
    private static readonly string[] Awkward =
    [
        "base",
        "class",
        "Event",
        "State",
        "4",
        "_4",
        "a b",
        "a_b",
        "a-b",
        "a_b_2",
        "A_B",
        "value__",
        "var",
        "field",
        "_",
        "?",
        "é",
        "😀",
        "a\u200Bb",
        "ab",
        "Runtime",
        "System",
        "Equals",
        "ToString",
        "GetType",
        "Index",
        "get_Index",
        "op_Equality",
        "G",
        "GState",
        "get_G",
        "Array",
        "List",
        "CMonitor",
        "C",
        "NameOf",
        "__Check__",
        "__arglist",
        "</summary>&",
        "a\"b\\",
        "x\ny",
        "x\u2028y",
        "\u001B[0m",
        "*/",
        "#if",
        "{0}",
        "x[1]",
        "x_1",
        "values",
        "offset",
        "ValueOf",
        "PartAt",
        "Part",
        "On",
        "Saved",
        "s",
        "e",
        "Members1",
        new('n', 2000),
        new('n', 2001),
    ];

    [Fact]
    public void Any_name_serves_as_an_event_a_state_a_plant_and_a_check()
    {
        string[] spelled = [.. Awkward.Select(Names.Spell)];
        var source = $$"""
            observable {{string.Join(", ", spelled)}};
            plant P { initial {{spelled[0]}}; {{string.Concat(spelled.Select(name => $"{spelled[0]} -> {name} on {name}; "))}} }
            {{string.Concat(spelled.Select(name => $"plant {name} {{ initial {name}; }}\n"))}}
            secret "the <secret>" = false;
            """;
        string[] checkNames = ["C", "class", "4", "_4", "a b", "AB", "ab", "__Check__", "&\n", "I"];
        source += string.Concat(checkNames.Select(name => $"check {Names.Spell(name)}: \"the <secret>\" is opaque;"));
        var model = CSharp.ForNet10([Models.Emit($"model M; {source}", Models.Sets).Code]).GetType("Sets.M")!;
        Assert.Equal(
            checkNames.Length,
            model.GetNestedTypes().Count(type => type.IsClass && type.Name.EndsWith("Monitor", StringComparison.Ordinal))
        );
        Assert.All(Awkward, name =>
        {
            var monitor = Instance.Start(model.GetNestedType("CMonitor")!);
            monitor.Call("Step", monitor.Event(name));
            Assert.Contains($"P = {name}, ", monitor.State + ", ");
            Assert.Equal(name, model.GetMethod("NameOf")!.Invoke(null, [monitor.Event(name)]));
        });
    }

    [Fact]
    public void Any_name_serves_as_a_model_even_beside_types_that_hide_the_frameworks()
    {
        const string Source = "observable a; plant G { initial 0; 0 -> 0 on a; } secret S = false; check C: S is opaque;";
        string[] names =
        [
            "base",
            "Event",
            "State",
            "4",
            "var",
            "System",
            "Runtime",
            "Array",
            "List",
            "Math",
            "Machine",
            "GState",
            "CMonitor",
            "medical-cloud",
            "history",
            "LogEntry",
            "KindOf",
            "</c>\n",
            "",
        ];
        var files = names
            .Select(
                (name, i) =>
                    Models.Emit(
                        $"model {Names.Quote(name)}; {Source}",
                        new MonitorOptions { Namespace = "my.class", TableBudget = i % 2 * 100 }
                    )
            )
            .ToList();

        var assembly = CSharp.ForNetStandard(files.Select(file => file.Code).Append("[assembly: System.CLSCompliant(true)]"));

        Assert.Equal(
            [
                "base",
                "EventModel",
                "StateModel",
                "_4",
                "varModel",
                "SystemModel",
                "RuntimeModel",
                "Array",
                "List",
                "Math",
                "Machine",
                "GState",
                "CMonitorModel",
                "MedicalCloud",
                "history",
                "LogEntry",
                "KindOf",
                "C",
                "_Model",
            ],
            files.Select(file => assembly.GetType(file.ClassName)!.Name)
        );
    }

    [Fact]
    public void A_name_that_needs_no_change_keeps_it_whatever_the_order()
    {
        string[] names = ["a b", "a-b", "a_b", "a_b_2", "A_b", "4", "scan[1,2]"];
        string[] expected = ["a_b_3", "a_b_4", "a_b", "a_b_2", "A_b", "_4", "scan_1_2"];
        Assert.Equal(expected, CSharpNames.Assign(names, [], CSharpNames.Clean));
        Assert.Equal(expected.Reverse(), CSharpNames.Assign([.. names.Reverse()], [], CSharpNames.Clean));
    }
}
