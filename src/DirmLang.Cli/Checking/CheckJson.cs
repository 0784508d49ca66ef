using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Cli.Replaying;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>One entry of the <c>checks</c> array. Every entry has every property; one that does not apply is null.</summary>
internal static class CheckJson
{
    public static void Write(Utf8JsonWriter json, CheckOutcome outcome, Session session)
    {
        var result = outcome.Result;
        json.WriteStartObject();
        json.WriteString("file", outcome.File);
        json.WriteString("name", result?.Check.Name);
        json.WriteString("family", result?.Check.Family?.Name);
        json.WriteString("secret", result?.Check.Secret);
        json.WriteString("against", result?.Check.Against);
        json.WriteString("intruder", result?.Check.Intruder);
        json.WriteString("notion", result?.Check.Notion.ToString());
        json.WriteString("verdict", outcome.Verdict.InWords().Replace(' ', '-'));
        json.WriteBoolean("holds", result?.Holds ?? false);
        if (result?.IsPolicyNeeded is { } isNeeded)
        {
            json.WriteBoolean("policyNeeded", isNeeded);
        }
        else
        {
            json.WriteNull("policyNeeded");
        }

        json.WriteNumberOrNull("states", result?.States);
        json.WriteNumberOrNull("transitions", result?.Transitions);
        json.WriteNumberOrNull("secretStates", result?.SecretStates);
        json.WriteString(
            "stopped",
            result switch
            {
                null => "a limit was reached while reading the model",
                { Stop: { } cause } => $"{cause.What} {result.HowFar}",
                _ => null,
            }
        );
        json.WriteStrings("attempts", result?.Attempts ?? []);
        json.WriteString("engine", result?.Engine?.ToString().ToLowerInvariant());
        json.WriteString("method", result?.Method);
        var depth = json.CurrentDepth;
        if (result?.Leak is not { } leak)
        {
            json.WriteNull("witness");
        }
        else if (!session.ShowLeak(result, () => WriteWitness(json, leak, result.Trace)))
        {
            json.CloseDownTo(depth + 1);
            json.WriteNumber("revealedStep", leak.RevealedStep);
            json.WriteBoolean("truncated", true);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.FlushIfFull();
    }

    public static void WriteWitness(Utf8JsonWriter json, Leak? leak, RunTrace? trace = null)
    {
        if (leak is null)
        {
            json.WriteNull("witness");
            return;
        }

        json.WriteObject("witness", () =>
        {
            json.WriteStateProperty("initial", leak.Initial);
            using var told = trace?.StepsWithoutKnowledge.Skip(1).GetEnumerator();
            json.WriteObjects("steps", leak.Steps, step =>
            {
                json.WriteString("event", step.Event.Name);
                json.WriteStateProperty("state", step.State);
                if (trace is not null && told!.MoveNext())
                {
                    TraceJson.WriteLog(json, trace, told.Current);
                }
            });
            json.WriteNumber("revealedStep", leak.RevealedStep);
        });
    }
}
