using System;
using System.Collections.Generic;
using System.ComponentModel;

namespace Templates
{
    static partial class Model
    {
        /// <summary>What to publish after one step. The default value publishes nothing.</summary>
        public readonly struct Publication : IEquatable<Publication>
        {
            private readonly IReadOnlyList<Event> events;

            /// <summary>Rebuilds a publication.</summary>
            /// <exception cref="ArgumentException">The number of events does not fit the kind.</exception>
            //# #if NET5_0_OR_GREATER
            //# [global::System.Text.Json.Serialization.JsonConstructor]
            //# #endif
            public Publication(Disclosure kind, IReadOnlyList<Event> events)
                : this(Runtime.CopyOf(kind, events), kind)
            {
            }

            [EditorBrowsable(EditorBrowsableState.Never)]
            internal Publication(Event[] owned, Disclosure kind)
            {
                Kind = kind;
                events = Array.AsReadOnly(owned);
            }

            //# #if !NET5_0_OR_GREATER
            /// <summary>Makes a serializer throw, where it would otherwise read the default value.</summary>
            [EditorBrowsable(EditorBrowsableState.Never)]
            public bool IsNotDeserializable
            {
                get => true;
                set => throw new NotSupportedException(Runtime.NotDeserializable);
            }

            //# #endif
            /// <summary>Whether it is nothing, one event or a released log.</summary>
            public Disclosure Kind { get; }

            /// <summary>The events to publish, oldest first. One that has a label is replaced by that.</summary>
            public IReadOnlyList<Event> Events => events ?? Array.Empty<Event>();

            /// <summary>Whether two publications are the same.</summary>
            public static bool operator ==(Publication left, Publication right) => left.Equals(right);

            /// <summary>Whether two publications differ.</summary>
            public static bool operator !=(Publication left, Publication right) => !left.Equals(right);

            /// <summary>An observable event, seen as it happens.</summary>
            public static Publication OfEvent(Event e) => new Publication(new[] { e }, Disclosure.Event);

            /// <summary>A released log. It repeats the observable events that were published since the last release.</summary>
            public static Publication OfLog(IEnumerable<Event> log) => new Publication(new List<Event>(log).ToArray(), Disclosure.Log);

            /// <inheritdoc/>
            public bool Equals(Publication other) => Kind == other.Kind && Runtime.AreEqual(Events, other.Events);

            /// <inheritdoc/>
            public override bool Equals(object obj) => obj is Publication other && Equals(other);

            /// <inheritdoc/>
            public override int GetHashCode() => Runtime.HashOf(Kind, Events);

            /// <summary>The kind and the events' names, for people to read. Never publish the word for nothing.</summary>
            public override string ToString() =>
                Kind == Disclosure.Nothing ? "Nothing" : Kind + ": " + string.Join(" ", new List<Event>(events).ConvertAll(NameOf));
        }
    }
}
