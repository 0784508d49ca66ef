using DirmLang.Automata;
using DirmLang.Checking;
using DirmLang.Engines;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Verification;
using Xunit.Abstractions;

namespace DirmLang.Tests.Engines;

/// <summary>Each engine against the brute-force reference, where policies release by key and by age, and checks read the log.</summary>
public sealed class SelectiveAgreementTests(ITestOutputHelper output)
{
    private const int MostRuns = 600;
    private const int MostWork = 1 << 18;

    /// <summary>The methods from here on are slow, so they take turns.</summary>
    private const int FirstInTurn = 4;

    private static readonly Thresholds Usual = Thresholds.Default with { MostWorkForHollowChecks = 0, MostHintWork = 0 };

    /// <summary>
    /// Each with the thresholds for the check of a number, and the least share of the claims of opacity that it must decide.
    /// </summary>
    private static readonly (string Name, Engine Engine, Func<int, Thresholds> Thresholds, int LeastPercent)[] Methods =
    [
        ("explicit", Engine.Explicit, _ => Usual with { MostAgeWithoutShortCut = int.MaxValue }, 90),
        ("explicit, short cut", Engine.Explicit, _ => Usual with { MostAgeWithoutShortCut = 0 }, 90),
        ("modular", Engine.Modular, number => Usual with { MostAgeWithoutShortCut = number % 2 * 3 }, 70),
        (
            "modular, first focus",
            Engine.Modular,
            number =>
                Usual with
                {
                    MostFoci = 1,
                    MostAgeWithoutShortCut = number % 2 * 3,
                    MostFociWithoutGuards = number / 2 % 2,
                    MostFocusStates = number % 5 == 0 ? 0 : Usual.MostFocusStates,
                },
            40
        ),
        ("modular, thresholds forced", Engine.Modular, number => ForcedThresholds.Case(number / 3), 30),
        ("symbolic, thresholds forced", Engine.Symbolic, number => ForcedThresholds.Case(number / 3), 85),
        ("auto, thresholds forced", Engine.Auto, number => ForcedThresholds.Case(number / 3), 85),
    ];

    private readonly Dictionary<(string Method, string Claim, bool? HasWitness), int> counts = [];

    [Fact]
    public void Every_engine_has_the_verdict_of_the_definition_and_a_true_witness()
    {
        var (faults, number) = (new List<string>(), 3 * Seeded.Seeds(ForcedThresholds.Period).First());
        foreach (var seed in Seeded.Seeds(16))
        {
            var model = RandomLogModel.Make(seed);
            var (compilation, reference) = (Models.Compile(model.Source), new LogReference(model, MostRuns));
            Assert.False(compilation.HasErrors, Models.Render(compilation.Diagnostics) + model.Source);
            Assert.Equal(model.Checks.Select(check => check.Name), compilation.Checks.Select(check => check.Name));

            // A checker serves one model, and may keep what it found for the next check.
            var checkers = Array.ConvertAll(Methods, method => new Checker(compilation, method.Engine));
            foreach (var (check, declaration) in model.Checks.Zip(compilation.Checks))
            {
                var (witness, isExact) = reference.Search(check);
                var claim = declaration.IsAboutReachability ? $"{check.Kind}" : "Opaque";
                Count("reference", claim, isExact ? witness is not null : null);
                Count("reference", $"{check.Kind}, by notion", isExact ? witness is not null : null);
                var proofs = new List<string>();
                foreach (
                    var (method, checker) in Methods
                        .Zip(checkers)
                        .Where((_, index) => index < FirstInTurn || index == FirstInTurn + (number % 3))
                )
                {
                    // A whole round is charged at once, and would use up the work.
                    var thresholds = method.Thresholds(number) with { RoundWork = 5000 };
                    var how = $"{method.Name} ({ForcedThresholds.Describe(thresholds)})";
                    var fault = Record.Exception(() =>
                    {
                        var result = checker.Check(declaration, ForcedThresholds.BudgetOf(thresholds).SpendingAtMost(MostWork));
                        Assert.False(result.Answer.HasErrors, Models.Render(result.Diagnostics));
                        bool? hasWitness =
                            result.Verdict == Verdict.Unknown
                                ? null
                                : result.Verdict is Verdict.NotOpaque or Verdict.Reachable or Verdict.NotPublished;
                        Count(method.Name, claim, hasWitness);
                        if (hasWitness == true)
                        {
                            var confirmed = Confirm(model, reference, check, result.Leak!);
                            Assert.False(isExact && witness is null, $"The reference missed {confirmed}");
                            witness ??= confirmed;
                        }
                        else if (hasWitness == false)
                        {
                            proofs.Add($"{how}, {result.Method}");
                            var leavesOutPlant = model.Machines.Exists(machine =>
                                !machine.IsTransducer && !result.Method!.Contains(machine.Name)
                            );
                            if (claim == "Opaque" && result.Method!.StartsWith("on the part", StringComparison.Ordinal) && leavesOutPlant)
                            {
                                Count(method.Name, "Opaque, on a part", false);
                            }
                        }
                    });
                    faults.AddRange(fault is null ? [] : [$"Seed {seed}, {check.Name}, {how}: {fault}\n{model.Source}"]);
                }

                faults.AddRange(
                    witness is null || proofs is []
                        ? []
                        : [$"Seed {seed}, {check.Name}: {witness} refutes {string.Join("; ", proofs)}\n{model.Source}"]
                );
                number++;
            }
        }

        foreach (var (method, claim) in counts.Keys.Select(key => (key.Method, key.Claim)).Distinct().Order())
        {
            output.WriteLine(
                $"{method}, {claim}: {CountOf(method, claim, false)} proved, "
                    + $"{CountOf(method, claim, true)} refuted, {CountOf(method, claim, null)} open"
            );
        }

        Assert.True(faults is [], $"{faults.Count} faults\n{string.Join('\n', faults.Take(40))}");
        foreach (var claim in new[] { "Opaque", "Reachable", "Published" })
        {
            Assert.InRange(Percent("reference", claim, false), 15, 85);
            Assert.InRange(Percent("reference", claim, true), 15, 85);
            Assert.All(Methods, method =>
                Assert.InRange(100 - Percent(method.Name, claim, null), claim == "Opaque" ? method.LeastPercent : 10, 100)
            );
        }

        Assert.InRange(CountOf("modular, first focus", "Opaque, on a part", false), Seeded.Scaled(10), int.MaxValue);
    }

    /// <summary>A witness is a run of the model that shows what it should at its end, and a leak does so no earlier.</summary>
    private static LogModel.Path Confirm(LogModel model, LogReference reference, LogModel.Check check, Leak leak)
    {
        var run = model.Find(leak);
        Assert.True(run is not null, $"{string.Join(' ', leak.Steps.Select(step => step.Event.Name))} is no run");
        Assert.True(reference.IsWitness(check, run), $"{run} is no witness");
        if (check.Kind is not (NotionKind.Reachable or NotionKind.Published))
        {
            Assert.False(
                Enumerable.Range(0, run.Steps.Count).Any(length => reference.IsWitness(check, run.Prefix(length))),
                $"{run} is too long"
            );
            Assert.Equal(reference.RevealedStep(check, run), leak.RevealedStep);
        }

        return run;
    }

    private void Count(string method, string claim, bool? hasWitness) =>
        counts[(method, claim, hasWitness)] = CountOf(method, claim, hasWitness) + 1;

    private int CountOf(string method, string claim, bool? hasWitness) => counts.GetValueOrDefault((method, claim, hasWitness));

    private int Percent(string method, string claim, bool? hasWitness) =>
        100
        * CountOf(method, claim, hasWitness)
        / counts.Where(each => (each.Key.Method, each.Key.Claim) == (method, claim)).Sum(each => each.Value);
}
