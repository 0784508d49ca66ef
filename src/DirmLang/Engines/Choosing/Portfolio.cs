using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines.Explicit;
using DirmLang.Engines.Modular;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Engines.Choosing;

/// <summary>Decides each check by a <see cref="Contest"/> of engines, and adds what the survey of its product shows.</summary>
/// <remarks>
/// An error in a reachable state outranks any verdict, so a verdict waits for the survey. If that is given up, a warning says so.
/// </remarks>
internal sealed class Portfolio(Engine choice) : IEngine
{
    /// <summary>
    /// A product of so few bits is likely to be decided with this much work, which is about what a contest takes to set up.
    /// </summary>
    private const int TinyBits = 12,
        TinyWork = 30_000;

    private readonly ExplicitEngine explicitEngine = new();

    /// <summary>The last states that were counted with diagrams.</summary>
    private SymbolicSurvey? counted;

    /// <summary>The last check whose count was given up, so that the next need not wait for the same.</summary>
    private ModelCheck? uncountable;

    /// <summary>The checks of one model tend to yield to the same method, and those of one family with about the same work.</summary>
    private (string Name, long Work, CheckFamily? Family)? lastWinner;

    /// <summary>The rivals for one order. They keep what the next member of a family can use.</summary>
    private (HubOrder Order, ModularEngine Modular, SimulationEngine Simulation)? engines;

    public Answer Decide(Product product, Budget budget)
    {
        if (choice == Engine.Explicit || (choice == Engine.Auto && !Contest.CanGainFromDiagrams(product.Model)))
        {
            return explicitEngine.Decide(product, budget);
        }

        if (
            choice == Engine.Auto
            && product.Ranges.Sum(range => (long)range.Bits) <= TinyBits
            && DecideAtOnce(product, budget) is { } quick
        )
        {
            return quick;
        }

        var check = product.Checks[0];
        using var contest = new Contest(product, budget);
        var builder = choice == Engine.Auto ? contest.Build(own => explicitEngine.Decide(product, own)) : null;
        counted = counted?.Covers(product) == true ? counted : null;
        if (counted is not null)
        {
            contest.SurveyFrom(counted);
        }
        else if (uncountable?.HasStatesOf(check) != true)
        {
            contest.Count();
        }

        var order = counted?.Order ?? HubOrder.Guessed;
        var standing = new Standing(check, budget, contest, builder) { Rivals = EnterRivals(contest, product, order) };
        if (
            lastWinner is (var name, var work, { } family)
            && family == check.Declaration.Family
            && standing.Rivals.Find(rival => rival.Name == name) is { } likely
        )
        {
            contest.LetLead(likely, work);
        }

        for (standing.Update(explicitEngine.SurveyOf(check)); standing.IsOpen; standing.Update(explicitEngine.SurveyOf(check)))
        {
            if (contest.Counted is { } found && found.Order != order && standing.Winner is null)
            {
                // The order that counted first is likely to suit the rivals too.
                standing.Rivals.ForEach(rival => rival.Dismiss());
                standing.Rivals = EnterRivals(contest, product, order = found.Order);
            }

            contest.RunRound();
        }

        var answer = standing.ToAnswer();
        counted = contest.Survey is null ? null : contest.Counted;
        lastWinner = standing.Winner is { } first ? (first.Name, first.Spent, check.Declaration.Family) : null;
        uncountable =
            answer is { Verdict: not Verdict.Unknown, Census: null } && !budget.Cancellation.IsCancellationRequested ? check : null;
        return answer;
    }

    /// <summary>The answer that the explicit engine would give in its head start; null if it needs more work, or meets a limit.</summary>
    private Answer? DecideAtOnce(Product product, Budget budget)
    {
        using var impatience = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
        long spent = 0;
        void Spend(long work)
        {
            if ((spent += work) > TinyWork)
            {
                impatience.Cancel();
            }

            impatience.Token.ThrowIfCancellationRequested();
        }

        try
        {
            using var own = budget.Paced(null, Spend, impatience.Token);
            return explicitEngine.Decide(product, own) is { Verdict: not Verdict.Unknown } answer && spent <= TinyWork ? answer : null;
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is not null)
        {
            return null;
        }
    }

    private List<Contender<Answer>> EnterRivals(Contest contest, Product product, HubOrder order)
    {
        engines = engines?.Order == order ? engines : (order, new ModularEngine(order), new SimulationEngine(order));
        var (_, modular, simulation) = engines.Value;
        (string Name, Engine Kind, IEngine Engine)[] rivals = product.Checks[0].Declaration.IsAboutReachability
            ? [("modular", Engine.Modular, modular), ("search", Engine.Symbolic, new ReachabilityEngine(order))]
            :
            [
                ("modular", Engine.Modular, modular),
                ("estimates", Engine.Symbolic, new EstimateEngine(order)),
                ("simulation", Engine.Symbolic, simulation),
            ];
        var chosen = rivals.Where(rival => choice == Engine.Auto || choice == rival.Kind);
        return
        [
            .. chosen.Select(rival => contest.Enter(rival.Name, own => rival.Engine.Decide(product, own), rival.Name == lastWinner?.Name)),
        ];
    }
}
