namespace DirmLang.Testing;

/// <summary>An expression as source, and as a function of the state and the loop's index.</summary>
public sealed record NaiveExpression(string Text, Func<NaiveState, int, int> Value);

/// <summary>An assignment to a variable, or to the member of the array <c>c</c> that a subscript picks.</summary>
public sealed record NaiveAssignment(string Variable, NaiveExpression Value, NaiveExpression? Subscript = null)
{
    public override string ToString() => $"{Variable}{(Subscript is null ? "" : $"[{Subscript.Text}]")} := {Value.Text}";
}

/// <summary>
/// A transition. In a loop it is repeated for each <c>i</c> from 0 to <see cref="NaiveModel.Widest"/>. The event <c>e</c> is
/// <c>e[i]</c>, unless it has a subscript of its own.
/// </summary>
public sealed record NaiveRule(
    int Source,
    int Target,
    string Event,
    bool InLoop,
    NaiveExpression? Guard,
    NaiveAssignment[] Assignments,
    bool Releases
)
{
    public NaiveExpression? Subscript { get; init; }

    public IEnumerable<int> Indices => Enumerable.Range(0, InLoop ? NaiveModel.Widest + 1 : 1);

    /// <summary>Whether it puts an event into its plant's alphabet.</summary>
    public bool Names(string label) => Event == "e" ? label[0] == 'e' : label == Event;

    public string EventAt(NaiveState state, int index) => Event == "e" ? $"e[{Subscript?.Value(state, index) ?? index}]" : Event;

    public override string ToString()
    {
        var text =
            $"{Source} -> {Target} on {(Event == "e" ? $"e[{Subscript?.Text ?? "i"}]" : Event)}{(Guard is null ? "" : $" if {Guard.Text}")}"
            + $"{(Assignments is [] ? "" : $" do {string.Join(", ", Assignments.AsEnumerable())}")}{(Releases ? " release" : "")};";
        return InLoop ? $"for i in 0..{NaiveModel.Widest} {{ {text} }}" : text;
    }
}

/// <summary>A machine with the states 0 to 2, a number <c>x</c>, a flag <c>f</c> and perhaps an array <c>c</c> of two bits.</summary>
public sealed record NaiveMachine(string Name, int Low, int High, int[] Initial, List<NaiveRule> Rules)
{
    public bool IsTransducer => Name[0] == 'T';

    public bool HasArray { get; init; }

    /// <summary>The one of <c>f</c> and <c>c</c> that starts at <c>any</c>.</summary>
    public string? Free { get; init; }

    /// <summary>For a member of a family, what stands for it in the source.</summary>
    public string? Text { get; init; }

    public IEnumerable<(string Part, int[] Values)> Starts =>
        (HasArray ? ["x", "f", "c[0]", "c[1]"] : new[] { "x", "f" })
            .Select(variable => ($"{Name}.{variable}", variable[..1] == Free ? [0, 1] : new[] { 0 }))
            .Append((Name, Initial));

    public override string ToString() =>
        Text
        ?? $"{(IsTransducer ? "transducer" : "plant")} {Name} {{\n  states 0, 1, 2;\n  var x: {Low}..{High} = 0;\n"
            + $"  var f: bool = {(Free == "f" ? "any" : "false")};\n"
            + (HasArray ? $"  var c[0..1]: 0..1 = {(Free == "c" ? "any" : "[0, 0]")};\n" : "")
            + $"  initial {string.Join(", ", Initial)};\n  {string.Join("\n  ", Rules)}\n}}\n";
}

/// <summary>
/// A model with an interpreter that tries every rule on every event, as docs/language.md words it. It shares no logic with the library.
/// </summary>
public sealed record NaiveModel(List<NaiveMachine> Machines, NaiveExpression Release, NaiveExpression Secret)
{
    public const int Widest = 17;

    /// <summary>A state has this part if the step into it was an error.</summary>
    private const string Fault = "fault";

    public static string EventDeclarations { get; } = $"observable a, b;\nreleasable h, e[0..{Widest}];\nunobservable u;\n";

    public static string[] Events { get; } = ["a", "b", "h", "u", .. Enumerable.Range(0, Widest + 1).Select(i => $"e[{i}]")];

    /// <summary>The tables and defines that its expressions use.</summary>
    public string Definitions { get; init; } = "";

    public NaiveExpression? Initially { get; init; }

    public IEnumerable<NaiveState> InitialStates =>
        Machines
            .SelectMany(machine => machine.Starts)
            .Aggregate(new[] { NaiveState.Empty }.AsEnumerable(), (states, open) =>
                states.SelectMany(state => open.Values.Select(value => state.Add(open.Part, value)))
            )
            .Where(state => Initially?.Value(state, 0) != 0);

    public static string Key(NaiveState state) => string.Join(' ', state.Select(part => $"{part.Key}={part.Value}"));

    /// <summary>Whether every plant that names an event can take it, and one does.</summary>
    public static bool CanHappen(IEnumerable<NaiveMachine> machines, NaiveState state, string label) =>
        machines.Where(machine => !machine.IsTransducer && machine.Rules.Exists(rule => rule.Names(label))).ToList() is [_, ..] plants
        && plants.TrueForAll(plant => Enabled(plant, state).Any(each => each.Label == label));

    /// <summary>The states that an event leads to, each with whether a transducer released on the way.</summary>
    public List<(NaiveState State, bool Released)> Step(NaiveState before, string label)
    {
        List<(NaiveState State, bool Released)> results = CanHappen(Machines, before, label) ? [(before, false)] : [];
        foreach (var machine in results.Count == 0 ? [] : Machines)
        {
            if (Enabled(machine, before).Where(each => each.Label == label).ToList() is [_, ..] enabled)
            {
                results =
                [
                    .. from result in results
                    from each in enabled
                    select (Take(machine, each.Rule, each.Index, before, result.State), result.Released || each.Rule.Releases),
                ];
            }
        }

        return results;
    }

    /// <summary>Whether the step into a state was no error, and no transition that it enables names an event that does not exist.</summary>
    public bool IsSound(NaiveState state) =>
        !state.ContainsKey(Fault)
        && Machines.TrueForAll(machine => state[$"{machine.Name}.x"] >= machine.Low && state[$"{machine.Name}.x"] <= machine.High)
        && Machines.TrueForAll(machine => Enabled(machine, state).All(each => Events.Contains(each.Label)));

    public override string ToString() =>
        $"{EventDeclarations}{Definitions}{string.Concat(Machines)}release R when {Release.Text};\nsecret S = {Secret.Text};\n"
        + (Initially is null ? "" : $"initially {Initially.Text};\n")
        + "check C: S is opaque under "
        + $"{string.Join(", ", Machines.Where(machine => machine.IsTransducer).Select(machine => machine.Name).Append("R"))};\n";

    private static IEnumerable<(NaiveRule Rule, int Index, string Label)> Enabled(NaiveMachine machine, NaiveState state) =>
        from rule in machine.Rules
        where rule.Source == state[machine.Name]
        from i in rule.Indices
        where rule.Guard?.Value(state, i) != 0
        select (rule, i, rule.EventAt(state, i));

    private static NaiveState Take(NaiveMachine machine, NaiveRule rule, int index, NaiveState before, NaiveState state)
    {
        var writes = rule
            .Assignments.Select(each =>
                KeyValuePair.Create(
                    $"{machine.Name}.{each.Variable}{(each.Subscript is null ? "" : $"[{each.Subscript.Value(before, index)}]")}",
                    each.Value.Value(before, index)
                )
            )
            .Distinct()
            .ToList();
        var isFault =
            writes.Exists(write => !before.ContainsKey(write.Key)) || writes.DistinctBy(write => write.Key).Count() < writes.Count;
        return isFault ? state.SetItem(Fault, 1) : state.SetItem(machine.Name, rule.Target).SetItems(writes);
    }
}
