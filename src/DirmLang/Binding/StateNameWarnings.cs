using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>
/// A mention declares a state, so a slip of the pen makes a new one, which may then serve as an alibi. This finds the likely slips.
/// </summary>
internal sealed class StateNameWarnings(BindingContext context, MachineSyntax machine, MachineStates states)
{
    // Suggestions stop here, so that a huge plant with many dead ends stays quick to read.
    private const int MostComparisons = 200_000;
    private const int ShortestMisspelling = 3;

    /// <summary>Call it once every condition is bound, since a state that a condition names is no slip.</summary>
    public IEnumerable<Diagnostic> Find() => NamedLikeNumbers().Concat(states.IsClosed ? [] : MisspeltDeadEnds());

    /// <summary>
    /// Whether two names differ as those of a series do, such as <c>Room1</c> and <c>Room2</c>, or <c>GateA</c> and <c>GateB</c>.
    /// </summary>
    private static bool AreOfOneSeries(string name, string other)
    {
        return !name.Equals(other, StringComparison.OrdinalIgnoreCase) && Stem(name) == Stem(other);

        static string Stem(string text)
        {
            var stem = string.Concat(text.Where(character => !char.IsDigit(character))).TrimEnd('\'');
            return stem is [.., var before, var last] && (before == '_' || (char.IsUpper(last) && !char.IsUpper(before)))
                ? stem.Substring(0, stem.Length - 1)
                : stem;
        }
    }

    private IEnumerable<Diagnostic> NamedLikeNumbers()
    {
        var constants = states.IsClosed ? [] : context.GlobalNames(NameKind.Constant);
        var suspects = new Dictionary<int, bool>();
        foreach (
            var (name, isIndex) in constants
                .Select(name => (name, false))
                .Concat(machine.Indices.Select(index => (index.Index!.Value.Text, true)))
        )
        {
            suspects[states.Names.IndexOf(name.AsSpan())] = isIndex;
        }

        suspects.Remove(-1);
        foreach (var name in Mentions(machine.Members).TakeWhile(_ => suspects.Count > 0).Where(name => !name.IsQuoted && !name.IsNumber))
        {
            var state = states.Names.IndexOf(name.Span);
            if (suspects.TryGetValue(state, out var isIndex) && suspects.Remove(state) && !context.Diagnostics.HasErrorAt(name.Location))
            {
                yield return VacuityDiagnostics.NumberAsState(name.Location, name.Text, isIndex);
            }
        }
    }

    private IEnumerable<Diagnostic> MisspeltDeadEnds()
    {
        var comparisons = 0;
        for (var state = 0; state < states.Names.Count && comparisons < MostComparisons; state++)
        {
            if (!states.IsLoneDeadEnd(state) || states.Names.Span(state).Length < ShortestMisspelling || IsNumber(state))
            {
                continue;
            }

            var name = states.Names[state];
            for (var other = 0; other < states.Names.Count && comparisons++ < MostComparisons; other++)
            {
                if (
                    !states.IsLoneDeadEnd(other)
                    && Suggestions.IsOneSlipFrom(name, states.Names.Span(other))
                    && !AreOfOneSeries(name, states.Names[other])
                )
                {
                    yield return VacuityDiagnostics.MisspeltState(states.LocationOf(state), name, states.Names[other]);
                    break;
                }
            }
        }
    }

    private bool IsNumber(int state) => Text.Digits.Parse(states.Names.Span(state)) >= 0;

    private IEnumerable<Name> Mentions(IReadOnlyList<StatementSyntax> statements) =>
        statements.SelectMany(statement =>
            statement switch
            {
                PlainTransitionsSyntax run => run
                    .Transitions.SelectMany(each => new[] { each.Source, each.Target })
                    .Select(name => name.In(machine.Location.Source)),
                TransitionSyntax transition => [transition.Source, transition.Target],
                StatesSyntax { IsInitial: true } initial => initial.States,
                LoopSyntax loop => Mentions(loop.Members),
                _ => [],
            }
        );
}
