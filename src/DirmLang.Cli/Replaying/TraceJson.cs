using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Replay;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>The JSON of <c>dirm trace</c>.</summary>
internal static class TraceJson
{
    /// <summary>A whole list at each step would grow with the square of the run.</summary>
    private const int MostHeldListed = 20;

    /// <summary>Writes the start and each step.</summary>
    public static void WriteSteps(Utf8JsonWriter json, RunTrace trace) => json.WriteObjects("steps", trace.Steps, step =>
        {
            json.WriteString("event", step.Event?.Name);
            WriteState(json, step.States);
            json.WriteBoolean("release", step.Shown == Disclosure.Log);
            WriteLog(json, trace, step);
            if (trace.Space.HasIntruder)
            {
                json.WriteStrings("observation", step.Observation.Select(seen => seen.Name));
                json.WriteStates("estimate", step.Estimate);
                json.WriteBoolean("revealed", step.RevealedStep is not null);
                json.WriteNumberOrNull("revealedStep", step.RevealedStep);
            }
        });

    /// <summary>Writes what a step publishes, what is held after it, and for a deadline what is overdue.</summary>
    public static void WriteLog(Utf8JsonWriter json, RunTrace trace, TraceStep step)
    {
        var held = trace.HeldAfter(step.Number);
        WriteNumbers(json, "published", step.Published);
        WriteNumbers(json, "held", held.Take(MostHeldListed));
        json.WriteNumber("heldSize", held.Count);
        if (trace.Space.Check.Notion.Deadline is not null)
        {
            json.WriteNumberOrNull("overdueStep", step.OverdueStep);
        }
    }

    public static void WriteMoment(Utf8JsonWriter json, string property, StateSpace space, LogMoment? moment)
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
            if (space.HasIntruder)
            {
                json.WriteStates("estimate", moment.Estimate);
                json.WriteNumberOrNull("revealedLine", moment.RevealedLine);
            }
            else if (space.Check.Notion.Deadline is not null)
            {
                json.WriteNumberOrNull("overdueLine", moment.OverdueLine);
            }
        });
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<int> numbers)
    {
        json.WriteStartArray(name);
        foreach (var number in numbers)
        {
            json.WriteNumberValue(number);
        }

        json.WriteEndArray();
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
