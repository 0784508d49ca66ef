using System.Globalization;
using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Tracing;

namespace DirmLang.Cli;

/// <summary>The JSON that commands share.</summary>
internal static class JsonDocuments
{
    private const int FlushSize = 1 << 16;
    private const int MostOfHugeGroup = 10;

    /// <summary>Writes one object, given a way to write its properties.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> writeProperties)
    {
        // The relaxed encoder keeps names readable, and still escapes control characters.
        using (
            var json = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>Writes a state as an object, from each machine to its state and from each variable to its value.</summary>
    public static void WriteState(this Utf8JsonWriter json, ModelState state, params ReadOnlySpan<ComponentOwner> owners)
    {
        json.WriteStartObject();
        var components = state.Notation.Components;
        for (var i = 0; i < components.Count; i++)
        {
            if (owners.Contains(components[i].Owner))
            {
                WriteComponent(json, state.Notation.Keys[i], components[i], state[i]);
            }
        }

        json.WriteEndObject();
    }

    /// <summary>Call it between the items of a long array. It is where a limit may cut the document short.</summary>
    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushSize)
        {
            json.Flush();
        }
    }

    /// <summary>Closes all that an exception has left open inside an object.</summary>
    public static void CloseDownTo(this Utf8JsonWriter json, int depth)
    {
        // The writer tells what it expects only by refusing anything else. A name may still lack its value.
        while (json.CurrentDepth > depth)
        {
            if (!Accepts(json.WriteEndArray) && !Accepts(json.WriteEndObject))
            {
                json.WriteNullValue();
            }
        }

        static bool Accepts(Action write)
        {
            try
            {
                write();
                return true;
            }
            catch (InvalidOperationException)
            {
                return false;
            }
        }
    }

    /// <summary>
    /// Writes the plants' part of a state under <paramref name="name"/>, and the transducers' part beside it if there is one.
    /// </summary>
    public static void WriteStateProperty(this Utf8JsonWriter json, string name, ModelState state)
    {
        json.WritePropertyName(name);
        json.WriteState(state, ComponentOwner.Plant);
        if (state.Notation.Components.Any(component => component.Owner == ComponentOwner.Transducer))
        {
            json.WritePropertyName("transducers");
            json.WriteState(state, ComponentOwner.Transducer);
        }
    }

    /// <summary>
    /// Writes the plants' part of each state, or of the first few if the product is too large to build, and their number.
    /// </summary>
    public static void WriteStates(this Utf8JsonWriter json, string name, StateGroup states)
    {
        json.WriteNumberOrNull($"{name}Size", states.Count);
        json.WriteStartArray(name);
        foreach (var state in states.IsListable ? states.Members : states.Members.Take(MostOfHugeGroup))
        {
            json.WriteState(state, ComponentOwner.Plant);
            json.FlushIfFull();
        }

        json.WriteEndArray();
    }

    public static void WriteObject(this Utf8JsonWriter json, string name, Action writeProperties)
    {
        json.WriteStartObject(name);
        writeProperties();
        json.WriteEndObject();
    }

    /// <summary>Writes an array with an object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
            json.FlushIfFull();
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, BigInteger? number)
    {
        if (number is { } value)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(value.ToString(CultureInfo.InvariantCulture));
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private static void WriteComponent(Utf8JsonWriter json, string name, StateComponent component, int value)
    {
        switch (component.Type)
        {
            case ComponentType.Number:
                json.WriteNumber(name, value);
                break;
            case ComponentType.Truth:
                json.WriteBoolean(name, value != 0);
                break;
            default:
                json.WriteString(name, component.Format(value));
                break;
        }
    }
}
