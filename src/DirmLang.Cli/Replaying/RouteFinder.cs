using DirmLang.Automata;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>Finds the runs that fit a list of events. All of the list is known, so a later event may settle an earlier choice.</summary>
internal static class RouteFinder
{
    /// <exception cref="ReplayException">No run fits, or those that do look different to the intruder.</exception>
    public static Route Find(LoweredCheck check, string? from, IReadOnlyList<string> events, CancellationToken cancellation)
    {
        var (plant, words) = (check.Plant, new StepWords(check.Plant));
        var steps = new StepWord[events.Count];
        var states = new int[events.Count + 1][];

        void ForEachStep(Action<int> take)
        {
            for (var i = 0; i < steps.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                try
                {
                    take(i);
                }
                catch (ReplayException fault)
                {
                    throw new ReplayException(fault.Problem with { Message = $"at step {i + 1}, {fault.Message}" });
                }
            }
        }

        // The first of the states after step i + 1 that a state leads to, or -1.
        int Successor(int state, int i)
        {
            foreach (var transition in plant.TransitionsFrom(state, steps[i].EventIndex))
            {
                if (Array.BinarySearch(states[i + 1], transition.Target) >= 0)
                {
                    return transition.Target;
                }
            }

            return -1;
        }

        var forward = new Paths(check, words, from);
        states[0] = [.. forward.States.Order()];
        ForEachStep(i =>
        {
            forward.Explore(steps[i] = words.Read(events[i]));
            states[i + 1] = [.. forward.States.Order()];
        });

        for (var i = steps.Length - 1; i >= 0; i--)
        {
            states[i] = Array.FindAll(states[i], state => Successor(state, i) >= 0);
        }

        var survivors = new Paths(check, words, from);
        var run = new List<Transition>();
        ForEachStep(i =>
        {
            survivors.Step(steps[i], state => Array.BinarySearch(states[i + 1], state) >= 0);
            run.Add(new Transition(steps[i].EventIndex, Successor(i == 0 ? states[0][0] : run[i - 1].Target, i)));
        });
        return new Route(new Run(states[0][0], run), states);
    }
}
