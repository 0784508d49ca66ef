using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Replay;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>The JSON of <c>dirm trace</c>.</summary>
internal static class TraceJson
{
    /// <summary>Writes the start and each step. Returns whether one reveals the secret.</summary>
    public static bool WriteSteps(Utf8JsonWriter json, RunTrace trace)
    {
        var reveals = false;
        json.WriteObjects("steps", trace.Steps, step =>
        {
            reveals |= step.RevealedStep is not null;
            json.WriteString("event", step.Event?.Name);
            WriteState(json, step.States);
            json.WriteBoolean("release", step.Shown == Disclosure.Log);
            json.WriteStrings("observation", step.Observation.Select(seen => seen.Name));
            json.WriteStates("estimate", step.Estimate);
            json.WriteBoolean("revealed", step.RevealedStep is not null);
            json.WriteNumberOrNull("revealedStep", step.RevealedStep);
        });
        return reveals;
    }

    public static void WriteMoment(Utf8JsonWriter json, string property, LogMoment? moment)
    {
        if (moment is null)
        {
            json.WriteNull(property);
            return;
        }

        json.WriteObject(property, () =>
        {
            json.WriteNumber("line", moment.Line);
            json.WriteString("event", moment.Event?.Name);
            WriteState(json, moment.States);
            json.WriteStates("estimate", moment.Estimate);
            json.WriteNumberOrNull("revealedLine", moment.RevealedLine);
        });
    }

    /// <summary>Writes <c>state</c>, which is null where the events leave it open; <c>candidates</c> then lists what it may be.</summary>
    private static void WriteState(Utf8JsonWriter json, StateGroup states)
    {
        if (states.Only is { } only)
        {
            json.WriteStateProperty("state", only);
        }
        else if (states.Count == 1)
        {
            json.WritePropertyName("state");
            json.WriteState(states.Members.First(), ComponentOwner.Plant);
        }
        else
        {
            json.WriteNull("state");
            json.WriteStates("candidates", states);
        }
    }
}
