using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Tracing;
using Xunit.Abstractions;

namespace DirmLang.Tests.Observation;

/// <summary>
/// Every reading of the log and of the notions against the definition, step by step along random runs. Generated code has its turn in
/// <c>DirmLang.Generator.Tests.AgreementTests</c>, against <see cref="Definition"/>, which is held against the same reference here.
/// </summary>
public sealed class ReadingsOfTheLogTests(ITestOutputHelper output)
{
    [Fact]
    public void Every_reading_agrees_with_the_definition_at_every_step()
    {
        var (met, faults, steps) = (new HashSet<(string What, bool Value)>(), new List<string>(), 0);
        foreach (var seed in Seeded.Seeds(25))
        {
            var (model, random) = (RandomLogModel.Make(seed), new Random(seed));
            var (compilation, reference) = (Models.Compile(model.Source), new LogReference(model, mostRuns: 0));
            foreach (var (check, declaration) in model.Checks.Zip(compilation.Checks))
            {
                var runs = new[] { model.Walk(random, 9), model.Walk(random, 9) }
                    .Select(run => new ExpectedRun(model, reference, check, run))
                    .ToList();
                var onDiagrams = random.Next(3) == 0;
                var fault = Record.Exception(() =>
                {
                    StateSpace[] spaces =
                    [
                        new Checker(compilation).SpaceOf(declaration).Space!,
                        .. onDiagrams ? [OnDiagrams(compilation, declaration)] : Array.Empty<StateSpace>(),
                    ];
                    var kindOfLog = spaces[0].Rules.IsWholeLog ? "whole" : "selective";
                    met.UnionWith(spaces.Select(space => ($"{kindOfLog}, on diagrams", space is SymbolicSpace)));
                    foreach (var run in runs)
                    {
                        Array.ForEach(spaces, run.AssertOn);
                        if (!declaration.IsAboutReachability)
                        {
                            run.AssertTraced(compilation.Lower(declaration).Checks.Single());
                            met.UnionWith(run.RevealedSteps.Select(step => ($"{check.Kind}", step is not null)));
                            met.UnionWith(run.RevealedSteps.Select(step => (kindOfLog, step is not null)));
                        }

                        steps += run.Length;
                    }
                });
                faults.AddRange(fault is null ? [] : [$"Seed {seed}, {check.Name}, {string.Join(" or ", runs)}: {fault}\n{model.Source}"]);
            }
        }

        output.WriteLine($"{steps} steps");
        Assert.True(faults is [], $"{faults.Count} faults\n{string.Join('\n', faults.Take(20))}");

        // Six notions and two kinds of log, each revealed and not, and each kind on both spaces.
        Assert.Equal(2 * (6 + 2 + 2), met.Count);
    }

    [Fact]
    public void The_reference_finds_the_lookalikes_that_listing_all_runs_does()
    {
        var compared = 0;
        foreach (var model in Seeded.Seeds(30).Select(seed => RandomLogModel.Make(2 * seed)))
        {
            var (reference, view) = (new LogReference(model, mostRuns: 0), model.Checks[0].View);
            var (runs, areAll) = reference.Runs(run => run.ToString(), 200);
            var definition = new LogDefinition(view);
            foreach (var alike in runs.Where(_ => areAll).GroupBy(run => definition.Follow(run).Text))
            {
                var found = reference.LookalikesOf(view, alike.First());
                var listed = alike
                    .SelectMany(run => Enumerable.Range(0, run.Steps.Count + 1).Select(run.Prefix))
                    .Select(prefix => (prefix.Last, Account: definition.Follow(prefix)))
                    .Select(each => Describe(each.Account.Starts.Count - 1, each.Last, each.Account.HeldEvents));
                var matched = Enumerable
                    .Range(0, found.LastMoment + 1)
                    .SelectMany(moment => found.During(moment).Select(each => Describe(moment, each.State, each.Held)));
                Assert.Equal(listed.ToHashSet(), matched.ToHashSet());
                compared++;
            }
        }

        Assert.InRange(compared, Seeded.Scaled(100), int.MaxValue);

        static string Describe(int moment, string state, string[] held) =>
            $"{moment} {state} {string.Join(' ', held.Distinct().Order(StringComparer.Ordinal))}";
    }

    /// <summary>What <see cref="Checker.SpaceOf"/> gives for a model that is too large to build.</summary>
    private static SymbolicSpace OnDiagrams(Compilation compilation, CheckDeclaration declaration)
    {
        var check = compilation.Find(declaration);
        var (model, checks) = declaration.Notion.Deadline is null
            ? LogLowering.Of(compilation.Model, [check])
            : LogLowering.WithoutDeadline(compilation.Model, check);
        return new SymbolicSpace(SymbolicCheck.EncodeHistories(new Product(model, checks), HubOrder.Guessed, new Budget()));
    }
}
