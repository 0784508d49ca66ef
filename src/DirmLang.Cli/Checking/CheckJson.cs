using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>One entry of the <c>checks</c> array. Every entry has every property; one that does not apply is null.</summary>
internal static class CheckJson
{
    public static void Write(Utf8JsonWriter json, CheckOutcome outcome)
    {
        json.WriteStartObject();
        json.WriteString("file", outcome.File);
        json.WriteString("name", outcome.Declaration?.Name);
        json.WriteString("secret", outcome.Declaration?.Secret);
        json.WriteString("notion", outcome.Declaration?.Notion.ToString());
        json.WriteString("verdict", outcome.Verdict switch { Verdict.Opaque => "opaque", Verdict.NotOpaque => "not-opaque", _ => "unknown" });
        json.WriteBoolean("holds", outcome.Holds);
        json.WriteNumberOrNull("states", outcome.Search?.Check.Plant.StateCount);
        json.WriteNumberOrNull("transitions", outcome.Search?.Check.Plant.TransitionCount);
        json.WriteString("stopped", outcome.Stop is var (cause, howFar) ? $"{cause.What} {howFar}" : outcome.Declaration is null ? "a limit was reached while reading the model" : null);
        json.WritePropertyName("witness");
        if (outcome.Search is (var check, { Witness: { } witness }))
        {
            WriteWitness(json, check.Plant, witness);
        }
        else
        {
            json.WriteNullValue();
        }

        json.WriteEndObject();
    }

    public static void WriteWitness(Utf8JsonWriter json, Plant plant, Witness witness)
    {
        json.WriteStartObject();
        json.WriteStateProperty("initial", plant, witness.Run.Initial);
        json.WriteObjects("steps", witness.Run.Steps, step =>
        {
            json.WriteString("event", plant.Events[step.EventIndex].Name);
            json.WriteStateProperty("state", plant, step.Target);
        });
        json.WriteNumber("revealedStep", witness.RevealedStep);
        json.WriteEndObject();
    }
}
