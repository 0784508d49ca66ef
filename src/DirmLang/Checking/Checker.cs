using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines;
using DirmLang.Engines.Explicit;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>Decides the checks of a model. The tool, the build and the editor all go through it. It is for one thread at a time.</summary>
public sealed class Checker
{
    private readonly Compilation compilation;
    private readonly CompiledModel model;
    private readonly ExplicitEngine engine;

    /// <summary>Prepares to check a model.</summary>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    public Checker(Compilation compilation)
    {
        (this.compilation, model) = (compilation, compilation.Model);
        engine = new ExplicitEngine(model);
    }

    /// <summary>Decides each check in the order of the source, as the sequence is read.</summary>
    /// <param name="budget">For all the checks together. By default it has the compilation's limits, and no limit on time.</param>
    public IEnumerable<CheckResult> CheckAll(Budget? budget = null) => compilation.Checks.Select(check => Check(check, budget));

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
            answer = engine.Decide(bound, budget);
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            answer = new Answer { Stopped = reason, HowFar = "while checking" };
        }

        if (answer is { Verdict: Verdict.Opaque, Built.Check: var lowered })
        {
            answer = answer with { Diagnostics = [.. answer.Diagnostics, .. Hints.PastIsKnown(model, bound, lowered, budget)] };
        }

        return new CheckResult(check, answer, budget);
    }
}
