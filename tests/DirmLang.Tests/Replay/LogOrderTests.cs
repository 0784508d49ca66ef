using System.Globalization;
using System.Text;
using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Replay;
using DirmLang.Testing;
using DirmLang.Tests.Cli;
using DirmLang.Tests.Formats;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Tests.Replay;

/// <summary>Logs whose lines are out of order or came twice.</summary>
public sealed class LogOrderTests
{
    /// <summary>Each writes two sales, with a name and a value for each one's stamp.</summary>
    private static readonly Func<string, string, string, string>[] Forms =
    [
        (name, first, second) => $"event,{name}\nsale,\"{first}\"\nsale,\"{second}\"",
        (name, first, second) => $"event\t{name}\nsale\t{first}\nsale\t\"{second}\"",
        (name, first, second) => $"\n{{\"{name}\":\"{first}\",\"event\":\"sale\"}}\n{{\"event\":\"sale\",\"{name}\":\"{second}\"}}",
    ];

    [Theory]
    [InlineData("time", "9", "10")]
    [InlineData("ts", "1,25", "1,5")]
    [InlineData("ts", "1700000001000000000", "1700000001000000001")]
    [InlineData("ts", "9e8", "1.7e9")]
    [InlineData("@t", "2026-01-01T01:00:00+02:00", "2025-12-31T23:30:00Z")]
    [InlineData("@t", "2026-01-01T05:00:00.000000001Z", "2026-01-01T00:00:00.000000002-0500")]
    [InlineData("Time (UTC)", "20260101T235959Z", "20260102T000000Z")]
    [InlineData("timestamp", "31.01.2026 10:00", "01.02.2026 09:00")]
    [InlineData("timestamp", "1/31/2026 11:00 AM", "1/31/2026 1:00 PM")]
    [InlineData("at", "31/Jan/2026:10:00:00 +0000", "01/Feb/2026:10:00:00 +0000")]
    [InlineData("when", "Sat Jan 31 10:00:00 2026", "Sun Feb 1 09:00:00 2026")]
    [InlineData("when", "Jan 31 10:00:00", "Feb  1 09:00:00")]
    [InlineData("time", "9:59:59", "10:00:00")]
    [InlineData("Sequence_Number", "9", "12")]
    public void A_stamp_that_goes_back_is_an_error_at_its_line(string name, string earlier, string later)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        foreach (var form in Forms)
        {
            foreach (
                string[] mode in (string[][])
                    [
                        [],
                        ["--without-unobservable"],
                    ]
            )
            {
                Assert.Equal((0, ""), Trace(tool, form(name, earlier, later), mode));
                Assert.Equal(
                    (2, name[0] == 'S' ? "(3): error DIRM0815" : "(3): error DIRM0814"),
                    Trace(tool, form(name, later, earlier), mode)
                );
                Assert.Equal((0, ""), Trace(tool, form(name, later, earlier), [.. mode, "--file-order"]));
            }
        }
    }

    [Theory]
    [InlineData("time,event\n10:00:01,sale\n10:00:01,sale", "")]
    [InlineData("time,event\n23:59:59,sale\n00:00:01,sale", "")]
    [InlineData("time,event\nDec 31 23:59:59,sale\nJan 1 00:00:01,sale", "")]
    [InlineData("date,time,event\n2026-01-01,10:00,sale\n2026-01-02,09:00,sale", "")]
    [InlineData("time,date,event\n09:00,2026-01-02,sale\n10:00,2026-01-01,sale", "(3): error DIRM0814")]
    [InlineData("date,event\n02/01/2026,sale\n01/02/2026,sale", "")]
    [InlineData("date,event\n02/01/2026,sale\n01/02/2026,sale\n02/01/2026,sale", "(4): error DIRM0814")]
    [InlineData("Zeit,event\n2026-01-02 10:00,sale\n2026-01-01 10:00,sale", "(3): error DIRM0814")]
    [InlineData("till,event\n2,sale\n1,sale", "")]
    [InlineData("time,timestamp,event\n0.9,1,sale\n0.2,2,sale", "")]
    [InlineData("time,event\n2,sale\n1,reboot\n,sale\nlater,sale\n2,sale", "", "--skip-others")]
    [InlineData("time,what\n2,sale\n1,sale", "(3): error DIRM0814", "--column", "what")]
    [InlineData("2026-01-02 10:00,sale\n2026-01-01 10:00,sale", "(2): error DIRM0814", "--column", "2")]
    [InlineData("seq,event\n1,sale\n1,sale", "(3): error DIRM0815")]
    [InlineData("ts,event\n1.5,sale\n1.5,café\n1.5,sale\n1.5,café", "(4): warning DIRM0817")]
    [InlineData("ts,event,n\n1.5,sale,1\n1.5,sale,2\n1.6,sale,1", "")]
    [InlineData(
        "{\"@t\":\"2026-01-01T00:00Z\",\"Event\":\"sale\"}\n{\"@t\":\"2026-01-01T00:00Z\",\"Event\":\"sale\"}",
        "(2): warning DIRM0817"
    )]
    [InlineData("{\"ts\":2,\"event\":\"sale\"}\n{\"ts\":1.5,\"event\":\"sale\"}", "(2): error DIRM0814")]
    public void Only_what_shows_disorder_is_reported(string log, string problem, params string[] options)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        Assert.Equal((problem.Contains("error") ? 2 : 0, problem), Trace(tool, log, options));
    }

    [Fact]
    public void Times_are_ordered_as_the_framework_orders_them()
    {
        var random = new Random(1);
        string[] formats = ["O", "R", "yyyy-MM-dd HH:mm:ss,fff zzz", "d MMMM yyyy h:mm:ss tt zzz", "yyyyMMdd'T'HHmmsszzz"];
        for (var i = 0; i < 3000; i++)
        {
            var start = new DateTimeOffset(2024, 2, 28, 23, 0, 0, TimeSpan.Zero).AddDays(random.Next(2) * random.Next(900));
            DateTimeOffset Near() =>
                start.AddSeconds(random.Next(1 << random.Next(20))).ToOffset(TimeSpan.FromMinutes(30 * random.Next(-24, 25)));
            LogTime Parsed(DateTimeOffset time) =>
                LogTime.Parse(time.ToString(formats[random.Next(formats.Length)], CultureInfo.InvariantCulture))!.Value;

            var (first, second) = (Near(), Near());
            Assert.Equal(
                (first, second, second >= first),
                (first, second, Parsed(second).OrdersNotBefore(Parsed(first)) != DateOrders.None)
            );
        }
    }

    [Fact]
    public void Any_text_reads_the_same_after_another_time_as_alone()
    {
        var (random, reader, kinds) = (new Random(2), new TimeReader(), new HashSet<TimeKind>());
        string[] starts = ["", "10:00:", "Feb 1 10:00:", "2026-01-01T10:00:"];
        string[] pieces = ["0", "12", "2026", "123456", "999999999999999999", ":", "-", "+", ".5", " ", "e", "Z", "PM", "Feb"];
        for (var i = 0; i < 50_000; i++)
        {
            var text = starts[i / 50 % starts.Length] + string.Concat(random.GetItems(pieces, random.Next(1 << random.Next(4))));
            Assert.Equal((text, LogTime.Parse(text)), (text, reader.TryRead(text, out var time) ? time : (LogTime?)null));
            kinds.Add(time.Kind);
        }

        Assert.Equal(4, kinds.Count);
    }

    [Theory]
    [InlineData("1 sale|1 sale|2 café|1 sale|2 café|3 sale", "")]
    [InlineData("1 sale|1 café", "(2): error DIRM0815")]
    [InlineData("1 sale|2 café|1 sale|2 sale", "(4): error DIRM0815")]
    [InlineData("1 sale|0 sale", "(2): error DIRM0815")]
    [InlineData("1 sale|1 café", "", "--file-order")]
    public void A_publication_is_a_repeat_only_if_it_is_the_same(string publications, string problem, params string[] options)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        var lines = publications.Split('|').Select(each => Publication("sequence", each));
        Assert.Equal((problem == "" ? 0 : 2, problem), Trace(tool, string.Join('\n', lines), ["--published", .. options]));
    }

    [Fact]
    public void Publications_without_numbers_go_by_their_times()
    {
        using var tool = Models.With("till.dirm", Models.Till);
        Assert.Equal((0, ""), Trace(tool, $"{Publication("ts", "1 sale")}\n{Publication("ts", "1 sale")}", "--published"));
        Assert.Equal(
            (2, "(2): error DIRM0814"),
            Trace(tool, $"{Publication("ts", "2 sale")}\n{Publication("ts", "1 sale")}", "--published")
        );
    }

    [Fact]
    public void A_publication_too_old_to_compare_is_not_taken_for_a_repeat()
    {
        var audit = new PublicationAudit(StateSpace.Of(Peers.Lower(new SourceText("till.dirm", Models.Till))), mostRemembered: 2);
        foreach (var each in (string[])["1 sale", "2 café", "3 sale", "2 café", "3 sale"])
        {
            audit.Follow(Publication("sequence", each), 1);
        }

        Assert.Equal(2, audit.RepeatCount);
        Assert.Equal("DIRM0815", Assert.Throws<ProblemException>(() => audit.Follow(Publication("sequence", "1 sale"), 1)).Problem.Code);
    }

    [Theory]
    [InlineData("sale\nnonsense", null)]
    [InlineData("refund\nflush\nnonsense", true)]
    [InlineData("time,event\n2,refund\n3,flush\n1,sale", null)]
    [InlineData("sale\nsale", false)]
    [InlineData("sale\nnonsense", null, "--without-unobservable")]
    [InlineData("time,event\n2,refund\n3,flush\n1,sale", null, "--without-unobservable")]
    [InlineData("Log: sale flush\nnonsense", null, "--published")]
    [InlineData("Log: refund flush\nnonsense", true, "--published")]
    public void The_summary_claims_only_what_is_known(string log, bool? revealed, params string[] options)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        tool.Input = Encoding.UTF8.GetBytes(log);
        var text = tool.Run(["trace", "till.dirm", "--log", "-", .. options]).Output;
        var claim = tool.Run(["trace", "till.dirm", "--log", "-", "--json", .. options])
            .Json.GetProperty(options is [] ? "revealed" : "exposure");

        Assert.Equal((revealed is null, revealed is false), (text.Contains("It is not known whether"), text.Contains("None reveals")));
        Assert.Equal(revealed, claim.ValueKind == JsonValueKind.Null ? null : claim.ToString() is "True" or "yes");
    }

    /// <summary>The exit code, and the line, severity and code of each problem.</summary>
    internal static (int ExitCode, string Problems) Trace(Tool tool, string log, params string[] options)
    {
        tool.Input = Encoding.UTF8.GetBytes(log);
        var run = tool.Run(["trace", "till.dirm", "--log", "-", "--json", .. options]);
        var problems = run
            .Json.GetProperty("diagnostics")
            .EnumerateArray()
            .Select(each => $"({each.GetProperty("line")}): {each.GetProperty("severity")} {each.GetProperty("code")}");
        return (run.ExitCode, string.Join(' ', problems));
    }

    private static string Publication(string stamp, string numberAndSale) =>
        $$"""{"{{stamp}}":{{numberAndSale[0]}},"kind":"Log","events":["sale","{{numberAndSale[2..]}}","flush"]}""";
}
