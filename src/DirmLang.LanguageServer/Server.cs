using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using DirmLang.Formatting;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Features;
using DirmLang.LanguageServer.Protocol;

namespace DirmLang.LanguageServer;

/// <summary>The language server's life cycle, and which code answers which message.</summary>
internal sealed class Server : IDisposable
{
    private readonly Connection connection;
    private readonly Workspace workspace;
    private readonly Limits limits;
    private readonly TaskCompletionSource exited = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Capabilities capabilities = new(default);
    private volatile FileWatchers? watchers;
    private volatile Stage stage;

    private Server(Stream input, Stream output, ServerOptions options)
    {
        connection = new Connection(input, output);
        workspace = new Workspace(options, Publish, (path, roots) => watchers?.Watch(path, roots));
        limits = options.Limits;
        HandleLifeCycle();
        HandleChanges();
        HandleRequests();
    }

    private enum Stage
    {
        Waiting,
        Running,
        ShutDown,
    }

    private static ProtocolJson Json => ProtocolJson.Default;

    /// <summary>Serves until the editor says <c>exit</c> or goes away. Returns whether it asked for a shutdown first.</summary>
    public static async Task<bool> RunAsync(Stream input, Stream output, ServerOptions options, CancellationToken cancellation)
    {
        using var server = new Server(input, output, options);
        server.connection.StartListening();
        await Task.WhenAny(server.exited.Task, server.connection.Completion, EndOfAsync(options.ClientProcess, cancellation));
        if (server.connection.Completion.Exception?.GetBaseException() is { } fault and not (IOException or OperationCanceledException))
        {
            ExceptionDispatchInfo.Throw(fault);
        }

        // The last messages may have been read, but not yet handled, when the input ends.
        await Task.WhenAny(server.connection.DispatchCompletion, Task.Delay(TimeSpan.FromSeconds(1), cancellation));
        return server.stage == Stage.ShutDown;
    }

    public void Dispose()
    {
        workspace.Dispose();
        connection.Dispose();
    }

    /// <summary>A process that cannot be seen from the start may be outside this container, so it is not waited for.</summary>
    private static async Task EndOfAsync(int? processId, CancellationToken cancellation)
    {
        try
        {
            using var process = processId is { } id ? Process.GetProcessById(id) : null;
            await (process?.WaitForExitAsync(cancellation) ?? Task.Delay(Timeout.Infinite, cancellation));
        }
        catch (Exception unseen) when (unseen is ArgumentException or Win32Exception)
        {
            await Task.Delay(Timeout.Infinite, cancellation);
        }
    }

    private void HandleLifeCycle()
    {
        Handle("initialize", Stage.Waiting, parameters =>
        {
            var request = Connection.Read(parameters, Json.InitializeParams);
            capabilities = new Capabilities(request.Capabilities);
            workspace.ChangeFolders(request.WorkspaceFolders ?? (request.RootUri is { } root ? [new(root)] : []), []);
            stage = Stage.Running;
            return capabilities.Offer();
        });
        Handle("initialized", Stage.Running, _ =>
        {
            if (capabilities.WatchesFiles && watchers is null)
            {
                (watchers = new FileWatchers(connection, capabilities.TakesRelativePatterns)).WatchWorkspace();
            }

            return null;
        });
        Handle("shutdown", Stage.Running, _ =>
        {
            stage = Stage.ShutDown;
            workspace.Dispose();
            return null;
        });
        connection.Handle("exit", (_, _) => Task.FromResult<object?>(exited.TrySetResult()));
    }

    private void HandleChanges()
    {
        Notice("textDocument/didOpen", Json.OpenParams, open => workspace.Open(open.TextDocument));
        Notice("textDocument/didChange", Json.ChangeParams, change => workspace.Change(change.TextDocument, change.ContentChanges));
        Notice("textDocument/didSave", Json.DocumentParams, save => workspace.ChangeOnDisk([save.TextDocument]));
        Notice("textDocument/didClose", Json.DocumentParams, close => workspace.Close(close.TextDocument));
        Notice("workspace/didChangeWatchedFiles", Json.WatchedFilesParams, files => workspace.ChangeOnDisk(files.Changes));
        Notice("workspace/didChangeWorkspaceFolders", Json.FoldersParams, folders =>
            workspace.ChangeFolders(folders.Event.Added, folders.Event.Removed)
        );
    }

    private void HandleRequests()
    {
        AnswerAt("completion", (known, offset) => known.Document.Complete(offset).Select(Replies.ToItem).ToArray());
        AnswerAt("hover", (known, offset) =>
            known.Document.Describe(offset) is { } description ? Replies.ToHover(description, capabilities.ShowsMarkdown) : null
        );
        AnswerAt("definition", (known, offset) => known.Document.FindDefinition(offset).Select(known.Snapshot.Locate).ToArray());
        AnswerAt("documentHighlight", (known, offset) =>
            known.Document.FindInFile(offset).Select(place => new Highlight(place.ToRange())).ToArray()
        );
        AnswerAt("prepareRename", (known, offset) =>
            known.Document.FindRenamable(offset) is { } name ? new RenameTarget(name.ToRange(), name.Text) : null
        );
        Answer("references", Json.ReferenceParams, (_, known, request, cancellation) =>
        {
            var (offset, files) = (OffsetOf(known, request), known.Snapshot.Renewed().ToModelWorkspace());
            var places = known.Document.FindReferences(offset, request.Context.IncludeDeclaration, files, cancellation);
            return places.Select(known.Snapshot.Locate).ToArray();
        });
        Answer("rename", Json.RenameParams, (_, known, request, cancellation) =>
        {
            var (offset, files) = (OffsetOf(known, request), known.Snapshot.Renewed().ToModelWorkspace());
            return Replies.ToWorkspaceEdit(known.Document.Rename(offset, request.NewName, files, cancellation), known.Snapshot);
        });
        Answer("documentSymbol", Json.DocumentParams, (_, known, _, _) =>
            capabilities.NestsOutline ? Replies.NestedOutline(known) : Replies.FlatOutline(known)
        );
        Answer("codeAction", Json.RangeParams, (_, known, request, _) => Replies.FixesIn(known, request.Range));
        Answer("codeLens", Json.DocumentParams, (job, known, _, _) => Markers.Lenses(known, job.Outcomes));
        Answer("formatting", Json.DocumentParams, (_, known, _, cancellation) =>
            new ModelFormatter(known.Document.Source, limits, cancellation).ToEdits().Select(Positions.ToTextEdit).ToArray()
        );
    }

    private static int OffsetOf(Analysis known, PositionParams request) => known.Document.Source.OffsetOf(request.Position);

    private void AnswerAt(string feature, Func<Analysis, int, object?> answer) =>
        Answer(feature, Json.PositionParams, (_, known, request, _) => answer(known, OffsetOf(known, request)));

    private void Answer<T>(string feature, JsonTypeInfo<T> type, Func<BufferJob, Analysis, T, CancellationToken, object?> answer)
        where T : DocumentParams => connection.Handle($"textDocument/{feature}", async (parameters, cancellation) =>
        {
            Require(Stage.Running);
            var request = Connection.Read(parameters, type);
            return workspace.JobOf(request.TextDocument) is { } job
                ? await job.AnswerAsync((analysis, token) => answer(job, analysis, request, token), cancellation)
                : null;
        });

    private void Notice<T>(string method, JsonTypeInfo<T> type, Action<T> notice) => Handle(method, Stage.Running, parameters =>
        {
            notice(Connection.Read(parameters, type));
            return null;
        });

    private void Handle(string method, Stage when, Func<JsonElement?, object?> handle) => connection.Handle(method, (parameters, _) =>
        {
            Require(when);
            return Task.FromResult(handle(parameters));
        });

    /// <summary>Out of turn, a request gets an error and a notification is dropped.</summary>
    private void Require(Stage expected)
    {
        if (stage != expected)
        {
            throw stage == Stage.Waiting
                ? new RequestException("the first request must be `initialize`", ErrorCode.ServerNotInitialized)
                : new RequestException(
                    stage == Stage.Running ? "the server is already initialized" : "the server has shut down",
                    ErrorCode.InvalidRequest
                );
        }
    }

    private void Publish(string uri, int? version, Marker[] markers)
    {
        connection.Publish(uri, version, markers);
        if (capabilities.RefreshesLenses)
        {
            connection.Ask("workspace/codeLens/refresh");
        }
    }
}
