using System.Globalization;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>
/// The constants, tables, secrets and state-based policies. Each member is bound when it is first needed, since they come in any order.
/// </summary>
internal sealed class Definitions(BindingContext context, ExpressionBinder expressions)
{
    private readonly Dictionary<string, Declaration> declarations = [];

    public void Add(Symbol symbol, IReadOnlyList<RangeSyntax> indices, ExpressionSyntax value, PredicateSyntax? predicate) =>
        declarations.Add(
            symbol.Name,
            new Declaration(symbol, indices, value, predicate)
            {
                Only = indices.Count > 0 ? null : new(symbol, symbol.Name, value, Scope.Constants),
            }
        );

    /// <summary>Takes the values that the user gave for constants; call it before anything is bound.</summary>
    public void Override(IReadOnlyDictionary<string, string> values, Location file)
    {
        foreach (var pair in values)
        {
            var name = Unicode.Compose(pair.Key);
            if (declarations.TryGetValue(name, out var declared) && declared is { Symbol.Kind: NameKind.Constant, Only: { } constant })
            {
                constant.Override = pair.Value;
            }
            else if (context.IsWorthReporting(file, name))
            {
                var help =
                    declared?.Symbol.Kind == NameKind.Constant
                        ? "it is a table, which keeps its values"
                        : Suggestions.DidYouMean(name, context.GlobalNames(NameKind.Constant));
                context.Report(BindingDiagnostics.UnknownOverride(file, name, help));
            }
        }
    }

    /// <summary>Binds what nothing has needed yet of a declaration.</summary>
    public void Complete(Symbol symbol)
    {
        var (declared, type) = (declarations[symbol.Name], (DataType?)null);
        foreach (var member in AllOf(declared, symbol.Location))
        {
            member.Released = ReleasedBy(declared.Predicate, member.Scope);
            var value = Bound(member, symbol.Location);
            expressions.Expect(value, type ??= value.Type, member.Syntax.Location);
        }
    }

    /// <summary>
    /// The secrets or policies that a name with constant subscripts stands for; null if it has a fault. A family's bare name stands for
    /// all its members. Call it once the machines are frozen and the declaration is complete.
    /// </summary>
    public List<Condition>? Conditions(Symbol symbol, IndexedName name, Scope scope)
    {
        var declared = declarations[symbol.Name];
        if (name.Subscripts.Count == 0)
        {
            return [.. AllOf(declared, name.Location).Select(ConditionOf)];
        }

        if (declared.Only is not null)
        {
            context.Report(BindingDiagnostics.NotAValue(name.Location, symbol));
            return null;
        }

        var combinations = expressions.Expander.Combinations(
            [.. name.Subscripts.Select(each => expressions.Expander.BoundsOf(each, scope))],
            name.Location,
            scope
        );
        var wanted = combinations?.ConvertAll(values => Array.ConvertAll(values, value => (Term)new Constant(value)));
        return
            MembersOf(declared, name.Location) is { } family
            && wanted?.TrueForAll(each => expressions.Selector.MayMatch(family, each, name.Location, scope)) == true
            ? wanted.ConvertAll(each => ConditionOf(family.Matching(each).First().Member))
            : null;
    }

    public bool IsFamily(Symbol symbol) => declarations[symbol.Name].Only is null;

    /// <summary>The value of a definition's name in an expression.</summary>
    public Typed Use(Symbol symbol, IndexedName name, Scope scope)
    {
        var (declared, location) = (declarations[symbol.Name], name.Name.Location);
        if (symbol.Kind != NameKind.Constant && (scope.IsConstant || scope.Transducers is null))
        {
            return context.Report(
                scope.IsConstant
                    ? BindingDiagnostics.NotConstant(location, symbol.Name)
                    : BindingDiagnostics.PredicateInMachine(location, symbol)
            );
        }

        return declared.Only is not { } only
                ? expressions.Selector.Select(
                    MembersOf(declared, location),
                    expressions.Selector.Subscripts(name, scope),
                    name.Location,
                    scope,
                    member => Use(member, location, scope),
                    () => symbol.Kind == NameKind.Constant ? DataType.NumberOrTruth : DataType.Truth
                )
            : name.Subscripts.Count == 0 ? Use(only, location, scope)
            : context.Report(BindingDiagnostics.NotAValue(name.Location, symbol));
    }

    private Typed Use(Definition definition, Location location, Scope scope)
    {
        var value = Bound(definition, location);
        if (scope.BarredFromLog is { } reader && HeldBy(definition, value.Term).Count > 0)
        {
            return context.Report(
                ReleaseDiagnostics.ReadsLog(scope.Call?.Location ?? location, reader, scope.Call?.Outermost.Name ?? definition.Name)
            );
        }

        scope.Transducers?.UnionWith(definition.Transducers ?? []);
        return value.Term is Constant or SlotEquals or NamedCondition
            ? value
            : Typed.Truth(definition.Named ??= new NamedCondition(value.Term));
    }

    private IReadOnlyCollection<HeldEvents> HeldBy(Definition definition, Term term) => definition.Held ??= expressions.Held.ReadBy(term);

    private ReleaseScope? ReleasedBy(PredicateSyntax? policy, Scope scope) =>
        policy is null or { Covered: null, Age: null }
            ? null
            : new ReleaseScope(
                policy.Covered is null ? null : expressions.Events.ResolveSet(policy.Covered.Items, scope),
                policy.Age is null ? 0 : expressions.CountOf(policy.Age, scope),
                policy.Age is null ? [] : expressions.Events.ResolveSet(policy.Age.Events.Items, scope)
            );

    private Condition ConditionOf(Definition definition)
    {
        var term = Bound(definition, definition.Symbol.Location).Term;
        return definition.Condition ??= new Condition(
            definition.Name,
            definition.Symbol.Location,
            term,
            [.. definition.Transducers!.Select(each => each.Frozen)]
        )
        {
            Scope = definition.Released,
            Held = HeldBy(definition, term),
        };
    }

    private IReadOnlyList<Definition> AllOf(Declaration declared, Location use) =>
        declared.Only is { } only ? [only] : MembersOf(declared, use)?.Members ?? [];

    /// <summary>Null if its indices have a fault.</summary>
    private Family<Definition>? MembersOf(Declaration declared, Location use)
    {
        var symbol = declared.Symbol;
        if (declared.IsExpanding)
        {
            context.Report(BindingDiagnostics.Cycle(use, symbol.Name));
        }
        else if (!declared.IsExpanded)
        {
            declared.IsExpanding = true;
            var members = ValueList.Pair(context, expressions.Expander, declared.Indices, declared.Value, Scope.Constants);
            (declared.Members, declared.IsExpanding, declared.IsExpanded) = (members is null ? null : new(symbol.Name), false, true);
            members?.ForEach(each =>
                declared.Members!.Add(
                    each.Subscripts,
                    new(symbol, Expander.MemberName(symbol.Name, each.Subscripts), each.Value, each.Scope)
                )
            );
        }

        return declared.Members;
    }

    private Typed Bound(Definition definition, Location use)
    {
        if (definition.Value is { } known)
        {
            return known;
        }

        if (definition.IsStarted)
        {
            return context.Report(BindingDiagnostics.Cycle(use, definition.Name));
        }

        definition.IsStarted = true;
        definition.Value =
            definition.Symbol.Kind == NameKind.Constant
                ? Overridden(definition, expressions.Infer(definition.Syntax, definition.Scope))
                : expressions.Bind(
                    definition.Syntax,
                    definition.Scope with
                    {
                        IsConstant = false,
                        Transducers = definition.Transducers = [],
                        BarredFromLog = definition.Symbol.Kind == NameKind.Policy ? "a policy" : null,
                    },
                    DataType.Truth
                );
        return definition.Value.Value;
    }

    private Typed Overridden(Definition definition, Typed declared) =>
        definition.Override?.Trim() switch
        {
            _ when declared.IsError => declared,
            null => declared,
            ("true" or "false") and var truth when declared.Type == DataType.Truth => Typed.Truth(Constant.Of(truth == "true")),
            var text
                when declared.Type == DataType.Number
                    && int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) => Typed.Number(
                number
            ),
            var text => context.Report(BindingDiagnostics.BadOverride(definition.Symbol, text, isNumber: declared.Type == DataType.Number)),
        };

    private sealed record Declaration(Symbol Symbol, IReadOnlyList<RangeSyntax> Indices, ExpressionSyntax Value, PredicateSyntax? Predicate)
    {
        /// <summary>Null for a family.</summary>
        public Definition? Only { get; init; }

        public Family<Definition>? Members { get; set; }

        public bool IsExpanding { get; set; }

        public bool IsExpanded { get; set; }
    }

    private sealed record Definition(Symbol Symbol, string Name, ExpressionSyntax Syntax, Scope Scope)
    {
        /// <summary>For a secret or a policy that has been bound, those that it reads.</summary>
        public HashSet<MachineDraft>? Transducers { get; set; }

        public IReadOnlyCollection<HeldEvents>? Held { get; set; }

        /// <summary>For a policy that is complete, what its <c>of</c> and its <c>after</c> say.</summary>
        public ReleaseScope? Released { get; set; }

        public string? Override { get; set; }

        public bool IsStarted { get; set; }

        public Typed? Value { get; set; }

        public NamedCondition? Named { get; set; }

        public Condition? Condition { get; set; }
    }
}
