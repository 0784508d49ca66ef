using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>What binding gave.</summary>
/// <param name="Model">As much of the model as has no errors.</param>
/// <param name="Diagnostics">Those of reading and of binding, by file and then by place.</param>
/// <param name="Files">The main file, and those that it imports or takes plants from.</param>
/// <param name="Occurrences">If they were asked for, every declaration of a symbol and every reference to one.</param>
internal sealed record BindingResult(
    CompiledModel Model,
    IReadOnlyList<Diagnostic> Diagnostics,
    IReadOnlyList<SourceText> Files,
    IReadOnlyCollection<Occurrence> Occurrences
);

/// <summary>Turns a file and its imports into a model. Declarations come in any order, so it goes over them once for each kind.</summary>
internal sealed class Binder
{
    private readonly BindingContext context;
    private readonly ExpressionBinder expressions;
    private readonly EventTable events;
    private readonly FileLoader files;
    private readonly List<Symbol> definitions = [];
    private readonly List<IMachineBinder> machines = [];
    private readonly List<Machine> frozen = [];
    private readonly List<ModelCheck> checks = [];
    private Symbol? model;
    private Condition? initially;

    private Binder(BindingContext context, CompileOptions options)
    {
        this.context = context;
        expressions = new ExpressionBinder(context);
        events = expressions.Events;
        files = new FileLoader(context, options);
    }

    /// <summary>Takes any tree, however broken.</summary>
    public static BindingResult Bind(
        SyntaxTree main,
        CompileOptions options,
        bool recordOccurrences = false,
        CancellationToken cancellation = default
    )
    {
        var occurrences = recordOccurrences ? new HashSet<Occurrence>() : null;
        var binder = new Binder(new BindingContext(options.Limits, occurrences, cancellation), options);
        var model = Nesting.WithStack(options.Limits, () => binder.Bind(main, options));
        var sources = binder.files.Sources;
        var diagnostics = binder.context.Diagnostics.Items.ToList();
        if (diagnostics.Count > 1)
        {
            // The notice that the list is full stays at its end.
            var sorted = diagnostics.Count - (binder.context.Diagnostics.IsFull ? 1 : 0);
            diagnostics =
            [
                .. diagnostics.Take(sorted).OrderBy(each => sources.IndexOf(each.Location.Source)).ThenBy(each => each.Location.Start),
                .. diagnostics.Skip(sorted),
            ];
        }

        return new BindingResult(model, diagnostics, sources, occurrences ?? []);
    }

    private CompiledModel Bind(SyntaxTree main, CompileOptions options)
    {
        var declarations = files.Load(main);
        try
        {
            declarations.ForEach(declaration => Declare(declaration, main.Source));
            expressions.Definitions.Override(options.Constants, new Location(main.Source, 0, 0));
            DeepStack.Run(Nesting.StackFor(Nesting.Expanded(options.Limits)), () =>
            {
                BindInOrder(declarations);
                return true;
            });
        }
        catch (DiagnosticException limit)
        {
            context.Report(limit.Diagnostic);
        }

        return new CompiledModel
        {
            Name = model?.Name ?? FileFormat.NameOf(main.Source.Path),
            Events = events.Events,
            Initially = initially,
            EventDeclarations = events.Declarations,
            Machines = frozen,
            Slots = context.Slots,
            Checks = checks,

            // Later stages size their stacks by this.
            Limits = options.Limits with
            {
                MaxNesting = Math.Max(options.Limits.MaxNesting, expressions.DeepestTerm),
            },
        };
    }

    private void BindInOrder(List<StatementSyntax> declarations)
    {
        definitions.FindAll(symbol => symbol.Kind == NameKind.Constant).ForEach(expressions.Definitions.Complete);
        foreach (var declaration in declarations.OfType<EventsSyntax>())
        {
            events.Declare(declaration);
        }

        machines.ForEach(machine => machine.Declare());
        machines.ForEach(machine => machine.Expand());
        machines.ForEach(machine => machine.BindTransitions());
        machines.ForEach(machine => machine.Freeze(frozen));
        expressions.References.FindDeadlock = () =>
            context.HasErrors
                ? Constant.False
                : Deadlock.Of(frozen.FindAll(machine => !machine.IsTransducer), events.Events.Count, context.Slots);
        definitions.ForEach(expressions.Definitions.Complete);
        initially = BindInitially([.. declarations.OfType<InitiallySyntax>()]);

        var intruders = new IntruderBinder(context, expressions.Expander, events);
        declarations.OfType<IntruderSyntax>().ToList().ForEach(intruders.Declare);
        checks.AddRange(declarations.OfType<CheckSyntax>().SelectMany(new CheckBinder(context, expressions, intruders).Bind));
        expressions.Defines.Complete();
        events.Labels.RecordUses(events.SymbolOf);
        if (checks.Count > 0 && context.Machines.Values.All(machine => machine.IsTransducer) && !context.HasErrors)
        {
            context.Report(BindingDiagnostics.NoPlant(checks[0].Declaration.Location));
        }

        // An error may have cost a machine the very statement that would excuse it.
        if (!context.HasErrors)
        {
            var warnings = machines
                .SelectMany(machine => machine.Warnings())
                .Concat(new OwnPolicyWarnings(declarations, checks, events).Find())
                .Concat(context.EmptyRanges.Select(VacuityDiagnostics.EmptyRange));
            foreach (var warning in warnings.WorthReading())
            {
                context.Report(warning);
            }
        }
    }

    private Condition? BindInitially(List<InitiallySyntax> statements)
    {
        var terms = statements.ConvertAll(statement =>
        {
            var transducers = new HashSet<MachineDraft>();
            var scope = new Scope { Transducers = transducers, BarredFromLog = "`initially`" };
            var term = expressions.Bind(statement.Condition, scope, DataType.Truth).Term;
            return transducers.Count == 0
                ? term
                : context.Report(BindingDiagnostics.InitiallyReadsTransducer(statement.Condition.Location, transducers.First().Name)).Term;
        });
        return statements is [var first, ..]
            ? new Condition("initially", first.Condition.Location, Terms.Join(isAnd: true, terms), [])
            : null;
    }

    private void Declare(StatementSyntax declaration, SourceText main)
    {
        switch (declaration)
        {
            case ModelSyntax named when named.Location.Source == main && model is not null:
                context.Report(BindingDiagnostics.SecondModelName(named.Name.Location, model));
                break;
            case ModelSyntax named when named.Location.Source == main:
                model = context.Declare(NameKind.Model, named.Name);
                break;
            case ConstantSyntax constant:
                Define(NameKind.Constant, constant.Name, constant.Indices, constant.Value);
                break;
            case DefineSyntax define when DeclareGlobal(NameKind.Define, define.Name) is { } named:
                expressions.Defines.Add(named, define);
                break;
            case PredicateSyntax predicate:
                var kind = predicate.IsPolicy ? NameKind.Policy : NameKind.Secret;
                Define(kind, predicate.Name, predicate.Indices, predicate.Value, predicate);
                break;
            case MachineSyntax machine
                when DeclareGlobal(machine.IsTransducer ? NameKind.Transducer : NameKind.Plant, machine.Name) is { } symbol:
                var file = machine.File is null ? null : files.LoadPlant(machine);
                machines.Add(
                    file is [{ IsOneOfSeveral: true }, ..]
                        ? new CompositeBinder(context, events, machine, symbol, file)
                        : new MachineBinder(context, expressions, events, machine, symbol, file?[0])
                );
                break;
            case MachineSyntax:
                // References may be meant for either of the two machines.
                context.IsIncomplete = true;
                break;
        }
    }

    private void Define(
        NameKind kind,
        Name name,
        IReadOnlyList<RangeSyntax> indices,
        ExpressionSyntax value,
        PredicateSyntax? predicate = null
    )
    {
        if (DeclareGlobal(kind, name) is { } symbol)
        {
            expressions.Definitions.Add(symbol, indices, value, predicate);
            definitions.Add(symbol);
        }
    }

    private Symbol? DeclareGlobal(NameKind kind, Name name)
    {
        var symbol = context.Declare(kind, name);
        if (context.Globals.TryGetValue(symbol.Name, out var earlier))
        {
            context.Report(BindingDiagnostics.Duplicate(symbol.Location, symbol.Name, earlier));
            return null;
        }

        context.Globals.Add(symbol.Name, symbol);
        return symbol;
    }
}
