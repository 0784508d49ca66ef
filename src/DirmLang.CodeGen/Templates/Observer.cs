using System;
using System.Collections.Generic;
using System.IO;

namespace Templates
{
    static partial class Model
    {
        /// <summary>The intruder's side of the check __CheckText__: it is fed only what was published.</summary>
        public sealed partial class __Check__Observer : IObserver
        {
#if TABLES
            private Runtime.Sightings<int> sightings = new Runtime.Sightings<int>(Runtime.__Check__Check.Intruder);
#else
            private Runtime.Sightings<Runtime.Knowledge> sightings =
                new Runtime.Sightings<Runtime.Knowledge>(Runtime.__Check__Check.Intruder);
#endif

            /// <summary>Starts with nothing seen.</summary>
            public __Check__Observer()
            {
            }

            private __Check__Observer(byte[] saved) => sightings.Restore(Runtime.__Check__Check.Intruder, saved);

            /// <summary>Whether the intruder is sure __RevealedText__.</summary>
            public bool IsRevealed => Runtime.__Check__Check.Intruder.IsRevealed(sightings.Present);

            /// <inheritdoc/>
            public IReadOnlyList<State> Estimate => Runtime.__Check__Check.Intruder.Estimate(sightings.Present);

            /// <summary>Brings back an observer from <see cref="Save"/>.</summary>
            /// <exception cref="InvalidDataException">The bytes are damaged, or were saved for another model or check.</exception>
            public static __Check__Observer Restore(byte[] saved) => new __Check__Observer(saved);

            /// <inheritdoc/>
            public void Observe(Publication publication)
            {
                if (!TryObserve(publication))
                {
                    throw new InvalidOperationException("No run of the model publishes '" + publication + "' after what was seen so far.");
                }
            }

            /// <inheritdoc/>
            public bool TryObserve(Publication publication) => sightings.TryAdd(Runtime.__Check__Check.Intruder, publication);

            /// <inheritdoc/>
            public void Reset() => sightings.Reset(Runtime.__Check__Check.Intruder);

            /// <inheritdoc/>
            public byte[] Save() => sightings.Save(Runtime.__Check__Check.Intruder);
        }
    }
}
