using System.Diagnostics;
using System.Net;

namespace DirmLang.Generator.Tests;

public class AuditServiceTests
{
    [Fact]
    public async Task The_example_publishes_its_log_after_every_second_case_and_never_gives_away_an_inquiry()
    {
        using var service = Process.Start(
            Dotnet.Command(Path.GetTempPath(), Built.AssemblyOf("AuditService"), "--urls", "http://127.0.0.1:0")
        )!;
        try
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = await AddressOf(service).WaitAsync(TimeSpan.FromMinutes(2)),
            };
            async Task Act(HttpStatusCode expected, params string[] actions)
            {
                foreach (var action in actions)
                {
                    Assert.Equal(expected, (await client.PostAsync($"actions/{action}", null)).StatusCode);
                }
            }

            await Act(HttpStatusCode.NoContent, "open", "escalate", "annotate");
            await Act(HttpStatusCode.Conflict, "close");
            await Act(HttpStatusCode.NotFound, "shred");
            Assert.Equal("""[{"kind":"Event","events":["open"]}]""", await client.GetStringAsync("audit"));
            Assert.Equal("""["Handled","Inquiry","Waiting"]""", await client.GetStringAsync("estimate"));

            await Act(HttpStatusCode.NoContent, "resolve", "close", "open", "answer", "close");
            Assert.EndsWith(
                """{"kind":"Log","events":["open","escalate","resolve","close","open","answer","close"]}]""",
                await client.GetStringAsync("audit")
            );
            Assert.Equal("""["Idle"]""", await client.GetStringAsync("estimate"));
        }
        finally
        {
            service.Kill();
        }
    }

    private static async Task<Uri> AddressOf(Process service)
    {
        while (await service.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.IndexOf("http://127.0.0.1:", StringComparison.Ordinal) is >= 0 and var start)
            {
                _ = service.StandardOutput.ReadToEndAsync();
                return new Uri(line[start..]);
            }
        }

        throw new InvalidOperationException("The service ended before it listened.");
    }
}
