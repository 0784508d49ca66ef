using DirmLang.Diagnostics;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Binding;

public sealed class LimitTests
{
    private const string Start =
        "observable a, e[0..0]; check C: S is opaque; plant G { var x: 0..1 = 0; initial 0; 0 -> 1 on a, e[0] do x := 1; ";

    private const string Counter =
        "observable a; plant G { var x: 0..999999 = 0; initial 0; "
        + "0 -> 0 on a do x := (x + 1) % 1000000; } secret S = true; check C: S is opaque;";

    private static readonly Dictionary<string, Func<int, string>> Nests = new()
    {
        ["parentheses"] = depth => $"{Start}}} secret S = {Repeat("(", depth)}G.1{Repeat(")", depth)};",
        ["alternating junctions"] = depth =>
            $"{Start}}} secret S = {Numbered(depth, i => i % 2 == 0 ? "G.1 or (" : "G.0 and (")}G.1{Repeat(")", depth)};",
        ["not"] = depth => $"{Start}}} secret S = {Repeat("not ", depth / 2 * 2)}G.1;",
        ["minus"] = depth => $"{Start}}} secret S = {Repeat("- ", depth)}G.x != 0;",
        ["quantifiers"] = depth => $"{Start}}} secret S = {Numbered(depth, i => $"any(i{i} in 1..1: ")}G.1{Repeat(")", depth)};",
        ["loops"] = depth => $"{Start}{Numbered(depth, i => $"for i{i} in 1..1 {{ ")}0 -> 0 on a;{Repeat("}", depth)}}} secret S = G.1;",
        ["constants"] = depth => $"{Start}}} secret S = G.x == C0; {Numbered(depth, i => $"const C{i} = C{i + 1};")} const C{depth} = 1;",
        ["if"] = depth => $"{Start}}} secret S = {Repeat("if G.0 then false else ", depth)}G.1;",
        ["functions"] = depth => $"{Start}}} secret S = {Repeat("abs(", depth)}G.x{Repeat(")", depth)} > 0;",
        ["subscripts"] = depth => $"{Start}}} const T[0..1] = [0, 1]; secret S = {Repeat("T[", depth)}G.x{Repeat("]", depth)} > 0;",
        ["defines"] = depth => $"{Start}}} secret S = D0; {Numbered(depth, i => $"define D{i} = D{i + 1};")} define D{depth} = G.1;",
        ["secrets, used before they are defined"] = depth =>
            $"{Start}}} secret S = S0; {Numbered(depth, i => $"secret S{i} = S{i + 1};")} secret S{depth} = G.1;",
        ["secrets, each doubling the last"] = depth =>
            $"{Start}}} secret S0 = G.1; {Numbered(depth, i => $"secret S{i + 1} = S{i} or S{i};")} secret S = S{depth};",
    };

    public static TheoryData<string> Kinds => [.. Nests.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Nesting_within_the_limit_works_on_a_small_stack(string kind) => Assert.Empty(OnSmallStack(Nests[kind](195)));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Nesting_past_the_limit_gives_one_error_that_names_the_flag(string kind) =>
        Assert.Contains("--max-nesting", Assert.Single(OnSmallStack(Nests[kind](10_000))).Help, StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_raised_limit_brings_its_own_stack(string kind) =>
        Assert.Empty(OnSmallStack(Nests[kind](2000), new Limits { MaxNesting = 2010 }));

    [Fact]
    public void Nested_subscripts_and_broken_blocks_do_not_overflow_the_stack()
    {
        Assert.NotEmpty(OnSmallStack($"{Start}}} secret S = {Repeat("G[", 195)}1{Repeat("].x", 195)};"));
        Assert.NotEmpty(OnSmallStack(Repeat("x { y ", 10_000)));
    }

    [Theory]
    [InlineData("G.1", " or G.1")]
    [InlineData("G.1", " and not G.0")]
    [InlineData("0 < G.x", " + G.x")]
    public void A_flat_chain_of_fifty_thousand_just_works(string first, string more) =>
        Assert.Empty(OnSmallStack($"{Start}}} secret S = {first}{Repeat(more, 50_000)};"));

    [Fact]
    public void Each_use_of_a_define_counts_in_full_towards_the_limit_though_it_is_shared()
    {
        var errors = OnSmallStack($"{Start}}} define D = count(j in 1..9000: G.x > j) > 0; secret S = all(i in 1..9000: D);");
        Assert.Equal("DIRM0218", Assert.Single(errors).Code);
    }

    [Fact]
    public void Free_initial_values_stop_at_the_limit_on_states_unless_initially_rules_them_out()
    {
        const string Flags = "plant G { var f[1..200]: bool = any; var x: 0..2000000000 = any; initial 0; } check C: G.f[1] is opaque;";
        var (options, few) = (
            new CompileOptions { Limits = new Limits { MaxStates = 1000 } },
            "initially count(i in 1..200: G.f[i]) == 1 and G.x < 3;"
        );
        var compilation = Models.Compile(Flags, options);
        Assert.Equal(StopReason.States, compilation.Lower(compilation.Checks).Stopped);
        Assert.Equal(600, Models.Lower(Flags + few, options).Plant.StateCount);
    }

    [Fact]
    public void A_long_chain_of_imports_needs_no_stack()
    {
        var options = new CompileOptions
        {
            ReadFile = path => new(path, $"import \"{int.Parse(path, null) + 1}\";"),
            Limits = new Limits { MaxImportDepth = 20_000 },
        };

        Assert.Equal("DIRM0221", Assert.Single(Models.Diagnose("import \"0\";", options)).Code);
    }

    [Theory]
    [InlineData(1000, long.MaxValue, false, StopReason.States)]
    [InlineData(int.MaxValue, 100_000, false, StopReason.Memory)]
    [InlineData(int.MaxValue, long.MaxValue, true, StopReason.Cancelled)]
    public void A_limit_or_a_cancellation_stops_lowering_with_no_check_and_no_warning(
        int maxStates,
        long maxMemory,
        bool cancelled,
        StopReason expected
    )
    {
        var compilation = Models.Compile(
            Counter,
            new CompileOptions
            {
                Limits = new Limits { MaxStates = maxStates, MaxMemory = maxMemory },
            }
        );
        var result = compilation.Lower(compilation.Checks, new CancellationToken(cancelled));

        Assert.Equal((expected, 0, 0), (result.Stopped, result.Checks.Count, result.Diagnostics.Count));
        Assert.InRange(result.StatesBuilt, 0, 10_000);
    }

    [Fact]
    public void A_plant_may_have_exactly_as_many_states_as_the_limit() =>
        Assert.Equal(
            2,
            Models.Lower($"{Start}}} secret S = G.1;", new CompileOptions { Limits = new Limits { MaxStates = 2 } }).Plant.StateCount
        );

    private static string Repeat(string text, int times) => Numbered(times, _ => text);

    private static string Numbered(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    /// <summary>Three quarters of the megabyte that a compiler's thread has, since the compiler uses some too.</summary>
    private static IReadOnlyList<Diagnostic> OnSmallStack(string text, Limits? limits = null)
    {
        var work = new Task<IReadOnlyList<Diagnostic>>(() =>
            Models.Diagnose(text, new CompileOptions { Limits = limits ?? Limits.Default })
        );
        var thread = new Thread(() => work.RunSynchronously(), 768 << 10);
        thread.Start();
        thread.Join();
        return work.Result;
    }
}
