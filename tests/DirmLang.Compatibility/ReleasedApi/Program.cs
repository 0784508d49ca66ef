using ReleasedApi;

SourceApi.Run();
var live = CompilationApi.Run();
AutomataApi.Run(live);
VerificationApi.Run(live);
TheoryApi.Run(live);
#if !FIRST_RELEASE
CheckingApi.Run();
ToolingApi.Run();
#endif
Console.WriteLine($"{Count} assertions hold.");

switch (args)
{
    case ["--require-every-member"]:
        MemberCoverage.RequireAll();
        break;
    case ["--list-members", var list]:
        MemberList.Write(list);
        break;
    case ["--require-members", var list]:
        MemberList.Require(list);
        break;
    case not []:
        throw new ArgumentException($"Unknown arguments: {string.Join(' ', args)}");
}
