using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines.Choosing;
using DirmLang.Model;

namespace DirmLang.Emit;

/// <summary>A lowered check to write out. Its claims about the log stay claims, so its states need no monitor for them.</summary>
/// <param name="Check">Its plant and its policies. Its secret is empty if it is a deadline, or if there is a <see cref="Secret"/>.</param>
internal sealed record FlatCheck(LoweredCheck Check)
{
    public LogCondition? Secret { get; init; }

    public LogCondition? Cover { get; init; }

    /// <summary>Without a check, the lowering says why.</summary>
    /// <param name="compilation">The model.</param>
    /// <param name="declaration">One of its checks.</param>
    /// <param name="keepsHeld">False asks for states that settle <c>held</c>. A condition that cannot be parted gets those anyway.</param>
    /// <param name="budget">The limits.</param>
    public static (FlatCheck? Check, LoweringResult Lowering) Of(
        Compilation compilation,
        CheckDeclaration declaration,
        bool keepsHeld,
        Budget budget
    )
    {
        var (model, check) = (compilation.Model, compilation.Find(declaration));
        Condition[] conditions = check.AgainstCondition is null ? [check.Secret] : [check.Secret, check.AgainstCondition];
        var parted = keepsHeld && check.ReadsLog ? conditions.Select(each => PartedCondition.Of(each, model.Events)).ToList() : [null];
        if (declaration.Notion.Deadline is null && parted.Contains(null))
        {
            var settled = compilation.LowerWithin(budget, [declaration]);
            return (settled.Checks is [var only] ? new FlatCheck(only) : null, settled);
        }

        // Each part is lowered as a question of reachability, which causes no warning of its own.
        var policies = new LogLowering(model, check);
        var question = policies.WithClauses(
            check with
            {
                Declaration = declaration with { Notion = Notion.Reachable },
                AgainstCondition = null,
            }
        );
        List<Machine> transducers = [.. conditions.SelectMany(each => each.Transducers)];
        var kept = declaration.Notion.Deadline is null ? parted.OfType<PartedCondition>().ToList() : [];
        var questions = kept.SelectMany(each => each.StateTerms)
            .Prepend(Constant.False)
            .Select(term => question with { Secret = new Condition(check.Secret.Name, check.Secret.Location, term, transducers) });
        var lowering = Sizing.Lower(policies.Model, [.. questions], budget);
        if (lowering.Checks.Count == 0)
        {
            return (null, lowering);
        }

        var sets = new Queue<StateSet>(lowering.Checks.Skip(1).Select(each => each.Secret));
        var written = kept.ConvertAll(each => new LogCondition(each.Texts, [.. each.StateTerms.Select(_ => sets.Dequeue())]));
        var flat = new FlatCheck(lowering.Checks[0] with { Declaration = declaration })
        {
            Secret = written.ElementAtOrDefault(0),
            Cover = written.ElementAtOrDefault(1),
        };
        return (flat, lowering);
    }
}

/// <summary>A condition as source text, with a set of states between each two of its pieces.</summary>
internal sealed record LogCondition(IReadOnlyList<string> Texts, IReadOnlyList<StateSet> States);
