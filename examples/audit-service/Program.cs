using AuditService;
using Serilog;
using Serilog.Extensions.Logging;
using Serilog.Formatting.Compact;

var builder = WebApplication.CreateSlimBuilder(args);
var folder = Directory.CreateDirectory(builder.Configuration["data"] ?? "data").FullName;

// The paths of requests name held events, so they must stay out of the application's own log.
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

// The public log has a logger of its own. AuditTo writes before it returns, and throws if it cannot; the console's logger does neither.
using var file = new LoggerConfiguration().AuditTo.File(new CompactJsonFormatter(), Path.Combine(folder, "published.jsonl")).CreateLogger();
using var published = new SerilogLoggerFactory(file);
using var store = new AuditStore(Path.Combine(folder, "audit.db"));
builder.Services.AddHostedService(_ => new Dispatcher(store, published.CreateLogger("Audit")));

// The staff's side. A real service would let nobody else call it, since a refusal says something of the true state.
var app = builder.Build();
app.MapPut("/sessions/{session:int}/{action}/{request}", (int session, string action, string request, Note note) => !Desk.TryParse(
        $"{action}[{session}]",
        out var happened
    )
        ? Results.NotFound()
    : store.TryRecord(request, happened, note) ? Results.NoContent()
    : Results.Conflict());

app.Run();
