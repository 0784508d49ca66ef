using System.Globalization;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>The constants, secrets and state-based policies. Each is bound when it is first needed, since they come in any order.</summary>
internal sealed class Definitions(BindingContext context, ExpressionBinder expressions)
{
    private readonly Dictionary<string, Definition> definitions = [];

    public void Add(Symbol symbol, ExpressionSyntax value) => definitions.Add(symbol.Name, new Definition(symbol, value));

    /// <summary>Takes the values that the user gave for constants; call it before anything is bound.</summary>
    public void Override(IReadOnlyDictionary<string, string> values, Location file)
    {
        foreach (var pair in values)
        {
            var name = Unicode.Compose(pair.Key);
            if (definitions.TryGetValue(name, out var definition) && definition.Symbol.Kind == NameKind.Constant)
            {
                definition.Override = pair.Value;
            }
            else if (context.IsWorthReporting(file, name))
            {
                context.Report(
                    BindingDiagnostics.UnknownOverride(file, name, Suggestions.DidYouMean(name, context.GlobalNames(NameKind.Constant)))
                );
            }
        }
    }

    /// <summary>Binds a definition if nothing has needed it yet.</summary>
    public void Complete(Symbol symbol) => Bound(symbol, symbol.Location);

    /// <summary>Call it once the machines are frozen.</summary>
    public Condition ConditionOf(Symbol symbol)
    {
        var (term, definition) = (Bound(symbol, symbol.Location).Term, definitions[symbol.Name]);
        return definition.Condition ??= new Condition(
            symbol.Name,
            symbol.Location,
            term,
            [.. definition.Transducers.Select(each => each.Frozen)]
        );
    }

    /// <summary>The value of a definition's name in an expression.</summary>
    public Typed Use(Symbol symbol, Location location, Scope scope)
    {
        if (symbol.Kind == NameKind.Constant)
        {
            return Bound(symbol, location);
        }

        if (scope.IsConstant || scope.Transducers is null)
        {
            return context.Report(
                scope.IsConstant
                    ? BindingDiagnostics.NotConstant(location, symbol.Name)
                    : BindingDiagnostics.PredicateInMachine(location, symbol)
            );
        }

        var value = Bound(symbol, location);
        var definition = definitions[symbol.Name];
        scope.Transducers.UnionWith(definition.Transducers);

        return value.Term is Constant or SlotEquals or NamedCondition
            ? value
            : Typed.Truth(definition.Named ??= new NamedCondition(value.Term));
    }

    private Typed Bound(Symbol symbol, Location use)
    {
        var definition = definitions[symbol.Name];
        if (definition.Value is { } known)
        {
            return known;
        }

        if (definition.IsStarted)
        {
            return context.Report(BindingDiagnostics.Cycle(use, symbol.Name));
        }

        definition.IsStarted = true;
        definition.Value =
            symbol.Kind == NameKind.Constant
                ? Overridden(definition, expressions.Infer(definition.Syntax, Scope.Constants))
                : expressions.Bind(definition.Syntax, new Scope { Transducers = definition.Transducers }, DataType.Truth);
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

    private sealed class Definition(Symbol symbol, ExpressionSyntax syntax)
    {
        public Symbol Symbol => symbol;

        public ExpressionSyntax Syntax => syntax;

        public HashSet<MachineDraft> Transducers { get; } = [];

        public string? Override { get; set; }

        public bool IsStarted { get; set; }

        public Typed? Value { get; set; }

        public NamedCondition? Named { get; set; }

        public Condition? Condition { get; set; }
    }
}
