using DirmLang.Automata;
using static DirmLang.Testing.LogModel;
using Path = DirmLang.Testing.LogModel.Path;

namespace DirmLang.Testing;

/// <summary>
/// What a run does to the log and shows to the intruder when policies release by key and by age, word for word as defined.
/// It shares no logic with the library.
/// </summary>
public sealed class LogDefinition(View view)
{
    /// <summary>The label of a mark.</summary>
    public const string Mark = "|";

    /// <summary>An entry's age: how many of the counted events are in the later steps.</summary>
    public static int Age(Path run, int entry, Wait wait) => run.Steps.Skip(entry + 1).Count(step => wait.Events.Contains(step.Event));

    /// <summary>Whether a step releases a held entry of an event, given its age under each policy.</summary>
    public bool Releases(Move step, string entry, Func<int, int> ageUnder) =>
        step.Releases.Any(each => each.Event == entry && view.Transducers.Contains(each.Transducer))
        || view.Policies.Where(
                (policy, index) =>
                    policy.Of.Contains(entry)
                    && (policy.After is null || ageUnder(index) >= policy.After.Count)
                    && policy.When?.Holds(step.Target, []) != false
            )
            .Any();

    public Account Follow(Path run)
    {
        var (held, published) = (new List<int>(), new List<int[]>());
        var (numbers, marks, starts) = (new Dictionary<int, int>(), new Dictionary<int, int>(), new List<int> { 0 });
        foreach (var (index, step) in run.Steps.Index())
        {
            var (kind, sofar) = (view.Events[step.Event].Kind, run.Prefix(index + 1));
            held.AddRange(kind == EventKind.Releasable ? [index] : []);
            var released = held.FindAll(entry =>
                Releases(step, run.Steps[entry].Event, policy => Age(sofar, entry, view.Policies[policy].After!))
            );
            held.RemoveAll(released.Contains);
            published.Add(kind == EventKind.Observable ? [.. released, index] : [.. released]);
            if (released.Count > 0)
            {
                marks[index] = starts.Count;
            }

            Array.ForEach(published[^1], each => numbers[each] = starts.Count);
            starts.AddRange(published[^1].Length > 0 ? [index + 1] : []);
        }

        var history = new List<Item>();
        foreach (var (index, step) in run.Steps.Index())
        {
            history.AddRange(numbers.TryGetValue(index, out var number) ? [new(view.Events[step.Event].Appearance, number)] : []);
            history.AddRange(marks.TryGetValue(index, out number) ? [new(Mark, number)] : []);
        }

        return new Account(history, published, held, [.. held.Select(entry => run.Steps[entry].Event)], starts);
    }

    /// <summary>An observable event, a released entry or a mark, with the number of the observation that published it.</summary>
    public readonly record struct Item(string Label, int Observation)
    {
        public override string ToString() => $"{Label}@{Observation}";
    }

    /// <param name="History">What the intruder has.</param>
    /// <param name="Published">For each step, the steps whose events it publishes, counted from 0.</param>
    /// <param name="Held">The steps whose entries are still held.</param>
    /// <param name="HeldEvents">Their events.</param>
    /// <param name="Starts">For each observation, how many steps had been taken when it became the latest.</param>
    public sealed record Account(List<Item> History, List<int[]> Published, List<int> Held, string[] HeldEvents, List<int> Starts)
    {
        public string Text { get; } = string.Join(' ', History);
    }
}
