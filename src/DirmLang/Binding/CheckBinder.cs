using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>Binds the checks, once everything else is bound.</summary>
internal sealed class CheckBinder(BindingContext context, ExpressionBinder expressions, EventTable events)
{
    private readonly Dictionary<string, Symbol> names = [];
    private readonly PlantEvent? releasable = events.Events.Find(each => each.Kind == EventKind.Releasable);

    /// <summary>Null if the check has no secret to speak of.</summary>
    public ModelCheck? Bind(CheckSyntax check)
    {
        var symbol = context.Declare(NameKind.Check, check.Name);
        if (names.TryGetValue(symbol.Name, out var earlier))
        {
            context.Report(BindingDiagnostics.Duplicate(symbol.Location, symbol.Name, earlier));
        }

        names[symbol.Name] = earlier ?? symbol;
        if (check.Policies.Count == 0 && releasable is not null)
        {
            context.Report(
                BindingDiagnostics.NoPolicy(
                    symbol.Location,
                    releasable.Name,
                    context.GlobalNames(NameKind.Policy, NameKind.Transducer).FirstOrDefault()
                )
            );
        }

        var secret = Find(check.Secret, "secret", NameKind.Secret);
        var notion = NotionOf(check);
        List<Condition> statePolicies = [];
        List<TransducerPolicy> transducerPolicies = [];
        List<string> policies = [];
        foreach (var policy in check.Policies)
        {
            var found = Find(policy.Name, "policy", NameKind.Policy, NameKind.Transducer);
            if (found?.Kind == NameKind.Policy && policy.Subscripts.Count == 0)
            {
                statePolicies.Add(expressions.Definitions.ConditionOf(found));
                policies.Add(found.Name);
            }
            else if (found is not null && expressions.References.Machines(policy, Scope.Constants) is { } transducers)
            {
                var frozen = transducers.ConvertAll(each => each.Frozen);
                var members =
                    policy.Subscripts.Count == 0
                        ? [new TransducerPolicy(found.Name, frozen)]
                        : frozen.ConvertAll(each => new TransducerPolicy(each.Name, [each]));
                transducerPolicies.AddRange(members);
                policies.AddRange(members.Select(member => member.Name));
            }
        }

        return secret is null
            ? null
            : new ModelCheck(
                new CheckDeclaration(symbol.Name, secret.Name, policies, notion, check.ExpectsOpaque, symbol.Location),
                expressions.Definitions.ConditionOf(secret),
                statePolicies,
                transducerPolicies
            );
    }

    private Symbol? Find(Name name, string what, params NameKind[] kinds)
    {
        if (!context.Globals.TryGetValue(name.Text, out var symbol))
        {
            context.Unknown(name, what, context.GlobalNames(kinds));
            return null;
        }

        context.Record(symbol, name.Location);
        if (!kinds.Contains(symbol.Kind))
        {
            context.Report(BindingDiagnostics.WrongKind(name.Location, symbol, $"a {what}"));
            return null;
        }

        return symbol;
    }

    private Notion NotionOf(CheckSyntax check)
    {
        if (check.Steps is null)
        {
            return check.Notion switch
            {
                NotionKind.Initial => Notion.Initial,
                NotionKind.Forever => Notion.Forever,
                NotionKind.StrongForever => Notion.StronglyForever,
                _ => Notion.Current,
            };
        }

        var steps = expressions.ConstantNumber(check.Steps, Scope.Constants) ?? 0;
        if (steps < 0)
        {
            context.Report(BindingDiagnostics.NegativeSteps(check.Steps.Location, steps));
        }

        steps = Math.Max(0, steps);
        return check.Notion == NotionKind.StrongSteps ? Notion.StronglyForSteps(steps) : Notion.ForSteps(steps);
    }
}
