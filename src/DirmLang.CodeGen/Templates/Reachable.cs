using System;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // The reachable states of the plants.
            internal static class Reachable
            {
                // A row for each, in ascending order.
                internal static readonly int[] Values = __Values__;

                internal static State At(int index) => new State(Values, index * Parts.OfPlants);

                internal static State Find(State state)
                {
                    int count = Values.Length / Parts.OfPlants;
                    int index = FirstWhere(0, count, other => Parts.Order(At(other), state) >= 0);
                    return index < count && At(index) == state ? At(index) : throw new ArgumentException("No run reaches the state.");
                }
            }

            // The first index in a range at which a condition holds, given that it holds from there on.
            private static int FirstWhere(int start, int end, Func<int, bool> condition)
            {
                while (start < end)
                {
                    int middle = start + ((end - start) / 2);
                    if (condition(middle))
                    {
                        end = middle;
                    }
                    else
                    {
                        start = middle + 1;
                    }
                }

                return start;
            }
        }
    }
}
