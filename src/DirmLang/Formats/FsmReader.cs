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
    /// <summary>Stands in <see cref="firstUse"/> for a state whose own line has been read.</summary>
    private const int Declared = -1;

    private const int TypicalCharactersPerTransition = 16;

    private readonly NameTable events = new();
    private readonly List<Edge> transitions = new(lines.Source.Text.Length / TypicalCharactersPerTransition);
    private readonly List<int> firstUse = [],
        initial = [],
        marked = [];
    private readonly List<bool> isObservable = [];
    private readonly HashSet<string> warned = [];
    private NameTable states = new();
    private bool isVeip;
    private bool? hasFullLines;

    public PeerAutomaton Read(CancellationToken cancellation)
    {
        var (stateCount, initialCount) = ReadHeader();
        var header = lines.At(0);
        var declared = 0;
        firstUse.Capacity = (int)Math.Min(stateCount, transitions.Capacity);
        states = new NameTable(firstUse.Capacity);
        while (lines.MoveNext())
        {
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

        PlantEvent[] plantEvents =
        [
            .. events.Select((name, index) => new PlantEvent(name, isObservable[index] ? EventKind.Observable : EventKind.Unobservable)),
        ];
        return new PeerAutomaton(
            FileFormat.NameOf(lines.Source.Path),
            states,
            plantEvents,
            transitions,
            initial,
            StateSet.Of(states.Count, marked),
            isVeip
        );
    }

    private static bool IsControllability(ReadOnlySpan<char> word) => word is ['c' or 'C'] or ['u' or 'U', 'c' or 'C'];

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

            // Either a space was typed for a tab, or this is VEiP's short form, whose names may hold spaces.
            var isShort = lines.Count == 3;
            lines.Split(atSpaces: true);
            if (isShort && lines.Count > 3 && !IsFullTransition())
            {
                lines.Split(atSpaces: false);
            }

            if (!IsFullTransition() && (lines.Count != 3 || IsControllability(lines[2])))
            {
                throw Expected(
                    lines.Line,
                    "a transition: its event, its target, `c` or `uc`, and `o` or `uo`",
                    "separate the columns with tabs"
                );
            }
        }

        // In a file that mixed the two forms, a line that has lost a column would pass for a short one.
        var isFull = lines.Count > 3;
        if ((hasFullLines ??= isFull) != isFull)
        {
            throw Expected(
                lines.Line,
                $"a transition with {(isFull ? "three" : "four")} columns, like the first in the file",
                "a column may be missing, here or there"
            );
        }

        var observable = ReadObservability(isFull ? 3 : 2);
        isVeip |= !isFull;
        var eventIndex = events.Intern(lines[0]);
        if (eventIndex == isObservable.Count)
        {
            isObservable.Add(observable);
        }
        else if (isObservable[eventIndex] != observable)
        {
            isObservable[eventIndex] = false;
            diagnostics.AddOnce(warned, FormatDiagnostics.MixedObservability(lines.At(0), events[eventIndex]));
        }

        transitions.Add(new Edge(source, eventIndex, StateIn(1)));
        return true;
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
