using System;

namespace Templates
{
    static partial class Model
    {
        /// <summary>When the intruder learns of an event.</summary>
        public enum EventKind
        {
            /// <summary>At once.</summary>
            Observable,

            /// <summary>When the log is released.</summary>
            Releasable,

            /// <summary>Never.</summary>
            Unobservable,
        }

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

        /// <summary>The kind of an event or a label, as it is declared. A publisher has the kinds of its check's intruder.</summary>
        /// <exception cref="ArgumentException">No declared event is this or looks like it.</exception>
        public static EventKind KindOf(Event e) => Runtime.Declared.KindOfEventOrLabel(e);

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
