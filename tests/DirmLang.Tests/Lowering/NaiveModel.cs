global using NaiveState = System.Collections.Immutable.ImmutableSortedDictionary<string, int>;

namespace DirmLang.Tests.Lowering;

/// <summary>An expression as source, and as a function of the state and the loop's index.</summary>
internal sealed record NaiveExpression(string Text, Func<NaiveState, int, int> Value);

/// <summary>
/// A transition. In a loop it is repeated for each <c>i</c> from 0 to <see cref="NaiveModel.Widest"/>, and the event <c>e</c> is
/// <c>e[i]</c>.
/// </summary>
internal sealed record NaiveRule(
    int Source,
    int Target,
    string Event,
    bool InLoop,
    NaiveExpression? Guard,
    (string Variable, NaiveExpression Value)[] Assignments,
    bool Releases
)
{
    public IEnumerable<int> Indices => Enumerable.Range(0, InLoop ? NaiveModel.Widest + 1 : 1);

    public string EventAt(int index) => Event == "e" ? $"e[{index}]" : Event;

    public override string ToString()
    {
        var assignments = string.Join(", ", Assignments.Select(each => $"{each.Variable} := {each.Value.Text}"));
        var text =
            $"{Source} -> {Target} on {(Event == "e" ? "e[i]" : Event)}{(Guard is null ? "" : $" if {Guard.Text}")}"
            + $"{(assignments == "" ? "" : $" do {assignments}")}{(Releases ? " release" : "")};";
        return InLoop ? $"for i in 0..{NaiveModel.Widest} {{ {text} }}" : text;
    }
}

/// <summary>A machine with the states 0 to 2, a number <c>x</c> and a flag <c>f</c>.</summary>
internal sealed record NaiveMachine(string Name, int Low, int High, int[] Initial, List<NaiveRule> Rules)
{
    public bool IsTransducer => Name[0] == 'T';

    public override string ToString() =>
        $"{(IsTransducer ? "transducer" : "plant")} {Name} {{\n states 0, 1, 2;\n var x: {Low}..{High} = 0;\n"
        + $" var f: bool = false;\n initial {string.Join(", ", Initial)};\n {string.Join("\n ", Rules)}\n}}\n";
}

/// <summary>
/// A model with an interpreter that tries every rule on every event, as docs/language.md words it. It shares no logic with the library.
/// </summary>
internal sealed record NaiveModel(List<NaiveMachine> Machines, NaiveExpression Release, NaiveExpression Secret)
{
    public const int Widest = 17;

    public static string EventDeclarations { get; } = $"observable a, b;\nreleasable h, e[0..{Widest}];\nunobservable u;\n";

    public static string[] Events { get; } = ["a", "b", "h", "u", .. Enumerable.Range(0, Widest + 1).Select(i => $"e[{i}]")];

    public IEnumerable<NaiveState> InitialStates =>
        Machines.Aggregate(new[] { NaiveState.Empty }.AsEnumerable(), (states, machine) =>
            states.SelectMany(state =>
                machine.Initial.Select(start => state.Add(machine.Name, start).Add($"{machine.Name}.x", 0).Add($"{machine.Name}.f", 0))
            )
        );

    public static string Key(NaiveState state) => string.Join(' ', state.Select(part => $"{part.Key}={part.Value}"));

    /// <summary>The states that an event leads to, each with whether a transducer released on the way.</summary>
    public List<(NaiveState State, bool Released)> Step(NaiveState before, string label)
    {
        List<(NaiveState State, bool Released)> results = [(before, false)];
        var happens = false;
        foreach (var machine in Machines)
        {
            var named = (
                from rule in machine.Rules
                from i in rule.Indices
                where rule.EventAt(i) == label
                select (Rule: rule, Index: i)
            ).ToList();
            var enabled = named.FindAll(each =>
                each.Rule.Source == before[machine.Name] && each.Rule.Guard?.Value(before, each.Index) != 0
            );
            happens |= !machine.IsTransducer && named.Count > 0;
            if ((machine.IsTransducer ? enabled : named).Count > 0)
            {
                results =
                [
                    .. from result in results
                    from each in enabled
                    select (Take(result.State, each.Rule, each.Index), result.Released || each.Rule.Releases),
                ];
            }

            NaiveState Take(NaiveState state, NaiveRule rule, int index) =>
                rule.Assignments.Aggregate(state.SetItem(machine.Name, rule.Target), (changed, each) =>
                    changed.SetItem($"{machine.Name}.{each.Variable}", each.Value.Value(before, index))
                );
        }

        return happens ? results : [];
    }

    public bool IsInRange(NaiveState state) =>
        Machines.TrueForAll(machine => state[$"{machine.Name}.x"] >= machine.Low && state[$"{machine.Name}.x"] <= machine.High);

    public override string ToString() =>
        $"{EventDeclarations}{string.Concat(Machines)}release R when {Release.Text};\nsecret S = {Secret.Text};\n"
        + "check C: S is opaque under "
        + $"{string.Join(", ", Machines.Where(machine => machine.IsTransducer).Select(machine => machine.Name).Append("R"))};\n";
}
