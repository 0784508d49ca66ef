using System.CommandLine;
using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Emit;

namespace DirmLang.Cli.Commands;

internal static class LowerCommand
{
    public static Command Create(Host host)
    {
        var file = new Argument<string>("FILE") { Description = "A model, or another tool's file." };
        var json = SharedOptions.Json();
        var output = SharedOptions.Output();
        var command = new Command("lower", "Print a check as a model with one plant, no transducer and a state-based policy.")
        {
            file,
            SharedOptions.Check(),
            json,
            output,
        };
        command.AddModelOptions();
        command.AddExamples("dirm lower model.dirm --check Privacy", "dirm lower model.dirm --check Privacy --output flat.dirm");
        command.SetAction(host, session =>
        {
            var compilation = session.Load(session.Get(file));
            var flat = Lower(session, compilation, keepsHeld: !session.Get(json));
            if (session.Get(json))
            {
                session.WriteJson(session.Get(output), writer => WriteJson(writer, flat.Check, compilation.ModelName));
            }
            else
            {
                session.WriteText(session.Get(output), writer =>
                    LoweredModelWriter.Write(writer, [flat], compilation.ModelName, session.Budget.Cancellation)
                );
            }

            return ExitCode.Success;
        });
        return command;
    }

    private static FlatCheck Lower(Session session, Compilation compilation, bool keepsHeld)
    {
        var check = session.PickCheck(compilation);
        (FlatCheck? Check, LoweringResult Lowering) result;
        using (session.Begin($"lowering {compilation.ModelName}"))
        {
            result = FlatCheck.Of(compilation, check, keepsHeld, session.Budget);
        }

        session.ReportOrFail(result.Lowering.Diagnostics);
        return result.Check ?? throw session.StopAt(result.Lowering);
    }

    private static void WriteJson(Utf8JsonWriter json, LoweredCheck check, string modelName)
    {
        var plant = check.Plant;
        var initial = plant.InitialStates.ToHashSet();
        json.WriteString("model", modelName);
        json.WriteString("name", check.Declaration.Name);
        json.WriteString("notion", check.Declaration.Notion.ToString());
        json.WriteNumber("states", plant.StateCount);
        json.WriteNumber("transitions", plant.TransitionCount);
        json.WriteObjects("events", plant.Events, plantEvent =>
        {
            json.WriteString("name", plantEvent.Name);
            json.WriteString("kind", plantEvent.Kind.Keyword());
            json.WriteString("label", plantEvent.Appearance);
        });
        var policies = check.Log is null ? null : FlatPolicy.Of(check.Log);
        if (policies is not null)
        {
            json.WriteObjects("policies", policies, policy =>
            {
                json.WriteString("name", policy.Name);
                WriteEvents("events", (policy.Scope.Events ?? Enumerable.Range(0, plant.Events.Count)).Where(IsReleasable));
                json.WriteNumber("after", policy.Scope.Age);
                WriteEvents("counted", policy.Scope.Counted);
            });
        }

        if (check.Declaration.Notion.Deadline is { } deadline)
        {
            json.WriteObject("deadline", () =>
            {
                WriteEvents("events", deadline.Events);
                json.WriteNumber("within", deadline.Age);
                WriteEvents("counted", deadline.Counted);
            });
        }

        json.WriteObjects("plant", Enumerable.Range(0, plant.StateCount), state =>
        {
            json.WriteStateProperty("state", check.StateAt(state));
            json.WriteBoolean("initial", initial.Contains(state));
            if (policies is null)
            {
                json.WriteBoolean("release", check.Release.Contains(state));
            }
            else
            {
                // No one flag says what such a state releases.
                json.WriteNull("release");
                json.WriteStartArray("conditions");
                foreach (var index in Enumerable.Range(0, policies.Count).Where(index => policies[index].Where.Contains(state)))
                {
                    json.WriteNumberValue(index);
                }

                json.WriteEndArray();
            }

            json.WriteBoolean("secret", check.Secret.Contains(state));
            json.WriteBoolean("alibi", check.IsAlibi(state));
            json.WriteObjects("transitions", plant.TransitionsFrom(state).ToArray(), transition =>
            {
                json.WriteString("event", plant.Events[transition.EventIndex].Name);
                json.WriteNumber("target", transition.Target);
            });
        });

        bool IsReleasable(int each) => plant.Events[each].Kind == EventKind.Releasable;

        void WriteEvents(string name, IEnumerable<int> events) => json.WriteStrings(name, events.Select(each => plant.Events[each].Name));
    }
}
