using System.Text.RegularExpressions;

namespace DirmLang.Testing.Families;

/// <summary>
/// Plants that grow with a number, each hard for some method. All are opaque, except that <see cref="Dense"/> depends on its seed.
/// </summary>
public static partial class Family
{
    /// <summary>The secret is that the n-th event from the end was an a. There are 2^n estimates, which antichains collapse.</summary>
    public static Sketch Nth(int n)
    {
        var plant = new Sketch();
        var (loop, guess) = (plant.AddStates(), plant.AddStates());
        plant.Add(loop, loop, "a", "b");
        plant.Add(loop, guess, "u");
        plant.Secret.Add(AddChain(plant, guess, ["a"], n));
        return plant;
    }

    /// <summary>
    /// As <see cref="Nth"/>, with a chain for each event, so that the estimates are of one size and none contains another.
    /// </summary>
    public static Sketch Incomparable(int n)
    {
        var plant = new Sketch();
        var start = plant.AddStates();
        AddChain(plant, start, ["a", "b"], n - 1);
        var (end, loop, guess) = (plant.AddStates(), plant.AddStates(), plant.AddStates());
        plant.Add(start, loop, "u");
        plant.Add(loop, loop, "a", "b");
        plant.Add(loop, guess, "u");
        int[] lasts = [AddChain(plant, guess, ["a"], n), AddChain(plant, guess, ["b"], n)];
        plant.Add(lasts[0], end, "x");
        plant.Add(lasts[1], end, "y");
        plant.Secret.UnionWith(Enumerable.Range(loop, plant.StateCount - loop).Except(lasts));
        return plant;
    }

    /// <summary>A random deterministic plant with two unobservable events of eight, where each secret state has a harmless twin.</summary>
    public static Sketch Twinned(int states, double degree, Random random) =>
        Twinned(states, degree, ["u0", "u1", "e0", "e1", "e2", "e3", "e4", "e5"], random);

    /// <summary>As <see cref="Twinned(int, double, Random)"/>, with three events releasable and every tenth state releasing.</summary>
    public static Sketch Logged(int states, Random random) => Twinned(states, 2, ["u0", "u1", "e0", "e1", "e2", "r0", "r1", "r2"], random);

    /// <summary>
    /// A walk on a square, seen through eight sensors that each cover blocks of 3 by 3 and cannot tell a place from its mirror image.
    /// </summary>
    public static Sketch Grid(int width, Random random)
    {
        var plant = new Sketch();
        plant.AddStates(width * width);
        var sensors = random.GetItems([.. Enumerable.Range(0, 8).Select(sensor => $"z{sensor}")], width * width);
        var places = Enumerable.Range(0, width * width).Select(place => (X: place / width, Y: place % width)).ToArray();
        foreach (var (x, y) in places)
        {
            foreach (
                var (a, b) in new[] { (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1) }.Where(to =>
                    (uint)to.Item1 < width && (uint)to.Item2 < width
                )
            )
            {
                plant.Add((x * width) + y, (a * width) + b, sensors[(Math.Max(a, b) / 3 * width) + (Math.Min(a, b) / 3)]);
            }
        }

        random.Shuffle(places);
        plant.Secret.UnionWith(places.Where(place => place.Y < place.X).Take(width / 2).Select(place => (place.X * width) + place.Y));
        return plant;
    }

    /// <summary>A random automaton that must cover every word, after Tabakov and Vardi. It has few estimates, all large.</summary>
    public static Sketch Dense(int states, Random random)
    {
        var plant = new Sketch();
        var (start, spy, first) = (plant.AddStates(), plant.AddStates(), plant.AddStates(states));
        plant.Add(start, spy, "u");
        plant.Add(spy, spy, "a", "b");
        plant.Secret.Add(spy);
        for (var i = 0; i < 4 * states; i++)
        {
            plant.Add(first + random.Next(states), first + random.Next(states), i % 2 == 0 ? "a" : "b");
        }

        for (var i = 0; i <= states / 4; i++)
        {
            plant.Add(start, first + i, "u");
        }

        return plant;
    }

    /// <summary>Several medical-cloud workflows that share one log, released at every third backup.</summary>
    public static string Clinic(int jobs)
    {
        var parts = WorkflowParts().Matches(File.ReadAllText(Repository.Example("medical-cloud.dirm"))).Select(part => part.Value).ToList();
        var copies = Enumerable
            .Range(1, jobs)
            .SelectMany(job =>
                parts.Select(part =>
                    part.StartsWith("plant", StringComparison.Ordinal)
                        ? part.Replace("Workflow", $"Job{job}", StringComparison.Ordinal)
                            .Replace(";", $"_{job};", StringComparison.Ordinal)
                            .Replace($"initial User_{job}", "initial User", StringComparison.Ordinal)
                        : part.Replace(",", $"_{job},", StringComparison.Ordinal).Replace(";", $"_{job};", StringComparison.Ordinal)
                )
            );
        var backups = string.Join(", ", Enumerable.Range(1, jobs).Select(job => $"back_{job}"));
        return $$"""
            {{string.Join('\n', copies)}}
            transducer EveryThird { initial 0; 0 -> 1 on {{backups}}; 1 -> 2 on {{backups}}; 2 -> 0 on {{backups}} release; }
            secret S = Job1.SP1;
            check C: S is opaque under EveryThird;

            """;
    }

    /// <summary>
    /// A secret that changes nothing visible: a plant beside a copy that has no secrets. The plant must remember the last n events in
    /// order to be followed forward, and the next n to be followed backward, so every search on sets is exponential.
    /// </summary>
    public static Sketch Mirrored(int n)
    {
        var half = new Sketch();
        var loop = half.AddStates();
        half.Add(loop, loop, "a", "b");
        foreach (var letter in "ab")
        {
            var entry = half.AddStates();
            half.Add(loop, entry, "u0");
            half.Add(AddChain(half, entry, [$"{letter}"], n), loop, $"then_{letter}");

            var (announced, last) = (half.AddStates(), half.AddStates());
            half.Add(loop, announced, $"soon_{letter}");
            half.Add(AddChain(half, announced, ["a", "b"], n), last, $"{letter}");
            half.Add(last, loop, "u0");
        }

        var plant = BesideCopy(half, name => name);
        plant.Secret.UnionWith(Enumerable.Range(0, half.StateCount));
        return plant;
    }

    /// <summary>
    /// For synthesis: a random plant beside a copy that has no secrets, and differs in a few of its releasable events. Releasing nothing is
    /// safe. The wishes come in pairs, a state and its copy, so withholding one alone can itself give the secret away.
    /// </summary>
    public static Sketch Wishful(int states, int wishes, Random random)
    {
        var half = RandomPlant(states / 2, 1.5, ["u0", "e0", "e1", "e2", "r0", "r1"], random);
        var plant = BesideCopy(half, name => name[0] == 'r' && random.Next(25) == 0 ? "r2" : name);
        plant.Secret.UnionWith(Sample(half.StateCount, Math.Max(1, states / 50), random));
        plant.Release.UnionWith(Sample(half.StateCount, wishes / 2, random).SelectMany(state => new[] { state, half.StateCount + state }));
        return plant;
    }

    /// <summary>The copy comes second, and is entered silently from the initial state.</summary>
    private static Sketch BesideCopy(Sketch half, Func<string, string> eventInCopy)
    {
        var plant = new Sketch();
        plant.AddStates(2 * half.StateCount);
        plant.Add(0, half.StateCount, "u1");
        for (var state = 0; state < half.StateCount; state++)
        {
            foreach (var (name, target) in half[state])
            {
                plant.Add(state, target, name);
                plant.Add(half.StateCount + state, half.StateCount + target, eventInCopy(name));
            }
        }

        return plant;
    }

    private static IEnumerable<int> Sample(int below, int count, Random random) =>
        Enumerable.Range(0, below).OrderBy(_ => random.Next()).Take(count);

    /// <summary>Returns the chain's last state.</summary>
    private static int AddChain(Sketch plant, int from, string[] firstEvents, int length)
    {
        for (var i = 0; i < length; i++)
        {
            var next = plant.AddStates();
            plant.Add(from, next, i == 0 ? firstEvents : ["a", "b"]);
            from = next;
        }

        return from;
    }

    /// <summary>A random tree, so that all states are reachable, and then random transitions up to the mean degree.</summary>
    private static Sketch RandomPlant(int states, double degree, string[] events, Random random)
    {
        var plant = new Sketch();
        plant.AddStates(states);
        var added = 1;
        while (added <= degree * states)
        {
            var (source, name) = (random.Next(Math.Min(added, states)), events[random.Next(events.Length)]);
            if (plant[source].All(step => step.Event != name))
            {
                plant.Add(source, added < states ? added : random.Next(states), name);
                added++;
            }
        }

        return plant;
    }

    private static Sketch Twinned(int states, double degree, string[] events, Random random)
    {
        var secrets = Math.Max(2, states / 100);
        var size = states - (2 * secrets);
        var plant = RandomPlant(size, degree, events, random);
        plant.Release.UnionWith(Enumerable.Range(1, size / 10).Select(tenth => (10 * tenth) - 1));
        var twins = new List<(int Secret, int Harmless)>();
        foreach (
            var source in Sample(size, size, random)
                .Where(state => plant[state].All(step => step.Event != "u0") && plant[state].Any(step => step.Event == "e0"))
                .Take(secrets)
        )
        {
            var (detour, secret) = (plant.AddStates(), plant.AddStates());
            twins.Add((secret, plant[source].First(step => step.Event == "e0").Target));
            plant.Add(source, detour, "u0");
            plant.Add(detour, secret, "e0");
        }

        foreach (var (secret, harmless) in twins)
        {
            plant.Secret.Add(secret);
            plant.Release.UnionWith(plant.Release.Contains(harmless) ? [secret] : []);
            plant[harmless].ToList().ForEach(step => plant.Add(secret, step.Target, step.Event));
        }

        return plant;
    }

    [GeneratedRegex(@"^(observable|releasable|unobservable) [^;]*;|^plant Workflow \{[^}]*\}", RegexOptions.Multiline)]
    private static partial Regex WorkflowParts();
}
