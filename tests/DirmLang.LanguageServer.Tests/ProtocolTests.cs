using System.Diagnostics;
using System.Text.Json;
using DirmLang.Editing;
using DirmLang.Files;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Testing;

namespace DirmLang.LanguageServer.Tests;

/// <summary>What version 3.17 of the specification asks of a server.</summary>
public sealed class ProtocolTests
{
    [Fact]
    public async Task Requests_out_of_turn_get_the_specified_errors()
    {
        using var editor = new Editor(capabilities: null);
        var initialize = new
        {
            processId = (int?)null,
            rootUri = (string?)null,
            capabilities = new { },
        };
        editor.Type("const N$ = 1;");
        Assert.Equal(-32002, Code(editor.Ask("hover")));
        editor.Client.Request("initialize", initialize);
        Assert.Equal(JsonValueKind.Null, editor.Result("hover").ValueKind);
        Assert.Equal(-32600, Code(editor.Client.Request("initialize", initialize)));
        Assert.Equal(JsonValueKind.Null, editor.Client.Request("shutdown").GetProperty("result").ValueKind);
        Assert.Equal(-32600, Code(editor.Ask("hover")));
        editor.Client.Notify("exit");
        Assert.True(await editor.Exit);
    }

    [Theory]
    [InlineData(true, true, 0)]
    [InlineData(true, false, 0)]
    [InlineData(false, true, 1)]
    [InlineData(false, false, 1)]
    public async Task The_tool_leaves_quietly_on_exit_or_at_the_end_of_its_input(bool shutsDown, bool saysExit, int exitCode)
    {
        using var server = Process.Start(Programs.WithTool(Programs.Dirm, "lsp", "--stdio"))!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var ending = patience.Token.Register(server.Kill);
        using var client = new LspClient(server.StandardInput.BaseStream, server.StandardOutput.BaseStream);
        client.Request("initialize", new { capabilities = new { } });
        if (shutsDown)
        {
            client.Request("shutdown");
        }

        if (saysExit)
        {
            client.Notify("exit");
        }
        else
        {
            server.StandardInput.Close();
        }

        await server.WaitForExitAsync();
        Assert.Equal((exitCode, ""), (server.ExitCode, await server.StandardError.ReadToEndAsync()));
    }

    [Fact]
    public void Unknown_and_malformed_messages_do_not_stop_the_server()
    {
        using var editor = new Editor();
        editor.Client.Notify("$/setTrace", new { value = "off" });
        editor.Client.Notify("$/cancelRequest", new { id = "none" });
        editor.Client.Notify("textDocument/didOpen", new { textDocument = 3 });
        Assert.Equal(-32601, Code(editor.Client.Request("textDocument/moniker", new { })));
        Assert.Equal(-32602, Code(editor.Client.Request("textDocument/hover")));
        Assert.Equal(-32602, Code(editor.Client.Request("textDocument/hover", new { textDocument = new { uri = "untitled:1" } })));
        editor.Type("const N = M;");
        Assert.StartsWith("1 [M]", Assert.Single(editor.Markers()));
    }

    [Theory]
    [InlineData("""{"jsonrpc":"2.0","id":1,"error":{"code":-32603,"message":"no","data":{"why":[1]}}}""", null)]
    [InlineData("""{"jsonrpc":"2.0","id":null,"error":{"code":-32700,"message":"no"}}""", null)]
    [InlineData("""{"jsonrpc":"2.0","id":"never asked","result":null}""", null)]
    [InlineData("""{"jsonrpc":"2.0","id":7}""", null)]
    [InlineData("""{"jsonrpc":"2.0","method":""", -32700)]
    [InlineData("", -32700)]
    [InlineData("[]", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":3}""", -32600)]
    public void A_message_that_is_no_request_gets_the_specified_error_or_none(string message, int? code)
    {
        using var editor = new Editor();
        editor.Client.Send(message);
        editor.Client.Send("""{"jsonrpc":"2.0","id":"next","method":"unknown"}""");
        Assert.Equal(code ?? -32601, Code(editor.Client.Await(reply => reply.TryGetProperty("error", out _))));
        editor.Type("const N = M;");
        Assert.Single(editor.Markers());
    }

    [Theory]
    [InlineData("content-length: 51\r\n\r\n")]
    [InlineData("CONTENT-LENGTH:51\ncontent-type: application/vscode-jsonrpc; charset=utf8\n\n")]
    [InlineData("Content-Length: 2\r\n\r\n{\"too short\":1}Content-Length: 51\r\n\r\n")]
    [InlineData("Content-Length: many\r\n\r\n{}Content-Length: 51\r\n\r\n")]
    public void Headers_are_found_in_any_case_and_after_a_wrong_length(string headers)
    {
        using var editor = new Editor();
        editor.Client.SendUnframed(headers + """{"jsonrpc":"2.0","id":"wanted","method":"shutdown"}""");
        Assert.True(editor.Client.Await(reply => reply.GetProperty("id").ToString() == "wanted").TryGetProperty("result", out _));
    }

    [Fact]
    public async Task The_server_does_not_outlive_the_editor()
    {
        using var parent = Process.Start(Programs.WithTool(Programs.Dirm, "lsp"))!;
        using var server = Process.Start(Programs.WithTool(Programs.Dirm, "lsp", $"--clientProcessId={parent.Id}"))!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var ending = patience.Token.Register(server.Kill);
        using var client = new LspClient(server.StandardInput.BaseStream, server.StandardOutput.BaseStream);
        client.Request("initialize", new { capabilities = new { } });

        parent.Kill();

        await server.WaitForExitAsync();
        Assert.Equal(1, server.ExitCode);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_workspace_is_watched_and_so_is_each_folder_outside_it_that_a_model_reads(bool takesRelative)
    {
        using var outside = new Tool();
        using var editor = new Editor(
            JsonSerializer.Serialize(
                new
                {
                    workspace = new { didChangeWatchedFiles = new { dynamicRegistration = true, relativePatternSupport = takesRelative } },
                }
            )
        );
        JsonElement NextPattern() =>
            editor
                .Client.Await(message =>
                    message.TryGetProperty("method", out var method) && method.ValueEquals("client/registerCapability")
                )
                .GetProperty("params")
                .GetProperty("registrations")[0]
                .GetProperty("registerOptions")
                .GetProperty("watchers")[0]
                .GetProperty("globPattern");
        outside.Write("[a]/sizes.dirm", "const N = 1;");
        var folder = ModelWorkspace.Normalise(outside.Folder);

        editor.Type($"import \"near.dirm\"; import \"{folder}/[a]/sizes.dirm\";");

        Assert.Equal("**/*.{dirm,fsm,gen,xml,wmod,xmd}", NextPattern().GetString());
        Assert.Equal(
            takesRelative ? $$"""{"baseUri":"{{FileUris.FromPath(folder)}}/%5Ba%5D/","pattern":"*"}""" : $"{folder}/?a?/*",
            NextPattern().ToString()
        );
    }

    [Fact]
    public void An_editor_is_offered_only_what_it_says_it_can_use()
    {
        using var editor = new Editor("{}");
        editor.Type("plant $P { initial A; }");
        Assert.True(editor.Offer.GetProperty("renameProvider").GetBoolean());
        Assert.False(editor.Offer.GetProperty("codeActionProvider").GetBoolean() || editor.Offer.TryGetProperty("codeLensProvider", out _));
        Assert.Equal("plaintext", editor.Result("hover").GetProperty("contents").GetProperty("kind").GetString());
        Assert.Equal("P", editor.Result("documentSymbol")[1].GetProperty("containerName").GetString());
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Positions_count_utf16_units_under_every_line_ending(string lineEnd)
    {
        using var editor = new Editor();
        editor.Type($"// é{lineEnd}{lineEnd}/* 😀 */ const N = 𝑥;{lineEnd}");
        var range = editor.Client.AwaitDiagnostics(editor.UriOf("a.dirm"), 1)[0].GetProperty("range");
        Assert.Equal("""{"start":{"line":2,"character":19},"end":{"line":2,"character":21}}""", range.GetRawText());
    }

    [Fact]
    public void Changes_apply_in_order_and_a_position_past_the_end_stands_for_the_end()
    {
        static object Change(int line, int from, int to, string text) =>
            new { text, range = new { start = new { line, character = from }, end = new { line, character = to } } };

        using var editor = new Editor();
        editor.Type("const N = 1\r\n");
        object[] contentChanges = [Change(0, 99, 99, ";"), Change(7, 0, 0, "const M = N + Z;"), Change(1, 14, 15, "Wrong")];
        editor.Client.Notify(
            "textDocument/didChange",
            new { textDocument = new { uri = editor.UriOf("a.dirm"), version = 5 }, contentChanges }
        );
        Assert.Contains(
            "`Wrong`",
            Assert.Single(editor.Client.AwaitDiagnostics(editor.UriOf("a.dirm"), 5)).GetProperty("message").GetString()
        );
    }

    [Fact]
    public void Half_a_surrogate_pair_is_one_stray_character()
    {
        using var editor = new Editor();
        editor.Client.Send(
            """{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":"""
                + """{"uri":"untitled:1","version":1,"text":"\/\/ \"\\\n \ud83d"}}}"""
        );
        var marker = Assert.Single(editor.Client.AwaitDiagnostics("untitled:1", 1));
        Assert.Equal("""{"start":{"line":1,"character":1},"end":{"line":1,"character":2}}""", marker.GetProperty("range").GetRawText());
    }

    [Fact]
    public void Closing_a_document_clears_its_diagnostics()
    {
        using var editor = new Editor();
        editor.Type("const");
        Assert.NotEmpty(editor.Markers());
        editor.Client.Notify("textDocument/didClose", new { textDocument = new { uri = editor.UriOf("a.dirm") } });
        Assert.Empty(editor.Client.AwaitDiagnostics(editor.UriOf("a.dirm"), null));
    }

    [Theory]
    [InlineData("file:///my%20models/caf%C3%A9%20%231%25.dirm", "/my models/café #1%.dirm")]
    [InlineData("file:///c%3A/models/a.dirm", "c:/models/a.dirm")]
    [InlineData("file://server/share/a.dirm", "//server/share/a.dirm")]
    public void A_uri_and_its_path_convert_both_ways(string uri, string path) =>
        Assert.Equal((path, uri), (Uris.ToPath(uri), FileUris.FromPath(ModelWorkspace.Normalise(path.Replace('/', '\\')))));

    [Theory]
    [InlineData("file://localhost/c%3A/a.dirm", "c:/a.dirm")]
    [InlineData("FILE://LocalHost/models/a.dirm", "/models/a.dirm")]
    [InlineData("file:/models/a.dirm", "/models/a.dirm")]
    [InlineData("file:////server/share/a.dirm", "//server/share/a.dirm")]
    public void Other_spellings_of_a_uri_lead_to_the_same_file(string uri, string path) => Assert.Equal(path, Uris.ToPath(uri));

    private static int Code(JsonElement response) => response.GetProperty("error").GetProperty("code").GetInt32();
}
