namespace DirmLang.Generator.Tests;

/// <summary>The generated API as an application calls it, from C# 7.3.</summary>
public class ApiTests
{
    private const string Fork = """
        model Fork;
        observable go; releasable note; unobservable rest;
        plant G { initial Left, Right; Left -> Left on go; Left -> Right on go; Right -> Right on note; Right -> Done on rest; }
        release R when G.Done;
        secret S = G.Done;
        check C: S is not opaque under R;
        """;

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void The_caller_makes_the_plants_choices_and_each_refusal_says_why(int budget) =>
        Assert.Equal(
            """
            InvalidOperationException: The plant has 2 initial states. Pass the one of InitialStates in which this run starts.
            ArgumentException: The state is not initial. (Parameter 'initial')
            SeveralSuccessors: go in G = Left
            Impossible: note in G = Left
            NotASuccessor: go in G = Left
            Impossible: -1 in G = Left
            Impossible: 3 in G = Left
            Impossible: rest in G = Left
            InvalidOperationException: No run of the model publishes 'Event: note' after what was seen so far.
            G = Left
            """,
            Models.Run(
                Fork,
                Models.Tables with
                {
                    TableBudget = budget,
                },
                """
                var monitor = new CMonitor(new State(GState.Left));
                return new object[]
                {
                    Failure(() => new CMonitor()), Failure(() => monitor.Reset(new State(GState.Done))),
                    Failure(() => monitor.Step(Event.go)), Failure(() => monitor.Step(Event.note)), Failure(() => monitor.Step(Event.go, new State(GState.Done))),
                    Failure(() => monitor.Step((Event)(-1))), Failure(() => monitor.Step((Event)3)),
                    Failure(() => new CPublisher(monitor.State).Step(Event.rest)), Failure(() => new CObserver().Observe(Publication.OfEvent(Event.note))),
                    monitor.State,
                };
                """
            )
        );

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void Reset_starts_a_new_run(int budget) =>
        Assert.Equal(
            "True\nLog: note\nFalse\nG = Left\n3\n0\nFalse",
            Models.Run(
                Fork,
                Models.Tables with
                {
                    TableBudget = budget,
                },
                """
                State left = new State(GState.Left), right = new State(GState.Right);
                var (monitor, publisher, observer) = (new CMonitor(right), new CPublisher(right), new CObserver());
                monitor.Step(Event.note);
                monitor.Step(Event.rest);
                publisher.Step(Event.note);
                var publication = publisher.Step(Event.rest);
                observer.Observe(publication);
                var revealed = monitor.IsRevealed && observer.IsRevealed;
                publisher.Reset(right);
                publisher.Step(Event.note);
                publisher.Reset(left);
                monitor.Reset(left);
                observer.Reset();
                return new object[] { revealed, publication, monitor.IsRevealed, monitor.State, monitor.Estimate.Count, publisher.LogLength, observer.IsRevealed };
                """
            )
        );

    [Fact]
    public void Variables_are_typed_properties_and_a_family_shares_its_enum() =>
        Assert.Equal(
            """
            Robot = Roam, Robot.x = -1, Robot.loaded = true, Robot.mode = Fast, Door[1] = Open, Door[2] = Shut
            0
            True
            True
            ArgumentException: No run reaches the state.
            """,
            Models.Run(
                """
                model Yard;
                observable west;
                plant Robot {
                    var x: -1..1 = 0; var loaded: bool = false; var mode: {Slow, Fast} = Slow;
                    initial Roam;
                    Roam -> Roam on west if x > -1 do x := x - 1, loaded := true, mode := Fast;
                }
                plant Door[i in 1..2] { initial Shut; Shut -> Open on west if i == 1; Shut -> Shut on west if i == 2; }
                secret S = Robot.x == 1;
                check C: S is opaque;
                """,
                Models.Tables,
                """
                var monitor = new CMonitor();
                monitor.Step(Event.west);
                var state = monitor.State;
                return new object[]
                {
                    state, state.Robot_x + 1, state.Robot_loaded && state.Robot_mode == Robot_mode.Fast && state.Door_1 != state.Door_2,
                    state == new State(RobotState.Roam, -1, true, Robot_mode.Fast, DoorState.Open, DoorState.Shut),
                    Failure(() => new State(RobotState.Roam, 1, false, Robot_mode.Slow, DoorState.Shut, DoorState.Shut)),
                };
                """
            )
        );

    [Fact]
    public void A_policy_that_can_release_nothing_keeps_no_log() =>
        Assert.Equal(
            "Event: a\n0",
            Models.Run(
                "model M; observable a; plant G { initial 0; 0 -> 0 on a; } secret S = false; check C: S is opaque;",
                Models.Tables,
                "var publisher = new CPublisher(); return new object[] { publisher.Step(Event.a), publisher.LogLength };"
            )
        );

    [Fact]
    public void A_plant_with_no_event_has_a_monitor() =>
        Assert.Equal(
            "True",
            Models.Run(
                "model M; plant G { initial 0; } secret S = true; check C: S is not opaque;",
                Models.Tables,
                "return new object[] { new CMonitor().IsRevealed };"
            )
        );

    [Fact]
    public void An_exponential_observer_falls_back_to_bit_sets()
    {
        // The intruder must remember which of the last 100 events were a.
        var source = $$"""
            model Nth; observable a, b;
            plant G { initial 0; 0 -> 0 on a, b; 0 -> 1 on a; {{string.Concat(
                Enumerable.Range(1, 99).Select(i => $"{i} -> {i + 1} on a, b; ")
            )}} }
            secret S = G.100; check C: S is opaque;
            """;
        var options = Models.Tables with { TableBudget = 20_000 };
        Assert.Contains("new SetIntruder", Models.Emit(source, options).Code);
        Assert.Equal(
            "51\nFalse",
            Models.Run(
                source,
                options,
                """
                var monitor = new CMonitor();
                for (int i = 0; i < 300; i++) { monitor.Step(i % 2 == 0 ? Event.a : Event.b, monitor.State); }
                return new object[] { monitor.Estimate.Count, monitor.IsRevealed };
                """
            )
        );
    }

    [Fact]
    public void A_large_plant_is_packed_and_names_its_states_with_strings()
    {
        var source = $$"""
            model Ring; observable a;
            plant G { var n: -70000..0 = -70000; initial s0; {{string.Concat(
                Enumerable.Range(0, 10_001).Select(i => $"s{i} -> s{(i + 1) % 10_001} on a; ")
            )}} }
            secret S = G.s10000; check C: S is not opaque;
            """;
        Assert.Equal(
            "s10000\n-70000\nTrue\nTrue",
            Models.Run(
                source,
                Models.Tables,
                """
                var monitor = new CMonitor();
                for (int i = 0; i < 10000; i++) { monitor.Step(Event.a); }
                monitor = CMonitor.Restore(monitor.Save());
                return new object[] { monitor.State.G, monitor.State.G_n, monitor.IsRevealed, monitor.State == new State("s10000", -70000) };
                """
            )
        );
    }

    [Fact]
    public void A_step_through_tables_allocates_nothing() =>
        Assert.Equal(
            "0",
            Models.Run(
                Models.Example("history.dirm"),
                Models.Tables,
                """
                var monitor = new FourMonitor();
                long before = Allocated();
                monitor.Step(Event.h);
                long after = Allocated();
                return new object[] { after - before };
                """
            )
        );

    [Theory]
    [InlineData("opaque")]
    [InlineData("opaque for 3 steps")]
    [InlineData("opaque forever against G.Left")]
    [InlineData("strongly opaque for 2 steps")]
    public void A_step_through_bit_sets_allocates_nothing_once_warm(string claim) =>
        Assert.Equal(
            "0",
            Models.Run(
                $$"""
                model M; observable a; releasable h; unobservable u;
                plant G { initial Left; Left -> Left on a; Left -> Right on h; Right -> Far on a, u; Far -> Left on a; Left -> Far on u; }
                release R when G.Far; check C: G.Right is {{claim}} under R;
                """,
                Models.Sets,
                """
                var (monitor, run, used) = (new CMonitor(), new[] { Event.a, Event.h, Event.a, Event.a, Event.u, Event.a }, 0L);
                for (int i = 0; i < 120; i++)
                {
                    long before = Allocated();
                    bool foreseen = monitor.WouldReveal(run[i % 6]);
                    monitor.Step(run[i % 6]);
                    used += foreseen != monitor.IsRevealed ? 1 : i < 60 ? 0 : Allocated() - before;
                }

                return new object[] { used };
                """
            )
        );

    [Fact]
    public void No_message_names_the_true_state_or_the_event()
    {
        var messages = Models.Run(
            Fork,
            Models.Tables,
            """
            string Message(Action action) { try { action(); return "none"; } catch (InvalidOperationException e) { return e.Message; } }
            var start = new State(GState.Left);
            return new object[] { Message(() => new CMonitor(start).Step(Event.note)), Message(() => new CPublisher(start).Step(Event.go)) };
            """
        );
        Assert.StartsWith("The model refuses this step.", Assert.Single(messages.Split('\n').Distinct()));
        Assert.DoesNotMatch("Left|note|go", messages);
    }
}
