using System.CommandLine;
using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Emit;
using DirmLang.Formats;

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
            var check = session.LowerOne(compilation);
            if (session.Get(json))
            {
                session.WriteJson(session.Get(output), writer => WriteJson(writer, check, compilation.ModelName));
            }
            else
            {
                session.WriteText(
                    session.Get(output),
                    ModelConversion.Export(check, FileFormat.Dirm, compilation.ModelName, budget: session.Budget).WriteTo
                );
            }

            return ExitCode.Success;
        });
        return command;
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
        json.WriteObjects("plant", Enumerable.Range(0, plant.StateCount), state =>
        {
            json.WriteStateProperty("state", check.StateAt(state));
            json.WriteBoolean("initial", initial.Contains(state));
            json.WriteBoolean("release", check.Release.Contains(state));
            json.WriteBoolean("secret", check.Secret.Contains(state));
            json.WriteBoolean("alibi", check.IsAlibi(state));
            json.WriteObjects("transitions", plant.TransitionsFrom(state).ToArray(), transition =>
            {
                json.WriteString("event", plant.Events[transition.EventIndex].Name);
                json.WriteNumber("target", transition.Target);
            });
        });
    }
}
