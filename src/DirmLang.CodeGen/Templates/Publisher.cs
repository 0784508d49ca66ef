using System;
using System.Collections.Generic;
using System.IO;

namespace Templates
{
    static partial class Model
    {
        /// <summary>Runs the release policy of the check __CheckText__: after each step it says what to publish.</summary>
        /// <remarks>A step that is refused changes nothing. The log grows until the policy releases it.</remarks>
        public sealed class __Check__Publisher
        {
            private Runtime.Journal journal;

            /// <summary>Starts in the only initial state.</summary>
            /// <exception cref="InvalidOperationException">The plant has several initial states.</exception>
            public __Check__Publisher() => Reset();

            /// <summary>Starts in one of <see cref="InitialStates"/>.</summary>
            /// <exception cref="ArgumentException">The state is not initial.</exception>
            public __Check__Publisher(State initial) => Reset(initial);

            private __Check__Publisher(byte[] saved) => journal = Runtime.Journal.Restore(Runtime.__Check__Check.Machine, saved);

            /// <summary>The states in which a run may start.</summary>
            public static IReadOnlyList<State> InitialStates => Runtime.__Check__Check.Machine.InitialStates;

            /// <summary>The true state.</summary>
            public State State => Runtime.__Check__Check.Machine.StateAt(journal.Node);

            /// <summary>How many events are kept for the next release.</summary>
            public int LogLength => journal.Length;

            /// <summary>Brings back a publisher and its log from <see cref="Save"/>.</summary>
            /// <exception cref="InvalidDataException">The bytes are damaged, or were saved for another model or check.</exception>
            public static __Check__Publisher Restore(byte[] saved) => new __Check__Publisher(saved);

            /// <summary>Takes an event that has one successor, and says what to publish.</summary>
            /// <exception cref="InvalidOperationException">The plant cannot take the event now, or has a choice of successors.</exception>
            public Publication Step(Event e) =>
                TryStep(e, out var publication) ? publication : throw Runtime.__Check__Check.Machine.Refusal(journal.Node, e);

            /// <summary>Takes an event to one of its <see cref="Successors"/>, and says what to publish.</summary>
            /// <exception cref="InvalidOperationException">The event cannot lead there now.</exception>
            public Publication Step(Event e, State successor) =>
                TryStep(e, successor, out var publication)
                    ? publication
                    : throw Runtime.__Check__Check.Machine.Refusal(journal.Node, e, successor);

            /// <summary>Takes an event if it has exactly one successor, and says whether it did.</summary>
            public bool TryStep(Event e, out Publication publication) =>
                journal.TryTake(Runtime.__Check__Check.Machine.Choose(journal.Node, e), out publication);

            /// <summary>Takes an event to a successor if it can lead there, and says whether it did.</summary>
            public bool TryStep(Event e, State successor, out Publication publication) =>
                journal.TryTake(Runtime.__Check__Check.Machine.Choose(journal.Node, e, successor), out publication);

            /// <summary>The states to which an event can lead now; none if the plant cannot take it.</summary>
            public IReadOnlyList<State> Successors(Event e) => Runtime.__Check__Check.Machine.Successors(journal.Node, e);

            /// <summary>Drops the log, and starts a new run in the only initial state.</summary>
            /// <exception cref="InvalidOperationException">The plant has several initial states.</exception>
            public void Reset() => journal = new Runtime.Journal(Runtime.__Check__Check.Machine, Runtime.__Check__Check.Machine.Start());

            /// <summary>Drops the log, and starts a new run in one of <see cref="InitialStates"/>.</summary>
            /// <exception cref="ArgumentException">The state is not initial.</exception>
            public void Reset(State initial) =>
                journal = new Runtime.Journal(Runtime.__Check__Check.Machine, Runtime.__Check__Check.Machine.Start(initial));

            /// <summary>
            /// The publisher's state, for <see cref="Restore"/>. It holds the true state and the log, so keep it from the intruder.
            /// </summary>
            public byte[] Save() => journal.Save();
        }
    }
}
