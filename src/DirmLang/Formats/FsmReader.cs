using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>
/// Reads the <c>.fsm</c> format of UMDES, DESUMA and DESops, and VEiP's dialect of it. Every count in the file is
/// checked against what follows, and what is allocated is bounded by the file's length whatever they say.
/// </summary>
internal sealed class FsmReader(FsmLines lines, List<Diagnostic> diagnostics)
{
    /// <summary>What UMDES calls a move on no event.</summary>
    public const string EmptyMove = "EMPTY_TRACE";

    /// <summary>Stands in <see cref="firstUse"/> for a state whose own line has been read.</summary>
    private const int Declared = -1;

    private const int TypicalCharactersPerTransition = 16;

    private readonly SpeltNames events = new("event", diagnostics.Add);
    private readonly List<Edge> transitions = new(lines.Source.Text.Length / TypicalCharactersPerTransition);
    private readonly List<int> firstUse = [],
        initial = [],
        marked = [];
    private readonly List<bool> isObservable = [];
    private readonly HashSet<string> warned = [];
    private NameTable states = new();
    private bool isVeip;
    private bool? hasFullLines;
    private int? emptyMove;

    /// <summary>Whether every transition so far is in VEiP's short form, and whether some line has said `o`.</summary>
    private bool areAllShort = true,
        saysObservable;
    private Location? firstDefault;

    public PeerAutomaton Read(CancellationToken cancellation)
    {
        var (stateCount, initialCount) = ReadHeader();
        var header = lines.At(0);
        var declared = 0;
        firstUse.Capacity = (int)Math.Min(stateCount, transitions.Capacity);
        states = new NameTable(firstUse.Capacity);
        while (lines.MoveNext())
        {
            if (lines.Count == 1 && lines[0] is "EVENTS")
            {
                ReadEventList(cancellation);
                break;
            }

            var state = ReadState(cancellation);
            if (declared++ < initialCount)
            {
                initial.Add(state);
            }
        }

        if (declared != stateCount)
        {
            throw new DiagnosticException(FormatDiagnostics.WrongStateCount(header, stateCount, declared));
        }

        if (states.Count > declared)
        {
            var state = firstUse.FindIndex(offset => offset != Declared);
            diagnostics.Add(
                FormatDiagnostics.UndeclaredTarget(
                    new Location(
                        lines.Source,
                        firstUse[state],
                        Math.Min(states.Span(state).Length, lines.Source.Text.Length - firstUse[state])
                    ),
                    states[state],
                    states.Count - declared - 1
                )
            );
        }

        // A file that spells out the default elsewhere may have lost the end of this line.
        if (saysObservable && firstDefault is { } bare)
        {
            diagnostics.Add(FormatDiagnostics.TakenAsObservable(bare));
        }

        PlantEvent[] plantEvents =
        [
            .. events.Names.Select(
                (name, index) => new PlantEvent(name, isObservable[index] ? EventKind.Observable : EventKind.Unobservable)
            ),
        ];
        return new PeerAutomaton(
            FileFormat.NameOf(lines.Source.Path),
            states,
            plantEvents,
            transitions,
            initial,
            StateSet.Of(states.Count, marked),
            isVeip || (areAllShort && transitions.Count > 0)
        )
        {
            Location = new Location(lines.Source, 0, 0),
            EmptyMove = emptyMove,
        };
    }

    private static bool IsControllability(ReadOnlySpan<char> word) => word is ['c' or 'C'] or ['u' or 'U', 'c' or 'C'];

    private static bool IsObservability(ReadOnlySpan<char> word) => word is ['o' or 'O'] or ['u' or 'U', 'o' or 'O'];

    private (long States, long Initial) ReadHeader()
    {
        const string Header = "the number of states";
        if (!lines.MoveNext())
        {
            throw new DiagnosticException(FormatDiagnostics.EndsEarly(lines.Line, Header));
        }

        lines.Split(atSpaces: true);
        isVeip = lines.Count == 2;
        long stateCount = Digits.Parse(lines[0]),
            initialCount = isVeip ? Digits.Parse(lines[1]) : 1;
        if (stateCount < 0 || lines.Count > 2)
        {
            throw Expected(lines.Line, Header, "a .fsm file starts with a line that holds only that number");
        }

        return initialCount < 0 || (isVeip && initialCount > stateCount)
            ? throw Expected(lines.At(1), $"the number of initial states, at most {stateCount}")
            : (stateCount, initialCount);
    }

    private int ReadState(CancellationToken cancellation)
    {
        if (!IsStateLine())
        {
            lines.Split(atSpaces: true);
            if (!IsStateLine())
            {
                throw Expected(
                    lines.Line,
                    "a state: its name, 0 or 1 for its mark, and its number of transitions",
                    "if this line is a transition, the count of the state above is too low"
                );
            }
        }

        var state = StateIn(0);
        if (firstUse[state] == Declared)
        {
            throw new DiagnosticException(FormatDiagnostics.DeclaredTwice(lines.At(0), "state", states[state]));
        }

        firstUse[state] = Declared;
        if (lines[1][0] == '1')
        {
            marked.Add(state);
        }

        var countAt = lines.At(2);
        var count = Digits.Parse(lines[2]);
        for (var read = 0; read < count; read++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!lines.MoveNext() || !TryReadTransition(state))
            {
                throw new DiagnosticException(FormatDiagnostics.WrongTransitionCount(countAt, states[state], count, read));
            }
        }

        return state;
    }

    private bool IsStateLine() => lines.Count is 3 or 4 && lines[1] is ['0' or '1'] && Digits.Parse(lines[2]) >= 0;

    /// <summary>False if the line starts the next state instead.</summary>
    private bool TryReadTransition(int source)
    {
        if (!IsFullTransition())
        {
            if (IsStateLine())
            {
                return false;
            }

            // Either a space was typed for a tab, or flags are left out, and then the names may hold spaces.
            var byTabs = lines.Count;
            lines.Split(atSpaces: true);
            if (byTabs < lines.Count && !IsFullTransition() && !(lines.Count == 3 && AreFlagsFrom(2)))
            {
                lines.Split(atSpaces: false);
            }

            if (!IsFullTransition() && (isVeip ? lines.Count != 3 || IsControllability(lines[2]) : !AreFlagsFrom(2)))
            {
                throw Expected(
                    lines.Line,
                    isVeip
                        ? "a transition: its event, its target, `c` or `uc`, and `o` or `uo`"
                        : "a transition: its event, its target, and perhaps `c` or `uc` and `o` or `uo`",
                    "separate the columns with tabs"
                );
            }
        }

        // VEiP has no defaults, so in its dialect a line that has lost a column would pass for a short one.
        var isFull = IsFullTransition();
        if (isVeip && (hasFullLines ??= isFull) != isFull)
        {
            throw Expected(
                lines.Line,
                $"a transition with {(isFull ? "three" : "four")} columns, like the first in the file",
                "a column may be missing, here or there"
            );
        }

        var column =
            isFull ? 3
            : isVeip ? 2
            : ObservabilityColumn(2);
        areAllShort &= column == 2 && lines.Count == 3;
        transitions.Add(new Edge(source, ReadEvent(column), StateIn(1)));
        return true;
    }

    /// <summary>UMDES lists after the states the events that no transition has.</summary>
    private void ReadEventList(CancellationToken cancellation)
    {
        while (lines.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            lines.Split(atSpaces: true);
            if (!AreFlagsFrom(1))
            {
                lines.Split(atSpaces: false);
            }

            areAllShort = false;
            ReadEvent(
                AreFlagsFrom(1)
                    ? ObservabilityColumn(1)
                    : throw Expected(lines.Line, "an event, and perhaps `c` or `uc` and `o` or `uo`", "`EVENTS` comes after the last state")
            );
        }
    }

    /// <summary>Whether the line has this many columns, and after them at most one flag of each kind.</summary>
    private bool AreFlagsFrom(int column) =>
        (lines.Count - column) switch
        {
            0 => true,
            1 => IsControllability(lines[column]) || IsObservability(lines[column]),
            2 => (IsControllability(lines[column]) && IsObservability(lines[column + 1]))
                || (IsObservability(lines[column]) && IsControllability(lines[column + 1])),
            _ => false,
        };

    private int? ObservabilityColumn(int from) =>
        from >= lines.Count ? null
        : IsObservability(lines[from]) ? from
        : ObservabilityColumn(from + 1);

    /// <summary>The event in the first column. With no column for that, it is observable.</summary>
    private int ReadEvent(int? observabilityColumn)
    {
        var observable = observabilityColumn is not { } column || ReadObservability(column);
        var index = events.Intern(lines.FirstName(countsSpaces: !isVeip && lines[0] is not EmptyMove), lines.At(0));
        if (index == isObservable.Count)
        {
            emptyMove = lines[0] is EmptyMove ? index : emptyMove;
            isObservable.Add(observable && index != emptyMove);
        }

        if (index == emptyMove)
        {
            if (observable)
            {
                diagnostics.AddOnce(warned, FormatDiagnostics.TakenAsEmptyMove(lines.At(0)));
            }

            return index;
        }

        if (isObservable[index] != observable)
        {
            isObservable[index] = false;
            diagnostics.AddOnce(warned, FormatDiagnostics.MixedObservability(lines.At(0), events.Names[index]));
        }

        saysObservable |= observable && observabilityColumn is not null;
        firstDefault ??= observabilityColumn is null ? lines.Line : null;
        return index;
    }

    /// <summary>A fifth column is a probability, on which opacity does not depend.</summary>
    private bool IsFullTransition() => lines.Count is 4 or 5 && IsControllability(lines[2]);

    private bool ReadObservability(int column)
    {
        switch (lines[column])
        {
            case ['o']:
            case ['O' or '0'] when !isVeip:
                return true;
            case ['u' or 'U', 'o' or 'O']:
                return false;
            case [not ('O' or (>= '0' and <= '9')), ..] when isVeip:
                diagnostics.AddOnce(warned, FormatDiagnostics.TakenAsUnobservable(lines.At(column)));
                return false;
            default:
                throw Expected(lines.At(column), "`o` for observable or `uo` for unobservable");
        }
    }

    private int StateIn(int column)
    {
        var state = states.Intern(lines[column]);
        if (state == firstUse.Count)
        {
            firstUse.Add(lines.At(column).Start);
        }

        return state;
    }

    private static DiagnosticException Expected(Location found, string what, string? help = null) =>
        new(FormatDiagnostics.Expected(found, what, help));
}
