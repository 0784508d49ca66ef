using System;
using System.ComponentModel;

namespace Templates
{
    static partial class Model
    {
        /// <summary>A reachable state of the plants, with their variables.</summary>
        public readonly struct State : IEquatable<State>
        {
            private State(uint index) => Index = (int)index;

            // The two internal members serve the generated code alone, and may change.
            [EditorBrowsable(EditorBrowsableState.Never)]
            internal int Index { get; }

            /// <summary>Whether two states are the same.</summary>
            public static bool operator ==(State left, State right) => left.Equals(right);

            /// <summary>Whether two states differ.</summary>
            public static bool operator !=(State left, State right) => !left.Equals(right);

            /// <inheritdoc/>
            public bool Equals(State other) => Index == other.Index;

            /// <inheritdoc/>
            public override bool Equals(object obj) => obj is State other && Equals(other);

            /// <inheritdoc/>
            public override int GetHashCode() => Index;

            /// <summary>Each plant's state and each variable, by name and value.</summary>
            public override string ToString() => Runtime.States.Describe(Index);

            [EditorBrowsable(EditorBrowsableState.Never)]
            internal static State AtIndex(int index) => new State((uint)index);
        }
    }
}
