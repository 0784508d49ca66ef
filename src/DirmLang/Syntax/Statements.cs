using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>A declaration of a file, or a member of a machine. Its location covers all of it.</summary>
internal abstract record StatementSyntax(Location Location);

internal sealed record ModelSyntax(Location Location, Name Name) : StatementSyntax(Location);

internal sealed record ImportSyntax(Location Location, Name Path) : StatementSyntax(Location);

/// <summary>A constant or, with indices, a table.</summary>
internal sealed record ConstantSyntax(Location Location, Name Name, IReadOnlyList<RangeSyntax> Indices, ExpressionSyntax Value)
    : StatementSyntax(Location);

internal sealed record DefineSyntax(Location Location, Name Name, IReadOnlyList<Name> Parameters, ExpressionSyntax Body)
    : StatementSyntax(Location);

internal sealed record InitiallySyntax(Location Location, ExpressionSyntax Condition) : StatementSyntax(Location);

internal sealed record IntruderSyntax(Location Location, Name Name, IReadOnlyList<RangeSyntax> Indices, IReadOnlyList<EventsSyntax> Lists)
    : StatementSyntax(Location);

/// <summary>Declares events or, inside an intruder or a plant from a file, reclassifies them.</summary>
internal sealed record EventsSyntax(Location Location, EventKind Kind, IReadOnlyList<IndexedName> Events, IndexedName? Label)
    : StatementSyntax(Location);

/// <summary>A <c>secret</c>, or a <c>release</c> policy. The value of one without <c>when</c> is true.</summary>
internal sealed record PredicateSyntax(
    Location Location,
    Name Name,
    IReadOnlyList<RangeSyntax> Indices,
    bool IsPolicy,
    ExpressionSyntax Value
) : StatementSyntax(Location)
{
    /// <summary>The events after <c>of</c>.</summary>
    public EventListSyntax? Covered { get; init; }

    /// <summary>What follows <c>after</c>.</summary>
    public EventCountSyntax? Age { get; init; }
}

internal sealed record EventListSyntax(Location Location, IReadOnlyList<IndexedName> Items);

/// <summary>Such as <c>15 tick</c>.</summary>
internal sealed record EventCountSyntax(ExpressionSyntax Count, EventListSyntax Events);

/// <summary>The events before <c>is published</c>, and what follows <c>within</c>.</summary>
internal sealed record DeadlineSyntax(EventListSyntax Events, EventCountSyntax Age);

internal sealed record CheckSyntax(
    Location Location,
    Name Name,
    IReadOnlyList<RangeSyntax> Indices,
    ConditionSyntax Subject,
    bool ExpectsOpaque,
    NotionKind Notion,
    ExpressionSyntax? Steps,
    ConditionSyntax? Cover,
    IndexedName? Intruder,
    IReadOnlyList<IndexedName> Policies
) : StatementSyntax(Location)
{
    /// <summary>If there is one, the subject has the text of its events, and its value is false.</summary>
    public DeadlineSyntax? Deadline { get; init; }

    /// <summary>Whether a part of it may differ among its members. The words tell, since a define sees no caller's index.</summary>
    public bool UsesIndexIn(Location part)
    {
        var text = part.Source.Text;
        for (var token = Scanner.Next(text, part.Start); token.Start < part.End; token = Scanner.Next(text, token.End))
        {
            if (token.IsName && Indices.Any(range => range.Index!.Value.Text == new Name(token.In(part.Source)).Text))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>A condition of a check. Its text, unlike its value's location, includes any parentheses around it.</summary>
internal sealed record ConditionSyntax(Location Text, ExpressionSyntax Value);

/// <summary>A plant or a transducer, or a family of either.</summary>
internal sealed record MachineSyntax(Location Location, Name Name, bool IsTransducer, IReadOnlyList<RangeSyntax> Indices, Name? File)
    : StatementSyntax(Location)
{
    public IReadOnlyList<StatementSyntax> Members { get; init; } = [];

    /// <summary>A syntax error may have cost it a member.</summary>
    public bool HasErrors { get; init; }
}

/// <summary>A <c>states</c> or an <c>initial</c> list.</summary>
internal sealed record StatesSyntax(Location Location, bool IsInitial, IReadOnlyList<Name> States) : StatementSyntax(Location);

internal sealed record AlphabetSyntax(Location Location, IReadOnlyList<IndexedName> Events) : StatementSyntax(Location);

/// <summary>A variable or, with indices, an array. It is a Boolean unless it has a range or the members of an enumeration.</summary>
internal sealed record VariableSyntax(
    Location Location,
    Name Name,
    IReadOnlyList<RangeSyntax> Indices,
    RangeSyntax? Range,
    IReadOnlyList<Name> Members,
    ExpressionSyntax Initial
) : StatementSyntax(Location);

internal sealed record LoopSyntax(Location Location, IReadOnlyList<RangeSyntax> Indices, IReadOnlyList<StatementSyntax> Members)
    : StatementSyntax(Location);

internal sealed record TransitionSyntax(
    Location Location,
    Name Source,
    Name Target,
    IReadOnlyList<IndexedName> Events,
    ExpressionSyntax? Guard,
    IReadOnlyList<AssignmentSyntax> Assignments,
    Location? Release
) : StatementSyntax(Location)
{
    /// <summary>The events after <c>release of</c>.</summary>
    public EventListSyntax? Released { get; init; }
}

internal sealed record AssignmentSyntax(Location Location, ReferenceSyntax Target, ExpressionSyntax Value);

/// <summary>
/// A run of a plant's transitions that have no clause, stored compactly, one for each event. An event's name includes any subscripts, which
/// are bare numbers.
/// </summary>
internal sealed record PlainTransitionsSyntax(Location Location, PlainTransition[] Transitions) : StatementSyntax(Location);

internal readonly record struct PlainTransition(PlainName Source, PlainName Target, PlainName Event);

/// <summary>A <see cref="Name"/> without its file.</summary>
internal readonly record struct PlainName(int Start, int End)
{
    public Name In(SourceText source) => new(new Location(source, Start, End - Start));
}
