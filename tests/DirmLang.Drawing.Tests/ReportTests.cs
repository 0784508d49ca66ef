using System.Collections.Concurrent;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Drawing.Reporting;
using DirmLang.Testing;
using DirmLang.Text;
using DirmLang.Verification;
using PuppeteerSharp;

namespace DirmLang.Drawing.Tests;

public sealed class ReportTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime
{
    private readonly ConcurrentQueue<string> complaints = [];
    private IPage page = null!;

    private Tool Tool { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (page?.CloseAsync() ?? Task.CompletedTask);
        Tool.Dispose();
        Assert.Empty(complaints);
    }

    [ChromiumFact]
    public async Task The_keyboard_steps_through_a_leak_and_a_release_rewrites_the_observation()
    {
        await OpenExample("medical-cloud.dirm", "Audited");
        Assert.Equal(["User"], await Texts(".actual text"));

        await Press("ArrowRight", "ArrowRight", "ArrowRight");
        Assert.Equal(["CleanBlood"], await Texts(".actual text"));
        Assert.Equal(["anoy"], await Texts("#held bdi"));
        Assert.Equal(["upload_X"], await Texts("#seen bdi"));
        Assert.Contains("RawHeart", await Texts(".possible text"));
        Assert.Empty(await Texts("#before bdi"));

        await Press("ArrowRight");
        Assert.Empty(await Texts("#held bdi"));
        Assert.Equal(["upload_X"], await Texts("#before bdi"));
        Assert.Equal(["upload_X", "anoy", "back"], await Texts("#seen bdi"));
        Assert.Equal(["BK2", "Sender1"], await Texts(".possible text"));
        Assert.Empty(await Texts("#story strong"));

        await Press("End");
        Assert.Equal(["SP1"], await Texts("#estimate bdi"));
        Assert.Equal(["The secret is out: the intruder is sure that HighRisk holds."], await Texts("#story strong"));

        await Press("ArrowLeft");
        Assert.Equal(["Sender1"], await Texts("#state bdi"));
        await Press("Home");
        Assert.Equal(["User"], await Texts("#state bdi"));
    }

    [ChromiumFact]
    public async Task A_reader_leaves_the_witness_by_mouse_or_key_and_comes_back()
    {
        await OpenExample("medical-cloud.dirm", "Audited");
        Assert.Equal(["image", "blood", "heart"], await Texts("#moves .event bdi"));

        await page.ClickAsync("#moves button:last-child");
        await Press("1");
        Assert.Equal(["start", "heart", "upload_X"], await Texts("#timeline bdi"));

        await Press("Enter");
        Assert.Equal(["FilteredHeart"], await Texts("#state bdi"));

        await Press("Escape", "End");
        Assert.Equal(["SP1"], await Texts("#state bdi"));
    }

    [ChromiumFact]
    public async Task What_the_page_shows_of_a_random_run_is_what_the_definition_says()
    {
        var checks = new List<LoweredCheck>();
        RandomChecks.Small.ForAll(10, checks.Add);
        await Open(new HtmlReport(), checks);
        foreach (var (index, check) in checks.Index())
        {
            await Show(index);
            var (definition, random) = (new Definition(check), new Random(index));
            var run = new Run(OpacityVerifier.Verify(check).Witness?.Run.Initial ?? check.Plant.InitialStates[0], []);
            while (run.Steps.Count < 5 && check.Plant.TransitionsFrom(Definition.LastState(run)).ToArray() is [_, ..] steps)
            {
                var choice = random.Next(Math.Min(9, steps.Length));
                await Press($"{choice + 1}");
                run = run with { Steps = [.. run.Steps, steps[choice]] };

                Assert.Equal(definition.Observation(run), await Texts("#seen bdi"));
                Assert.Equal(
                    definition.Estimate(run).Select(state => check.Plant.Labels.Components[0].Format(state)),
                    await Texts(".possible text")
                );
                Assert.Equal(definition.Reveals(run), (await Texts("#story strong")).Length > 0);
            }
        }
    }

    [ChromiumFact]
    public async Task A_leak_of_the_past_points_at_the_moment_that_was_given_away()
    {
        const string Source = """
            observable a, b;
            releasable h;
            plant G { initial 0, 5; 0 -> 1 on a; 1 -> 2 on h; 2 -> 3 on b; 3 -> 4 on b; 5 -> 6 on a; 6 -> 7 on b; }
            release R when G.4;
            secret Early = G in {1, 2};
            secret First = G.0;
            check Past: Early is opaque forever under R;
            check Start: First is initially opaque under R;
            """;
        await Open(new HtmlReport(), [Samples.Compile(Source, "Past"), Samples.Compile(Source, "Start")]);

        await Press("End");
        Assert.Equal(["The secret is out: the intruder is sure that Early held from step 1 to step 2."], await Texts("#story strong"));
        Assert.Equal(["a", "h"], await Texts(".given-away bdi"));
        Assert.Equal(["1", "2"], await Texts(".node:has(.halo) text"));

        await Show(1);
        await Press("End");
        Assert.Equal(["The secret is out: the intruder is sure that First held at the start."], await Texts("#story strong"));
        Assert.Equal(["0"], await Texts(".node:has(.halo) text"));

        await Press("Home");
        await page.ClickAsync("#starts button");
        Assert.Equal(["5"], await Texts("#state bdi"));
    }

    [ChromiumFact]
    public async Task A_release_of_some_entries_and_a_missed_deadline_name_the_entry()
    {
        await Open(
            new HtmlReport(mostPoints: 20),
            [Samples.Compile(SelectiveModel.Source, "Past"), Samples.Compile(SelectiveModel.Source, "Prompt")]
        );

        await Press("End", "ArrowLeft", "ArrowLeft");
        Assert.Equal(["spy"], await Texts("#held bdi"));
        Assert.Equal(["note"], await Texts("#published bdi"));
        Assert.Equal(["tick", "read"], await Texts("#seen bdi"));
        Assert.EndsWith("Own releases note of step 3.", (await Texts("#story"))[0], StringComparison.Ordinal);
        await Press("End");
        Assert.Equal(
            ["The secret is out: the intruder is sure that Desk.Spying held from step 2 to step 3."],
            await Texts("#story strong")
        );

        await Show(1);
        await Press("End");
        Assert.Equal(["The deadline is missed. read of step 1 is overdue: it is still held after 2 tick."], await Texts("#story strong"));
        Assert.Equal(["read"], await Texts(".given-away bdi"));
        Assert.Equal(3, (await Texts("[data-node]")).Length);
        Assert.Empty(await Texts("#count"));
    }

    [ChromiumFact]
    public async Task A_large_model_is_drawn_around_its_leak_and_the_page_says_where_the_precomputed_part_ends()
    {
        await Open(new HtmlReport(mostPoints: 10), [Samples.Compile(Samples.GridSource)]);
        Assert.Equal(["Only 71 of 900 states are drawn: those around the leak."], await Texts("figcaption p"));
        Assert.Equal(["Roam, x=0, y=0"], await Texts(".actual text"));

        await Press("2");
        Assert.Equal(["outside the drawing"], await Texts("#state .quiet"));
        Assert.StartsWith("The precomputed part ends here", Assert.Single(await Texts("#moves p")), StringComparison.Ordinal);

        await Press("Escape", "End");
        Assert.Equal(["Roam, x=29, y=29"], await Texts(".actual text"));
    }

    [ChromiumFact]
    public async Task Hostile_names_stay_text()
    {
        await Open(new HtmlReport(), [Samples.Compile(Samples.HostileSource, path: "<img src=x>.dirm")]);
        await Press("End");

        Assert.Equal(["</h2><script>", "</h2><script>"], await Texts("nav .name, h2 .name"));
        Assert.Equal(["<img src=x>.dirm"], await Texts("nav h2"));
        Assert.Equal(Samples.HostileNames.Select(name => Diagrams.Labels.Printable(Names.Spell(name))), await Texts("#seen bdi"));
        Assert.Equal(2, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('script, img, i, u').length"));
    }

    [ChromiumFact]
    public async Task Every_verdict_and_error_of_a_run_is_shown_and_a_failure_comes_first()
    {
        Tool.CopyExample("history.dirm");
        Tool.Write("grid.dirm", Samples.GridSource);
        Tool.Write("leaky.dirm", "observable a; plant G { initial 0; 0 -> 1 on a; } secret S = G.1; check Leaky: S is opaque;");
        Tool.Write("broken.dirm", "plant {");
        Assert.Equal(
            2,
            Tool.Run(
                "check",
                "history.dirm",
                "grid.dirm",
                "leaky.dirm",
                "broken.dirm",
                "--max-states",
                "100",
                "--report",
                "report.html"
            ).ExitCode
        );
        await Load();

        Assert.Equal(["holds", "holds", "unknown", "fails"], await Texts("nav .badge"));
        Assert.Equal(["Leaky"], await Texts("h2 .name"));
        Assert.StartsWith("broken.dirm(1,", (await Texts(".problems code"))[0], StringComparison.Ordinal);

        await Show(2);
        await Press("ArrowRight");
        Assert.Contains("the limit of 100 states was reached", Assert.Single(await Texts(".finding")), StringComparison.Ordinal);
        Assert.Empty(await Texts("#viewer"));
    }

    [ChromiumFact]
    public async Task A_narrow_window_needs_no_sideways_scrolling()
    {
        await OpenExample("medical-cloud.dirm", "Audited");
        await page.SetViewportAsync(new ViewPortOptions { Width = 340, Height = 700 });
        await Press("End");

        Assert.Equal(
            0,
            await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth")
        );
    }

    [Fact]
    public void A_run_that_was_stopped_still_gets_its_page()
    {
        var (check, stopped, report) = (Samples.Example("history.dirm"), new CancellationToken(canceled: true), new HtmlReport());
        report.Add(Samples.Decide(check, stopped));
        report.Draw(new Overtime(() => true, TimeSpan.Zero));
        var html = Samples.Written(writer => report.Write(writer, []));

        Assert.Contains("1 check: 1 unknown", html, StringComparison.Ordinal);
        Assert.Contains("There is no verdict: the work was interrupted", html, StringComparison.Ordinal);
    }

    private async Task OpenExample(string file, string check)
    {
        Tool.CopyExample(file);
        Assert.Equal(0, Tool.Run("check", file, "--check", check, "--report", "report.html").ExitCode);
        await Load();
    }

    private async Task Open(HtmlReport report, IEnumerable<LoweredCheck> checks)
    {
        foreach (var check in checks)
        {
            report.Add(Samples.Decide(check));
        }

        report.Draw(new Overtime(() => false, TimeSpan.Zero));
        Tool.Write("report.html", Samples.Written(writer => report.Write(writer, [])));
        await Load();
    }

    /// <summary>A script error, a message on the console or a request for anything but the page fails the test.</summary>
    private async Task Load()
    {
        page = await chromium.NewPage();
        page.PageError += (_, error) => complaints.Enqueue(error.Message);
        page.Console += (_, console) => complaints.Enqueue(console.Message.Text);
        page.Request += (_, sent) =>
        {
            if (!sent.Request.IsNavigationRequest)
            {
                complaints.Enqueue(sent.Request.Url);
            }
        };
        await page.SetViewportAsync(new ViewPortOptions { Width = 1280, Height = 900 });
        await page.GoToAsync(new Uri(Tool.PathOf("report.html")).AbsoluteUri);
    }

    private async Task Show(int index)
    {
        await page.ClickAsync($"nav a[href='#check-{index + 1}']");
        await page.WaitForSelectorAsync($"#check-{index + 1}", new WaitForSelectorOptions { Visible = true });
    }

    private async Task Press(params string[] keys)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>The text of each element that matches and can be seen.</summary>
    private Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].filter(each => each.checkVisibility()).map(each => each.textContent)",
            selector
        );
}
