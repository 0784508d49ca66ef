using DirmLang.Budgets;

namespace DirmLang.Generator.Tests;

/// <summary>The publisher, which runs the model's rules, beside the monitor's tables and the reference, along seeded runs.</summary>
public class StructureTests
{
    /// <summary>Its long conditions are kept up to date step by step: nested, shared, and with one member left out.</summary>
    private const string Crowd = """
        const N = 10;
        observable enter[1..N] as door;
        releasable leave[i in 1..N] as left[i % 2];
        unobservable swap;
        plant P[i in 1..N] {
            initial Out;
            Out -> In on enter[i] if count(j in 1..N: P[j].In) < 3 and (i > 2 or all(j in 1..N: j == i or P[j].Out));
            In -> Out on leave[i] if Q.mode == Calm or any(j in 1..N: j != i and P[j].In);
        }
        plant Q {
            var mode: {Tense, Calm, Alert} = Calm;
            var last: {Tense, Calm, Alert} = Alert;
            initial 0;
            0 -> 0 on swap do last := mode, mode := if Weight % 3 == 0 then last else if last in {Tense, Calm} then Alert else Tense;
        }
        define Weight = sum(j in 1..N: if P[j].In then j - 3 else 0);
        release R when count(k in 1..N: P[k].In and any(j in 1..N: j != k and j % 5 != 0 and P[j].In or P[5].In)) == 2 or Weight == 4;
        check C: P[1].In is opaque under R;
        """;

    private static readonly Lazy<(Specimen Specimen, string Form)[]> Specimens = new(Compile);

    [Fact]
    public void It_has_the_successors_of_the_lowered_plant_and_of_the_monitor_and_refuses_all_else()
    {
        var (choices, refusals) = (0, 0);
        ForEachRun(
            (specimen, form, run) =>
            {
                var publisher = Instance.Start(specimen.Type(form, "Publisher"), specimen.Show(run.Initial));
                var monitor = form == "Publishers" ? null : Instance.Start(specimen.Type(form, "Monitor"), specimen.Show(run.Initial));
                var state = run.Initial;
                foreach (var step in run.Steps)
                {
                    foreach (var (index, each) in specimen.Check.Plant.Events.Index())
                    {
                        var expected = specimen
                            .Check.Plant.TransitionsFrom(state, index)
                            .ToArray()
                            .Select(other => specimen.Show(other.Target))
                            .Order()
                            .ToList();
                        Assert.Equal(expected, publisher.Successors(each.Name).Select(successor => successor.ToString()).Order());
                        Assert.True(
                            monitor?.Successors(each.Name).SequenceEqual(publisher.Successors(each.Name)) != false,
                            specimen.ToString()
                        );
                        if (expected.Count != 1)
                        {
                            Assert.Equal(false, publisher.Call("TryStep", publisher.Event(each.Name), null!));
                            (choices, refusals) = expected.Count > 1 ? (choices + 1, refusals) : (choices, refusals + 1);
                        }

                        var elsewhere = monitor?.Get("State") ?? publisher.Get("State");
                        Assert.True(
                            expected.Contains(elsewhere.ToString()!)
                                || publisher.Call("TryStep", publisher.Event(each.Name), elsewhere, null!) is false
                        );
                    }

                    publisher.Call("Step", publisher.Move(specimen.Name(step), specimen.Show(step.Target)));
                    monitor?.Call("Step", monitor.Move(specimen.Name(step), specimen.Show(step.Target)));
                    Assert.Equal(specimen.Show(state = step.Target), publisher.State);
                }
            }
        );
        Assert.True(choices > 50 && refusals > 1000, $"{choices} choices, {refusals} refusals");
    }

    [Fact]
    public void What_it_publishes_is_the_observation_and_each_payload_stays_with_its_event_across_saves()
    {
        var logs = 0;
        ForEachRun(
            (specimen, form, run) =>
            {
                var (definition, events) = (new Definition(specimen.Check), specimen.Check.Plant.Events);
                var type = specimen.Assembly.GetType($"{specimen.Type(form, "Publisher").FullName}`1")!.MakeGenericType(typeof(int));
                var publisher = Instance.Start(type, specimen.Show(run.Initial));
                List<int> settled = [],
                    since = [],
                    everNew = [];
                foreach (var (index, step) in run.Steps.Index())
                {
                    var saved = publisher.Call("Save", (Func<int, byte[]>)BitConverter.GetBytes)!;
                    publisher =
                        index % 3 == 0
                            ? Instance.Restore(type, (byte[])saved, (Func<byte[], int>)(bytes => BitConverter.ToInt32(bytes)))
                            : publisher;
                    var publication = new Instance(
                        publisher.Call("Step", [.. publisher.Move(specimen.Name(step), specimen.Show(step.Target)), index])!
                    );
                    var entries = Instance.Items(publication.Get("Entries")).Select(entry => new Instance(entry)).ToList();
                    var steps = entries.ConvertAll(entry => (int)entry.Get("Payload"));
                    Assert.Equal(
                        steps.Select(each => events[run.Steps[each].EventIndex].Appearance),
                        entries.Select(entry => entry.ToString())
                    );
                    Assert.Equal(steps.Select(each => !everNew.Contains(each)), entries.Select(entry => (bool)entry.Get("IsNew")));
                    everNew.AddRange(steps);
                    (settled, since, logs) =
                        publication.Get("Kind").ToString() == "Log"
                            ? ([.. settled, .. steps], [], logs + 1)
                            : (settled, (List<int>)[.. since, .. steps], logs);
                    Assert.Equal(
                        definition.Observation(Definition.Prefix(run, index + 1)),
                        settled.Concat(since).Select(each => events[run.Steps[each].EventIndex].Appearance)
                    );
                    Assert.Equal(settled.Concat(since).Order(), settled.Concat(since));
                }
            }
        );
        Assert.InRange(logs, 100, int.MaxValue);
    }

    [Fact]
    public void Its_initial_states_are_those_of_the_lowered_plant() =>
        Assert.All(Specimens.Value, each =>
            Assert.Equal(
                each.Specimen.Check.Plant.InitialStates.Select(each.Specimen.Show).Order(),
                Instance
                    .Items(each.Specimen.Type(each.Form, "Publisher").GetProperty("InitialStates")!.GetValue(null)!)
                    .Select(state => state.ToString())
                    .Order()
            )
        );

    private static void ForEachRun(Action<Specimen, string, Run> test)
    {
        var random = new Random(3);
        foreach (var (specimen, form) in Specimens.Value)
        {
            for (var i = 0; i < (specimen.Model == "Crowd" ? 8 : 2); i++)
            {
                test(specimen, form, RandomChecks.Walk(specimen.Check.Plant, random, specimen.Model == "Crowd" ? 50 : 16));
            }
        }
    }

    private static (Specimen, string)[] Compile()
    {
        var random = Seeded
            .Seeds(60)
            .Select(seed =>
                seed % 4 == 0
                    ? RandomSystem.Make(seed + 1)
                    : RandomModel.Make(seed).ToString().Replace("observable a, b;", "observable a, b as door;")
            )
            .Select((source, index) => Models.Compile($"model Random{index}; {source}"));
        MonitorOptions[] forms = [Models.Publishers, Models.Tables, Models.Sets];
        var lively = random
            .Select(model => (Model: model, model.LowerWithin(new Budget(new Limits { MaxStates = 2000 }), [model.Checks[0]]).Checks))
            .Where(each => each.Checks is [{ Plant.StateCount: > 8 }])
            .Prepend(Models.Compile($"model Crowd; {Crowd}") is var crowd ? (Model: crowd, crowd.Lower(crowd.Checks).Checks) : default)
            .Select((each, index) => (each.Model, Check: each.Checks[0], Form: forms[index % 3]))
            .ToList();
        var files = lively.ConvertAll(each => MonitorFile.Generate(each.Model, each.Form, [each.Check.Declaration]).Code!);
        Assert.Contains("unchecked(s[", files[0]);
        var assembly = CSharp.ForNet(files, Microsoft.CodeAnalysis.DocumentationMode.None);
        return [.. lively.Select(each => (new Specimen(each.Check, assembly, each.Model.ModelName), each.Form.Namespace))];
    }
}
