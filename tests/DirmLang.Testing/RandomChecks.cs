using System.Text;
using CsCheck;
using DirmLang.Automata;

namespace DirmLang.Testing;

/// <summary>Random lowered checks. They are nondeterministic, release at once, and are opaque about half the time.</summary>
public static class RandomChecks
{
    public static IReadOnlyList<PlantEvent> Events { get; } =
    [
        new("a", EventKind.Observable),
        new("b", EventKind.Observable),
        new("h", EventKind.Releasable),
        new("k", EventKind.Releasable),
        new("u", EventKind.Unobservable),
    ];

    public static Gen<Notion> Notions { get; } =
        Gen.OneOf(
            Notion.Current,
            Notion.Current,
            Notion.Initial,
            Notion.Forever,
            Notion.ForSteps(0),
            Notion.ForSteps(1),
            Notion.ForSteps(2),
            Notion.ForSteps(3),
            Notion.StronglyForever,
            Notion.StronglyForSteps(0),
            Notion.StronglyForSteps(1),
            Notion.StronglyForSteps(3)
        );

    /// <summary>Up to twelve states, with cycles, under any notion.</summary>
    public static Gen<LoweredCheck> Small { get; } = Of(2, 6, acyclic: false);

    /// <summary>Like <see cref="Small"/>, but the two observable events look alike, or the two releasable ones do, or both.</summary>
    public static Gen<LoweredCheck> Labelled { get; } =
        Gen.Select(Gen.Int.Uniform, Gen.Int[2, 6], Notions, (seed, states, notion) =>
            Make(new Random(seed), states, acyclic: false, WithLabels(seed)).Build(notion)
        );

    /// <summary>Like <see cref="Small"/>, but with <c>against</c>, under a weak notion, and sometimes with labels.</summary>
    public static Gen<LoweredCheck> Against { get; } = AgainstOf(acyclic: false);

    /// <summary>Like <see cref="Against"/>, but no run has more than six steps.</summary>
    public static Gen<LoweredCheck> AcyclicAgainst { get; } = AgainstOf(acyclic: true);

    /// <summary>No run has more than six steps, so that brute force settles the verdict.</summary>
    public static Gen<LoweredCheck> Acyclic { get; } = Of(3, 6, acyclic: true);

    /// <summary>
    /// Many transitions on few events, half the states secret, and a notion with a memory: estimates are large, and earlier moments stay in
    /// doubt.
    /// </summary>
    public static Gen<LoweredCheck> Tangled { get; } = Gen.Select(Gen.Int.Uniform, Gen.Int[4, 8], Gen.Int[1, 6], (seed, states, steps) =>
        {
            var random = new Random(seed);
            var model = new CheckBuilder(Events) { Initial = { 0, 1, 2 }, Release = { random.Next(states), random.Next(states) } };
            model.Transitions.AddRange(
                Enumerable.Range(0, 3 * states).Select(i => (i % states, random.GetItems([0, 0, 0, 1, 2, 2], 1)[0], random.Next(states)))
            );
            model.Secret.UnionWith(Enumerable.Range(1, states).Where(_ => random.Next(2) == 0));
            return model.Build(
                random.Next(3) == 0
                    ? steps < 6
                        ? Notion.StronglyForSteps(steps)
                        : Notion.StronglyForever
                    : steps < 6
                        ? Notion.ForSteps(steps)
                        : Notion.Forever
            );
        });

    /// <summary>A plant of the given size, often beside an imperfect copy of itself that gives its secrets cover.</summary>
    public static Gen<LoweredCheck> Of(int minStates, int maxStates, bool acyclic) =>
        Gen.Select(Gen.Int.Uniform, Gen.Int[minStates, maxStates], Notions, (seed, states, notion) =>
            Make(new Random(seed), states, acyclic).Build(notion)
        );

    public static LoweredCheck Under(this LoweredCheck check, Notion notion) =>
        check with
        {
            Declaration = check.Declaration with { Notion = notion },
        };

    /// <summary>A random run of at most so many steps.</summary>
    public static Run Walk(Plant plant, Random random, int maxLength)
    {
        var initial = plant.InitialStates[random.Next(plant.InitialStates.Count)];
        var steps = new List<Transition>();
        for (var state = initial; steps.Count < maxLength && !plant.TransitionsFrom(state).IsEmpty; state = steps[^1].Target)
        {
            steps.Add(plant.TransitionsFrom(state)[random.Next(plant.TransitionsFrom(state).Length)]);
        }

        return new Run(initial, steps);
    }

    /// <summary>The check as .dirm source, with states named by their numbers in the lowered plant.</summary>
    public static string Source(LoweredCheck check)
    {
        var plant = check.Plant;
        var text = new StringBuilder().AppendJoin(
            "",
            plant.Events.Select(each =>
                $"{each.Kind.ToString().ToLowerInvariant()} {each.Name}{(each.Label is null ? "" : $" as {each.Label}")};\n"
            )
        );
        text.Append("plant G {\n    initial ").AppendJoin(", ", plant.InitialStates).Append(";\n");
        for (var state = 0; state < plant.StateCount; state++)
        {
            text.AppendJoin(
                "",
                plant
                    .TransitionsFrom(state)
                    .ToArray()
                    .Select(step => $"    {state} -> {step.Target} on {plant.Events[step.EventIndex].Name};\n")
            );
        }

        return $"{text}}}\nrelease R when {Predicate(check.Release)};\nsecret S = "
            + $"{Predicate(check.Secret)};\ncheck C: S is {check.Declaration.Notion}"
            + (check.Cover is null ? " under R;\n" : $" against T under R;\nsecret T = {Predicate(check.Cover)};\n");

        static string Predicate(StateSet states) => states.Count == 0 ? "false" : $"G in {{{string.Join(", ", states.Members)}}}";
    }

    private static PlantEvent[] WithLabels(int seed) =>
        [
            .. Events.Select(each =>
                (each.Name, seed & 3) switch
                {
                    ("a" or "b", not 1) => each with { Label = "door" },
                    ("k", not 0) => each with { Label = "h" },
                    _ => each,
                }
            ),
        ];

    /// <summary>The cover may overlap the secret, and leaves some states that are neither.</summary>
    private static Gen<LoweredCheck> AgainstOf(bool acyclic) =>
        Gen.Select(Gen.Int.Uniform, Gen.Int[3, 6], Notions.Where(notion => !notion.IsStrong), (seed, states, notion) =>
        {
            var random = new Random(seed);
            var model = Make(random, states, acyclic, random.Next(3) == 0 ? WithLabels(seed) : Events);
            model.Cover =
            [
                .. Enumerable
                    .Range(0, 2 * states)
                    .Where(state =>
                        random.Next(6)
                        < (
                            model.Secret.Contains(state) ? 1
                            : state < states ? 2
                            : 5
                        )
                    ),
            ];
            return model.Build(notion);
        });

    private static CheckBuilder Make(Random random, int states, bool acyclic, IReadOnlyList<PlantEvent>? events = null)
    {
        var model = new CheckBuilder(events ?? Events) { Initial = { 0 } };
        int[] alphabet = [.. Enumerable.Range(0, Events.Count).Where(index => index == 0 || random.Next(4) > 0)];
        var releaseShare = random.NextDouble() * 0.6;
        for (var i = 1; i < states + random.Next(1, states + 2); i++)
        {
            var target = i < states ? i : random.Next(acyclic ? 1 : 0, states);
            model.Transitions.Add((random.Next(i < states || acyclic ? target : states), alphabet[random.Next(alphabet.Length)], target));
        }

        model.Release.UnionWith(Enumerable.Range(0, states).Where(_ => random.NextDouble() < releaseShare));
        model.Secret.UnionWith([random.Next(states), random.Next(states), random.Next(3) == 0 ? 0 : 1]);
        if (random.Next(4) == 0)
        {
            model.Initial.Add(random.Next(states));
        }

        if (random.Next(4) > 0)
        {
            AddImperfectCopy(model, random, states);
        }

        return model;
    }

    private static void AddImperfectCopy(CheckBuilder model, Random random, int states)
    {
        var flaws = random.Next(4);
        var copy = model.Transitions.ConvertAll(step => (step.Source + states, step.Event, step.Target + states));
        model.Release.UnionWith([.. model.Release.Select(state => state + states)]);
        for (var i = 0; i < flaws; i++)
        {
            var index = random.Next(copy.Count);
            switch (random.Next(4))
            {
                case 0:
                    copy[index] = (copy[index].Item1, random.Next(Events.Count), copy[index].Item3);
                    break;
                case 1:
                    model.Release.SymmetricExceptWith([states + random.Next(states)]);
                    break;
                case 2:
                    model.Secret.Add(states + random.Next(states));
                    break;
                default:
                    copy.Add((copy[index].Item1 - states, copy[index].Event, copy[index].Item3));
                    break;
            }
        }

        model.Transitions.AddRange(copy);
        if (random.Next(2) == 0)
        {
            model.Initial.Add(states);
        }
        else
        {
            model.Transitions.Add((0, Events.Count - 1, states));
        }
    }
}
