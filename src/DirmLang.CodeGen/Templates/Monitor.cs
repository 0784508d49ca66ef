using System;
using System.Collections.Generic;
using System.IO;
using System.Runtime.CompilerServices;

namespace Templates
{
    static partial class Model
    {
        /// <summary>Follows a run, and says what it gives away under the check __CheckText__.</summary>
        /// <remarks>__FormText__</remarks>
        public sealed partial class __Check__Monitor : IMonitor
        {
            private int node;
#if TABLES
            private int knowledge = Runtime.__Check__Check.Intruder.Start;
#else
            private Runtime.Knowledge knowledge = Runtime.__Check__Check.Intruder.NewStart();
#endif

            /// <summary>Starts in the only initial state.</summary>
            /// <exception cref="InvalidOperationException">The plant has several initial states.</exception>
            public __Check__Monitor() => node = Runtime.__Check__Check.Machine.Start(Runtime.Parts.OnlyInitialState());

            /// <summary>Starts in one of <see cref="InitialStates"/>.</summary>
            /// <exception cref="ArgumentException">The state is not initial.</exception>
            public __Check__Monitor(State initial) => node = Runtime.__Check__Check.Machine.Start(initial);

            private __Check__Monitor(byte[] saved) => node = Runtime.__Check__Check.Intruder.RestoreMonitor(saved, out knowledge);

            /// <summary>A hash of what the check means. <see cref="Restore"/> takes only what was saved under the same one.</summary>
            public static string Fingerprint => Runtime.Hex(Runtime.__Check__Policy.Policy.ProductFingerprint);

            /// <summary>The states in which a run may start.</summary>
            public static IReadOnlyList<State> InitialStates => Runtime.Parts.InitialStates;

            /// <inheritdoc/>
            public State State => Runtime.__Check__Check.Machine.StateAt(node);

            /// <summary>Whether the intruder is sure __RevealedText__.</summary>
            public bool IsRevealed => Runtime.__Check__Check.Intruder.IsRevealed(knowledge);

            /// <inheritdoc/>
            public IReadOnlyList<State> Estimate => Runtime.__Check__Check.Intruder.Estimate(knowledge);

            /// <summary>Brings back a monitor from <see cref="Save"/>.</summary>
            /// <exception cref="InvalidDataException">The bytes are damaged, or were saved for another model or check.</exception>
            public static __Check__Monitor Restore(byte[] saved) => new __Check__Monitor(saved);

            /// <inheritdoc/>
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public void Step(Event e)
            {
                if (!TryStep(e))
                {
                    throw Runtime.__Check__Check.Machine.Refusal(node, e, RefusalReason.SeveralSuccessors);
                }
            }

            /// <inheritdoc/>
            public void Step(Event e, State successor)
            {
                if (!TryStep(e, successor))
                {
                    throw Runtime.__Check__Check.Machine.Refusal(node, e, RefusalReason.NotASuccessor);
                }
            }

            /// <inheritdoc/>
#if TABLES
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public bool TryStep(Event e) =>
                Runtime.IsEvent(e) && TryTake(Runtime.__Check__Check.Moves[(node * Runtime.EventCount) + (int)e]);
#else
            public bool TryStep(Event e) => TryTake(Runtime.__Check__Check.Machine.Choose(node, e));
#endif

            /// <inheritdoc/>
            public bool TryStep(Event e, State successor) => TryTake(Runtime.__Check__Check.Machine.Choose(node, e, successor));

            /// <inheritdoc/>
            public IReadOnlyList<State> Successors(Event e) => Runtime.__Check__Check.Machine.Successors(node, e);

            /// <inheritdoc/>
            public bool WouldReveal(Event e) => Runtime.__Check__Check.Intruder.WouldReveal(knowledge, node, e);

            /// <inheritdoc/>
            public bool WouldReveal(Event e, State successor) =>
                Runtime.__Check__Check.Intruder.WouldReveal(knowledge, Runtime.__Check__Check.Machine.Choose(node, e, successor));

            /// <inheritdoc/>
            public void Reset() => Reset(Runtime.Parts.OnlyInitialState());

            /// <inheritdoc/>
            public void Reset(State initial)
            {
                node = Runtime.__Check__Check.Machine.Start(initial);
                knowledge = Runtime.__Check__Check.Intruder.Copy(Runtime.__Check__Check.Intruder.Start, knowledge);
            }

            /// <inheritdoc/>
            public byte[] Save() => Runtime.__Check__Check.Intruder.SaveMonitor(node, knowledge);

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
                knowledge = Runtime.__Check__Check.Intruder.Advance(knowledge, move.Signal);
#endif
                node = move.Node;
                return true;
            }
        }
    }
}
