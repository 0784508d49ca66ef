using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using DirmLang.Diagnostics;
using DirmLang.Editing;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace DirmLang.LanguageServer.Protocol;

internal enum ErrorCode
{
    InvalidRequest = -32600,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestCancelled = -32800,
    ContentModified = -32801,
    RequestFailed = -32803,
}

/// <summary>Answers a request with an error, whose message the editor shows.</summary>
internal sealed class RequestException(string message, ErrorCode code = ErrorCode.RequestFailed) : Exception(message)
{
    public ErrorCode Code => code;
}

/// <summary>
/// JSON-RPC with the protocol's framing. Handlers start one at a time, in the order of their messages. The streams stay the caller's.
/// </summary>
internal sealed class Connection(Stream input, Stream output) : JsonRpc(new Framing(input, output, CreateFormatter()))
{
    private long lastId;

    public static T Read<T>(JsonElement? parameters, JsonTypeInfo<T> type) =>
        (parameters is { } json ? json.Deserialize(type) : default) ?? throw new JsonException("The message has no parameters.");

    /// <summary>Handles a request or a notification. The type of a result must be in <see cref="ProtocolJson"/>.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(Task<object>))]
    public void Handle(string method, Func<JsonElement?, CancellationToken, Task<object?>> handle) =>
        AddLocalRpcMethod(
            typeof(Handler).GetMethod(nameof(Handler.InvokeAsync))!,
            new Handler(handle),
            new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true }
        );

    /// <summary>Queues the whole list for a document; it replaces the one before.</summary>
    public void Publish(string uri, int? version, Marker[] markers)
    {
        Dictionary<string, object?> parameters = new() { ["uri"] = uri, ["diagnostics"] = markers };
        if (version is not null)
        {
            parameters["version"] = version;
        }

        _ = PostAsync(new JsonRpcRequest { Method = "textDocument/publishDiagnostics", NamedArguments = parameters });
    }

    /// <summary>Queues a request, whose reply is of no interest.</summary>
    public void Ask(string method, Dictionary<string, object?>? parameters = null) =>
        _ = PostAsync(
            new JsonRpcRequest
            {
                RequestId = new(Interlocked.Increment(ref lastId)),
                Method = method,
                NamedArguments = parameters,
            }
        );

    /// <summary>An error carries a message for the user, and no stack trace.</summary>
    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
    {
        var (code, message) = exception switch
        {
            RequestException refusal => (refusal.Code, refusal.Message),
            RenameException => (ErrorCode.RequestFailed, exception.Message),
            JsonException => (ErrorCode.InvalidParams, exception.Message),
            OperationCanceledException => (ErrorCode.RequestCancelled, "the request was cancelled"),
            _ => (ErrorCode.InternalError, Problem.OfFault(exception).Message),
        };
        return new JsonRpcError.ErrorDetail { Code = (JsonRpcErrorCode)code, Message = message };
    }

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2026",
        Justification = "Only source-generated metadata is used, as StreamJsonRpc prescribes."
    )]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "As above.")]
    private static SystemTextJsonFormatter CreateFormatter() => new() { JsonSerializerOptions = ProtocolJson.Default.Options };

    private async Task PostAsync(JsonRpcRequest message)
    {
        try
        {
            await SendAsync(message, CancellationToken.None);
        }
        catch (Exception exception)
            when (exception is RemoteRpcException or ObjectDisposedException or IOException or OperationCanceledException)
        {
            // The editor has gone, so there is nobody to tell.
        }
    }

    private sealed class Handler(Func<JsonElement?, CancellationToken, Task<object?>> handle)
    {
        public async Task<object?> InvokeAsync(JsonElement? parameters = null, CancellationToken cancellation = default) =>
            await handle(parameters, cancellation);
    }
}
