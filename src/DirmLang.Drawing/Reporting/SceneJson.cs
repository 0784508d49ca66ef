using System.Buffers;
using System.Text;
using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Checking;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Graphs;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Drawing.Reporting;

/// <summary>
/// Writes an exploration for the page's script. States and events keep their numbers in the plant, and only those that are used get a name.
/// The default encoder escapes all that could end a script element.
/// </summary>
internal sealed class SceneJson(PlantGraph graph, int[] drawnNodes)
{
    private const int MostColumns = 200;

    /// <summary>These stand for the numbers of steps. A name is never written with a control character.</summary>
    private const string First = "\u0001",
        Last = "\u0002";

    private readonly LoweredCheck check = graph.Check;
    private readonly bool hasIntruder = StateSpace.Of(graph.Check).HasIntruder;
    private readonly LogText log = new(graph.Check.Policies.Rules);
    private readonly SortedSet<int> usedStates = [];
    private readonly SortedSet<int> usedEvents = [];

    public string Write(Exploration exploration)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteBoolean("isAboutStart", check.Declaration.Notion.Kind == NotionKind.Initial);
            json.WriteBoolean("isAboutWholeRun", check.Declaration.Notion.Kind == NotionKind.StrongForever);
            json.WriteBoolean("isStrong", check.Declaration.Notion.IsStrong);
            json.WriteBoolean("hasIntruder", hasIntruder);
            WriteCertainties(json);
            json.WriteNumber("initialCount", check.Plant.InitialStates.Count);
            WriteList(json, "starts", exploration.Starts, json.WriteNumberValue);
            WriteList(json, "drawn", drawnNodes, json.WriteNumberValue);
            WriteList(json, "witness", exploration.Witness, move => WriteMove(json, move));
            WriteList(json, "places", exploration.Points, place => WritePlace(json, place));
            WriteList(json, "estimates", exploration.Estimates, estimate => WriteEstimate(json, estimate));
            WriteTable(json, "states", usedStates, state =>
            {
                json.WriteString("name", Shorten(graph.NameOf(state)));
                json.WriteNumber("node", graph.NodeOf(state));
                json.WriteBoolean("secret", graph.IsSecret(state));
                json.WriteBoolean("release", graph.IsRelease(state));
            });
            WriteTable(json, "events", usedEvents, index =>
            {
                json.WriteString("name", Shorten(Names.SpellIndexed(check.Plant.Events[index].Name)));
                json.WriteString("label", Shorten(Names.SpellIndexed(check.Plant.Events[index].Appearance)));
                json.WriteString("kind", check.Plant.Events[index].Kind.Keyword());
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static string Shorten(string name) =>
        Labels.Wrap(name, MostColumns) is var lines && lines.Count > 1 ? $"{lines[0]}…" : lines[0];

    private static void WriteList<T>(Utf8JsonWriter json, string name, IEnumerable<T>? items, Action<T> writeItem)
    {
        if (items is null)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var item in items)
        {
            writeItem(item);
        }

        json.WriteEndArray();
    }

    private static void WriteTable(Utf8JsonWriter json, string name, IEnumerable<int> keys, Action<int> writeProperties)
    {
        json.WriteStartObject(name);
        foreach (var key in keys)
        {
            json.WriteStartObject($"{key}");
            writeProperties(key);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    /// <summary>What the intruder is sure of, for each way in which a moment may begin and end.</summary>
    private void WriteCertainties(Utf8JsonWriter json)
    {
        json.WriteStartObject("sure");
        foreach (var (beginning, first) in new[] { ("start", "0"), ("later", First) })
        {
            foreach (var (end, last) in new[] { ("present", null), ("same", first), ("later", Last) })
            {
                json.WriteString($"{beginning} {end}", MomentText.Certainty(check.Declaration, "step", first, last));
            }
        }

        json.WriteEndObject();
    }

    private void WriteMove(Utf8JsonWriter json, ExploredStep move)
    {
        usedEvents.Add(move.Event);
        json.WriteStartObject();
        json.WriteNumber("event", move.Event);
        json.WriteNumber("to", move.Point);
        if (move.Shown != Disclosure.Nothing)
        {
            json.WriteString("shows", move.Shown == Disclosure.Log ? "log" : "event");
        }

        if (move.Released is [_, ..] released)
        {
            WriteList(json, "released", released, each => json.WriteNumberValue(each.Entry.Position));
            json.WriteString("release", log.Release(released));
        }

        json.WriteEndObject();
    }

    private void WritePlace(Utf8JsonWriter json, ExploredPoint place)
    {
        usedStates.Add(place.State);
        json.WriteStartObject();
        json.WriteNumber("state", place.State);
        json.WriteNumber("estimate", place.Estimate);
        if (place.RevealedAge is { } age)
        {
            json.WriteNumber("revealedAge", age);
        }

        if (place.Overdue is { } overdue)
        {
            json.WriteNumber("overdueStep", overdue.Entry.Position);
            json.WriteString("miss", log.Overdue(overdue, check.Declaration.Notion.Deadline!));
        }
        else if (check.Declaration.Notion.Kind == NotionKind.Reachable && !hasIntruder && graph.IsSecret(place.State))
        {
            json.WriteString("arrival", $"{DisplayText.Escape(check.Declaration.SecretName)} holds");
        }

        WriteList(json, "moves", place.Steps, move => WriteMove(json, move));
        json.WriteEndObject();
    }

    private void WriteEstimate(Utf8JsonWriter json, EstimateSummary estimate)
    {
        usedStates.UnionWith(estimate.Listed);
        json.WriteStartObject();
        json.WriteNumber("count", (double)estimate.Count);
        json.WriteNumber("secret", (double)estimate.SecretCount);
        WriteList(json, "listed", estimate.Listed, json.WriteNumberValue);
        WriteList(json, "drawn", estimate.Drawn.Select(graph.NodeOf).Distinct(), json.WriteNumberValue);
        json.WriteEndObject();
    }
}
