using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Cli.Checking;
using DirmLang.Synthesis;

namespace DirmLang.Cli.Synthesizing;

/// <summary>The result for programs. It has every property; one that does not apply is null.</summary>
internal static class SynthesisJson
{
    public static void Write(Utf8JsonWriter json, SynthesisOutcome outcome, Session session)
    {
        var (check, result) = (outcome.Checks[0], outcome.Result);
        json.WriteStrings("checks", outcome.Checks.Select(check => check.Declaration.Name));
        json.WriteNumber("wishes", outcome.WishCount);
        json.WriteNumberOrNull("size", result.Release?.Count);
        json.WriteBoolean("optimal", result.IsOptimal);
        json.WriteNumberOrNull("bound", result.Unavoidable is null ? result.Bound : null);
        json.WriteString("stopped", result.Stopped == StopReason.None ? null : session.Budget.Explain(result.Stopped).What);
        json.WriteStartArray("release");
        foreach (var state in result.Release?.Members ?? [])
        {
            WriteLoweredState(json, check.StateAt(state));
            json.FlushIfFull();
        }

        json.WriteEndArray();
        json.WriteObjects("withheld", result.Withheld, withheld =>
        {
            json.WritePropertyName("state");
            WriteLoweredState(json, check.StateAt(withheld.State));
            WriteLeak(json, withheld.Reason);
        });
        json.WriteString("policy", outcome.Repair?.Policy);
        json.WriteBoolean("lowered", outcome.Repair?.IsLowered ?? false);
        WriteLeak(json, result.Unavoidable);
    }

    /// <summary>Two states of a wish list may differ in their transducers only.</summary>
    private static void WriteLoweredState(Utf8JsonWriter json, ModelState state) =>
        json.WriteState(state, ComponentOwner.Plant, ComponentOwner.Transducer, ComponentOwner.ReleaseFlag);

    private static void WriteLeak(Utf8JsonWriter json, PolicyLeak? leak)
    {
        json.WriteString("check", leak?.Check.Declaration.Name);
        CheckJson.WriteWitness(json, leak?.ToLeak());
    }
}
