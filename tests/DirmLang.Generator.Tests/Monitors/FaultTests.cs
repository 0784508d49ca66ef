using Microsoft.CodeAnalysis;

namespace DirmLang.Generator.Tests;

/// <summary>Publishers of models with errors that no survey has found, as in a large model, and with long shared terms.</summary>
public class FaultTests
{
    [Fact]
    public void A_step_is_refused_as_a_fault_just_where_its_text_fails()
    {
        var sources = Seeded.Seeds(9).Select(seed => new GuardedExpressions(seed)).ToList();
        var samples = sources.ConvertAll(source => Enumerable.Range(0, 5).Select(_ => source.Condition(3)).ToList());
        var files = sources
            .Select(
                (source, number) =>
                    Publisher(
                        $$"""
                        model M{{number}};
                        observable probe[0..4], setx[-2..3], sety[0..2], seta[0..19, 0..1];
                        plant P {
                            {{GuardedExpressions.Variables}} initial A;
                            for v in -2..3 { A -> A on setx[v] do x := v; }
                            for v in 0..2 { A -> A on sety[v] do y := v; }
                            for m in 0..19, v in 0..1 { A -> A on seta[m, v] do a[m] := v == 1; }
                            {{string.Concat(samples[number].Select((sample, i) => $"A -> A on probe[{i}] if {sample.Text};"))}}
                        }
                        {{source.Defines}}
                        check C: P.A is opaque;
                        """
                    )
            )
            .ToList();
        Assert.Contains(files, file => file.Contains("Recalls("));
        Assert.Contains(files, file => !file.Contains("SlotCount = 23;"));

        var (assembly, outcomes) = (CSharp.ForNet(files, DocumentationMode.None), new HashSet<string>());
        foreach (var (number, source) in sources.Index())
        {
            var publisher = Instance.Start(assembly.GetType($"Monitors.M{number}+CPublisher")!);
            for (var round = 0; round < 25; round++)
            {
                var state = source.State();
                string[] steps = [$"setx[{state[0]}]", $"sety[{state[1]}]", .. state.Skip(2).Select((value, m) => $"seta[{m},{value}]")];
                Assert.All(steps, step => Assert.Equal("Taken", Outcome(publisher, step)));
                foreach (var (i, sample) in samples[number].Index())
                {
                    var expected = sample.In(state) switch
                    {
                        null => "Fault",
                        0 => "Impossible",
                        _ => "Taken",
                    };
                    Assert.Equal(expected, Outcome(publisher, $"probe[{i}]"));
                    outcomes.Add(expected);
                }
            }
        }

        Assert.Equal(3, outcomes.Count);
    }

    [Fact]
    public void A_fault_in_an_event_or_in_initially_does_not_pass_for_false_and_extreme_models_run()
    {
        var chain = Enumerable.Range(1, 100).Select(i => $"define D{i} = sum(k in 0..9: if P.a[k] then D{i - 1} + k else D{i - 1}) % 7;");
        string[] models =
        [
            """
                model Watched; observable e[0..1];
                plant P { var x: 0..2 = 0; initial A; A -> A on e[0..1] do x := (x + 1) % 3; }
                transducer T { initial A; A -> A on e[P.x] release; }
                check C: P.A is opaque under T;
                """,
            "model Start; observable e; plant P { var x: 0..1 = any; initial A; } initially 1 / P.x > 0; check C: P.A is opaque;",
            $$"""
                model Deep; observable e, f; define D0 = P.x; {{string.Concat(chain)}}
                plant P {
                    var x: 0..6 = 1; var a[0..9]: bool = false; var low: -2147483648..0 = -2147483648; var none[1..0]: bool = false; initial A;
                    A -> A on e if low in {-2147483648, -1} and low - -2147483648 == 0 do x := D100, a[x] := true;
                    A -> A on f do none[x] := true;
                }
                check C: P.A is opaque;
                """,
        ];
        var assembly = CSharp.ForNet(models.Select(Publisher), DocumentationMode.None);

        var watched = Instance.Start(assembly.GetType("Monitors.Watched+CPublisher")!);
        Assert.Equal(["Taken", "Taken", "Fault"], Enumerable.Range(0, 3).Select(_ => Outcome(watched, "e[0]")).ToList());

        var starts = assembly.GetType("Monitors.Start+CPublisher")!.GetProperty("InitialStates")!;
        Assert.Contains("`initially` fails", Record.Exception(() => starts.GetValue(null))!.GetBaseException().Message);

        // 10^100 leaves 4 when divided by 7.
        var deep = Instance.Start(assembly.GetType("Monitors.Deep+CPublisher")!);
        Assert.Equal(("Taken", "Fault"), (Outcome(deep, "e"), Outcome(deep, "f")));
        Assert.Contains("P.x = 4,", deep.State);
    }

    private static string Publisher(string text)
    {
        var compilation = Models.Compile(text);
        var model = ModelStructure.Of(compilation, compilation.Checks);
        return new MonitorEmitter(compilation.ModelName, model, EnumWriter.OfEvents(model), [null])
            .Emit(new MonitorOptions(), default)
            .Code;
    }

    private static string Outcome(Instance publisher, string step) =>
        Record.Exception(() => publisher.Call("Step", publisher.Event(step))) is { } refusal
            ? new Instance(refusal).Get("Reason").ToString()!
            : "Taken";
}
