using System;
using System.Collections.Generic;
using System.ComponentModel;

namespace Templates
{
    static partial class Model
    {
        /// <summary>A state of the plants, with their variables.</summary>
        //# #if NET8_0_OR_GREATER
        //# [global::System.Text.Json.Serialization.JsonUnmappedMemberHandling(
        //#     global::System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow)]
        //# #endif
        public readonly struct State : IEquatable<State>
        {
            // The parts, in the order of their names, start at the offset. Nobody changes them.
            private readonly int[] values;
            private readonly int offset;

            // The internal members serve the generated code alone, and may change.
            [EditorBrowsable(EditorBrowsableState.Never)]
            internal State(int[] values, int offset)
            {
                this.values = values;
                this.offset = offset;
            }

#if NO_CONSTRUCTOR
            /// <summary>Makes a serializer throw, where it would otherwise read the default value.</summary>
            [EditorBrowsable(EditorBrowsableState.Never)]
            public bool IsNotDeserializable
            {
                get => true;
                set => throw new NotSupportedException(Runtime.NotDeserializable);
            }

#else
            //# #if !NET5_0_OR_GREATER
            /// <summary>Makes a serializer throw, where it would otherwise read the default value.</summary>
            [EditorBrowsable(EditorBrowsableState.Never)]
            public bool IsNotDeserializable
            {
                get => true;
                set => throw new NotSupportedException(Runtime.NotDeserializable);
            }

            //# #endif
#endif
            /// <summary>Whether two states are the same.</summary>
            public static bool operator ==(State left, State right) => left.Equals(right);

            /// <summary>Whether two states differ.</summary>
            public static bool operator !=(State left, State right) => !left.Equals(right);

            /// <summary>
            /// The state whose parts have these values, each as <see cref="ValueOf"/> writes it. Any other part is as it starts.
            /// </summary>
            /// <exception cref="ArgumentException">
            /// A name or a value is wrong, a part with several starts is missing, or no run reaches it.
            /// </exception>
            public static State FromParts(IReadOnlyDictionary<string, string> parts) =>
                Runtime.Parts.TryRead(parts, part => part < Runtime.Parts.OfPlants, out int[] read, out string fault)
                    ? Runtime.Parts.StateOf(read)
                    : throw new ArgumentException(fault, nameof(parts));

            /// <summary>The value of a part such as <c>Door[2]</c> or <c>Robot.x</c>, as the model spells it.</summary>
            /// <exception cref="ArgumentException">No plant has that part.</exception>
            public string ValueOf(string part) =>
                Runtime.Parts.Find(part) is int index && index >= 0 && index < Runtime.Parts.OfPlants
                    ? Runtime.Parts.Format(index, PartAt(index))
                    : throw new ArgumentException("No plant has the part '" + part + "'.", nameof(part));

            /// <inheritdoc/>
            public bool Equals(State other) => Runtime.Parts.Order(this, other) == 0;

            /// <inheritdoc/>
            public override bool Equals(object obj) => obj is State other && Equals(other);

            /// <inheritdoc/>
            public override int GetHashCode()
            {
                int hash = 0;
                for (int part = 0; part < Runtime.Parts.OfPlants; part++)
                {
                    hash = unchecked((hash * -1521134295) + PartAt(part));
                }

                return hash;
            }

            /// <summary>Each plant's state and each variable, by name and value.</summary>
            public override string ToString() => Runtime.Parts.Describe(this);

            [EditorBrowsable(EditorBrowsableState.Never)]
            internal int PartAt(int part) => (values ?? Runtime.Parts.OfDefault)[offset + part];
        }
    }
}
