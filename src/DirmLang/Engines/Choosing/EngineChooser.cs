using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines.Explicit;
using DirmLang.Engines.Modular;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Scheduling;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Engines.Choosing;

/// <summary>Chooses the engines for each check of one model, runs them, and says why in the answer's phases.</summary>
/// <remarks>
/// An error in a reachable state outranks any verdict, so a verdict waits for the <see cref="ReachabilityReport"/>. If that is given up,
/// a warning says so.
/// </remarks>
internal sealed class EngineChooser(Engine choice) : IEngine
{
    private readonly ExplicitEngine explicitEngine = new();
    private readonly List<string> reasons = [];

    /// <summary>The last states that were counted with diagrams.</summary>
    private ReachableStates? counted;

    /// <summary>The last check whose count was given up, so that the next need not wait for the same.</summary>
    private ModelCheck? uncountable;

    /// <summary>The checks of one model tend to yield to the same method, and those of one family with about the same work.</summary>
    private (string Name, long Work, CheckFamily? Family)? lastWinner;

    /// <summary>The engines for one order. They keep what the next member of a family can use.</summary>
    private (HubOrder Order, ModularEngine Modular, SimulationEngine Simulation)? engines;

    /// <summary>Whether no verdict waits for a report, since the model's states have had theirs or the answer is only a hint.</summary>
    public bool SkipsReport { get; init; }

    /// <summary>Whether the explicit engine is left out, unless the model is tiny or that engine is forced.</summary>
    public bool SkipsBuilding { get; set; }

    public Answer Decide(Product product, Budget budget)
    {
        reasons.Clear();
        var answer = DecideExplicitly(product, budget) ?? DecideSideBySide(product, budget);
        return answer with { Phases = [.. reasons.Select(reason => new Phase("choosing", TimeSpan.Zero, reason)), .. answer.Phases] };
    }

    /// <summary>Null if the other engines are needed.</summary>
    private Answer? DecideExplicitly(Product product, Budget budget)
    {
        var thresholds = budget.Thresholds;
        if (choice != Engine.Auto)
        {
            reasons.Add("one engine is forced");
            return choice == Engine.Explicit ? Counting(budget, own => explicitEngine.Decide(product, own)) : null;
        }

        if (product.Model.IsOnePlainMachine)
        {
            reasons.Add("one machine without variables is left to the explicit engine");
            return Counting(budget, own => explicitEngine.Decide(product, own));
        }

        if (
            product.Bits > thresholds.TinyProductBits
            || Counting(budget.SpendingAtMost(thresholds.TinyProductWork), own => explicitEngine.Decide(product, own))
                is not { Verdict: not Verdict.Unknown } quick
        )
        {
            return null;
        }

        reasons.Add($"a state has {Figures.Count(product.Bits, "bit")}, so the explicit engine had a short turn alone, which was enough");
        return quick;
    }

    private static Answer Counting(Budget budget, Func<Budget, Answer> decide)
    {
        var spent = 0L;
        void Spend(long work)
        {
            spent += work;
            budget.Spend(work);
        }

        return decide(budget.Paced(budget.Progress, Spend, budget.Cancellation)) with
        {
            Work = spent,
        };
    }

    private Answer DecideSideBySide(Product product, Budget budget)
    {
        var check = product.Checks[0];
        using var tasks = new EngineTasks(product, budget);
        var builder = choice == Engine.Auto && !SkipsBuilding ? tasks.AddBuilder(own => explicitEngine.Decide(product, own)) : null;
        counted = counted?.Covers(product) == true ? counted : null;
        if (counted is not null)
        {
            reasons.Add("the states were counted for an earlier check");
            tasks.AddReporter(counted);
        }
        else if (uncountable?.HasStatesOf(check) == true)
        {
            reasons.Add("the states are not counted, since that was given up for an earlier check");
        }
        else if (!SkipsReport)
        {
            tasks.AddCounters();
        }

        var order = counted?.Order ?? HubOrder.Guessed;
        var progress = new CheckProgress(check, budget, tasks, builder, reasons.Add)
        {
            Methods = AddMethods(tasks, product, order),
            NeedsReport = !SkipsReport,
        };
        if (
            lastWinner is (var name, var work, { } family)
            && family == check.Declaration.Family
            && progress.Methods.Find(method => method.Name == name) is { } likely
        )
        {
            reasons.Add($"{name} goes first, since it decided the last member of the family");
            tasks.LetLead(likely, work);
        }

        for (progress.Update(explicitEngine.ReportOn(check)); progress.IsOpen; progress.Update(explicitEngine.ReportOn(check)))
        {
            if (tasks.Counted is { } found && found.Order != order && progress.Winner is null)
            {
                reasons.Add("the other order of the variables was counted first, so the methods start again with it");
                progress.Methods.ForEach(method => method.Stop());
                progress.Methods = AddMethods(tasks, product, order = found.Order);
            }

            tasks.RunRound();
        }

        var answer = progress.ToAnswer() with { Work = tasks.Spent };
        counted = tasks.Report is null ? null : tasks.Counted;
        lastWinner = progress.Winner is { } first ? (first.Name, first.Spent, check.Declaration.Family) : null;
        uncountable =
            !SkipsReport && answer is { Verdict: not Verdict.Unknown, Counts: null } && !budget.Cancellation.IsCancellationRequested
                ? check
                : null;
        return answer;
    }

    private List<ThreadTask<Answer>> AddMethods(EngineTasks tasks, Product product, HubOrder order)
    {
        engines = engines?.Order == order ? engines : (order, new ModularEngine(order), new SimulationEngine(order));
        var (_, modular, simulation) = engines.Value;
        (string Name, Engine Kind, IEngine Engine)[] methods = product.Checks[0].Declaration.IsAboutReachability
            ? [("modular", Engine.Modular, modular), ("search", Engine.Symbolic, new ReachabilityEngine(order))]
            :
            [
                ("modular", Engine.Modular, modular),
                ("estimates", Engine.Symbolic, new EstimateEngine(order)),
                ("simulation", Engine.Symbolic, simulation),
            ];
        var chosen = methods.Where(method => choice == Engine.Auto || choice == method.Kind);
        return [.. chosen.Select(each => tasks.Add(each.Name, own => each.Engine.Decide(product, own), each.Name == lastWinner?.Name))];
    }
}
