using DirmLang.Automata;
using DirmLang.Emit;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Tests.Lowering;

public sealed class LoweringTests
{
    private const string Check = "secret S = true;\ncheck C: S is opaque;";

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Repository.Example(""), "*.dirm").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_opens_with_its_question_draws_no_warning_and_holds(string name)
    {
        var text = File.ReadAllText(Repository.Example(name));
        var compilation = Models.Compile(text);
        var apart = compilation.Checks.Select(check => compilation.Lower(check)).ToList();
        var together = compilation.Lower(compilation.Checks).Checks;

        Assert.Contains(text.Split('\n').TakeWhile(line => line.StartsWith("//", StringComparison.Ordinal)), line => line.EndsWith('?'));
        Assert.Empty(compilation.Diagnostics.Concat(apart.SelectMany(result => result.Diagnostics)));
        Assert.Single(together.Select(check => check.Plant).Distinct());
        Assert.All(
            apart
                .Select(result => result.Checks[0])
                .SelectMany(check => new[] { check, Models.Lower(Models.Written(check)) })
                .Concat(together),
            check => Assert.True(OpacityVerifier.Verify(check).Confirms(check.Declaration), check.Declaration.Name)
        );
    }

    [Fact]
    public Task Lowered_models_are_readable() =>
        Verify(
            string.Join(
                "\n----\n\n",
                new[] { "audit-log.dirm", "courier.dirm", "history.dirm" }.Select(name =>
                    Models.Written(Models.Lower(File.ReadAllText(Repository.Example(name))))
                )
            )
        );

    [Fact]
    public Task Faults_show_their_run_and_vacuous_verdicts_draw_warnings() =>
        Verify(
            Models.Baseline([
                ("out of range", $"observable up;\nplant G {{ var x: 0..2 = 0; initial 0;\n0 -> 0 on up do x := x + 1; }}\n{Check}"),
                (
                    "out of range after a long run",
                    $"observable up;\nplant G {{ var x: 0..999 = 0; initial 0;\n0 -> 0 on up do x := x + 1; }}\n{Check}"
                ),
                (
                    "overflow",
                    $"observable up;\nplant G {{ var x: 0..2147483647 = 1000; initial 0;\n0 -> 0 on up do x := x * x; }}\n{Check}"
                ),
                (
                    "division by zero in a guard",
                    $"observable down;\nplant G {{ var x: 0..2 = 2; initial 0;\n0 -> 0 on down if 4 / x > 0 do x := x - 1; }}\n{Check}"
                ),
                (
                    "division by zero in a secret",
                    "plant G { var x: 0..2 = 0; initial 0; }\nsecret S = 1 % G.x == 0;\ncheck C: S is opaque;"
                ),
                (
                    "guards that overlap",
                    """
                    observable up;
                    plant G { var x: 0..3 = 0; initial 0; 0 -> 0 on up if x < 3 do x := x + 1; }
                    transducer T { initial 0;
                        0 -> 0 on up if G.x <= 1;
                        0 -> 0 on up if G.x >= 1 release; }
                    secret S = true; check C: S is opaque under T;
                    """
                ),
                (
                    "vacuous",
                    """
                    observable a, unused, blocked[1..20];
                    releasable h;
                    plant G { initial Start; alphabet blocked[1..20]; Start -> Start on a, h;
                        Island -> Beach on a; }
                    transducer Never { initial 0; 0 -> 0 on unused release; }
                    release AtBeach when G.Beach;
                    release Meant when false;
                    secret S = G.Island;
                    check C: S is opaque under AtBeach, Never, Meant;
                    """
                ),
            ])
        );

    [Fact]
    public void A_step_that_another_plant_blocks_assigns_nothing() =>
        Assert.Equal(
            2,
            Models
                .Lower(
                    "observable a; plant G { var x: 0..1 = 0; initial 0; 0 -> 0 on a do x := x + 1; "
                        + $"}} plant Once {{ initial 0; 0 -> 1 on a; 2 -> 2 on a; 2 -> 1 on a; }} {Check}"
                )
                .Plant.StateCount
        );

    [Theory]
    [InlineData("G.m == Busy", "1")]
    [InlineData("Idle != G.m", "1 2")]
    [InlineData("G.m in {Idle, Off}", "0 2")]
    [InlineData("G.m == G.last", "0")]
    [InlineData("G.last == Busy", "2")]
    [InlineData("G.x in {Low, 1000000}", "0 2")]
    [InlineData("G.x in {0, 1}", "1")]
    [InlineData("G in {}", "")]
    public void A_condition_holds_in_the_states_that_it_describes(string condition, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Models
                    .Lower(
                        $$"""
                        const Low = -5; observable a;
                        plant G {
                            var m: {Idle, Busy, Off} = Idle; var last: {Idle, Busy, Off} = Idle; var x: Low..1000000 = Low;
                            initial 0;
                            0 -> 1 on a do m := Busy, last := m, x := 1;
                            1 -> 2 on a do m := Off, last := m, x := 1000000;
                        }
                        secret S = {{condition}}; check C: S is opaque;
                        """
                    )
                    .Secret.Members
            )
        );

    [Fact]
    public void Only_the_transducers_that_a_check_uses_are_in_its_product()
    {
        var check = Models.Lower(
            """
            releasable h; plant G { initial 0; 0 -> 0 on h; }
            transducer Policy[i in 1..3] { initial 0; 0 -> 1 on h release; }
            transducer Past { initial 0; 0 -> 1 on h release; }
            transducer Unused { initial 0; 0 -> 1 on h release; }
            secret Inner = Past.1 and G.0; secret S = Inner; check C: S is opaque under Policy[2];
            """
        );

        Assert.Equal(["G", "Policy[2]", "Past", "Policy[2].released"], check.Plant.Labels.Components.Select(component => component.Name));
    }

    [Fact]
    public void A_predicate_that_another_names_is_evaluated_in_each_state() =>
        Assert.Equal(
            [2, 3],
            Models
                .Lower(
                    """
                    observable a; plant G { var x: 0..4 = 0; initial 0; 0 -> 0 on a if x < 4 do x := x + 1; }
                    secret High = G.x > 1; secret S = High and G.x < 4; check C: S is opaque;
                    """
                )
                .Secret.Members
        );

    [Fact]
    public void Every_combination_of_initial_states_is_initial()
    {
        var plant = Models.Lower($"observable a; plant G[i in 1..3] {{ initial 0, 1; 0 -> 1 on a; }} {Check}").Plant;
        Assert.Equal(
            ["000", "001", "010", "011", "100", "101", "110", "111"],
            plant.InitialStates.Select(state => string.Concat(Enumerable.Range(0, 3).Select(i => plant.Labels.ValueOf(state, i))))
        );
    }

    [Fact]
    public void A_transducer_whose_guards_overlap_in_a_reachable_state_is_an_error() =>
        Assert.Contains(
            Models.Diagnose(
                """
                releasable h; plant G { var x: 0..2 = 0; initial 0; 0 -> 0 on h if x < 2 do x := x + 1; }
                transducer T { initial 0; 0 -> 0 on h if G.x < 2; 0 -> 0 on h if G.x <= 1; 0 -> 0 on h if G.x > 0 release; }
                secret S = G.x == 2; check C: S is opaque under T;
                """
            ),
            diagnostic => diagnostic.Severity == Diagnostics.Severity.Error
        );

    [Fact]
    public void States_wider_than_a_word_keep_their_values()
    {
        var plant = Models
            .Lower(
                $$"""
                observable a[1..3];
                plant G[i in 1..3] { var x: -2147483647 - 1..2147483647 = 2147483647; initial 0; 0 -> 1 on a[i] do x := -2147483647 - 1; }
                {{Check}}
                """
            )
            .Plant;

        Assert.Equal((8, 12), (plant.StateCount, plant.TransitionCount));
        Assert.Equal(
            [0, int.MaxValue, 0, int.MaxValue, 0, int.MaxValue],
            Enumerable.Range(0, 6).Select(component => plant.Labels.ValueOf(0, component))
        );
        Assert.Equal(
            [1, int.MinValue, 1, int.MinValue, 1, int.MinValue],
            Enumerable.Range(0, 6).Select(component => plant.Labels.ValueOf(7, component))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("not")]
    [InlineData("true")]
    [InlineData("Policy")]
    [InlineData("007")]
    [InlineData("7")]
    [InlineData("x[1]")]
    [InlineData("x[01]")]
    [InlineData("a \"b\" \\ */ //")]
    [InlineData("\n\u001B\u202E")]
    [InlineData("状態😀")]
    public void Any_name_survives_being_written(string name)
    {
        var quoted = Names.Quote(name);
        var text = $$"""
            releasable {{quoted}};
            plant {{quoted}} { var m: { {{quoted}}, Other } = Other; initial {{quoted}}; {{quoted}} -> Next on {{quoted}} do m := {{quoted}}; Next -> {{quoted}} on {{quoted}}; }
            transducer T { initial 0; } release R when true; secret S = false; check {{quoted}}: S is opaque for 2 steps under R, T;
            """;
        var check = Models.Lower(text);
        var again = Models.Lower(Models.Written(check with { Declaration = check.Declaration with { Secret = name } }));
        var predicate = PredicateWriter.Write(check.Plant, StateSet.Of(3, [2]));

        Assert.Equal(
            (name, name, name, 3, Notion.ForSteps(2)),
            (again.Declaration.Name, again.Declaration.Secret, again.Plant.Events[0].Name, again.Plant.StateCount, again.Declaration.Notion)
        );
        Assert.Equal([2], Models.Lower(text.Replace("S = false", $"S = {predicate}", StringComparison.Ordinal)).Secret.Members);
    }
}
