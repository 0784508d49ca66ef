using DirmLang.Automata;

namespace DirmLang.Testing;

/// <summary>
/// A model as the reference reads it, beside its text. It takes its own steps, so nothing of the compiler stands between the two.
/// A state is a digit for each machine.
/// </summary>
public sealed class LogModel
{
    public string Source { get; set; } = "";

    /// <summary>The plants, and then the transducers.</summary>
    public List<Machine> Machines { get; } = [];

    public List<Check> Checks { get; } = [];

    public IEnumerable<string> InitialStates =>
        Machines.Aggregate<Machine, IEnumerable<string>>([""], (states, machine) =>
            states.SelectMany(state => machine.Initial.Select(digit => state + digit))
        );

    private Dictionary<string, Move[]> KnownSteps { get; } = [];

    public Move[] StepsFrom(string state)
    {
        if (!KnownSteps.TryGetValue(state, out var steps))
        {
            var events = Machines.Where(machine => !machine.IsTransducer).SelectMany(plant => plant.Edges).Select(edge => edge.Event);
            KnownSteps[state] = steps = [.. events.Distinct().SelectMany(name => StepsOn(name, state))];
        }

        return steps;
    }

    /// <summary>The run of this model that a witness spells; null if there is none.</summary>
    public Path? Find(Leak leak)
    {
        var path = InitialStates.Where(state => Matches(state, leak.Initial)).Select(state => new Path(state, [])).FirstOrDefault();
        foreach (var given in leak.Steps)
        {
            path = (path is null ? [] : StepsFrom(path.Last))
                .Where(step => step.Event == given.Event.Name && Matches(step.Target, given.State))
                .Select(step => path!.Then(step))
                .FirstOrDefault();
        }

        return path;
    }

    /// <summary>Whether the library's state agrees with this one on every machine that it has.</summary>
    public bool Matches(string state, ModelState other) =>
        other
            .Notation.Components.Index()
            .Where(each => each.Item.Owner is ComponentOwner.Plant or ComponentOwner.Transducer)
            .All(each => each.Item.Format(other[each.Index])[0] == state[Machines.FindIndex(machine => machine.Name == each.Item.Machine)]);

    public Path Walk(Random random, int length)
    {
        var starts = InitialStates.ToList();
        var path = new Path(starts[random.Next(starts.Count)], []);
        while (path.Steps.Count < length && StepsFrom(path.Last) is { Length: > 0 } steps)
        {
            path = path.Then(steps[random.Next(steps.Length)]);
        }

        return path;
    }

    private IEnumerable<Move> StepsOn(string name, string state)
    {
        IEnumerable<Move> steps = [new(name, "", [])];
        foreach (var (index, machine) in Machines.Index())
        {
            var own = machine.Edges.Where(edge => edge.Event == name).ToList();
            var enabled = own.FindAll(edge => edge.Source == state[index] - '0' && edge.Guard?.Holds(state, []) != false);
            steps =
                own.Count == 0 || (machine.IsTransducer && enabled.Count == 0)
                    ? steps.Select(step => step with { Target = step.Target + state[index] })
                    : steps.SelectMany(step =>
                        enabled.Select(edge => new Move(
                            name,
                            step.Target + edge.Target,
                            [.. step.Releases, .. edge.Releases.Select(released => (machine.Name, released))]
                        ))
                    );
        }

        return steps.DistinctBy(step => step.Target);
    }

    /// <summary>It is given a state, and the events of which the log holds an entry.</summary>
    public sealed record Condition(string Text, Func<string, string[], bool> Holds);

    public sealed record Edge(int Source, string Event, int Target, Condition? Guard = null)
    {
        /// <summary>The events whose entries a transducer releases on it.</summary>
        public string[] Releases { get; init; } = [];
    }

    public sealed record Machine(string Name, bool IsTransducer, int[] Initial, List<Edge> Edges);

    /// <summary>The events of which so many must follow an entry.</summary>
    public sealed record Wait(int Count, string[] Events);

    public sealed record Policy(string Name, string[] Of, Wait? After, Condition? When);

    /// <summary>All that decides a history: the events as one intruder sees them, and what stands after <c>under</c>.</summary>
    public sealed record View(IReadOnlyDictionary<string, PlantEvent> Events, Policy[] Policies, string[] Transducers);

    public sealed record Check(string Name, View View, NotionKind Kind, int Steps, Condition? Secret)
    {
        public Condition? Against { get; init; }

        public (string[] Events, Wait Wait)? Deadline { get; init; }
    }

    public sealed record Move(string Event, string Target, (string Transducer, string Event)[] Releases);

    public sealed record Path(string Initial, IReadOnlyList<Move> Steps)
    {
        public string Last => Steps.Count == 0 ? Initial : Steps[^1].Target;

        public Path Then(Move step) => this with { Steps = [.. Steps, step] };

        public Path Prefix(int length) => this with { Steps = [.. Steps.Take(length)] };

        public override string ToString() => Initial + string.Concat(Steps.Select(step => $" -{step.Event}-> {step.Target}"));
    }
}
