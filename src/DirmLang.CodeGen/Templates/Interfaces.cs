using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        /// <summary>Follows the true run: a monitor or a publisher. A step that is refused changes nothing.</summary>
        public interface IRun
        {
            /// <summary>The true state.</summary>
            State State { get; }

            /// <summary>The states to which an event can lead now; none if the plant cannot take it.</summary>
            IReadOnlyList<State> Successors(Event e);

            /// <summary>Starts a new run in the only initial state. A publisher drops its log.</summary>
            /// <exception cref="InvalidOperationException">The plant has several initial states.</exception>
            void Reset();

            /// <summary>Starts a new run in an initial state. A publisher drops its log.</summary>
            /// <exception cref="ArgumentException">The state is not initial.</exception>
            void Reset(State initial);
        }

        /// <summary>Says what the intruder knows: a monitor or an observer.</summary>
        public interface IEstimator
        {
            /// <summary>Whether the run so far reveals the secret, under the check's notion.</summary>
            bool IsRevealed { get; }

            /// <summary>The states that the intruder thinks possible now. Each read makes a new list.</summary>
            IReadOnlyList<State> Estimate { get; }

            /// <summary>
            /// The bytes that the class's <c>Restore</c> takes. A monitor's hold the true state, so keep them from the intruder.
            /// </summary>
            byte[] Save();
        }

        /// <summary>The monitor of any check.</summary>
        public interface IMonitor : IRun, IEstimator
        {
            /// <summary>Takes an event that has one successor.</summary>
            /// <exception cref="StepRefusedException">The plant cannot take the event now, or has a choice of successors.</exception>
            void Step(Event e);

            /// <summary>Takes an event to one of its successors.</summary>
            /// <exception cref="StepRefusedException">The event cannot lead there now.</exception>
            void Step(Event e, State successor);

            /// <summary>Takes an event if it has exactly one successor, and says whether it did.</summary>
            bool TryStep(Event e);

            /// <summary>Takes an event to a successor if it can lead there, and says whether it did.</summary>
            bool TryStep(Event e, State successor);

            /// <summary>Whether the secret would be revealed after the event, for any of its successors. False if it has none.</summary>
            /// <remarks>
            /// Refusing an action because of this answer changes the plant. The check covers that only if the model has the refusal too.
            /// </remarks>
            bool WouldReveal(Event e);

            /// <summary>
            /// Whether the secret would be revealed after the event led to this successor. False if it cannot lead there.
            /// </summary>
            bool WouldReveal(Event e, State successor);
        }

        /// <summary>The observer of any check. A publication that is refused changes nothing.</summary>
        public interface IObserver : IEstimator
        {
            /// <summary>Takes in the next publication.</summary>
            /// <exception cref="InvalidOperationException">No run publishes this after what was seen so far.</exception>
            void Observe(Publication publication);

            /// <summary>Takes in the next publication if some run explains it, and says whether it did.</summary>
            bool TryObserve(Publication publication);

            /// <summary>Forgets all that was seen.</summary>
            void Reset();
        }

        /// <summary>The publisher of any check, with or without payloads. Its log grows until the policy releases it.</summary>
        public interface ILogKeeper : IRun
        {
            /// <summary>Whether its check claims a leak, so that its policy is known to give the secret away.</summary>
            bool ClaimsLeak { get; }

            /// <summary>How many events are kept for the next release.</summary>
            int LogLength { get; }

            /// <summary>The kind that an event or a label has for the check's intruder.</summary>
            /// <exception cref="ArgumentException">No event is this or looks like it.</exception>
            EventKind KindOf(Event e);
        }

        /// <summary>The publisher of any check.</summary>
        public interface IPublisher : ILogKeeper
        {
            /// <summary>What a release would publish now. Keep it from the intruder. Each read makes a new list.</summary>
            IReadOnlyList<Event> Held { get; }

            /// <summary>Takes an event that has one successor, and says what to publish.</summary>
            /// <exception cref="StepRefusedException">The plant cannot take the event now, or has a choice of successors.</exception>
            Publication Step(Event e);

            /// <summary>Takes an event to one of its successors, and says what to publish.</summary>
            /// <exception cref="StepRefusedException">The event cannot lead there now.</exception>
            Publication Step(Event e, State successor);

            /// <summary>Takes an event if it has exactly one successor, and says whether it did.</summary>
            bool TryStep(Event e, out Publication publication);

            /// <summary>Takes an event to a successor if it can lead there, and says whether it did.</summary>
            bool TryStep(Event e, State successor, out Publication publication);

            /// <summary>
            /// The bytes that the class's <c>Restore</c> takes. They hold the true state and the log, so keep them from the intruder.
            /// </summary>
            byte[] Save();
        }

        /// <summary>The publisher of any check, with a payload for each event. That of an unobservable event is dropped.</summary>
        /// <remarks>The verdict covers the events and their order. It covers no payload, and no time stamp.</remarks>
        /// <typeparam name="T">The payloads' type.</typeparam>
        public interface IPublisher<T> : ILogKeeper
        {
            /// <inheritdoc cref="IPublisher.Held"/>
            IReadOnlyList<LogEntry<T>> Held { get; }

            /// <inheritdoc cref="IPublisher.Step(Event)"/>
            Publication<T> Step(Event e, T payload);

            /// <inheritdoc cref="IPublisher.Step(Event, State)"/>
            Publication<T> Step(Event e, State successor, T payload);

            /// <inheritdoc cref="IPublisher.TryStep(Event, out Publication)"/>
            bool TryStep(Event e, T payload, out Publication<T> publication);

            /// <inheritdoc cref="IPublisher.TryStep(Event, State, out Publication)"/>
            bool TryStep(Event e, State successor, T payload, out Publication<T> publication);

            /// <inheritdoc cref="IPublisher.Save"/>
            /// <param name="encode">Turns a payload into bytes.</param>
            byte[] Save(Func<T, byte[]> encode);
        }
    }
}
