using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        /// <summary>What one step shows the intruder.</summary>
        public enum Disclosure
        {
            /// <summary>Nothing.</summary>
            Nothing,

            /// <summary>The step's event, which is observable.</summary>
            Event,

            /// <summary>Every observable and releasable event since the last release, in their true order.</summary>
            Log,
        }

        /// <summary>What to publish after one step. The default value publishes nothing.</summary>
        public readonly struct Publication
        {
            private readonly IReadOnlyList<Event> events;

            private Publication(Disclosure kind, Event[] events)
            {
                Kind = kind;
                this.events = Array.AsReadOnly(events);
            }

            /// <summary>Whether it is nothing, one event or a released log.</summary>
            public Disclosure Kind { get; }

            /// <summary>The events to publish, oldest first. One that has a label is replaced by that.</summary>
            public IReadOnlyList<Event> Events => events ?? Array.Empty<Event>();

            /// <summary>An observable event, seen as it happens.</summary>
            public static Publication OfEvent(Event e) => new Publication(Disclosure.Event, new[] { e });

            /// <summary>A released log. It repeats the observable events that were published since the last release.</summary>
            public static Publication OfLog(IEnumerable<Event> log) => new Publication(Disclosure.Log, new List<Event>(log).ToArray());

            /// <summary>The kind and the events' names, for people to read.</summary>
            public override string ToString() =>
                Kind == Disclosure.Nothing ? "Nothing" : Kind + ": " + string.Join(" ", new List<Event>(events).ConvertAll(NameOf));
        }

        /// <summary>An event's name as the model spells it, such as <c>scan[2]</c>.</summary>
        public static string NameOf(Event e) => unchecked((uint)e) < Runtime.EventNames.Length ? Runtime.EventNames[(int)e] : e.ToString();

        /// <summary>Finds the event or the label that the model spells this way.</summary>
        public static bool TryParse(string name, out Event e)
        {
            int index = Array.BinarySearch(Runtime.EventNames, 0, Runtime.EventCount, name, StringComparer.Ordinal);
            if (index < 0)
            {
                int labelCount = Runtime.EventNames.Length - Runtime.EventCount;
                index = Array.BinarySearch(Runtime.EventNames, Runtime.EventCount, labelCount, name, StringComparer.Ordinal);
            }

            e = (Event)Math.Max(index, -1);
            return index >= 0;
        }
    }
}
