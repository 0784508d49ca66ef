using CsCheck;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Engines.Symbolic;
using DirmLang.Replay;
using DirmLang.Testing;
using DirmLang.Tests.Engines;
using DirmLang.Tracing;

namespace DirmLang.Tests.Replay;

/// <summary>Logs that lack events, against the definition.</summary>
public sealed class AuditTests
{
    private static readonly Gen<LoweredCheck> Finite = Gen.OneOf(RandomChecks.Acyclic, RandomChecks.Acyclic, RandomChecks.AcyclicAgainst);

    [Fact]
    public void A_log_without_unobservable_events_gets_what_all_the_runs_that_fit_it_agree_on()
    {
        var seen = new List<Exposure>();
        Finite.ForAll(
            1200,
            check =>
            {
                var (definition, audit) = (new Definition(check), new PartialLogAudit(StateSpace.Of(check)));
                var log = Logged(check, RandomChecks.Walk(check.Plant, new Random(check.Plant.TransitionCount), 8));
                var runs = definition.Runs(maxLength: 8).ToLookup(run => string.Join(' ', Logged(check, run)));
                for (var line = 0; line <= log.Count; line++)
                {
                    if (line > 0)
                    {
                        audit.Follow(log[line - 1], line);
                    }

                    var fitting = runs[string.Join(' ', log.Take(line))].ToList();
                    var atOnce = fitting.Where(run =>
                        run.Steps.Count == 0 || check.Plant.Events[run.Steps[^1].EventIndex].Kind != EventKind.Unobservable
                    );
                    var expected =
                        atOnce.All(definition.Reveals) ? Exposure.Revealed
                        : fitting.Exists(definition.Reveals) ? Exposure.MayBeRevealed
                        : Exposure.NotRevealed;
                    Assert.Equal(expected, audit.Last.Exposure);
                    seen.Add(expected);
                }

                foreach (
                    var next in check.Plant.Events.Where(each =>
                        each.Kind != EventKind.Unobservable && !runs.Contains(string.Join(' ', [.. log, each.Name]))
                    )
                )
                {
                    Assert.Throws<ProblemException>(() => audit.Follow(next.Name, log.Count + 1));
                }
            },
            RandomChecks.Source
        );
        Assert.All(Enum.GetValues<Exposure>(), exposure => Assert.InRange(seen.Count(each => each == exposure), 20, int.MaxValue));
    }

    [Fact]
    public void What_was_published_gives_the_estimate_and_the_verdict_of_the_definition() =>
        Gen.OneOf(RandomChecks.Small, RandomChecks.Labelled, RandomChecks.Against)
            .ForAll(
                800,
                check =>
                {
                    var (definition, audit) = (new Definition(check), new PublicationAudit(StateSpace.Of(check)));
                    var run = RandomChecks.Walk(check.Plant, new Random(check.Plant.TransitionCount), 8);
                    foreach (var (length, publication) in Publications(check, run))
                    {
                        audit.Follow(publication, length);
                        var prefix = Definition.Prefix(run, length);
                        Assert.Equal(definition.Estimate(prefix).Select(check.StateAt), audit.Last.Estimate!.Members);
                        Assert.Equal(definition.Reveals(prefix), audit.Last.Exposure == Exposure.Revealed);
                    }
                },
                RandomChecks.Source
            );

    [Fact]
    public void Diagrams_give_what_the_built_plant_does()
    {
        foreach (
            var solved in Seeded
                .Seeds(40)
                .SelectMany(seed => SolvedCheck.Of(RandomSystem.Make(seed), (_, index) => index == seed % 8))
                .Where(each => !each.Expected.HasErrors)
        )
        {
            var check = solved.Expected.Built!.Value.Check;
            StateSpace[] spaces =
            [
                StateSpace.Of(check),
                new SymbolicSpace(
                    SymbolicCheck.Encode(solved.Product, HubOrder.Guessed, ForcedThresholds.BudgetOf(new Thresholds { LeastGarbage = 0 }))
                ),
            ];
            var run = RandomChecks.Walk(check.Plant, new Random(1), 14);
            Assert.Single(spaces.Select(space => Follow(new PartialLogAudit(space), Logged(check, run))).Distinct());
            Assert.Single(
                spaces.Select(space => Follow(new PublicationAudit(space), Publications(check, run).Select(each => each.Text))).Distinct()
            );
        }

        static string Follow(LogAudit audit, IEnumerable<string> entries) =>
            string.Concat(
                entries.Select(
                    (entry, index) =>
                    {
                        audit.Follow(entry, index + 1);
                        return $"{audit.Last.Exposure} {audit.Last.Estimate?.Count};";
                    }
                )
            );
    }

    [Fact]
    public Task The_tool_says_it_for_each_line()
    {
        using var tool = Cli.Models.With(
            "desk.dirm",
            """
            observable open, close;
            releasable answer, escalate;
            unobservable flush;
            plant Case {
                initial Idle;
                Idle -> Waiting on open;
                Waiting -> Handled on answer;
                Waiting -> Inquiry on escalate;
                Inquiry -> Flushed on flush;
                Flushed -> Flushed on open;
                Flushed -> Idle on close;
                Handled -> Idle on close;
            }
            release R when Case in {Idle, Flushed};
            check C: Case in {Inquiry, Flushed} is opaque under R;
            """
        );
        string Replay(string log, params string[] options)
        {
            tool.Write("a.log", log);
            return tool.Run(["trace", "desk.dirm", "--log", "a.log", .. options]).ToString();
        }

        return Verify(
            string.Join(
                '\n',
                Replay("open\nescalate\nclose\n"),
                Replay("open\nanswer\nclose\n", "--without-unobservable"),
                Replay("open\nescalate\nclose\n", "--without-unobservable"),
                Replay("at,event\n1,open\n2,escalate\n3,open\n4,answer\n", "--without-unobservable", "--json"),
                Replay("Event: open\nLog: open escalate\nEvent: close\n", "--published"),
                Replay(
                    """
                    {"Message": "started"}
                    {"Sequence": 1, "Kind": "Event", "Events": ["open"]}
                    {"Sequence": 1, "Kind": "Event", "Events": ["open"]}
                    {"sequence": 2, "kind": "log", "events": ["open", "answer", "close"]}
                    """,
                    "--published"
                ),
                Replay("Event: open\n", "--published", "--json")
            )
        );
    }

    [Theory]
    [InlineData("Nothing", "DIRM0811")]
    [InlineData("sale", "DIRM0811")]
    [InlineData("Event: flush flush", "DIRM0811")]
    [InlineData("""{"kind": 1, "events": [0]}""", "DIRM0811")]
    [InlineData("""{"kind": "Log"}""", "DIRM0811")]
    [InlineData("""{"events": ["flush"]}""", "DIRM0811")]
    [InlineData("""{"kind": "Log", "events": ["sale"], "sequence": "2"}""", "DIRM0811")]
    [InlineData("""{"kind": "Log", "events": ["sale"], "Events": []}""", "DIRM0811")]
    [InlineData("""{"kind": "Log", "events": ["sale"]""", "DIRM0807")]
    [InlineData("""{"kind": "Log", "events": ["sale", "flush"], "sequence": 3}""", "DIRM0812")]
    [InlineData("Log: sael flush", "DIRM0801")]
    [InlineData("Event: sale", "DIRM0813")]
    [InlineData("Log:", "DIRM0813")]
    [InlineData("Log: refund", "DIRM0813")]
    public void A_line_that_is_no_publication_of_the_model_is_an_error_at_that_line(string line, string code)
    {
        using var tool = Cli.Models.With("till.dirm", Cli.Models.Till);
        tool.Write("a.log", $"Log: sale flush\n{line}\n");
        var run = tool.Run("trace", "till.dirm", "--log", "a.log", "--published");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"a.log(2): error {code}", run.Error);
    }

    private static List<string> Logged(LoweredCheck check, Run run) =>
        [
            .. run
                .Steps.Select(step => check.Plant.Events[step.EventIndex])
                .Where(each => each.Kind != EventKind.Unobservable)
                .Select(each => each.Name),
        ];

    /// <summary>Each change of the observation, with the number of steps so far.</summary>
    private static IEnumerable<(int Length, string Text)> Publications(LoweredCheck check, Run run)
    {
        var (definition, settled) = (new Definition(check), 0);
        for (var length = 1; length <= run.Steps.Count; length++)
        {
            var (before, after) = (
                definition.Observation(Definition.Prefix(run, length - 1)),
                definition.Observation(Definition.Prefix(run, length))
            );
            if (after.Count == before.Count + 1 && check.Plant.Events[run.Steps[length - 1].EventIndex].Kind == EventKind.Observable)
            {
                yield return (length, $"Event: {after[^1]}");
            }
            else if (after.Count > before.Count)
            {
                yield return (length, $"Log: {string.Join(' ', after.Skip(settled))}");
                settled = after.Count;
            }
        }
    }
}
