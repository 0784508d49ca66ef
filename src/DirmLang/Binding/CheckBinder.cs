using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Binds the checks, once everything else is bound.</summary>
internal sealed class CheckBinder(BindingContext context, ExpressionBinder expressions, IntruderBinder intruders)
{
    /// <summary>A member of a family takes about as much as this many terms.</summary>
    private const int WorkPerCheck = 8;

    private readonly Dictionary<string, Symbol> names = [];

    /// <summary>Conditions that are written alike are one, so that their checks share what is known of them.</summary>
    private readonly Dictionary<string, Condition> written = [];

    /// <summary>The check, or the members of its family, less those that have errors.</summary>
    public List<ModelCheck> Bind(CheckSyntax check)
    {
        var (symbol, checks, members) = (context.Declare(NameKind.Check, check.Name), new List<ModelCheck>(), new List<string>());
        var family = check.Indices.Count == 0 ? null : new CheckFamily(symbol.Name, ClaimOf(check), members);
        Claim(symbol.Name, symbol);
        Policies? shared = null;
        var arePoliciesShared = !check.Policies.Any(policy => check.UsesIndexIn(policy.Location));
        foreach (var scope in expressions.Expander.Scopes(check.Indices, Scope.Constants))
        {
            var name = family is null
                ? symbol.Name
                : Expander.MemberName(symbol.Name, Expander.SubscriptsOf(scope, check.Indices.Count) ?? []);
            if (family is not null)
            {
                context.Spend(scope, WorkPerCheck);
                members.Add(name);
                Claim(name, symbol);
            }

            var policies = arePoliciesShared ? shared ??= PoliciesOf(check, Scope.Constants) : PoliciesOf(check, scope);
            checks.AddRange(Bind(check, name, family, policies, scope) is { } bound ? [bound] : Array.Empty<ModelCheck>());
        }

        return checks;
    }

    private static string ClaimOf(CheckSyntax check)
    {
        Location From(Location first, int end) => first with { Length = end - first.Start };
        var claim = Excerpt.Of(From(check.Subject.Text, check.Location.End - 1), Scope.Constants, longest: 200);
        var indices = Excerpt.Of(From(check.Indices[0].Index!.Value.Location, check.Indices[^1].Location.End), Scope.Constants);
        return DisplayText.Escape($"{claim}, for {indices}");
    }

    private static string? WhyPolicyIsNeeded(Notion notion, IntruderLabels? sight, Subject? secret, Subject? cover) =>
        notion.Kind == NotionKind.Published ? "it sets a deadline for release"
        : secret?.Condition.Held.Count > 0 || cover?.Condition.Held.Count > 0 ? "it uses `held`"
        : sight?.Releasable is { } releasable && notion != Notion.Reachable ? $"{Phrases.Code(releasable.Name)} is releasable"
        : null;

    /// <summary>The subject of a deadline only names its events.</summary>
    private static Subject EventsOf(ConditionSyntax syntax, Scope scope)
    {
        var text = Excerpt.Of(syntax.Text, scope);
        return new Subject(new Condition(text, syntax.Text, Constant.False, []), text);
    }

    private void Claim(string name, Symbol symbol)
    {
        if (names.TryGetValue(name, out var earlier) && earlier != symbol)
        {
            context.Report(BindingDiagnostics.Duplicate(symbol.Location, name, earlier));
        }

        names[name] = earlier ?? symbol;
    }

    private ModelCheck? Bind(CheckSyntax check, string name, CheckFamily? family, Policies policies, Scope scope)
    {
        var (notion, sight) = (NotionOf(check, scope), check.Intruder is null ? intruders.Declared : intruders.Find(check.Intruder, scope));
        if (check.Cover is not null && (notion.IsStrong || notion.Kind is NotionKind.Reachable or NotionKind.Published))
        {
            context.Report(BindingDiagnostics.AgainstNeedsWeakNotion(check.Cover.Text, notion));
        }

        var secret = check.Deadline is null ? ConditionOf(check.Subject, scope) : EventsOf(check.Subject, scope);
        var cover = check.Cover is null ? null : ConditionOf(check.Cover, scope);
        if (check.Policies.Count == 0 && WhyPolicyIsNeeded(notion, sight, secret, cover) is { } reason)
        {
            var policy = context.GlobalNames(NameKind.Policy, NameKind.Transducer).FirstOrDefault();
            context.Report(BindingDiagnostics.NoPolicy(check.Name.Location, reason, policy));
        }

        if (secret is null || sight is null)
        {
            return null;
        }

        var declaration = new CheckDeclaration(
            name,
            secret.Condition.Name,
            policies.Names,
            notion,
            check.ExpectsOpaque,
            check.Name.Location
        )
        {
            SecretName = secret.Phrase,
            Against = cover?.Phrase,
            Intruder = sight.Name,
            Family = family,
        };
        return new ModelCheck(declaration, secret.Condition, policies.OfStates, policies.OfTransducers, sight.Labels)
        {
            AgainstCondition = cover?.Condition,
        };
    }

    /// <summary>Null after an error.</summary>
    private Subject? ConditionOf(ConditionSyntax syntax, Scope scope)
    {
        var value = syntax.Value;
        if (value is ReferenceSyntax { Member: null, Target: { Name: var name } target } && scope.FindIndex(name.Text) is null)
        {
            var symbol = context.Globals.TryGetValue(name.Text, out var global) ? global : null;
            if (symbol is null && (name.Is("true") || name.Is("false")))
            {
                value = new TruthSyntax(name.Location, name.Is("true"));
            }
            else if (symbol is null ? !name.Is("deadlock") : symbol.Kind is NameKind.Plant or NameKind.Transducer)
            {
                Find(name, "secret", NameKind.Secret);
                return null;
            }
            else if (symbol?.Kind is NameKind.Secret or NameKind.Policy && NamesOneMember(symbol, target, scope))
            {
                context.Record(symbol, name.Location);
                return expressions.Definitions.Conditions(symbol, target, scope) is [var named] ? new Subject(named, named.Name) : null;
            }
        }

        var (transducers, text) = (new HashSet<MachineDraft>(), Excerpt.Of(syntax.Text, scope));
        if (
            expressions.Bind(value, scope with { IsConstant = false, Transducers = transducers }, DataType.Truth)
            is not { IsError: false } bound
        )
        {
            return null;
        }

        var condition = new Condition(text, syntax.Text, bound.Term, [.. transducers.Select(each => each.Frozen)])
        {
            Held = expressions.Held.ReadBy(bound.Term),
        };
        if (scope.Index is null)
        {
            condition = written.TryGetValue(syntax.Text.Text, out var earlier) ? earlier : written[syntax.Text.Text] = condition;
        }

        var standsAlone = value is ReferenceSyntax or CallSyntax or QuantifierSyntax or TruthSyntax || value.Location != syntax.Text;
        return new Subject(condition, standsAlone ? text : $"({text})");
    }

    private bool NamesOneMember(Symbol symbol, IndexedName name, Scope scope) =>
        name.Subscripts.Count == 0
            ? !expressions.Definitions.IsFamily(symbol)
            : expressions.Selector.Subscripts(name, scope with { IsConstant = false, Transducers = [] }) is { } subscripts
                && MemberSelector.AreConstant(subscripts);

    private Policies PoliciesOf(CheckSyntax check, Scope scope)
    {
        var (policies, statePolicies, transducerPolicies) = (new List<string>(), new List<Condition>(), new List<TransducerPolicy>());
        foreach (var policy in check.Policies)
        {
            var found = Find(policy.Name, "policy", NameKind.Policy, NameKind.Transducer);
            if (found?.Kind == NameKind.Policy && expressions.Definitions.Conditions(found, policy, scope) is { } conditions)
            {
                statePolicies.AddRange(conditions);
                policies.AddRange(policy.Subscripts.Count == 0 ? [found.Name] : conditions.Select(each => each.Name));
            }
            else if (found?.Kind == NameKind.Transducer && expressions.Machines.All(policy, scope) is { } transducers)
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

        context.Spend(scope, statePolicies.Count + transducerPolicies.Sum(policy => policy.Transducers.Count));
        return new Policies(policies, statePolicies, transducerPolicies);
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

    private Notion NotionOf(CheckSyntax check, Scope scope)
    {
        if (check.Deadline is var (due, age))
        {
            return Notion.PublishedWithin(
                new Deadline(
                    expressions.Events.ResolveSet(due.Items, scope),
                    expressions.CountOf(age, scope),
                    expressions.Events.ResolveSet(age.Events.Items, scope),
                    Excerpt.Of(age.Events.Location, scope)
                )
            );
        }

        if (check.Steps is null)
        {
            return check.Notion switch
            {
                NotionKind.Reachable => Notion.Reachable,
                NotionKind.Initial => Notion.Initial,
                NotionKind.Forever => Notion.Forever,
                NotionKind.StrongForever => Notion.StronglyForever,
                _ => Notion.Current,
            };
        }

        var steps = expressions.ConstantNumber(check.Steps, scope) ?? 0;
        if (steps < 0)
        {
            context.Report(BindingDiagnostics.NegativeSteps(check.Steps.Location, steps));
        }

        steps = Math.Max(0, steps);
        return check.Notion == NotionKind.StrongSteps ? Notion.StronglyForSteps(steps) : Notion.ForSteps(steps);
    }

    /// <summary>What stands after <c>under</c>. The checks of a family share it, unless it uses their indices.</summary>
    private sealed record Policies(List<string> Names, List<Condition> OfStates, List<TransducerPolicy> OfTransducers);

    /// <summary>A condition, and what a sentence calls it.</summary>
    private sealed record Subject(Condition Condition, string Phrase);
}
