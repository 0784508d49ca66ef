using DirmLang.Diagnostics;
using DirmLang.Replay;
using DirmLang.Testing;
using DirmLang.Tests.Cli;
using DirmLang.Tests.Formats;
using DirmLang.Text;
using DirmLang.Tracing;
using static DirmLang.Tests.Replay.LogOrderTests;

namespace DirmLang.Tests.Replay;

/// <summary>OpenTelemetry's JSON and CLEF. The JSON here has single quotes.</summary>
public sealed class TelemetryTests
{
    private const string Map = "{'kvlistValue':{'values':[{'key':'name','value':{'stringValue':'EVENT'}}]}}";

    private static readonly StepWords Words = new(StateSpace.Of(Peers.Lower(new SourceText("till.dirm", Models.Till))));

    [Theory]
    [InlineData("'eventName':'EVENT','attributes':[{'key':'event','value':{'stringValue':'sale'}}]")]
    [InlineData("'eventName':'EVENT','attributes':[{'key':'eventName','value':{'stringValue':'sale'}}]")]
    [InlineData("'eventName':'EVENT','attributes':[{'key':'Event','value':{'kvlistValue':{}}}]")]
    [InlineData("'eventName':'LogStep','attributes':[{'key':'Event','value':{'stringValue':'EVENT'}}]")]
    [InlineData("'eventName':null,'attributes':[{'key':'otel.event.name','value':{'stringValue':'EVENT'}}]")]
    [InlineData("'attributes':[{'key':'event','value':{'stringValue':'sale'}},{'key':'event.name','value':{'stringValue':'EVENT'}}]")]
    [InlineData("'attributes':[{'key':'event','value':" + Map + "}]")]
    [InlineData("'event_name':'EVENT','attributes':null,'unknown':[{'logRecords':1}]")]
    [InlineData("'body':" + Map, "--column", "body.name")]
    [InlineData("'attributes':[{'key':'a.b','value':" + Map + "}]", "--column", "a.b.name")]
    [InlineData("'attributes':[{'key':'a','value':" + Map + "}]", "--column", "attributes.a.name")]
    [InlineData("'body':{'stringValue':'EVENT'},'attributes':[{'key':'body','value':{'stringValue':'sale'}}]", "--column", "body")]
    [InlineData(
        "'body':{'stringValue':'sale'},'attributes':[{'key':'body','value':{'stringValue':'EVENT'}}]",
        "--column",
        "attributes.body"
    )]
    public void The_event_of_a_record_is_found(string fields, params string[] options)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        var log = Line(Batch($"{{{fields.Replace("EVENT", "refund")}}},{{'body':{{}}}},{{{fields.Replace("EVENT", "flush")}}}"));
        Assert.Equal((1, ""), Trace(tool, log, options));
    }

    [Theory]
    [InlineData("'timeUnixNano':'1700000000000000001'", "'timeUnixNano':1700000000000000002")]
    [InlineData("'timeUnixNano':9e8", "'timeUnixNano':'1.7e18'")]
    [InlineData("'timeUnixNano':'1','observedTimeUnixNano':'9'", "'timeUnixNano':'0','observedTimeUnixNano':'2'")]
    [InlineData("'time_unix_nano':1", "'timeUnixNano':null,'observed_time_unix_nano':'18446744073709551615'")]
    public void The_records_of_a_line_are_sorted_and_lines_must_be_in_order(string earlier, string later)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        var (refund, flush) = (Batch($"{{'eventName':'refund',{earlier}}}"), Batch($"{{'eventName':'flush',{later}}}"));

        Assert.Equal((1, ""), Trace(tool, Line(flush, refund)));
        Assert.Equal((1, ""), Trace(tool, Line(refund) + Line(flush)));
        Assert.Equal((2, "(2): error DIRM0814"), Trace(tool, Line(flush) + Line(refund)));
    }

    [Fact]
    public void A_batch_that_comes_twice_is_named()
    {
        using var tool = Models.With("till.dirm", Models.Till);
        var (sale, other, untimed) = (Record("sale", 1), Record("café", 1), Record("sale", 0));

        Assert.Equal((2, "(3): error DIRM0816"), Trace(tool, Line(Batch(sale)) + Line(Batch(other)) + Line(Batch(sale))));
        Assert.Equal((2, "(1): error DIRM0816"), Trace(tool, Line(Batch(sale), Batch(sale))));
        Assert.Equal((0, ""), Trace(tool, Line(Batch(sale)) + Line(Batch(sale)), "--file-order"));
        Assert.Equal((0, ""), Trace(tool, Line(Batch($"{sale},{sale}"))));
        Assert.Equal((0, ""), Trace(tool, Line(Batch(sale)) + Line(Batch(sale, "another till"))));
        Assert.Equal((0, "(2): warning DIRM0817"), Trace(tool, Line(Batch(sale)) + Line(Batch($"{sale},{other}"))));
        Assert.Equal((0, "(2): warning DIRM0817"), Trace(tool, Line(Batch(untimed)) + Line(Batch(untimed))));
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 1)]
    public void Only_the_latest_batches_are_remembered(int capacity, int warnings)
    {
        var (problems, stamps) = (new List<Problem>(), new EntryStamps());
        var order = new LogOrder(problems.Add, capacity);
        foreach (var fingerprint in (ulong[])[1, 2, 3, 1])
        {
            stamps.SetTelemetry(0, 0, new SentBatch { Fingerprint = fingerprint });
            order.Check(stamps, 1);
        }

        Assert.Equal(warnings, problems.Count);
    }

    [Fact]
    public void A_line_gives_its_events_in_order_of_time_wherever_it_is_cut()
    {
        foreach (var seed in Seeded.Seeds(100))
        {
            var random = new Random(seed);
            (string Name, int Time) Sent(string name) => (name, 1 + random.Next(9));
            var batches = Enumerable
                .Range(0, 1 + random.Next(6))
                .Select(_ => Array.ConvertAll(random.GetItems(["sale", "café", "flush"], 1 + random.Next(6)), Sent))
                .ToList();
            var line = Line([
                .. batches.Select(batch => Batch(string.Join(" , ", batch.Select(each => Record(each.Name, each.Time))), "😀 😀")),
            ]);
            var expected = batches.SelectMany(batch => batch).OrderBy(each => each.Time).Select(each => each.Name).ToList();

            Assert.Equal([.. expected, .. expected], Read(line + line, longest: 100 + random.Next(100)));
            Assert.Equal([.. expected, .. expected], Read(line + line, LineReader.LongestLine));
        }
    }

    [Fact]
    public void What_cannot_be_read_in_parts_is_refused()
    {
        var (padding, three) = (new string('x', 400), Line(Batch(string.Join(',', Enumerable.Repeat(Record("sale", 1), 3)))));
        string Cause(Action read) => Assert.Throws<ProblemException>(read).Message;

        Assert.Contains("longer than 100", Cause(() => Read(Line(Batch(Record(padding, 1))), longest: 100)));
        Assert.Contains("longer than 100", Cause(() => Read($"{{\"event\":\"{padding}\"}}", longest: 100)));
        Assert.Contains("not one whole JSON object", Cause(() => Read(three[..^3], longest: 100)));
        Assert.Contains("more than 2 events", Cause(() => ReadBatch(mostEvents: 2)));
        ReadBatch(mostEvents: 3);

        void ReadBatch(int mostEvents)
        {
            using var lines = new LineReader(TextReader.Null);
            new TelemetryBatch(new LogLayout(), Words, mostEvents).Read(three, lines);
        }
    }

    [Fact]
    public void A_long_line_can_be_interrupted()
    {
        var text = new StringReader(Line(Batch(Record("sale", 1))));
        using var lines = new LineReader(text, longest: 64) { Cancellation = new CancellationToken(canceled: true) };
        using var entries = EventLog.Open(lines, "-", new LogLayout(), Words, _ => { });
        Assert.Throws<OperationCanceledException>(() => entries.Next(out _));
    }

    [Theory]
    [InlineData("'@@act':'EVENT'", "@act")]
    [InlineData("'@@act':'EVENT'", "@@act")]
    [InlineData("'@@act':{'name':'EVENT'}", "@act.name")]
    [InlineData("'@@i':'sale','@i':'EVENT'", "@i")]
    [InlineData("'@@i':'EVENT','@i':'sale'", "@@i")]
    [InlineData("'@@t':'2000-01-01T00:00Z','Event':'EVENT'", "event")]
    public void A_doubled_at_sign_in_CLEF_is_one(string fields, string column)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        string Entry(string name) => $"{{'@t':'2026-01-01T00:00Z',{fields.Replace("EVENT", name)}}}\n".Replace('\'', '"');
        Assert.Equal((1, ""), Trace(tool, Entry("refund") + Entry("flush"), "--column", column));
    }

    private static string Record(string name, int time) => $"{{'eventName':'{name}','timeUnixNano':'{time}'}}";

    private static string Batch(string records, string writer = "till") =>
        $"{{'resource':{{'attributes':[{{'key':'{writer}'}}]}},'scopeLogs':[{{'scope':{{}},'logRecords':[{records}]}}]}}";

    private static string Line(params string[] batches) => $"{{'resourceLogs':[{string.Join(',', batches)}]}}\r\n".Replace('\'', '"');

    private static List<string> Read(string log, int longest)
    {
        using var lines = new LineReader(new StringReader(log), longest);
        using var entries = EventLog.Open(lines, "-", new LogLayout(), Words, _ => { });
        var names = new List<string>();
        while (entries.Next(out var name))
        {
            names.Add(name.ToString());
        }

        return names;
    }
}
