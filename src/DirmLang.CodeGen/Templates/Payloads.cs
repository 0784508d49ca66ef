using System;
using System.Collections.Generic;
using System.ComponentModel;

namespace Templates
{
    static partial class Model
    {
        /// <summary>An event with its payload.</summary>
        /// <typeparam name="T">The payload's type.</typeparam>
        //# #if NET8_0_OR_GREATER
        //# [global::System.Text.Json.Serialization.JsonUnmappedMemberHandling(
        //#     global::System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow)]
        //# #endif
        public readonly struct LogEntry<T> : IEquatable<LogEntry<T>>
        {
            /// <summary>Rebuilds an entry.</summary>
            //# #if NET5_0_OR_GREATER
            //# [global::System.Text.Json.Serialization.JsonConstructor]
            //# #endif
            public LogEntry(Event @event, T payload, bool isNew)
            {
                Event = @event;
                Payload = payload;
                IsNew = isNew;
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
            /// <summary>The event, or its label if it has one.</summary>
            public Event Event { get; }

            /// <summary>What was passed with the event. The verdict does not cover it.</summary>
            public T Payload { get; }

            /// <summary>False for an observable event that was published as it happened, and that a released log repeats.</summary>
            public bool IsNew { get; }

            /// <summary>Whether two entries are the same.</summary>
            public static bool operator ==(LogEntry<T> left, LogEntry<T> right) => left.Equals(right);

            /// <summary>Whether two entries differ.</summary>
            public static bool operator !=(LogEntry<T> left, LogEntry<T> right) => !left.Equals(right);

            /// <inheritdoc/>
            public bool Equals(LogEntry<T> other) =>
                Event == other.Event && IsNew == other.IsNew && EqualityComparer<T>.Default.Equals(Payload, other.Payload);

            /// <inheritdoc/>
            public override bool Equals(object obj) => obj is LogEntry<T> other && Equals(other);

            /// <inheritdoc/>
            public override int GetHashCode() => (int)Event ^ (Payload?.GetHashCode() ?? 0);

            /// <summary>The event's name, without the payload.</summary>
            public override string ToString() => NameOf(Event);
        }

        /// <summary>What to publish after one step, with payloads. The default value publishes nothing.</summary>
        /// <typeparam name="T">The payloads' type.</typeparam>
        public readonly struct Publication<T> : IEquatable<Publication<T>>
        {
            private readonly IReadOnlyList<LogEntry<T>> entries;

            /// <summary>Rebuilds a publication.</summary>
            /// <exception cref="ArgumentException">The number of entries does not fit the kind.</exception>
            //# #if NET5_0_OR_GREATER
            //# [global::System.Text.Json.Serialization.JsonConstructor]
            //# #endif
            public Publication(Disclosure kind, IReadOnlyList<LogEntry<T>> entries)
                : this(Runtime.CopyOf(kind, entries), kind)
            {
            }

            [EditorBrowsable(EditorBrowsableState.Never)]
            internal Publication(LogEntry<T>[] owned, Disclosure kind)
            {
                Kind = kind;
                entries = Array.AsReadOnly(owned);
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

            /// <summary>The entries to publish, oldest first.</summary>
            public IReadOnlyList<LogEntry<T>> Entries => entries ?? Array.Empty<LogEntry<T>>();

            /// <summary>Whether two publications are the same.</summary>
            public static bool operator ==(Publication<T> left, Publication<T> right) => left.Equals(right);

            /// <summary>Whether two publications differ.</summary>
            public static bool operator !=(Publication<T> left, Publication<T> right) => !left.Equals(right);

            /// <summary>Just what the verdict covers, which is what an observer takes.</summary>
            public Publication WithoutPayloads()
            {
                if (Kind == Disclosure.Nothing)
                {
                    return default(Publication);
                }

                var events = new Event[entries.Count];
                for (int i = 0; i < events.Length; i++)
                {
                    events[i] = entries[i].Event;
                }

                return new Publication(events, Kind);
            }

            /// <inheritdoc/>
            public bool Equals(Publication<T> other) => Kind == other.Kind && Runtime.AreEqual(Entries, other.Entries);

            /// <inheritdoc/>
            public override bool Equals(object obj) => obj is Publication<T> other && Equals(other);

            /// <inheritdoc/>
            public override int GetHashCode() => Runtime.HashOf(Kind, Entries);

            /// <summary>The kind and the events' names, without the payloads.</summary>
            public override string ToString() => WithoutPayloads().ToString();
        }
    }
}
