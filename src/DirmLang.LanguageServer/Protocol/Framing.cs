using System.Buffers;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace DirmLang.LanguageServer.Protocol;

/// <summary>
/// The protocol's headers. StreamJsonRpc's own handler ends the connection at the first message that it cannot read; this one answers
/// with an error and reads on. It drops replies, since the server needs none. The streams stay the caller's.
/// </summary>
internal sealed class Framing(Stream input, Stream output, IJsonRpcMessageFormatter formatter) : MessageHandlerBase(formatter)
{
    private const string LengthHeader = "Content-Length:";

    private readonly PipeReader reader = PipeReader.Create(input, new(leaveOpen: true));

    public override bool CanRead => true;

    public override bool CanWrite => true;

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        while (await ReadContentAsync(cancellationToken) is { } content)
        {
            try
            {
                if (Formatter.Deserialize(new ReadOnlySequence<byte>(content)) is JsonRpcRequest { Method: not null } request)
                {
                    return request;
                }
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                // What is wrong with it is found out below.
            }

            if (Refusal(content.Span) is { } refusal)
            {
                await WriteAsync(refusal, cancellationToken);
            }
        }

        return null;
    }

    protected override async ValueTask WriteCoreAsync(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        var body = new ArrayBufferWriter<byte>();
        Formatter.Serialize(body, content);

        // Half a message would garble all that follow, so the writing is not cancelled.
        byte[] message = [.. Encoding.ASCII.GetBytes($"{LengthHeader} {body.WrittenCount}\r\n\r\n"), .. body.WrittenSpan];
        await output.WriteAsync(message, CancellationToken.None);
    }

    protected override async ValueTask FlushAsync(CancellationToken cancellationToken) => await output.FlushAsync(cancellationToken);

    /// <summary>The answer to a message that is no request; null for a reply.</summary>
    private static JsonRpcError? Refusal(ReadOnlySpan<byte> content)
    {
        static JsonRpcError Error(RequestId id, JsonRpcErrorCode code, string message) =>
            new()
            {
                RequestId = id,
                Error = new() { Code = code, Message = message },
            };
        try
        {
            var json = JsonElement.Parse(content);
            JsonElement Field(string name) =>
                json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : default;
            var id = Field("id") switch
            {
                { ValueKind: JsonValueKind.String } text => new RequestId(text.GetString()),
                { ValueKind: JsonValueKind.Number } number when number.TryGetInt64(out var whole) => new RequestId(whole),
                _ => RequestId.Null,
            };
            var isReply = Field("method").ValueKind == JsonValueKind.Undefined && Field("id").ValueKind != JsonValueKind.Undefined;
            return isReply ? null : Error(id, JsonRpcErrorCode.InvalidRequest, "the message is not a request of JSON-RPC 2.0");
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return Error(
                RequestId.Null,
                JsonRpcErrorCode.ParseError,
                $"the message is not JSON of the length that its `{LengthHeader}` gives"
            );
        }
    }

    /// <summary>Null at the end of the input. A message without a length is empty.</summary>
    private async Task<ReadOnlyMemory<byte>?> ReadContentAsync(CancellationToken cancellation)
    {
        var length = 0;
        string? line;
        while ((line = await ReadLineAsync(cancellation)) is { Length: > 0 })
        {
            // The rest of a message whose length was wrong may stand before the name.
            if (line.LastIndexOf(LengthHeader, StringComparison.OrdinalIgnoreCase) is >= 0 and var start)
            {
                length = int.TryParse(
                    line.AsSpan(start + LengthHeader.Length).Trim(),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out var given
                )
                    ? given
                    : 0;
            }
        }

        if (line is null)
        {
            return null;
        }

        // It grows with what arrives, whatever the header says.
        var content = new ArrayBufferWriter<byte>();
        while (content.WrittenCount < length)
        {
            var read = await reader.ReadAsync(cancellation);
            if (read.Buffer.IsEmpty && read.IsCompleted)
            {
                return null;
            }

            var part = read.Buffer.Slice(0, Math.Min(read.Buffer.Length, length - content.WrittenCount));
            foreach (var segment in part)
            {
                content.Write(segment.Span);
            }

            reader.AdvanceTo(part.End);
        }

        return content.WrittenMemory;
    }

    private async Task<string?> ReadLineAsync(CancellationToken cancellation)
    {
        long searched = 0;
        while (true)
        {
            var read = await reader.ReadAsync(cancellation);
            if (read.Buffer.Slice(searched).PositionOf((byte)'\n') is { } end)
            {
                var line = Encoding.Latin1.GetString(read.Buffer.Slice(0, end));
                reader.AdvanceTo(read.Buffer.GetPosition(1, end));
                return line.Trim();
            }

            if (read.IsCompleted)
            {
                return null;
            }

            searched = read.Buffer.Length;
            reader.AdvanceTo(read.Buffer.Start, read.Buffer.End);
        }
    }
}
