using System.Text;
using DirmLang.Replay;
using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

public class LogTests
{
    [Theory]
    [InlineData("a.log", "café\nrefund\nflush\nsale\n", 3)]
    [InlineData("a.log", "cafe\u0301\rrefund\r\r\tflush\u00A0\rsale", 4)]
    [InlineData("a.log", "\uFEFFEvent\r\ncafé\r\n\"refund\"\r\nflush@Caught\r\nsale\r\n", 4)]
    [InlineData("a.csv", "time,event\n1,café\n2,refund\n3,flush\n4,sale", 4)]
    [InlineData(
        "a.csv",
        "Till 4, Monday\n\ntime; Event ;note\r\n1,5;café;\"two\r\nlines; "
            + "\"\"here\"\"\"\r\n;;\r\n\r\n2,5; \"refund\" \r\n3,5;flush;;\r\n4,5;sale;\r\n",
        9
    )]
    [InlineData("a.csv", "sep=|\nevent|x\ncafé|a,b,c\nrefund|\nflush|\nsale|", 5)]
    [InlineData("a.txt", "\tevent\n\tcafé\n2\trefund\n3\tflush\n4\tsale\n", 4)]
    [InlineData("a.csv", "café\nrefund\nflush\nsale\n", 3)]
    [InlineData("a.csv", "1,café\n2,refund\n3,flush\n4,sale\n", 3, "--column", "2")]
    [InlineData("a.csv", "at,what\n1,café\n2,refund\n3,flush\n4,sale\n", 4, "--column", "2")]
    [InlineData("-", "event,Opération\nx,café\nx,refund\nx,flush\nx,sale\n", 4, "--column", "ope\u0301ration")]
    [InlineData(
        "-",
        "{\"event\":\"caf\\u00e9\"}\n\n{\"x\":{\"event\":\"sale\"},\"Event\":\"refund\"}\n{\"event\":\"flush\"}\n{\"event\":\"sale\"}",
        4
    )]
    [InlineData(
        "a.jsonl",
        "{\"a\":{\"b\":\"café\"}}\n{\"a.b\":\"refund\"}\n{\"b\":1,\"a\":{\"c\":[],\"b\":\"flush\"}}\n{\"a\":{\"b\":\"sale\"}}",
        3,
        "--column",
        "a.b"
    )]
    [InlineData("a.csv", "time,event,\"Note\r\n(free, text)\"\n1,café,x\n2,refund,\n3,flush,\n4,sale,", 5)]
    [InlineData("a.csv", "\"Time\n\n(UTC)\";event\n1;café\n2;refund\n3;flush\n4;sale", 6)]
    [InlineData("a.csv", "\"Till 4\nevent,note\ncafé,\"x\"\nrefund,\nflush,\nsale,", 5)]
    [InlineData("a.csv", "\"a\nb\",café\n2,refund\n3,flush\n4,sale", 4, "--column", "2")]
    [InlineData("a.tsv", "event\tdata\ncafé\t{\"a\":1,\"b\":2}\nrefund\t\"5 cups\nflush\t6\"\nsale\t\"", 4)]
    [InlineData("a.tsv", "a\tevent\tb\n\"x\tcafé\ty\"\n\"one\ttwo\"\trefund\n\"two\nlines\"\t\"flush\"\t\"and\nmore\"\n\tsale", 4)]
    [InlineData("-", "event\t\"size\ncafé\t5\"\nrefund\t\nflush\nsale", 4, "--log-format", "tsv")]
    [InlineData(
        "a.jsonl",
        "{\"Event\":\"x\",\"event\":\"café\"}\n{\"event\":\"refund\",\"EVENT\":1}\n"
            + "{\"event\":\"flush\",\"x\":[NaN,-Infinity]}\n{\"NaN\\\"\":Infinity,\"event\":\"sale\"}",
        3
    )]
    [InlineData("a.csv", "Event,event\nx,café\nx,refund\nx,flush\nx,sale", 4)]
    public void Every_form_of_a_log_gives_the_same_result(string name, string text, int line, params string[] options)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        var plain = text.TrimStart('\uFEFF');
        byte[][] encodings =
        [
            Encoding.UTF8.GetBytes(text),
            [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(plain)],
            Encoding.Latin1.GetBytes(plain.Replace("e\u0301", "é")),
        ];
        foreach (var bytes in encodings)
        {
            tool.Write(name, tool.Input = bytes);
            var run = tool.Run(["trace", "till.dirm", "--log", name, "--json", .. options]);

            Assert.True(run.ExitCode == 1, run.ToString());
            Assert.Equal(4, run.Json.GetProperty("events").GetInt32());
            Assert.Equal(line, run.Json.GetProperty("firstRevealed").GetProperty("line").GetInt32());
        }
    }

    [Theory]
    [InlineData("a.log", "sale\n\nrefnd\n", "DIRM0801", 3)]
    [InlineData("a.log", "refund\nflush\nflush\n", "DIRM0802", 3)]
    [InlineData("a.log", "sale\nsale\nrefund and then\0", "DIRM0011", 3)]
    [InlineData("a.csv", "event\r\nsale\r\nsale\r\n\0", "DIRM0011", 4)]
    [InlineData("a.csv", "1,sale\n2,sale\n", "DIRM0805", 1)]
    [InlineData("a.csv", "1,sale\n2,event\n3,sale\n", "DIRM0805", 1)]
    [InlineData("a.csv", "event,event\nsale,sale\n", "DIRM0805", 1)]
    [InlineData("a.csv", "at,event\n1,sale\n2,\n", "DIRM0806", 3)]
    [InlineData("a.csv", "at,event\n1,sale\n2\n", "DIRM0806", 3)]
    [InlineData("a.csv", "event,note\nsale,a 5\" cup\nrefund,\nsale,a 6\" cup\n", "DIRM0807", 2)]
    [InlineData("a.csv", "event,note\nsale,\"open\nrefund,\nflush,\n", "DIRM0807", 2)]
    [InlineData("a.csv", "event,note\nsale,\"open\nrefund,\"x\"\nflush,\"\n", "DIRM0807", 2)]
    [InlineData("a.csv", "note,event\nx,sale\nx,sale,refund\n", "DIRM0807", 3)]
    [InlineData("a.jsonl", "{\"event\":\"sale\"}\n{\"event\":\"sale\"", "DIRM0807", 2)]
    [InlineData("a.jsonl", "{\"event\":\"sale\"}{\"event\":\"refund\"}", "DIRM0807", 1)]
    [InlineData("a.jsonl", "{\"event\":\"\\ud800\"}", "DIRM0807", 1)]
    [InlineData("a.jsonl", "{\"event\":\"sale\",\"event\":\"refund\"}", "DIRM0805", 1)]
    [InlineData("a.jsonl", "{\"event\":\"sale\"}\n{\"event\":null}", "DIRM0806", 2)]
    [InlineData("a.jsonl", "{\"Event\":\"sale\",\"EVENT\":\"refund\"}", "DIRM0805", 1)]
    [InlineData("a.jsonl", "{\"event\":\"sale\"}\n{\"message\":\"Starting\"}", "DIRM0806", 2)]
    [InlineData("a.jsonl", "{\"event\":NaN}", "DIRM0806", 1)]
    [InlineData("a.clef", "{\"@t\":\"\",\"Event\":{\"name\":\"refund\"}}", "DIRM0806", 1)]
    [InlineData("a.jsonl", "{\"resourceLogs\":[{\"scopeLogs\":7}]}", "DIRM0807", 1)]
    [InlineData("a.tsv", "event\tnote\nsale\t\"open\nrefnd\tx\nflush\t\"\n", "DIRM0801", 3)]
    [InlineData("a.tsv", "note\tevent\nx\tsale\trefund\n", "DIRM0807", 2)]
    public void A_fault_in_a_log_is_named_with_its_line(string name, string text, string code, int line)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        tool.Write(name, text);
        var run = tool.Run("trace", "till.dirm", "--log", name);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"{name}({line}): error {code}", run.Error);
    }

    [Theory]
    [InlineData(
        """
            {"@t":"2024-01-01T00:00:00Z","@mt":"Starting"}
            {"@t":"2024-01-01T00:00:01Z","Event":"refund"}
            {"@t":"2024-01-01T00:00:02Z","Event":"flush"}
            """,
        1
    )]
    [InlineData(
        """
            {"resourceMetrics":[]}
            {"resourceLogs":[{"scopeLogs":[{"logRecords":[{"eventName":""},{"eventName":"refund"}]}]}]}
            {"resourceLogs":[{"scopeLogs":[{"logRecords":[{"attributes":[{"key":"event.name","value":{"stringValue":"flush"}}]}]}]}]}
            """,
        2
    )]
    [InlineData(
        """{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"timeUnixNano":"10","body":{"stringValue":"flush"}}]},"""
            + """{"logRecords":[{"timeUnixNano":9,"body":{"stringValue":"refund"}}]}]}]}""",
        0,
        "--column",
        "body"
    )]
    [InlineData("{\"level\":1}\n{\"event\":\"refund\"}\n{\"event\":\"started\"}\n{\"event\":\"flush\"}", 2, "--skip-others")]
    [InlineData("at,event\n1,refund\n2,\n3,flush", 1, "--skip-others")]
    public void Records_about_other_things_are_passed_over_and_counted(string text, int skipped, params string[] options)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        tool.Input = Encoding.UTF8.GetBytes(text);

        var run = tool.Run(["trace", "till.dirm", "--log", "-", "--json", .. options]);

        Assert.Equal(
            (1, 2, skipped),
            (run.ExitCode, run.Json.GetProperty("events").GetInt32(), run.Json.GetProperty("skipped").GetInt32())
        );
    }

    [Theory]
    [InlineData(',', true)]
    [InlineData(';', true)]
    [InlineData('\t', true)]
    [InlineData('\t', false)]
    public void A_table_with_random_notes_gives_back_its_events(char separator, bool quotes)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        foreach (var seed in Seeded.Seeds(60))
        {
            var random = new Random(seed);
            string Note()
            {
                var text = new string(random.GetItems<char>(quotes ? "x ,;\t\n\"\"" : "x ,;\"\"", random.Next(5)));
                return quotes && text.AsSpan().ContainsAny(",;\t\n\"".AsSpan()) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
            }

            string Row(string name) => $"{Note()}{separator}{name}{separator}{Note()}\n";

            // Without quoting, a header that starts and ends with a quote would read as one quoted field too.
            var start = (quotes ? "" : "n") + Row("event") + Row("sale") + Row("refund");
            tool.Write("a.txt", start + Row("flush") + Row("sale"));

            var run = tool.Run("trace", "till.dirm", "--log", "a.txt", "--json", "--log-format", separator == '\t' ? "tsv" : "csv");

            Assert.True(run.ExitCode == 1, $"{tool.Read("a.txt")}\n{run}");
            Assert.Equal(
                (seed, 4, start.Count('\n') + 1),
                (seed, run.Json.GetProperty("events").GetInt32(), run.Json.GetProperty("firstRevealed").GetProperty("line").GetInt32())
            );
        }
    }

    [Fact]
    public Task A_log_is_reported_by_its_lines()
    {
        using var tool = Models.With("till.dirm", Models.Till);
        tool.Write("forks.dirm", Models.Forks);
        tool.Write(
            "later.dirm",
            "observable a, b; plant G { initial 0; 0 -> 0 on b; 0 -> 1 on a; "
                + "0 -> 2 on a; 1 -> 3 on b; } secret S = G.1; check C: S is opaque forever;"
        );
        string Replay(string model, string log, params string[] options)
        {
            tool.Input = Encoding.UTF8.GetBytes(log);
            return tool.Run(["trace", model, "--log", "-", .. options]).ToString();
        }

        return Verify(
            string.Join(
                '\n',
                Replay("till.dirm", "sale\nflush\n"),
                Replay("till.dirm", "sale\nrefund\nflush\nsale\nrefund\n"),
                Replay("till.dirm", ""),
                Replay("later.dirm", "b\na\n\nb\n"),
                Replay("forks.dirm", "a\nh\nb\n"),
                Replay("till.dirm", "refund\nflush\n", "--json"),
                Replay("till.dirm", "sale\nreboot\n", "--skip-others"),
                Replay("till.dirm", "{\"@t\":\"\",\"Action\":\"sale\"}")
            )
        );
    }

    [Theory]
    [InlineData("a.log", "", "sale\r\n")]
    [InlineData("a.csv", "event,note\r\n", "sale,\"x\"\r\n")]
    public void Lines_are_counted_rightly_across_many_buffers(string name, string header, string row)
    {
        using var tool = Models.With("till.dirm", Models.Till);
        tool.Write(name, $"{header}{string.Concat(Enumerable.Repeat(row, 100_000))}refund\r\nflush");
        var run = tool.Run("trace", "till.dirm", "--log", name, "--json");
        Assert.Equal(header.Length > 0 ? 100_003 : 100_002, run.Json.GetProperty("firstRevealed").GetProperty("line").GetInt32());
    }

    [Fact]
    public void Lines_are_the_same_however_the_text_arrives()
    {
        var random = new Random(1);
        for (var i = 0; i < 500; i++)
        {
            var text = new string(random.GetItems<char>("ab \r\n", random.Next(12)));
            using var lines = new LineReader(new Trickle(text));
            var read = new List<(long, string)>();
            while (lines.Next(out _))
            {
                for (var more = random.Next(3); more > 0; more--)
                {
                    lines.Extend(out _);
                }

                lines.Unread();
                lines.Next(out var line);
                read.Add((lines.Line, line.ToString()));
            }

            Assert.Equal(
                text.ReplaceLineEndings("\n")
                    .Split('\n')
                    .Select((line, index) => (index + 1L, line.Trim()))
                    .Where(entry => entry.Item2 != ""),
                read
            );
        }
    }

    [Fact]
    public void A_damaged_log_never_crashes_the_tool()
    {
        using var tool = Models.With("till.dirm", Models.Till);
        string[] pieces = ["event", "sale", "flush", "@", "\"", ",", ";", "\t", "\n", "\r", "{", "}", ":", "sep=", " ", "\\", "1"];
        var random = new Random(2);
        for (var i = 0; i < 300; i++)
        {
            tool.Input = Encoding.UTF8.GetBytes(string.Concat(random.GetItems(pieces, random.Next(12))));
            var run = tool.Run([
                "trace",
                "till.dirm",
                "--log",
                "-",
                .. (i % 3) switch
                {
                    0 => Array.Empty<string>(),
                    1 => ["--log-format", "csv"],
                    _ => ["--column", "2"],
                },
            ]);
            Assert.False(run.Error.Contains("DIRM0099", StringComparison.Ordinal), $"{Encoding.UTF8.GetString(tool.Input)}\n{run}");
        }
    }

    private sealed class Trickle(string text) : StringReader(text)
    {
        public override int Read(char[] buffer, int index, int count) => base.Read(buffer, index, 1);
    }
}
