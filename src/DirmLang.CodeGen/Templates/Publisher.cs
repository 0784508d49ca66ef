using System;
using System.Collections.Generic;
using System.IO;

namespace Templates
{
    static partial class Model
    {
        /// <summary>__LeakText__Runs the release policy of the check __CheckText__: after each step it says what to publish.</summary>
#if LEAKS
        //# #if DIRM_WARN_OF_LEAKS
        //# [global::System.Obsolete("Its check claims a leak, so its policy gives the secret away.")]
        //# #endif
#endif
        public sealed partial class __Check__Publisher : IPublisher
        {
            private readonly Runtime.Journal<bool> journal = new Runtime.Journal<bool>(Runtime.__Check__Policy.Policy);

            /// <summary>Starts in the only initial state.</summary>
            /// <exception cref="InvalidOperationException">The plant has several initial states.</exception>
            public __Check__Publisher() => Reset();

            /// <summary>Starts in an initial state.</summary>
            /// <exception cref="ArgumentException">The state is not initial.</exception>
            public __Check__Publisher(State initial) => Reset(initial);

            private __Check__Publisher(Runtime.SavedLog saved) => journal.Load(saved.WithoutPayloads(), bytes => false);

            /// <summary>A hash of what the publisher does. <see cref="Restore"/> takes whatever was saved under the same one.</summary>
            public static string Fingerprint => Runtime.Hex(Runtime.__Check__Policy.Policy.Fingerprint);

            /// <summary>The states in which a run may start.</summary>
            /// <exception cref="InvalidOperationException">They are too many to list.</exception>
            public static IReadOnlyList<State> InitialStates => Runtime.Parts.InitialStates;

            /// <inheritdoc/>
            public State State => journal.State;

            /// <inheritdoc/>
            public bool ClaimsLeak => __ClaimsLeak__;

            /// <inheritdoc/>
            public int LogLength => journal.Length;

            /// <inheritdoc/>
            public IReadOnlyList<Event> Held => Array.ConvertAll(journal.Held(), entry => entry.Event);

            /// <summary>Brings back a publisher and its log from <see cref="Save"/>.</summary>
            /// <exception cref="InvalidDataException">
            /// The bytes are damaged, have payloads, or were saved for another model or policy.
            /// </exception>
            public static __Check__Publisher Restore(byte[] saved) =>
                new __Check__Publisher(Runtime.SavedLog.Restore(Runtime.__Check__Policy.Policy, saved));

            /// <summary>Takes over the state and the log that a publisher of another version of the model has saved.</summary>
            /// <remarks>The verdict does not cover a run that began under another model.</remarks>
            /// <exception cref="InvalidDataException">
            /// The bytes are damaged, or hold something for which this model has no place.
            /// </exception>
            public static __Check__Publisher CarryOver(byte[] saved) => CarryOver(saved, new Dictionary<string, string>());

            /// <inheritdoc cref="CarryOver(byte[])"/>
            /// <param name="saved">The bytes.</param>
            /// <param name="renamed">The new names of parts, values and events, and an empty one for a part or an event to drop.</param>
            public static __Check__Publisher CarryOver(byte[] saved, IReadOnlyDictionary<string, string> renamed) =>
                new __Check__Publisher(Runtime.SavedLog.CarryOver(Runtime.__Check__Policy.Policy, saved, renamed));

            /// <inheritdoc/>
            public Publication Step(Event e) => journal.Step(e, null, false).WithoutPayloads();

            /// <inheritdoc/>
            public Publication Step(Event e, State successor) => journal.Step(e, successor, false).WithoutPayloads();

            /// <inheritdoc/>
            public bool TryStep(Event e, out Publication publication) => journal.TryStep(e, null, false, out publication);

            /// <inheritdoc/>
            public bool TryStep(Event e, State successor, out Publication publication) =>
                journal.TryStep(e, successor, false, out publication);

            /// <inheritdoc/>
            public EventKind KindOf(Event e) => Runtime.__Check__Policy.Sight.KindOfEventOrLabel(e);

            /// <inheritdoc/>
            public IReadOnlyList<State> Successors(Event e) => journal.Successors(e);

            /// <inheritdoc/>
            public void Reset() => journal.Start(Runtime.Parts.OnlyInitialState());

            /// <inheritdoc/>
            public void Reset(State initial) => journal.Start(initial);

            /// <inheritdoc/>
            public byte[] Save() => journal.Save(payload => Array.Empty<byte>(), withPayloads: false);
        }

        /// <summary>__LeakText__Runs the release policy of the check __CheckText__, and keeps a payload with each event.</summary>
        /// <remarks>The verdict covers the events and their order. It covers no payload, and no time stamp.</remarks>
        /// <typeparam name="T">The payloads' type.</typeparam>
#if LEAKS
        //# #if DIRM_WARN_OF_LEAKS
        //# [global::System.Obsolete("Its check claims a leak, so its policy gives the secret away.")]
        //# #endif
#endif
        public sealed partial class __Check__Publisher<T> : IPublisher<T>
        {
            private readonly Runtime.Journal<T> journal = new Runtime.Journal<T>(Runtime.__Check__Policy.Policy);

            /// <summary>Starts in the only initial state.</summary>
            /// <exception cref="InvalidOperationException">The plant has several initial states.</exception>
            public __Check__Publisher() => Reset();

            /// <summary>Starts in an initial state.</summary>
            /// <exception cref="ArgumentException">The state is not initial.</exception>
            public __Check__Publisher(State initial) => Reset(initial);

            private __Check__Publisher(Runtime.SavedLog saved, Func<byte[], T> decode) => journal.Load(saved, decode);

            /// <inheritdoc cref="__Check__Publisher.Fingerprint"/>
            public static string Fingerprint => Runtime.Hex(Runtime.__Check__Policy.Policy.Fingerprint);

            /// <inheritdoc cref="__Check__Publisher.InitialStates"/>
            public static IReadOnlyList<State> InitialStates => Runtime.Parts.InitialStates;

            /// <inheritdoc/>
            public State State => journal.State;

            /// <inheritdoc/>
            public bool ClaimsLeak => __ClaimsLeak__;

            /// <inheritdoc/>
            public int LogLength => journal.Length;

            /// <inheritdoc/>
            public IReadOnlyList<LogEntry<T>> Held => journal.Held();

            /// <summary>Brings back a publisher and its log. An entry that was saved with no payload gets the default one.</summary>
            /// <param name="saved">The bytes.</param>
            /// <param name="decode">Turns bytes back into a payload.</param>
            /// <exception cref="InvalidDataException">The bytes are damaged, or were saved for another model or policy.</exception>
            public static __Check__Publisher<T> Restore(byte[] saved, Func<byte[], T> decode) =>
                new __Check__Publisher<T>(Runtime.SavedLog.Restore(Runtime.__Check__Policy.Policy, saved), decode);

            /// <inheritdoc cref="__Check__Publisher.CarryOver(byte[])"/>
            public static __Check__Publisher<T> CarryOver(byte[] saved, Func<byte[], T> decode) =>
                CarryOver(saved, decode, new Dictionary<string, string>());

            /// <summary>Takes over what was saved, given new names for parts, values and events. An empty name drops one.</summary>
            public static __Check__Publisher<T> CarryOver(
                byte[] saved, Func<byte[], T> decode, IReadOnlyDictionary<string, string> renamed) =>
                new __Check__Publisher<T>(Runtime.SavedLog.CarryOver(Runtime.__Check__Policy.Policy, saved, renamed), decode);

            /// <inheritdoc/>
            public Publication<T> Step(Event e, T payload) => journal.Step(e, null, payload);

            /// <inheritdoc/>
            public Publication<T> Step(Event e, State successor, T payload) => journal.Step(e, successor, payload);

            /// <inheritdoc/>
            public bool TryStep(Event e, T payload, out Publication<T> publication) => journal.TryStep(e, null, payload, out publication);

            /// <inheritdoc/>
            public bool TryStep(Event e, State successor, T payload, out Publication<T> publication) =>
                journal.TryStep(e, successor, payload, out publication);

            /// <inheritdoc/>
            public EventKind KindOf(Event e) => Runtime.__Check__Policy.Sight.KindOfEventOrLabel(e);

            /// <inheritdoc/>
            public IReadOnlyList<State> Successors(Event e) => journal.Successors(e);

            /// <inheritdoc/>
            public void Reset() => journal.Start(Runtime.Parts.OnlyInitialState());

            /// <inheritdoc/>
            public void Reset(State initial) => journal.Start(initial);

            /// <inheritdoc/>
            public byte[] Save(Func<T, byte[]> encode) => journal.Save(encode, withPayloads: true);
        }
    }
}
