using System.Globalization;
using System.Text;
using System.Text.Json;

namespace DirmLang.Testing;

/// <summary>The editor's end of the Language Server Protocol. It shares no code with the server, and it blocks while it waits.</summary>
public sealed class LspClient(Stream toServer, Stream fromServer) : IDisposable
{
    private readonly BufferedStream input = new(fromServer);
    private readonly List<JsonElement> unclaimed = [];
    private int lastId;

    /// <summary>The whole response, with its <c>result</c> or its <c>error</c>.</summary>
    public JsonElement Request(string method, object? parameters = null)
    {
        var id = ++lastId;
        Send(
            new
            {
                jsonrpc = "2.0",
                id,
                method,
            },
            parameters
        );
        return Await(message => !message.TryGetProperty("method", out _) && message.GetProperty("id").GetInt32() == id);
    }

    public void Notify(string method, object? parameters = null) => Send(new { jsonrpc = "2.0", method }, parameters);

    public void Send(string json) => SendUnframed($"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}");

    public void SendUnframed(string text)
    {
        toServer.Write(Encoding.UTF8.GetBytes(text));
        toServer.Flush();
    }

    /// <summary>The first message that fits, and that no earlier call has taken.</summary>
    public JsonElement Await(Func<JsonElement, bool> fits)
    {
        for (var i = 0; ; i++)
        {
            if (i == unclaimed.Count)
            {
                unclaimed.Add(Receive());
            }

            if (unclaimed[i] is var message && fits(message))
            {
                unclaimed.RemoveAt(i);
                return message;
            }
        }
    }

    /// <summary>The next list of diagnostics for a version of a document; with no version, the list that follows its closing.</summary>
    public JsonElement[] AwaitDiagnostics(string uri, int? version) =>
        [
            .. Await(message =>
                    message.TryGetProperty("params", out var sent)
                    && sent.ValueKind == JsonValueKind.Object
                    && sent.TryGetProperty("diagnostics", out _)
                    && sent.GetProperty("uri").GetString() == uri
                    && (sent.TryGetProperty("version", out var number) ? number.GetInt32() : (int?)null) == version
                )
                .GetProperty("params")
                .GetProperty("diagnostics")
                .EnumerateArray(),
        ];

    public void Dispose()
    {
        toServer.Dispose();
        input.Dispose();
    }

    private void Send(object envelope, object? parameters)
    {
        var json = JsonSerializer.Serialize(envelope);
        Send(parameters is null ? json : $"{json[..^1]},\"params\":{JsonSerializer.Serialize(parameters)}}}");
    }

    private JsonElement Receive()
    {
        var header = "";
        while (!header.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            header += input.ReadByte() is >= 0 and var unit
                ? (char)unit
                : throw new EndOfStreamException($"The server sent no more after: {string.Join('\n', unclaimed.TakeLast(5))}");
        }

        var length = header.Split("\r\n").Single(line => line.StartsWith("Content-Length: ", StringComparison.Ordinal)).Split(' ')[1];
        var content = new byte[int.Parse(length, CultureInfo.InvariantCulture)];
        input.ReadExactly(content);
        return JsonElement.Parse(content);
    }
}
