using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;
using static DirmLang.Syntax.DirmParser;

namespace DirmLang.Syntax;

/// <summary>Turns the parser's contexts for statements into syntax.</summary>
internal sealed class StatementBuilder(SourceText source) : ExpressionBuilder(source)
{
    public StatementSyntax Declaration(DeclarationContext context) =>
        context switch
        {
            ModelContext model => new ModelSyntax(Locate(context), NameOf(model.id)),
            FileImportContext import => new ImportSyntax(Locate(context), NameOf(import.path)),
            ConstantContext constant => new ConstantSyntax(
                Locate(context),
                NameOf(constant.id),
                Indexed(constant.id).Subscripts,
                Values(constant.value)
            ),
            DefineContext define => new DefineSyntax(
                Locate(context),
                NameOf(define.id),
                Map(define._parameters, NameOf),
                Expression(define.value)
            ),
            InitiallyContext initially => new InitiallySyntax(Locate(context), Expression(initially.value)),
            EventDeclarationContext events => Events(Locate(context), events.list),
            PolicyContext policy => new PredicateSyntax(
                Locate(context),
                NameOf(policy.id),
                Indices(policy.id.family),
                IsPolicy: true,
                policy.value is null ? new TruthSyntax(Locate(policy.age), true) : Expression(policy.value)
            )
            {
                Covered = policy.covered is null ? null : EventList(policy.covered),
                Age = policy.age is null ? null : EventCount(policy.age),
            },
            SecretContext secret => new PredicateSyntax(
                Locate(context),
                NameOf(secret.id),
                Indices(secret.id.family),
                IsPolicy: false,
                Expression(secret.value)
            ),
            _ => Check((CheckContext)context),
        };

    public MachineSyntax Machine(MachineHeadContext context) =>
        new(
            Locate(context),
            NameOf(context.id),
            NameOf(context.kind).Is("transducer"),
            Indices(context.id.family),
            context.path is null ? null : NameOf(context.path)
        );

    public IntruderSyntax Intruder(IntruderHeadContext context) => new(Locate(context), NameOf(context.id), Indices(context.id.family), []);

    public StatementSyntax Setting(SettingContext context) =>
        context switch
        {
            StateListContext states => new StatesSyntax(Locate(context), NameOf(states.kind).Is("initial"), States(states.list)),
            AlphabetContext alphabet => new AlphabetSyntax(Locate(context), Map(alphabet._items, Indexed)),
            ReclassificationContext events => Events(Locate(context), events.list),
            _ => Variable((VariableContext)context),
        };

    public TransitionSyntax Transition(TransitionContext context)
    {
        ClauseContext? guard = null,
            assignments = null,
            release = null;
        foreach (var clause in context._clauses)
        {
            ref var seen = ref clause.guard is not null ? ref guard : ref clause._assignments.Count > 0 ? ref assignments : ref release;
            seen = seen is null
                ? clause
                : throw new DiagnosticException(SyntaxDiagnostics.RepeatedClause(NameOf(clause).Location, NameOf(clause).Text));
        }

        return new TransitionSyntax(
            Locate(context),
            NameOf(context.source),
            NameOf(context.target),
            Map(context._items, Indexed),
            guard is null ? null : Expression(guard.guard),
            assignments is null ? [] : Map(assignments._assignments, Assignment),
            release is null ? null : Locate(release)
        )
        {
            Released = release?.released is { } released ? EventList(released) : null,
        };
    }

    private EventListSyntax EventList(EventListContext context) => new(Locate(context), Map(context._items, Indexed));

    private EventCountSyntax EventCount(EventCountContext context) => new(Sum(context.count), EventList(context.list));

    private AssignmentSyntax Assignment(AssignmentContext context)
    {
        var location = Between(context.Start, context.member?.Stop ?? context.target.Stop);
        var target = new ReferenceSyntax(location, Indexed(context.target), context.member is null ? null : Indexed(context.member));
        return new AssignmentSyntax(Locate(context), target, Expression(context.value));
    }

    private EventsSyntax Events(Location location, EventsContext context)
    {
        var word = NameOf(context.kind);
        var kind =
            word.Is("observable") ? EventKind.Observable
            : word.Is("releasable") ? EventKind.Releasable
            : EventKind.Unobservable;
        return new EventsSyntax(location, kind, Map(context._items, Indexed), context.label is null ? null : Indexed(context.label));
    }

    private CheckSyntax Check(CheckContext context)
    {
        var (claim, about) = (context.claim, context.about);
        if ((about.due is null) != (claim.deadline is null))
        {
            throw new DiagnosticException(
                about.due is null
                    ? SyntaxDiagnostics.ConditionIsPublished(Locate(about))
                    : SyntaxDiagnostics.EventsAsCondition(Locate(about))
            );
        }

        var isStrong = claim.strongly is not null;
        var notion =
            claim.initial is not null ? NotionKind.Initial
            : claim.reachable is not null ? NotionKind.Reachable
            : claim.deadline is not null ? NotionKind.Published
            : claim.forever is not null ? (isStrong ? NotionKind.StrongForever : NotionKind.Forever)
            : claim.steps is not null ? (isStrong ? NotionKind.StrongSteps : NotionKind.Steps)
            : isStrong ? throw new DiagnosticException(SyntaxDiagnostics.BareStronglyOpaque(Locate(claim)))
            : NotionKind.Current;
        return new CheckSyntax(
            Locate(context),
            NameOf(context.id),
            Indices(context.id.family),
            new ConditionSyntax(
                Locate(about),
                about.due is not null ? new TruthSyntax(Locate(about), false)
                    : about.id is { } name ? Reference(NameOf(name))
                    : Expression(about.value)
            ),
            context.negated is null,
            notion,
            claim.steps is null ? null : Sum(claim.steps),
            context.cover is null ? null : new ConditionSyntax(Locate(context.cover), Expression(context.cover)),
            context.observer is null ? null : Indexed(context.observer),
            Map(context._policies, Indexed)
        )
        {
            Deadline = about.due is null ? null : new DeadlineSyntax(EventList(about.due), EventCount(claim.deadline!)),
        };
    }

    private VariableSyntax Variable(VariableContext context)
    {
        var range = context.type.bounds is null ? null : Range(context.type.bounds);
        if (range is { High: null })
        {
            var written = range.Location.Source.Text.Substring(range.Location.Start, range.Location.Length);
            range = written == "bool" ? null : throw new DiagnosticException(SyntaxDiagnostics.UnknownType(range.Location, written));
        }

        return new VariableSyntax(
            Locate(context),
            NameOf(context.id),
            Indexed(context.id).Subscripts,
            range,
            Map(context.type._members, NameOf),
            Values(context.value)
        );
    }
}
