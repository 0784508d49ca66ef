using System;
using System.Collections.Generic;
using System.IO;
using System.Runtime.CompilerServices;

namespace Templates
{
    static partial class Model
    {
        /// <summary>Follows a run, and says what it gives away under the check __CheckText__.</summary>
        /// <remarks>A step that is refused changes nothing. __FormText__</remarks>
        public sealed class __Check__Monitor
        {
            private int node;
#if TABLES
            private int knowledge = Runtime.__Check__Check.Intruder.Start;
#else
            private Runtime.Knowledge knowledge = Runtime.__Check__Check.Intruder.Start;
#endif

            /// <summary>Starts in the only initial state.</summary>
            /// <exception cref="InvalidOperationException">The plant has several initial states.</exception>
            public __Check__Monitor() => node = Runtime.__Check__Check.Machine.Start();

            /// <summary>Starts in one of <see cref="InitialStates"/>.</summary>
            /// <exception cref="ArgumentException">The state is not initial.</exception>
            public __Check__Monitor(State initial) => node = Runtime.__Check__Check.Machine.Start(initial);

            private __Check__Monitor(byte[] saved) => node = Runtime.__Check__Check.Intruder.RestoreMonitor(saved, out knowledge);

            /// <summary>The states in which a run may start.</summary>
            public static IReadOnlyList<State> InitialStates => Runtime.__Check__Check.Machine.InitialStates;

            /// <summary>The true state.</summary>
            public State State => Runtime.__Check__Check.Machine.StateAt(node);

            /// <summary>Whether the intruder is sure __RevealedText__.</summary>
            public bool IsRevealed => Runtime.__Check__Check.Intruder.IsRevealed(knowledge);

            /// <summary>The states that the intruder thinks possible now. Each read makes a new list.</summary>
            public IReadOnlyList<State> Estimate => Runtime.__Check__Check.Intruder.Estimate(knowledge);

            /// <summary>Brings back a monitor from <see cref="Save"/>.</summary>
            /// <exception cref="InvalidDataException">The bytes are damaged, or were saved for another model or check.</exception>
            public static __Check__Monitor Restore(byte[] saved) => new __Check__Monitor(saved);

            /// <summary>Takes an event that has one successor.</summary>
            /// <exception cref="InvalidOperationException">The plant cannot take the event now, or has a choice of successors.</exception>
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public void Step(Event e)
            {
                if (!TryStep(e))
                {
                    throw Runtime.__Check__Check.Machine.Refusal(node, e);
                }
            }

            /// <summary>Takes an event to one of its <see cref="Successors"/>.</summary>
            /// <exception cref="InvalidOperationException">The event cannot lead there now.</exception>
            public void Step(Event e, State successor)
            {
                if (!TryStep(e, successor))
                {
                    throw Runtime.__Check__Check.Machine.Refusal(node, e, successor);
                }
            }

            /// <summary>Takes an event if it has exactly one successor, and says whether it did.</summary>
#if TABLES
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public bool TryStep(Event e) =>
                Runtime.IsEvent(e) && TryTake(Runtime.__Check__Check.Moves[(node * Runtime.EventCount) + (int)e]);
#else
            public bool TryStep(Event e) => TryTake(Runtime.__Check__Check.Machine.Choose(node, e));
#endif

            /// <summary>Takes an event to a successor if it can lead there, and says whether it did.</summary>
            public bool TryStep(Event e, State successor) => TryTake(Runtime.__Check__Check.Machine.Choose(node, e, successor));

            /// <summary>The states to which an event can lead now; none if the plant cannot take it.</summary>
            public IReadOnlyList<State> Successors(Event e) => Runtime.__Check__Check.Machine.Successors(node, e);

            /// <summary>
            /// Whether <see cref="IsRevealed"/> would hold after the event, for any of its successors. False if it has none.
            /// </summary>
            /// <remarks>
            /// Refusing an action because of this answer changes the plant.
            /// The check covers that only if the model has the refusal too.
            /// </remarks>
            public bool WouldReveal(Event e) => Runtime.__Check__Check.Intruder.WouldReveal(knowledge, node, e);

            /// <summary>
            /// Whether <see cref="IsRevealed"/> would hold after the event led to this successor. False if it cannot lead there.
            /// </summary>
            public bool WouldReveal(Event e, State successor) =>
                Runtime.__Check__Check.Intruder.WouldReveal(knowledge, Runtime.__Check__Check.Machine.Choose(node, e, successor));

            /// <summary>Starts a new run in the only initial state.</summary>
            /// <exception cref="InvalidOperationException">The plant has several initial states.</exception>
            public void Reset() => StartAt(Runtime.__Check__Check.Machine.Start());

            /// <summary>Starts a new run in one of <see cref="InitialStates"/>.</summary>
            /// <exception cref="ArgumentException">The state is not initial.</exception>
            public void Reset(State initial) => StartAt(Runtime.__Check__Check.Machine.Start(initial));

            /// <summary>The monitor's state, for <see cref="Restore"/>. It holds the true state, so keep it from the intruder.</summary>
            public byte[] Save() => Runtime.__Check__Check.Intruder.SaveMonitor(node, knowledge);

            private void StartAt(int start)
            {
                node = start;
                knowledge = Runtime.__Check__Check.Intruder.Start;
            }

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            private bool TryTake(Runtime.Move move)
            {
                if (!move.Exists)
                {
                    return false;
                }

#if TABLES
                knowledge = Runtime.__Check__Check.Next[knowledge + move.Signal];
#else
                knowledge = Runtime.__Check__Check.Intruder.After(knowledge, move.Signal);
#endif
                node = move.Node;
                return true;
            }
        }
    }
}
