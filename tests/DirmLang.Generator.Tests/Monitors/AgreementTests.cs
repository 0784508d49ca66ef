namespace DirmLang.Generator.Tests;

/// <summary>Generated code beside the brute-force reference, along seeded random runs.</summary>
public class AgreementTests
{
    private const int RunsPerCheck = 4;
    private const int RunLength = 9;

    [Theory]
    [InlineData("Tables")]
    [InlineData("Sets")]
    public void A_monitor_has_the_estimate_and_the_verdict_of_the_definition(string form)
    {
        var verdicts = new HashSet<(NotionKind, bool)>();
        ForEachRun(
            (specimen, definition, run) =>
            {
                var monitor = Instance.Start(specimen.Type(form, "Monitor"), specimen.Show(run.Initial));
                AssertKnows(monitor, specimen, definition, Definition.Prefix(run, 0));
                foreach (var (step, prefix) in Steps(run))
                {
                    var move = monitor.Move(specimen.Name(step), specimen.Show(step.Target));
                    var foreseen = monitor.Call("WouldReveal", move);
                    monitor.Call("Step", move);
                    Assert.Equal(specimen.Show(step.Target), monitor.State);
                    Assert.Equal(monitor.IsRevealed, foreseen);
                    AssertKnows(monitor, specimen, definition, prefix);
                    verdicts.Add((specimen.Check.Declaration.Notion.Kind, monitor.IsRevealed));
                }
            }
        );
        Assert.Equal(
            2 * Enum.GetValues<NotionKind>().Count(kind => kind is not (NotionKind.Reachable or NotionKind.Published)),
            verdicts.Count
        );
    }

    [Theory]
    [InlineData("Tables")]
    [InlineData("Sets")]
    public void What_is_published_is_the_observation_and_an_observer_fed_it_knows_what_the_definition_says(string form)
    {
        var logs = 0;
        ForEachRun(
            (specimen, definition, run) =>
            {
                var publisher = Instance.Start(specimen.Type(form, "Publisher"), specimen.Show(run.Initial));
                var observer = Instance.Start(specimen.Type(form, "Observer"));
                List<string> settled = [],
                    since = [];
                foreach (var (step, prefix) in Steps(run))
                {
                    var before = string.Join(' ', [.. settled, .. since]);
                    var publication = publisher.Call("Step", publisher.Move(specimen.Name(step), specimen.Show(step.Target)))!;
                    var words = publication.ToString()!.Split(' ');
                    if (words[0] == "Log:")
                    {
                        (settled, since, logs) = ([.. settled, .. words[1..]], [], logs + 1);
                    }
                    else
                    {
                        since.AddRange(words[1..]);
                    }

                    Assert.Equal(definition.Observation(prefix), [.. settled, .. since]);
                    Assert.Equal(words[0] == "Nothing", before == string.Join(' ', [.. settled, .. since]));
                    observer.Call("Observe", publication);
                    AssertKnows(observer, specimen, definition, prefix);
                }
            }
        );
        Assert.True(logs > 100);
    }

    [Fact]
    public void State_saved_by_either_form_goes_on_in_the_other()
    {
        ForEachRun(
            (specimen, definition, run) =>
            {
                var all = CheckWriter
                    .Roles.Select(role =>
                        Instance.Start(specimen.Type("Sets", role), role == "Observer" ? null : specimen.Show(run.Initial))
                    )
                    .ToArray();
                var steady = Instance.Start(specimen.Type("Sets", "Publisher"), specimen.Show(run.Initial));
                foreach (var (step, prefix) in Steps(run))
                {
                    var form = Specimen.Forms[prefix.Steps.Count / 2 % 2];
                    all = [.. CheckWriter.Roles.Select((role, i) => Instance.Restore(specimen.Type(form, role), all[i].Save()))];
                    all[0].Call("Step", all[0].Move(specimen.Name(step), specimen.Show(step.Target)));
                    var publication = all[1].Call("Step", all[1].Move(specimen.Name(step), specimen.Show(step.Target)))!;
                    all[2].Call("Observe", publication);
                    Assert.Equal(
                        steady.Call("Step", steady.Move(specimen.Name(step), specimen.Show(step.Target)))!.ToString(),
                        publication.ToString()
                    );
                    AssertKnows(all[0], specimen, definition, prefix);
                    AssertKnows(all[2], specimen, definition, prefix);
                }
            }
        );
    }

    [Theory]
    [InlineData("Tables")]
    [InlineData("Sets")]
    public void An_event_is_taken_only_if_it_has_one_successor_and_a_refusal_changes_nothing(string form)
    {
        ForEachRun(
            (specimen, definition, run) =>
            {
                var type = specimen.Type(form, "Monitor");
                var monitor = Instance.Start(type, specimen.Show(run.Initial));
                run.Steps.ToList().ForEach(step => monitor.Call("Step", monitor.Move(specimen.Name(step), specimen.Show(step.Target))));
                var saved = monitor.Save();
                foreach (var (index, each) in specimen.Check.Plant.Events.Index())
                {
                    var steps = specimen.Check.Plant.TransitionsFrom(Definition.LastState(run), index).ToArray();
                    var copy = Instance.Restore(type, saved);
                    Assert.Equal(
                        steps.Select(step => specimen.Show(step.Target)).Order(),
                        copy.Successors(each.Name).Select(state => state.ToString()).Order()
                    );
                    Assert.Equal(
                        steps.Any(step => definition.Reveals(run with { Steps = [.. run.Steps, step] })),
                        copy.Call("WouldReveal", copy.Event(each.Name))
                    );
                    Assert.Equal(steps.Length == 1, copy.Call("TryStep", copy.Event(each.Name)));
                    Assert.True(steps.Length == 1 || saved.SequenceEqual(copy.Save()));
                }
            }
        );
    }

    [Theory]
    [InlineData("Tables")]
    [InlineData("Sets")]
    public void An_observer_accepts_just_the_publications_that_some_run_makes(string form)
    {
        foreach (var specimen in Corpus.Specimens.Where(each => each.Check.Declaration.Name == "Current"))
        {
            string[] letters = [.. specimen.Check.Plant.Events.SelectMany(each => new[] { each.Name, each.Appearance }).Distinct()];
            string[] candidates =
            [
                .. letters.Select(e => $"Event: {e}"),
                "Log:",
                .. letters.SelectMany(e => letters.Select(next => $"Log: {e} {next}").Append($"Log: {e}")),
            ];
            var made = FirstTwoPublications(specimen, form);
            foreach (var first in candidates)
            {
                var observer = Instance.Start(specimen.Type(form, "Observer"));
                Assert.Equal(made.Contains(first), observer.Call("TryObserve", observer.Publication(first)));
                var saved = observer.Save();
                foreach (var second in made.Contains(first) ? candidates : [])
                {
                    var copy = Instance.Restore(specimen.Type(form, "Observer"), saved);
                    var accepted = (bool)copy.Call("TryObserve", copy.Publication(second))!;
                    Assert.True(accepted == made.Contains($"{first}; {second}"), $"{first}; {second} in {specimen}");
                    Assert.True(accepted || saved.SequenceEqual(copy.Save()));
                }
            }
        }
    }

    /// <summary>Explores the publisher itself, as far as logs of two events.</summary>
    private static HashSet<string> FirstTwoPublications(Specimen specimen, string form)
    {
        var type = specimen.Type(form, "Publisher");
        var made = new HashSet<string>();
        var seen = new HashSet<string>();
        var queue = new Queue<(byte[] Saved, int State, string? First)>(
            specimen.Check.Plant.InitialStates.Select(state => (Instance.Start(type, specimen.Show(state)).Save(), state, (string?)null))
        );
        while (queue.TryDequeue(out var from))
        {
            foreach (var step in specimen.Check.Plant.TransitionsFrom(from.State))
            {
                var publisher = Instance.Restore(type, from.Saved);
                var text = publisher.Call("Step", publisher.Move(specimen.Name(step), specimen.Show(step.Target)))!.ToString()!;
                var first = from.First ?? (text == "Nothing" ? null : text);
                made.Add(from.First is null ? text : $"{first}; {text}");

                // Past two events, a log matters only for whether it holds a releasable one.
                var (saved, held) = (publisher.Save(), Instance.Items(publisher.Get("Held")).Select(each => each.ToString()).ToList());
                var place = $"{step.Target} {(held.Count > 2 ? held.Exists(name => name is "h" or "k") : string.Join(' ', held))}";
                if ((from.First is null || text == "Nothing") && seen.Add($"{first} {place}"))
                {
                    queue.Enqueue((saved, step.Target, first));
                }
            }
        }

        return made;
    }

    private static IEnumerable<(Transition Step, Run Prefix)> Steps(Run run) =>
        run.Steps.Select((step, i) => (step, Definition.Prefix(run, i + 1)));

    private static void AssertKnows(Instance instance, Specimen specimen, Definition definition, Run run)
    {
        Assert.Equal(definition.Estimate(run).Select(specimen.Show).Distinct().Order(StringComparer.Ordinal), instance.Estimate);
        Assert.True(
            definition.Reveals(run) == instance.IsRevealed,
            $"after {string.Join(' ', run.Steps.Select(specimen.Name))} in {specimen}"
        );
    }

    private static void ForEachRun(Action<Specimen, Definition, Run> test)
    {
        var random = new Random(7);
        foreach (var specimen in Corpus.Specimens)
        {
            for (var i = 0; i < RunsPerCheck; i++)
            {
                test(specimen, new Definition(specimen.Check), RandomChecks.Walk(specimen.Check.Plant, random, RunLength));
            }
        }
    }
}
