using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace DirmLang.Generator.Tests;

/// <summary>The example service as a process of its own, which is killed while several sessions use it.</summary>
public sealed class AuditServiceTests : IDisposable
{
    private const int Sessions = 4,
        Rounds = 6,
        Kills = 5;

    private readonly Tool place = new();
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(5));
    private readonly ConcurrentQueue<string> acknowledged = [];
    private Process? service;
    private Uri? address;

    [Fact]
    public async Task No_acknowledged_entry_is_lost_early_or_out_of_order_and_repeats_have_their_number()
    {
        var random = new Random(5);
        await Start();
        Assert.Equal(
            (HttpStatusCode.Conflict, HttpStatusCode.NotFound),
            (await Send(1, "close", "refused"), await Send(1, "shred", "unknown"))
        );
        for (var round = 0; round < Rounds; round++)
        {
            var plans = Enumerable.Range(1, Sessions).Select(session => Plan(random)).ToList();
            var killAt = acknowledged.Count + random.Next(1, plans.Sum(plan => plan.Length));
            var working = Task.WhenAll(plans.Select((plan, index) => Work(index + 1, round, plan)));
            if (round < Kills)
            {
                await Until(() => acknowledged.Count >= killAt);
                await Stop();
                await Start();
            }

            await working;
        }

        // A crash between writing a publication and marking it is too brief to hit by chance, so the last is also written again here.
        var expected = acknowledged.Where(note => !note.EndsWith("annotate", StringComparison.Ordinal)).ToList();
        await Until(() => Published().DistinctBy(each => each.Sequence).Sum(each => each.Notes.Length) >= expected.Count);
        await Stop();
        File.AppendAllLines(place.PathOf("published.jsonl"), [File.ReadLines(place.PathOf("published.jsonl")).Last()]);

        var bySequence = Published().GroupBy(each => each.Sequence).ToList();
        Assert.Equal(Enumerable.Range(1, bySequence.Count), bySequence.Select(same => same.Key));
        Assert.All(bySequence, same => Assert.Single(same.Select(each => JsonSerializer.Serialize(each)).Distinct()));
        var publications = bySequence.ConvertAll(same => same.First());
        Assert.Equal(expected.Order(), publications.SelectMany(each => each.Notes).Order());
        AssertInOrderAndNotEarly(publications, expected);

        var replay = place.Run(
            "trace",
            Repository.Example("audit-service/Model/Desk.dirm"),
            "--log",
            "published.jsonl",
            "--published",
            "--json"
        );
        Assert.Equal((0, publications.Count), (replay.ExitCode, replay.Json.GetProperty("events").GetInt32()));
        Assert.InRange(replay.Json.GetProperty("repeats").GetInt32(), 1, Kills + 1);
    }

    public void Dispose()
    {
        service?.Kill();
        service?.WaitForExit();
        service?.Dispose();
        client.Dispose();
        patience.Dispose();
        place.Dispose();
    }

    private static string[] Plan(Random random) =>
        [
            .. Enumerable
                .Range(0, 2)
                .SelectMany<int, string>(_ =>
                    random.Next(2) == 0 ? ["open", "answer", "close"] : ["open", "escalate", "annotate", "resolve", "close"]
                ),
        ];

    /// <summary>A note is "session round step action".</summary>
    private static void AssertInOrderAndNotEarly(List<Written> publications, List<string> expected)
    {
        static string EventOf(string note) => $"{note.Split(' ')[3]}[{note[0]}]";
        var logs = publications.FindAll(each => each.Kind == "Log");
        var tail = publications.Skip(publications.FindLastIndex(each => each.Kind == "Log") + 1);
        var whole = logs.Concat(tail).SelectMany(each => each.Events).ToLookup(name => name[^2]);
        Assert.All(expected.GroupBy(note => note[0]), session => Assert.Equal(session.Select(EventOf), whole[session.Key]));
        Assert.All(publications.Except(logs), single => Assert.Matches("^(open|close)", Assert.Single(single.Events)));
        Assert.All(logs, log =>
            Assert.Equal(
                log.Events.Count(name => name.StartsWith("open", StringComparison.Ordinal)),
                log.Events.Count(name => name.StartsWith("close", StringComparison.Ordinal))
            )
        );
        Assert.All(publications, each => Assert.Empty(each.Notes.Select(EventOf).Except(each.Events)));
    }

    /// <summary>A client that gets no answer asks again, with the same request.</summary>
    private async Task Work(int session, int round, string[] plan)
    {
        foreach (var (step, action) in plan.Index())
        {
            var note = $"{session} {round} {step} {action}";
            HttpStatusCode? status;
            while ((status = await Send(session, action, note)) is null)
            {
                await Task.Delay(20, patience.Token);
            }

            Assert.Equal(HttpStatusCode.NoContent, status);
            acknowledged.Enqueue(note);
        }
    }

    private async Task<HttpStatusCode?> Send(int session, string action, string note)
    {
        try
        {
            using var response = address is not { } root
                ? null
                : await client.PutAsJsonAsync(new Uri(root, $"sessions/{session}/{action}/{note}"), new { Text = note }, patience.Token);
            return response?.StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    private async Task Until(Func<bool> condition)
    {
        while (!condition())
        {
            await Task.Delay(1, patience.Token);
        }
    }

    private List<Written> Published()
    {
        using var reader = new StreamReader(
            File.Open(place.PathOf("published.jsonl"), FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        );
        return [.. reader.ReadToEnd().Split('\n').SkipLast(1).Select(line => JsonSerializer.Deserialize<Written>(line)!)];
    }

    private async Task Start()
    {
        service = Process.Start(
            Dotnet.Command(place.Folder, Built.AssemblyOf("AuditService"), "--urls", "http://127.0.0.1:0", "--data", place.Folder)
        )!;
        while (address is null)
        {
            var line = await service.StandardOutput.ReadLineAsync(patience.Token)
                ?? throw new InvalidOperationException("The service ended before it listened.");
            address = line.IndexOf("http://127.0.0.1:", StringComparison.Ordinal) is >= 0 and var start ? new Uri(line[start..]) : null;
        }

        _ = service.StandardOutput.ReadToEndAsync(patience.Token);
    }

    /// <summary>The address goes first, so that no client calls a port which another process may have taken.</summary>
    private async Task Stop()
    {
        address = null;
        service!.Kill();
        await service.WaitForExitAsync(patience.Token);
        service.Dispose();
        service = null;
    }

    private sealed record Written(int Sequence, string Kind, string[] Events, string[] Notes);
}
