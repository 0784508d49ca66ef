using ReleasedApi;

SourceApi.Run();
var live = CompilationApi.Run();
AutomataApi.Run(live);
VerificationApi.Run(live);
TheoryApi.Run(live);
Console.WriteLine($"{Count} assertions hold.");

if (args is ["--require-every-member"])
{
    MemberCoverage.RequireAll();
}
