using DirmLang.Formats;
using DirmLang.Text;

namespace ReleasedApi;

/// <summary>Reading and lowering.</summary>
internal static class CompilationApi
{
    private const string Model = """
        model Desk;
        import "case.dirm";
        const Prompt = false;
        observable open, close;
        releasable answer, escalate, resolve;
        release AtOnce when Prompt;
        release WhenClosed when Case.Idle;
        secret UnderInquiry = Case.Inquiry;
        check Live: UnderInquiry is not opaque under AtOnce;
        check Late: UnderInquiry is opaque under WhenClosed;
        """;

    private const string Plant = """
        plant Case {
            initial Idle;
            Idle -> Waiting on open;
            Waiting -> Handled on answer;
            Waiting -> Inquiry on escalate;
            Inquiry -> Handled on resolve;
            Handled -> Idle on close;
        }
        """;

    private const string Fsm = "3\n\nshut\t0\t1\nbadge\topen\tc\tuo\n\nopen\t1\t1\nslam\tjam\tc\to\n\njam\t0\t0\n";

    /// <summary>Returns a check that leaks after <c>open</c> and <c>escalate</c>.</summary>
    public static LoweredCheck Run()
    {
        var options = new CompileOptions
        {
            Constants = new Dictionary<string, string> { ["Prompt"] = "true" },
            ReadFile = path => path == "case.dirm" ? new SourceText(path, Plant) : null,
        };
        Require(options.Constants["Prompt"] == "true" && options.ReadFile("other.dirm") is null && options.Limits == Limits.Default);
        var copy = options with { };
        RequireEqual(options, copy, options == copy, options != copy, options.Equals(copy));

        var source = new SourceText("desk.dirm", Model);
        var model = Compilation.Create(source, options);
        Require(model is { ModelName: "Desk", HasErrors: false, Diagnostics: [], Checks: [_, { Name: "Late", ExpectsOpaque: true }] });
        Require(model.Checks[0] is { Name: "Live", Secret: "UnderInquiry", Policies: ["AtOnce"], ExpectsOpaque: false, Location.Line: 9 });
        Require(Compilation.Create(source) is { HasErrors: true, Diagnostics: [_, ..] });
        RequireRecord(model.Checks[0]);

        var lowering = model.Lower(model.Checks[0]);
        Require(lowering is { Checks: [_], Stopped: StopReason.None, StatesBuilt: 4 });
        Require(model.Lower(model.Checks).Checks is [var first, var second] && first.Plant == second.Plant);
        var limited = Compilation.Create(source, options with { Limits = new Limits { MaxStates = 2 } });
        Require(limited.Lower(limited.Checks[0]) is { Checks: [], Stopped: StopReason.States });
        RequireRecord(lowering);

        Require(SecretStatesOfFsm(SecretChoice.Marked) == 1 && SecretStatesOfFsm(SecretChoice.Unmarked) == 2);
        Require(SecretStatesOfFsm(SecretChoice.States(["shut", "open", "jam"])) == 3);
        return lowering.Checks[0];
    }

    private static int SecretStatesOfFsm(SecretChoice secret)
    {
        var options = new CompileOptions { Secret = secret, Notion = Notion.Initial };
        var model = Compilation.Create(new SourceText("gate.fsm", Fsm), options);
        Require(options.Secret == secret && model.Checks[0].Notion == options.Notion);
        return model.Lower(model.Checks[0]).Checks[0].Secret.Count;
    }

    private static void RequireRecord(CheckDeclaration value)
    {
        var (name, secret, policies, notion, expectsOpaque, location) = value;
        var built = new CheckDeclaration(name, secret, policies, notion, expectsOpaque, location);
        var copy = new CheckDeclaration(default!, default!, default!, default!, default!, default!) with
        {
            Name = value.Name,
            Secret = value.Secret,
            Policies = value.Policies,
            Notion = value.Notion,
            ExpectsOpaque = value.ExpectsOpaque,
            Location = value.Location,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(LoweringResult value)
    {
        var (checks, diagnostics, stopped, statesBuilt) = value;
        var built = new LoweringResult(checks, diagnostics, stopped, statesBuilt);
        var copy = new LoweringResult(default!, default!, default!, default!) with
        {
            Checks = value.Checks,
            Diagnostics = value.Diagnostics,
            Stopped = value.Stopped,
            StatesBuilt = value.StatesBuilt,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }
}
