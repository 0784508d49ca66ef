using CsCheck;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Synthesis;
using DirmLang.Testing;
using DirmLang.Tests.Verification;
using DirmLang.Verification;

namespace DirmLang.Tests.Synthesis;

public class SynthesisPropertyTests
{
    private static readonly Budget Unlimited = new();

    [Fact]
    public void The_policy_is_as_large_as_the_best_subset_that_brute_force_finds() =>
        Fixable(RandomChecks.Acyclic)
            .ForAll(
                60,
                check => AssertOptimal([check], policy => new Definition(policy).FindLeak(maxLength: 7) is null),
                RandomChecks.Source
            );

    [Fact]
    public void The_policy_is_as_large_as_the_best_subset_on_plants_with_cycles() =>
        Fixable(RandomChecks.Small).ForAll(150, check => AssertOptimal([check], IsOpaque), RandomChecks.Source);

    [Fact]
    public void The_policy_is_as_large_as_the_best_subset_with_labels_and_with_against() =>
        Fixable(Gen.OneOf(RandomChecks.Against, RandomChecks.Labelled))
            .ForAll(150, check => AssertOptimal([check], IsOpaque), RandomChecks.Source);

    [Fact]
    public void A_leak_with_no_release_is_mended_where_releases_push_its_moment_out_of_the_window()
    {
        // Only the secret state 1 leads to `b`. Releasing `h` on the way makes that three observations old.
        var model = new CheckBuilder(RandomChecks.Events)
        {
            Initial = { 0, 1 },
            Transitions = { (0, 0, 2), (2, 2, 4), (1, 0, 3), (3, 2, 5), (5, 1, 6) },
            Release = { 4, 5 },
            Secret = { 1 },
        };
        Assert.Equal(2, PolicySynthesizer.Synthesize([model.Build(Notion.ForSteps(2))]).Release?.Count);
        Assert.Equal(2, PolicySynthesizer.Synthesize([model.Build(Notion.StronglyForSteps(2))]).Release?.Count);
        Assert.NotNull(PolicySynthesizer.Synthesize([model.Build(Notion.ForSteps(3))]).Unavoidable);
    }

    [Fact]
    public void No_policy_is_said_to_exist_only_when_every_subset_leaks() =>
        Gen.OneOf(RandomChecks.Small, RandomChecks.Against)
            .Where(check => check.Release.Count <= 5)
            .ForAll(600, check => AssertOptimal([check], IsOpaque), RandomChecks.Source);

    [Fact]
    public void One_policy_keeps_every_chosen_check() =>
        Fixable(RandomChecks.Small)
            .ForAll(
                60,
                check =>
                    AssertOptimal(
                        [
                            check,
                            check.Under(Notion.Current) with
                            {
                                Secret = StateSet.Of(check.Plant.StateCount, [check.Plant.StateCount / 2]),
                            },
                        ],
                        IsOpaque
                    ),
                RandomChecks.Source
            );

    [Fact]
    public void A_learned_clause_rules_out_its_own_policy_and_only_policies_under_which_its_run_reveals() =>
        Fixable(Gen.OneOf(RandomChecks.Small, RandomChecks.Against, RandomChecks.Labelled))
            .ForAll(
                300,
                check =>
                {
                    int[] wishes = [.. check.Release.Members];
                    var leaks = Subsets(check)
                        .Select(policy => (Check: policy, OpacityVerifier.Verify(policy).Witness))
                        .Where(tried => tried.Witness is not null)
                        .ToList();
                    var (leaking, witness) = leaks[leaks.Count / 2];
                    var clause = new LeakGeneralizer(new PolicyLeak(leaking, witness!), Unlimited).Learn(wishes);
                    Assert.False(clause.Admits(state => !leaking.Release.Contains(state)));
                    Assert.All(Subsets(check).Where(policy => !clause.Admits(state => !policy.Release.Contains(state))), policy =>
                        Assert.True(check.Cover is null ? new Definition(policy).Reveals(witness!.Run) : !IsOpaque(policy))
                    );
                },
                RandomChecks.Source
            );

    [Fact]
    public void The_solver_finds_a_smallest_solution_of_any_clauses()
    {
        var states = Gen.Int[0, 8].Array[0, 3].Select(chosen => chosen.Distinct().ToArray());
        Gen.Select(states, states, Gen.Bool, (withhold, release, mixed) => new Clause(withhold, mixed ? [.. release.Except(withhold)] : []))
            .Where(clause => clause.Length > 0)
            .List[0, 16]
            .ForAll(500, clauses =>
            {
                var fewest = Enumerable
                    .Range(0, 1 << 9)
                    .Where(mask => clauses.TrueForAll(clause => clause.Admits(state => (mask >> state & 1) == 1)))
                    .Min(mask => (int?)int.PopCount(mask));
                var solver = new ClauseSolver(CancellationToken.None);
                var solution = solver.Solve(clauses, limit: 10);
                Assert.Equal(fewest, solution?.Count);
                Assert.True(solution is null || clauses.TrueForAll(clause => clause.Admits(solution.Contains)));
                Assert.Null(solver.Solve(clauses, limit: fewest ?? 10));
            });
    }

    private static bool IsOpaque(LoweredCheck check) => ObserverSearch.ShortestLeak(check) is null;

    /// <summary>Checks with up to six wishes, where all of them leak and none does not.</summary>
    private static Gen<LoweredCheck> Fixable(Gen<LoweredCheck> checks) =>
        Gen.Int.Uniform.Select(seed =>
        {
            var random = new PCG(2, (ulong)seed);
            while (true)
            {
                var check = checks.Generate(random, null, out _);
                var states = check.Plant.StateCount;
                check = check with
                {
                    Release = StateSet.Of(states, Enumerable.Range(0, 8).Select(_ => (int)random.Next((uint)states)).Distinct().Take(6)),
                };
                if (!IsOpaque(check) && IsOpaque(check with { Release = StateSet.Of(states, []) }))
                {
                    return check;
                }
            }
        });

    private static IEnumerable<LoweredCheck> Subsets(LoweredCheck check) =>
        Enumerable
            .Range(0, 1 << check.Release.Count)
            .Select(mask =>
                check with
                {
                    Release = StateSet.Of(check.Plant.StateCount, check.Release.Members.Where((_, i) => (mask >> i & 1) == 1)),
                }
            );

    private static void AssertOptimal(LoweredCheck[] checks, Func<LoweredCheck, bool> isOpaque)
    {
        bool IsSafe(StateSet policy) => checks.All(check => isOpaque(check with { Release = policy }));

        var result = PolicySynthesizer.Synthesize(checks);
        var best = Subsets(checks[0]).Select(subset => subset.Release).OrderByDescending(policy => policy.Count).FirstOrDefault(IsSafe);
        Assert.Equal(best?.Count, result.Release?.Count);
        if (result.Release is not { } policy)
        {
            Assert.Equal(0, result.Unavoidable!.Check.Release.Count);
            Plans.AssertRevealsAtItsEndOnly(result.Unavoidable.Check, result.Unavoidable.Witness);
            return;
        }

        Assert.True(result.IsOptimal && IsSafe(policy));
        Assert.Equal(checks[0].Release.Members, policy.Members.Concat(result.Withheld.Select(withheld => withheld.State)).Order());
        foreach (var (state, reason) in result.Withheld)
        {
            Assert.Equal(policy.Members.Append(state).Order(), reason!.Check.Release.Members);
            Plans.AssertRevealsAtItsEndOnly(reason.Check, reason.Witness);
        }
    }
}
