using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>The JSON of <c>dirm trace</c>.</summary>
internal static class TraceJson
{
    /// <summary>Writes the start and each step. Returns whether one reveals the secret.</summary>
    public static bool WriteSteps(Utf8JsonWriter json, LoweredCheck check, Route route)
    {
        var (plant, steps) = (check.Plant, route.Run.Steps);
        var tracer = new Tracer(check, route.Run.Initial);
        var reveals = false;
        IEnumerable<string> Names(IEnumerable<int> events) => events.Select(index => plant.Events[index].Name);

        json.WriteObjects("steps", Enumerable.Range(0, steps.Count + 1), step =>
        {
            var shown = step == 0 ? Disclosure.Nothing : tracer.Step(steps[step - 1]);
            reveals |= tracer.IsRevealed;
            json.WriteString("event", step == 0 ? null : plant.Events[steps[step - 1].EventIndex].Name);
            WriteState(json, plant, route.States[step]);
            json.WriteBoolean("release", shown == Disclosure.Log);
            json.WriteStrings("observation", Names(tracer.Observation));
            json.WriteStates("estimate", plant, tracer.Estimate());
            json.WriteBoolean("revealed", tracer.IsRevealed);
            json.WriteNumberOrNull("revealedStep", tracer.RevealedStep);
        });
        return reveals;
    }

    /// <summary>Writes <c>state</c>, which is null where the events leave it open; <c>candidates</c> then lists what it may be.</summary>
    public static void WriteState(Utf8JsonWriter json, Plant plant, IReadOnlyList<int> states)
    {
        if (states is [var only])
        {
            json.WriteStateProperty("state", plant, only);
        }
        else if (new StateText(plant).DistinctPlants(states) is var distinct && distinct is [var first])
        {
            json.WritePropertyName("state");
            json.WriteState(plant, first, ComponentOwner.Plant);
        }
        else
        {
            json.WriteNull("state");
            json.WriteStates("candidates", plant, distinct);
        }
    }
}
