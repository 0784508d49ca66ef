using System;
using System.Globalization;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            internal static class States
            {
                private const int Width = __Width__;

                // The names of the parts of a state, and then those of each part's values.
                private static readonly string[] Names = __Names__;

                // A row for each part: its column in Values, and where the names of its values start and how many there are.
                private static readonly int[] Parts = __Parts__;

                // A row for each reachable state, in ascending order.
                private static readonly int[] Values = __Values__;

                internal static int Value(int state, int part) => Values[(state * Width) + Parts[3 * part]];

                internal static string Text(int state, int part) => Format(part, Value(state, part));

                internal static int ValueNamed(int part, string name)
                {
                    int found = Array.BinarySearch(Names, Parts[(3 * part) + 1], Parts[(3 * part) + 2], name, StringComparer.Ordinal);
                    return found >= 0
                        ? found - Parts[(3 * part) + 1]
                        : throw new ArgumentException(Names[part] + " has no value '" + name + "'.");
                }

                internal static int Find(params int[] values)
                {
                    var row = new int[Width];
                    for (int part = 0; part < Width; part++)
                    {
                        row[Parts[3 * part]] = values[part];
                    }

                    int count = Values.Length / Width;
                    int state = FirstWhere(0, count, other => Compare(Values, other * Width, Width, row) >= 0);
                    return state < count && Compare(Values, state * Width, Width, row) == 0
                        ? state
                        : throw new ArgumentException("No run reaches the state (" + Describe(part => values[part]) + ").");
                }

                internal static string Describe(int state) => Describe(part => Value(state, part));

                private static string Describe(Func<int, int> valueOf)
                {
                    var parts = new string[Width];
                    for (int part = 0; part < Width; part++)
                    {
                        parts[part] = Names[part] + " = " + Format(part, valueOf(part));
                    }

                    return string.Join(", ", parts);
                }

                private static string Format(int part, int value) =>
                    value >= 0 && value < Parts[(3 * part) + 2]
                        ? Names[Parts[(3 * part) + 1] + value]
                        : value.ToString(CultureInfo.InvariantCulture);
            }
        }
    }
}
