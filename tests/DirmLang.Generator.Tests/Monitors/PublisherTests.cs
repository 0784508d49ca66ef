namespace DirmLang.Generator.Tests;

/// <summary>Payloads, large models and held logs, as an application meets them from C# 7.3.</summary>
public class PublisherTests
{
    public const string Desk = """
        model Desk;
        observable open, close;
        releasable answer, escalate;
        unobservable annotate;
        plant Case {
            var count: 0..3 = 0;
            initial Idle;
            Idle -> Waiting on open do count := (count + 1) % 3;
            Waiting -> Handled on answer;
            Waiting -> Inquiry on escalate;
            Inquiry -> Inquiry on annotate;
            Handled -> Idle on close;
            Inquiry -> Idle on close;
        }
        transducer Second { initial Odd; Odd -> Even on close; Even -> Odd on close release; }
        release Always when true;
        check Late: Case.Inquiry is opaque under Second;
        check Live: Case.Inquiry is not opaque under Always;
        """;

    /// <summary>Leaves a publisher of the first version with a held log, in the middle of an inquiry.</summary>
    private const string Held = """
        var old = new Old.Desk.LatePublisher<string>();
        foreach (var name in new[] { "open", "answer", "close", "open", "escalate" })
        {
            Old.Desk.TryParse(name, out var e);
            old.Step(e, name.Substring(0, 2));
        }

        byte[] saved = old.Save(Encode);
        """;

    private const string AllOfIt = "open=op(again) answer=an close=cl(again) open=op(again) escalate=es close=end";

    private static readonly Lazy<string> Old = new(() => Models.Emit(Desk, Models.Publishers with { Namespace = "Old" }).Code);

    [Fact]
    public void A_payload_comes_out_with_its_own_event_and_that_of_an_unobservable_one_never() =>
        Assert.Equal(
            """
            open=1
            Nothing
            Nothing
            open=1(again) escalate=2
            close=4
            open=5
            open=1(again) escalate=2 close=4(again) open=5(again) answer=6 close=7
            Unobservable Releasable Observable
            False True
            """,
            Models.Run(
                Desk,
                Models.Publishers,
                """
                IPublisher<string> publisher = new LatePublisher<string>();
                return new object[]
                {
                    Show(publisher.Step(Event.open, "1").Entries),
                    publisher.Step(Event.escalate, "2"),
                    publisher.Step(Event.annotate, "3"),
                    Show(publisher.Held),
                    Show(publisher.Step(Event.close, "4").Entries),
                    Show(publisher.Step(Event.open, "5").Entries),
                    Show(publisher.Step(Event.answer, "6").Entries.Concat(publisher.Step(Event.close, "7").Entries)),
                    KindOf(Event.annotate) + " " + KindOf(Event.answer) + " " + publisher.KindOf(Event.open),
                    publisher.ClaimsLeak + " " + new LivePublisher().ClaimsLeak,
                };
                """
            )
        );

    [Fact]
    public void A_model_whose_product_cannot_be_built_runs_and_allocates_only_when_it_publishes() =>
        Assert.Equal(
            "0\nLog: upload_X[17] anoy[17] back[17]\nBK2 User\nTrue",
            Models.Run(
                $"model Clinic; {Models.Clinic(24)}",
                Models.Publishers,
                """
                var (publisher, used, last) = (new AuditedPublisher<string>(), 0L, "");
                foreach (var name in new[] { "blood", "upload_X", "anoy", "back", "pack1", "upload_Y", "return_user", "blood", "upload_X", "anoy", "back" })
                {
                    TryParse(name + "[17]", out var e);
                    long before = Allocated();
                    var publication = publisher.Step(e, name);
                    used += publication.Kind == Disclosure.Nothing && last.Length > 0 ? Allocated() - before : 0;
                    last = publication.Kind == Disclosure.Log && last.Length == 0 ? publication.ToString() : last;
                }

                var state = publisher.State;
                var same = State.FromParts(new Dictionary<string, string> { ["Job[17]"] = "BK2" });
                return new object[] { used, last, state.ValueOf("Job[17]") + " " + state.Job_18, state == same };
                """
            )
        );

    [Fact]
    public void Starts_that_are_too_many_to_list_can_be_named() =>
        Assert.Equal(
            """
            InvalidOperationException: The plant has too many initial states to list. Make the one in which this run starts with State.FromParts.
            ArgumentException: The state is not initial. (Parameter 'initial')
            ArgumentException: The part 'G.bit[9]' has no value, and several starts. (Parameter 'parts')
            Event: show[1]
            """,
            Models.Run(
                """
                model M; observable show[0..1];
                plant G { var bit[1..40]: 0..1 = any; initial 0; 0 -> 0 on show[bit[7]]; }
                initially count(i in 1..40: G.bit[i] == 1) == 20;
                check C: G.bit[1] == 1 is opaque;
                """,
                Models.Publishers,
                """
                State Ones(int count) => State.FromParts(Enumerable.Range(1, 40).ToDictionary(i => "G.bit[" + i + "]", i => i <= count ? "1" : "0"));
                return new object[]
                {
                    Failure(() => new CPublisher()),
                    Failure(() => new CPublisher(Ones(21))),
                    Failure(() => State.FromParts(new Dictionary<string, string>())),
                    new CPublisher(Ones(20)).Step(Event.show_1),
                };
                """
            )
        );

    [Theory]
    [InlineData("unobservable annotate;", "unobservable annotate; observable abandon;")]
    [InlineData("Late: Case.Inquiry is opaque", "Late: Case.Handled is opaque forever")]
    [InlineData("initial Idle;", "states Unused, Inquiry, Handled, Waiting, Idle, Abandoned; initial Idle;")]
    [InlineData("0..3", "-1..9")]
    [InlineData("observable open, close;", "observable close; observable open; // again")]
    public void A_change_that_the_publisher_cannot_notice_keeps_its_fingerprint_and_its_log(string before, string after) =>
        Assert.Equal(
            $"True\n{AllOfIt}",
            AfterChange(
                before,
                after,
                """
                var publisher = LatePublisher<string>.Restore(saved, Decode);
                return new object[] { LatePublisher.Fingerprint == Old.Desk.LatePublisher.Fingerprint, Show(publisher.Step(Event.close, "end").Entries) };
                """
            )
        );

    [Theory]
    [InlineData("Handled -> Idle on close;", "Handled -> Idle on close; Handled -> Waiting on open;", "")]
    [InlineData("on escalate;", "on escalate if count > 0;", "")]
    [InlineData("% 3", "% 4", "")]
    [InlineData("release Always", "plant Bell { var loud: bool = true; initial Quiet; Quiet -> Quiet on open; } release Always", "")]
    [InlineData("releasable answer, escalate;", "releasable escalate; observable answer;", "")]
    [InlineData("Inquiry", "Fraud", "[\"Inquiry\"] = \"Fraud\"")]
    [InlineData("Case", "Ticket", "[\"Case\"] = \"Ticket\", [\"Case.count\"] = \"\"")]
    public void Any_other_change_refuses_the_log_until_it_is_carried_over(string before, string after, string renamed) =>
        Assert.Matches(
            "^InvalidDataException: The saved state belongs to another model.*CarryOver.*\n"
                + $"{System.Text.RegularExpressions.Regex.Escape(AllOfIt)}$",
            AfterChange(
                before,
                after,
                $$"""
                var carried = LatePublisher<string>.CarryOver(saved, Decode, new Dictionary<string, string> { {{renamed}} });
                carried = LatePublisher<string>.Restore(carried.Save(Encode), Decode);
                return new object[] { Failure(() => LatePublisher<string>.Restore(saved, Decode)), Show(carried.Step(Event.close, "end").Entries) };
                """
            )
        );

    [Theory]
    [InlineData("Inquiry", "Fraud", "The part 'Case' cannot have the value")]
    [InlineData("escalate", "raise", "holds an event that this model lacks")]
    [InlineData("releasable answer, escalate;", "releasable answer; unobservable escalate;", "never publishes")]
    [InlineData("Second", "Other", "The model has no part 'Second'")]
    [InlineData("release Always", "plant Bell { initial Quiet, Loud; } release Always", "'Bell' has no value, and several starts")]
    public void What_the_new_model_has_no_place_for_is_never_dropped_in_silence_and_never_named(string before, string after, string cause)
    {
        var message = AfterChange(before, after, "return new object[] { Failure(() => LatePublisher<string>.CarryOver(saved, Decode)) };");
        Assert.Contains(cause, message);
        Assert.DoesNotMatch("Inquiry|escalate", message);
    }

    [Fact]
    public void A_step_that_is_an_error_of_the_model_is_refused_and_changes_nothing() =>
        Assert.Equal(
            "Fault: close in Case = Inquiry, Case.count = 2\nFault: annotate in Case = Inquiry, Case.count = 2\nTrue",
            Models.Run(
                Desk.Replace("(count + 1) % 3", "0")
                    .Replace("Inquiry -> Idle on close", "Inquiry -> Idle on close do count := 2 * count")
                    .Replace("on annotate;", "on annotate do count := count / 2;")
                    .Replace("under Second", "under Second, Strange") + "release Strange when 5 / (Case.count - 1) > 0;",
                Models.Publishers,
                Held
                    + """
                    var publisher = LatePublisher<string>.CarryOver(saved, Decode);
                    var before = publisher.Save(Encode);
                    return new object[]
                    {
                        Failure(() => publisher.Step(Event.close, "")),
                        Failure(() => publisher.Step(Event.annotate, "")),
                        before.SequenceEqual(publisher.Save(Encode)),
                    };
                    """,
                Old.Value
            )
        );

    [Fact]
    public void Payloads_are_never_lost_to_a_publisher_without_them_and_a_log_without_them_gets_the_default() =>
        Assert.Equal(
            "InvalidDataException: The saved log has payloads, which only a publisher with payloads keeps.\nopen=(again)",
            AfterChange(
                "Desk",
                "Desk",
                """
                var plain = new LatePublisher();
                plain.Step(Event.open);
                return new object[] { Failure(() => LatePublisher.Restore(saved)), Show(LatePublisher<string>.Restore(plain.Save(), Decode).Held) };
                """
            )
        );

    [Fact]
    public void Format_2_still_opens_and_is_still_what_is_written()
    {
        var folder = Path.Combine(Repository.Root, "tests", "DirmLang.Generator.Tests", "Fixtures");
        var stored = File.ReadAllText(Path.Combine(folder, "saved-state-2.txt")).Trim();
        Assert.Equal(
            $"{stored}\nenter=first(again) picked[1]=\u00e9t\u00e9",
            Models.Run(
                File.ReadAllText(Path.Combine(folder, "saved-state-2.dirm")),
                Models.Publishers,
                $$"""
                var publisher = new CPublisher<string>();
                publisher.Step(Event.enter, "first");
                publisher.Step(Event.pick_1_1, "\u00e9t\u00e9");
                var restored = CPublisher<string>.Restore(Convert.FromBase64String("{{stored}}"), Decode);
                return new object[] { Convert.ToBase64String(publisher.Save(Encode)), Show(restored.Held) };
                """
            )
        );
    }

    private static string AfterChange(string before, string after, string body)
    {
        Assert.Contains(before, Desk);
        return Models.Run(Desk.Replace(before, after), Models.Publishers, Held + body, Old.Value);
    }
}
