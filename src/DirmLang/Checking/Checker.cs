using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines;
using DirmLang.Engines.Choosing;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>Decides the checks of a model. The tool, the build and the editor all go through it. It is for one thread at a time.</summary>
public sealed class Checker
{
    private readonly Compilation compilation;
    private readonly CompiledModel model;
    private readonly EngineChooser engine;
    private readonly PolicyNeed policyNeed;
    private readonly LogChecker logChecker;
    private Product? product;

    /// <summary>Prepares to check a model.</summary>
    /// <param name="compilation">The model.</param>
    /// <param name="engine">For tests and experts. By default the engine that finishes first gives the verdict.</param>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    public Checker(Compilation compilation, Engine engine = Engine.Auto)
    {
        (this.compilation, model) = (compilation, compilation.Model);
        (this.engine, policyNeed, logChecker) = (new EngineChooser(engine), new PolicyNeed(model), new LogChecker(model, engine));
    }

    /// <summary>
    /// Gives each check's result in the order of the source, deciding them as the sequence is read. They share a time limit, so a hard
    /// check does not starve the others.
    /// </summary>
    /// <param name="budget">For all the checks together. By default it has the compilation's limits, and no limit on time.</param>
    public IEnumerable<CheckResult> CheckAll(Budget? budget = null) =>
        CheckJob.RunAll(compilation, Check, budget ?? new Budget(model.Limits));

    /// <summary>Decides one check. Nothing is thrown at a limit: the verdict is then unknown.</summary>
    /// <param name="check">One of the model's checks. Its notion and its claim may have been changed.</param>
    /// <param name="budget">By default it has the compilation's limits, and no limit on time.</param>
    /// <exception cref="ArgumentException">The model has no such check.</exception>
    public CheckResult Check(CheckDeclaration check, Budget? budget = null)
    {
        budget ??= new Budget(model.Limits);
        var bound = compilation.Find(check);
        Answer answer;
        try
        {
            answer = bound.NeedsLogLowering
                ? logChecker.Decide(bound, budget)
                : engine.Decide(product = product?.For(bound) ?? new Product(model, [bound]), budget);
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            answer = new Answer { Stopped = reason, HowFar = "while checking" };
        }

        if (answer.Verdict == Verdict.Opaque && !bound.ReadsLog)
        {
            answer = answer with { Diagnostics = [.. answer.Diagnostics, .. Hints.PastIsKnown(model, bound, answer.Built?.Check, budget)] };
        }

        var isNeeded = policyNeed.Of(bound, answer, budget);
        var isIdle = isNeeded == false && !bound.StatePolicies.Any(policy => policy is { Term: Constant { Value: 1 }, Scope: null });
        return new CheckResult(check, answer with { IsPolicyNeeded = isNeeded, IsPolicyIdle = isIdle }, budget);
    }

    /// <summary>The states and steps of a check at any size, for replaying runs and logs. Nothing is thrown at a limit.</summary>
    /// <param name="check">One of the model's checks.</param>
    /// <param name="budget">It also bounds all that is later done with the space.</param>
    public SpaceResult SpaceOf(CheckDeclaration check, Budget? budget = null)
    {
        budget ??= new Budget(model.Limits);
        try
        {
            // A deadline's monitor chooses an entry, which no run that is replayed could say. The run itself shows what is overdue.
            var bound = compilation.Find(check);
            var (lowered, checks) = check.Notion.Deadline is null
                ? LogLowering.Of(model, [bound])
                : LogLowering.WithoutDeadline(model, bound);
            var (space, lowering) = Sizing.SpaceOf(lowered, checks[0], budget);
            return new SpaceResult(space, lowering.Diagnostics, lowering.Stopped, lowering.HowFar);
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            return new SpaceResult(null, [], reason, "while encoding the model");
        }
    }
}
