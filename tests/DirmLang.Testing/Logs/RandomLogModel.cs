using System.Text;
using DirmLang.Automata;
using static DirmLang.Testing.LogModel;

namespace DirmLang.Testing;

/// <summary>
/// Makes models of one to three plants whose policies release by key and by age, as text and as the reference reads them. The first plant
/// mostly has two branches that are almost alike, so that a verdict turns on when an entry comes out, and where it falls among the rest.
/// Even seeds give plants without cycles, and one seed in five gives policies that release the whole log.
/// </summary>
public sealed class RandomLogModel
{
    private static readonly string[] AllEvents =
    [
        .. "abghu".SelectMany(name => Enumerable.Range(0, 3).Select(plant => $"{name}[{plant}]")),
        "sa",
        "sh",
        "su",
    ];

    private static readonly (string Text, NotionKind Kind, int Steps)[] Claims =
    [
        ("opaque", NotionKind.Current, 0),
        ("initially opaque", NotionKind.Initial, 0),
        ("opaque forever", NotionKind.Forever, 0),
        ("opaque for 1 step", NotionKind.Steps, 1),
        ("opaque for 2 steps", NotionKind.Steps, 2),
        ("strongly opaque forever", NotionKind.StrongForever, 0),
        ("strongly opaque for 0 steps", NotionKind.StrongSteps, 0),
        ("strongly opaque for 1 step", NotionKind.StrongSteps, 1),
        ("strongly opaque for 2 steps", NotionKind.StrongSteps, 2),
    ];

    private readonly LogModel model = new();
    private readonly StringBuilder text = new();
    private readonly List<Policy> policies = [];
    private readonly bool hasCycles;
    private readonly bool isWholeLog;
    private readonly int plants;
    private Random random;

    private RandomLogModel(int seed, Random random)
    {
        (this.random, hasCycles, isWholeLog) = (random, seed % 2 == 1, seed % 5 == 4);
        plants = Pick(1, 2, 2, 3);
    }

    private List<string> Transducers => [.. model.Machines.Skip(plants).Select(machine => machine.Name)];

    /// <summary>
    /// Draws until a short run releases an entry late. Unless the whole log is released, another must stay held meanwhile.
    /// </summary>
    public static LogModel Make(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            var maker = new RandomLogModel(seed, random);
            var model = maker.Make();
            var (run, definition) = (model.Walk(random, 8), new LogDefinition(model.Checks[0].View));
            var accounts = run.Steps.Select((_, step) => definition.Follow(run.Prefix(step + 1)));
            if (
                accounts
                    .Where((each, step) => each.Published[step].Any(entry => entry < step) && (maker.isWholeLog || each.Held.Count > 0))
                    .Any()
            )
            {
                return model;
            }
        }
    }

    private static string Listed<T>(IEnumerable<T> items) => string.Join(", ", items);

    private static Condition Not(Condition condition) => new($"not {condition.Text}", (state, held) => !condition.Holds(state, held));

    private static Condition And(Condition left, Condition right) =>
        new($"({left.Text} and {right.Text})", (state, held) => left.Holds(state, held) && right.Holds(state, held));

    private static Condition Or(Condition left, Condition right) =>
        new($"({left.Text} or {right.Text})", (state, held) => left.Holds(state, held) || right.Holds(state, held));

    private static Condition Held(string[] events) => new($"held({Listed(events)})", (_, held) => held.Any(events.Contains));

    private static Condition In(int plant, params int[] states) =>
        new($"P{plant} in {{{Listed(states.Distinct())}}}", (state, _) => states.Contains(state[plant] - '0'));

    private LogModel Make()
    {
        var sight = Declare("", _ => false);
        var moved = Pick("g[0]", "h[0]", "a[0]", "u[0]", "a[1]", "g[1]", "sa");
        var spied = Declare("intruder Spy", name => name == moved);
        for (var plant = 0; plant < plants; plant++)
        {
            var isTwins = plant == 0 && Chance(80);
            int[] initial = isTwins ? Pick<int[]>([0], [1, 5]) : Pick<int[]>([0], [0], [0], [0, 1]);
            model.Machines.Add(new Machine($"P{plant}", false, initial, isTwins ? Twins() : Edges(plant)));
            text.Append(Write(model.Machines[^1], $"plant P{plant}"));
        }

        for (var count = Pick(0, 0, 0, 1, 1, 2); count > 0; count--)
        {
            Family($"T{count}", Transducer);
        }

        for (var count = Pick(Transducers.Count > 0 ? 0 : 1, 1, 2, 2, 3); count > 0; count--)
        {
            Family($"R{count}", Policy);
        }

        var usual = new View(sight, [.. policies], [.. Transducers]);
        var other = new View(
            spied,
            [.. policies.Skip(policies.Count > 1 ? Pick(0, 1) : 0)],
            [.. Transducers.Where(_ => policies is [] || Chance(70))]
        );
        AddChecks(usual, other);
        model.Source = text.ToString();
        return model;
    }

    /// <summary>The kinds and labels of all events. Those that are moved get another kind.</summary>
    private Dictionary<string, PlantEvent> Declare(string block, Func<string, bool> isMoved)
    {
        var (entries, seen) = (random.Next(5), random.Next(3));
        var events = AllEvents.Select(name =>
        {
            var usual = name.TrimStart('s')[0] switch
            {
                'a' or 'b' => EventKind.Observable,
                'u' => EventKind.Unobservable,
                _ => EventKind.Releasable,
            };
            var kind = isMoved(name) ? (EventKind)(((int)usual + Pick(1, 2)) % 3) : usual;
            var label = (kind, entries, seen) switch
            {
                (EventKind.Releasable, 0 or 1, _) => "entry",
                (EventKind.Releasable, 2, _) => $"entry_{name[^1] switch { ']' => name[^2], _ => '0' }}",
                (EventKind.Releasable, 3, _) => $"entry_{name[0]}",
                (EventKind.Observable, _, 0) => $"seen_{name[0]}",
                _ => null,
            };
            return new PlantEvent(name, kind) { Label = label };
        });
        var all = events.ToDictionary(each => each.Name);
        var lines = all
            .Values.GroupBy(each => (each.Kind, each.Label))
            .Select(alike =>
                $"{alike.Key.Kind.Keyword()} {Listed(alike.Select(each => each.Name))}"
                + $"{(alike.Key.Label is { } label ? $" as {label}" : "")};\n"
            );
        text.Append(block == "" ? string.Concat(lines) : $"{block} {{\n{string.Concat(lines)}}}\n");
        return all;
    }

    /// <summary>The branches are the states 1 to 4 and 5 to 9.</summary>
    private List<Edge> Twins()
    {
        string Label() => Pick("a[0]", "a[0]", "b[0]", "g[0]", "g[0]", "h[0]", "h[0]", "u[0]", "u[0]", Pick("sa", "sh", "su"));
        List<string> first = [Pick("u[0]", "u[0]", Label()), .. Enumerable.Range(0, random.Next(2, 4)).Select(_ => Label())];
        var (second, place) = (first.ToList(), random.Next(first.Count - 1));
        switch (random.Next(6))
        {
            case 0 or 1:
                second.Reverse(place, 2);
                break;
            case 2 or 3:
                place += random.Next(2);
                (first[place], second[place]) = Pick(("g[0]", "h[0]"), ("g[0]", "h[0]"), ("g[0]", "u[0]"), ("a[0]", "b[0]"));
                break;
            case 4:
                second.Insert(place + 1, Pick("u[0]", "g[0]", "h[0]"));
                break;
        }

        var (last, returns, guard) = (Label(), Chance(50), Guard(10));
        IEnumerable<Edge> Branch(List<string> labels, int start) =>
            labels
                .Select((label, i) => new Edge(i == 0 ? 0 : start + i - 1, label, start + i, i == 1 ? guard : Guard(4)))
                .Concat(hasCycles ? [new Edge(start + labels.Count - 1, last, returns ? 0 : start + labels.Count - 1)] : []);
        return [.. Branch(first, 1), .. Branch(second, 5)];
    }

    private List<Edge> Edges(int plant)
    {
        var (states, edges) = (plant == 0 ? 6 : 3, new List<Edge>());
        var count = plant == 0 ? random.Next(4, 9) : random.Next(1, 4);
        while (edges.Count < count)
        {
            var source = Pick([0, .. edges.Select(edge => edge.Target).Where(state => hasCycles || state < states - 1)]);
            var label = Chance(15) ? Pick("sa", "sh", "su") : $"{Pick("a", "b", "g", "g", "h", "u", "u")}[{plant}]";
            edges.Add(new Edge(source, label, hasCycles ? random.Next(states) : Math.Min(states - 1, source + Pick(1, 1, 2)), Guard(12)));
        }

        return edges;
    }

    private static string Write(Machine machine, string heading)
    {
        var edges = machine.Edges.Select(edge =>
            $"    {edge.Source} -> {edge.Target} on {edge.Event}{(edge.Guard is null ? "" : $" if {edge.Guard.Text}")}"
            + (
                edge.Releases is [] ? ""
                : edge.Releases == AllEvents ? " release"
                : $" release of {Listed(edge.Releases)}"
            )
            + ";\n"
        );
        var states = Enumerable.Range(
            0,
            machine.IsTransducer ? 2
                : machine.Name == "P0" ? 10
                : 3
        );
        return $"{heading} {{\n    states {Listed(states)}; initial {Listed(machine.Initial)};\n{string.Concat(edges)}}}\n";
    }

    /// <summary>
    /// Makes one declaration, or a family with a member for each plant. A family is drawn once for its text, with <c>i</c> for its index,
    /// and again from the same seed for each member.
    /// </summary>
    private void Family(string name, Func<string, string?, (string Text, Action Keep)> draw)
    {
        if (plants == 1 || Chance(75))
        {
            var (written, keep) = draw(name, null);
            text.Append(written);
            keep();
            return;
        }

        var (outer, seed) = (random, random.Next());
        random = new Random(seed);
        text.Append(draw($"{name}[i in 0..{plants - 1}]", "i").Text);
        for (var member = 0; member < plants; member++)
        {
            random = new Random(seed);
            draw($"{name}[{member}]", $"{member}").Keep();
        }

        random = outer;
    }

    private (string Text, Action Keep) Transducer(string name, string? index)
    {
        var edges = Enumerable
            .Range(0, random.Next(1, 4))
            .Select(i => new Edge(i == 0 ? 0 : random.Next(2), Counted(index)[0], random.Next(2), Guard(15))
            {
                Releases = Pick([], AllEvents, isWholeLog ? AllEvents : Covered(index), isWholeLog ? AllEvents : Covered(index)),
            })
            .ToList();
        var machine = new Machine(name, true, [0], [.. edges.DistinctBy(edge => (edge.Source, edge.Event[0]))]);
        return (Write(machine, $"transducer {name}"), () => model.Machines.Add(machine));
    }

    private (string Text, Action Keep) Policy(string name, string? index)
    {
        var of = isWholeLog || Chance(15) ? AllEvents : Covered(index);
        var after = Chance(isWholeLog ? 20 : 60) ? new Wait(isWholeLog ? 0 : Pick(0, 1, 1, 1, 1, 2, 2, 3), Counted(index)) : null;
        var when = after is null || isWholeLog || Chance(40) ? When(index) : null;
        var written =
            $"release {name}{(of == AllEvents ? "" : $" of {Listed(of)}")}"
            + $"{(after is null ? "" : $" after {after.Count} {Listed(after.Events)}")}"
            + $"{(when is null ? "" : $" when {when.Text}")};\n";
        return (written, () => policies.Add(new Policy(name, of, after, when)));
    }

    private Condition When(string? index)
    {
        if (index is not null && Chance(70))
        {
            var members = Enumerable.Range(0, plants).Select(Atom).ToList();
            return new($"({string.Join(" or ", members.Select((each, plant) => $"{index} == {plant} and {each.Text}"))})", (state, held) =>
                members[index[0] - '0'].Holds(state, held)
            );
        }

        return Pick(
            new("true", (_, _) => true),
            Atom(0),
            Atom(),
            Atom(),
            Atom(),
            And(Atom(), Atom()),
            Or(Atom(), Atom()),
            OfTransducer(),
            Deadlock()
        );
    }

    private void AddChecks(View usual, View other)
    {
        var branch = Pick(
            In(0, 1, 2, 3, 4),
            In(0, 1, 2, 3, 4),
            In(0, 1, 2, 3, 4),
            In(0, 5, 6, 7, 8, 9),
            In(0, 2, 3),
            In(0, 1, 2),
            In(0, 2, 3, 4)
        );
        Condition Secret(string? index) =>
            Pick(
                branch,
                branch,
                branch,
                branch,
                Or(branch, Atom()),
                And(branch, Atom()),
                And(branch, OfTransducer()),
                OfLog(index),
                OfLog(index)
            );
        Condition OfLog(string? index) =>
            Pick(Held(Covered(index)), Held(Covered(index)), And(branch, Held(Covered(index))), And(branch, Not(Held(Covered(index)))));
        Condition Against(string? index) =>
            Pick(
                In(0, 5, 6, 7, 8, 9),
                In(0, 5, 6, 7, 8, 9),
                In(0, 1, 5, 6),
                Or(In(0, 6, 7), Atom()),
                Not(Held(Covered(index))),
                Or(Not(branch), Held(Covered(index)))
            );

        (string, Action) Draw(string name, string? index, int form)
        {
            var view = Chance(75) ? usual : other;
            var (claim, kind, steps) = form switch
            {
                0 => Claims[0],
                1 => Pick(Claims[..5]),
                2 => ("reachable", NotionKind.Reachable, 0),
                3 => ("published within", NotionKind.Published, 0),
                _ => Pick(Claims),
            };
            var check = new Check(
                name,
                view,
                kind,
                steps,
                form == 3 ? null
                    : form == 2 ? And(OfLog(index), Atom())
                    : Secret(index)
            )
            {
                Against = form == 1 ? Against(index) : null,
                Deadline = form == 3 ? (Covered(index), new Wait(Pick(0, 1, 1, 2, 3), Counted(index))) : null,
            };
            var body = check.Deadline is var (events, wait)
                ? $"{Listed(events)} is {claim} {wait.Count} {Listed(wait.Events)}"
                : $"{check.Secret!.Text} is {claim}{(check.Against is null ? "" : $" against {check.Against.Text}")}";
            var under = Listed(view.Policies.Select(policy => policy.Name).Concat(view.Transducers));
            return ($"check {name}: {body}{(ReferenceEquals(view, other) ? " to Spy" : "")} under {under};\n", () =>
                model.Checks.Add(check)
            );
        }

        foreach (var form in Enumerable.Range(0, 7))
        {
            Family($"C{form}", (name, index) => Draw(name, index, form));
        }
    }

    /// <summary>Mostly events that are releasable.</summary>
    private string[] Covered(string? index) => Some(index, ["g", "g", "h", "h", Pick("g", "a", "u")], "sh");

    /// <summary>Often just one event of the last plant, which a focus on the first has only as a tag.</summary>
    private string[] Counted(string? index) =>
        plants > 1 && Chance(35)
            ? [Pick([.. model.Machines[plants - 1].Edges]).Event]
            : Some(index, ["a", "a", "b", "g", "h", "u"], Pick("sa", "sh", "su"));

    /// <summary>Events that some plant has are preferred.</summary>
    private string[] Some(string? index, string[] names, string shared)
    {
        string One() => Chance(10) ? shared : $"{Pick(names)}[{index ?? $"{Pick(0, random.Next(plants), random.Next(plants))}"}]";
        bool Happens(string name) =>
            index is not null || model.Machines.Take(plants).Any(plant => plant.Edges.Exists(edge => edge.Event == name));
        string[] drawn = [.. Enumerable.Range(0, 8).Select(_ => One())];
        return [.. drawn.OrderBy(name => !Happens(name)).Take(Pick(1, 1, 2, 3, 4)).Distinct()];
    }

    private Condition? Guard(int percent) => Chance(percent) ? Atom() : null;

    private Condition Atom() => Atom(random.Next(plants));

    /// <summary>One on the first plant often holds alike in both branches.</summary>
    private Condition Atom(int plant)
    {
        var state = random.Next(1, 5);
        var atom =
            plant > 0
                ? In(plant, random.Next(3))
                : Pick(In(0, state, state + 4), In(0, state, state + 4), In(0, random.Next(9), random.Next(9)));
        return Chance(25) ? Not(atom) : atom;
    }

    private Condition OfTransducer()
    {
        var machine = model.Machines.Count > plants ? random.Next(plants, model.Machines.Count) : -1;
        return machine < 0 ? Atom() : new($"{model.Machines[machine].Name}.1", (state, _) => state[machine] == '1');
    }

    private Condition Deadlock() => new("deadlock", (state, _) => model.StepsFrom(state).Length == 0);

    private bool Chance(int percent) => random.Next(100) < percent;

    private T Pick<T>(params T[] items) => items[random.Next(items.Length)];
}
