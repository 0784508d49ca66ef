using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;
using DirmLang.Verification;

namespace DirmLang.Synthesis;

/// <summary>
/// With <c>against</c>, a run may reveal without having been secret itself, and under another policy it would then reveal nothing.
/// This finds a run with the same history that was.
/// </summary>
internal static class SuspectRun
{
    /// <summary>Its <see cref="Witness.RevealedStep"/> is the step, in the observation that is given away, at which it is secret.</summary>
    public static Witness Find(PolicyLeak leak, Budget budget)
    {
        var (check, run) = (leak.Check, leak.Witness.Run);
        var views = new Views(check);
        var (shown, node) = (new List<Disclosure>(), Views.Node(run.Initial, holding: false));
        foreach (var step in run.Steps)
        {
            (var disclosure, node) = views.Step(node, step);
            shown.Add(disclosure);
        }

        // The history: all that the high view notices up to the last release, and what the low one does after it.
        var released = shown.LastIndexOf(Disclosure.Log) + 1;
        List<int> word = [TwoViewNodes.SymbolOf(Letter.Begin, high: released > 0)];
        for (var i = 0; i < run.Steps.Count; i++)
        {
            var letters =
                i < released || shown[i] == Disclosure.Event ? Letter.Of(check.Plant.EventLabels, run.Steps[i].EventIndex, shown[i]) : [];
            word.AddRange(
                letters.Select(letter => TwoViewNodes.SymbolOf(letter, high: i + 1 < released || (i < released && !letter.Releases)))
            );
        }

        var histories = new TwoViewNodes(check);
        var observation =
            check.Declaration.Notion.Rule.Stretch == Stretch.Start
                ? (int?)null
                : shown.Take(leak.Witness.RevealedStep).Count(each => each != Disclosure.Nothing);
        var observationAfter = word.Select((symbol, i) => i > 0 && histories.LetterOf(symbol).BeginsObservation ? 1 : 0).ToArray();
        for (var i = 1; i < observationAfter.Length; i++)
        {
            observationAfter[i] += observationAfter[i - 1];
        }

        return WitnessBuilder.ShortestRun(histories, word, budget, (at, read, isStart) =>
            histories.IsSecret(at) && (observation is null ? isStart : observationAfter[read - 1] == observation)
        );
    }
}
