using System;
using System.Collections.Generic;
using System.IO;

namespace Templates
{
    static partial class Model
    {
        /// <summary>The intruder's side of the check __CheckText__: it is fed only what was published.</summary>
        /// <remarks>A publication that is refused changes nothing.</remarks>
        public sealed class __Check__Observer
        {
#if TABLES
            private Runtime.Sightings<int> sightings;
#else
            private Runtime.Sightings<Runtime.Knowledge> sightings;
#endif

            /// <summary>Starts with nothing seen.</summary>
            public __Check__Observer() => Reset();

            private __Check__Observer(byte[] saved) =>
#if TABLES
                sightings = Runtime.Sightings<int>.Restore(Runtime.__Check__Check.Intruder, saved);
#else
                sightings = Runtime.Sightings<Runtime.Knowledge>.Restore(Runtime.__Check__Check.Intruder, saved);
#endif

            /// <summary>Whether the intruder is sure __RevealedText__.</summary>
            public bool IsRevealed => Runtime.__Check__Check.Intruder.IsRevealed(sightings.Present);

            /// <summary>The states that the intruder thinks possible now. Each read makes a new list.</summary>
            public IReadOnlyList<State> Estimate => Runtime.__Check__Check.Intruder.Estimate(sightings.Present);

            /// <summary>Brings back an observer from <see cref="Save"/>.</summary>
            /// <exception cref="InvalidDataException">The bytes are damaged, or were saved for another model or check.</exception>
            public static __Check__Observer Restore(byte[] saved) => new __Check__Observer(saved);

            /// <summary>Takes in the next publication.</summary>
            /// <exception cref="InvalidOperationException">No run publishes this after what was seen so far.</exception>
            public void Observe(Publication publication)
            {
                if (!TryObserve(publication))
                {
                    throw new InvalidOperationException("No run of the model publishes '" + publication + "' after what was seen so far.");
                }
            }

            /// <summary>Takes in the next publication if some run explains it, and says whether it did.</summary>
            public bool TryObserve(Publication publication) => sightings.TryAdd(Runtime.__Check__Check.Intruder, publication);

            /// <summary>Forgets all that was seen.</summary>
#if TABLES
            public void Reset() => sightings = new Runtime.Sightings<int>(Runtime.__Check__Check.Intruder.Start);
#else
            public void Reset() => sightings = new Runtime.Sightings<Runtime.Knowledge>(Runtime.__Check__Check.Intruder.Start);
#endif

            /// <summary>The observer's state, for <see cref="Restore"/>.</summary>
            public byte[] Save() => sightings.Save(Runtime.__Check__Check.Intruder);
        }
    }
}
