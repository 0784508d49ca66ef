using System;

namespace Templates
{
    static partial class Model
    {
        /// <summary>Why a step was refused.</summary>
        public enum RefusalReason
        {
            /// <summary>The plant cannot take the event now.</summary>
            Impossible,

            /// <summary>The event has several successors, and none was named.</summary>
            SeveralSuccessors,

            /// <summary>The event cannot lead to the successor that was named.</summary>
            NotASuccessor,

            /// <summary>The step is an error of the model, such as a value out of its range. Checking the model shows it.</summary>
            Fault,
        }

        /// <summary>A step was refused, and nothing has changed.</summary>
        /// <remarks>Its message names no state and no event, so it is safe to log. Its properties are not.</remarks>
        public sealed class StepRefusedException : InvalidOperationException
        {
            internal StepRefusedException(State state, Event e, RefusalReason reason)
                : base("The model refuses this step. The exception's State, Event and Reason say why; keep them from the intruder.")
            {
                State = state;
                Event = e;
                Reason = reason;
            }

            /// <summary>The true state.</summary>
            public State State { get; }

            /// <summary>The event that was refused.</summary>
            public Event Event { get; }

            /// <summary>Why.</summary>
            public RefusalReason Reason { get; }
        }
    }
}
