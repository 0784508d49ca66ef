using AuditService;

var app = WebApplication.CreateSlimBuilder(args).Build();
var desk = new AuditedDesk();

// The staff's side. A real service would let nobody else call it, since a refusal names the true state.
app.MapPost("/actions/{name}", (string name) => !Desk.TryParse(name, out var action) ? Results.NotFound($"There is no action '{name}'.")
    : desk.TryAct(action, out var state) ? Results.NoContent()
    : Results.Conflict($"'{name}' is not possible in the state {state.Case}."));

// The public side: the audit log, and what a reader of it can work out.
app.MapGet("/audit", desk.AuditLog);
app.MapGet("/estimate", desk.Estimate);

app.Run();
