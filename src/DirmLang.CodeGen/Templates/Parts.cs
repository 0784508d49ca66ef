using System;
using System.Collections.Generic;
using System.Globalization;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // The machines' states and variables, in the order of their names: the plants' and then the transducers'.
            // No message here names a value, since that could be a true one.
            internal static class Parts
            {
                internal const int OfPlants = __Width__;
                internal const int Count = __PartCount__;

                // The names of the parts, and then those of their values.
                private static readonly string[] Names = __Names__;

                // By part: its least and greatest value, where the names of its values start or -1, and the ends of each
                // range of its starts.
                private static readonly int[][] Table = __Parts__;

                private static readonly int[] InModelOrder = __Order__;
                private static readonly Dictionary<string, int> ByName = NumberNames();
                private static readonly int[] FirstStart = Array.ConvertAll(Table, row => row[3]);
                private static IReadOnlyList<State> initialStates = Array.Empty<State>();

                internal static IReadOnlyList<State> InitialStates =>
                    initialStates.Count > 0 ? initialStates : initialStates = Array.AsReadOnly(ListInitialStates());

#if PRODUCTS
                internal static int[] OfDefault => Reachable.Values;
#else
                internal static int[] OfDefault => FirstStart;
#endif

                internal static State OnlyInitialState() => InitialStates.Count == 1
                    ? InitialStates[0]
                    : throw new InvalidOperationException(
                        "The plant has " + InitialStates.Count + " initial states. Pass the one of "
                            + "InitialStates in which this run starts.");

                internal static string NameAt(int part) => Names[part];

                internal static int Find(string name) => ByName.TryGetValue(name, out int part) ? part : -1;

                internal static bool Allows(int part, int value) => value >= Table[part][0] && value <= Table[part][1];

                internal static bool MayStartAt(int part, int value) =>
                    value > int.MinValue ? StartAfter(part, value - 1) == value : FirstStart[part] == value;

                // All the parts, with the transducers' as they start.
                internal static int[] Complete(State state)
                {
                    var values = (int[])FirstStart.Clone();
                    for (int part = 0; part < OfPlants; part++)
                    {
                        values[part] = state.PartAt(part);
                    }

                    return values;
                }

                internal static string Format(int part, int value) =>
                    Table[part][2] >= 0 ? Names[Table[part][2] + value] : value.ToString(CultureInfo.InvariantCulture);

                internal static int ValueNamed(int part, string name) =>
                    TryParseValue(part, name, out int value) ? value : throw new ArgumentException(NoSuchValue(part));

                // A part that is wanted and not given must have just one start.
                internal static bool TryRead(
                    IReadOnlyDictionary<string, string> given, Predicate<int> isWanted, out int[] values, out string fault)
                {
                    values = (int[])FirstStart.Clone();
                    fault = "";
                    foreach (var pair in given)
                    {
                        int part = Find(pair.Key);
                        fault = part < 0 || !isWanted(part) ? "The model has no part '" + pair.Key + "' here."
                            : TryParseValue(part, pair.Value, out values[part]) ? fault
                            : NoSuchValue(part);
                    }

                    for (int part = 0; part < Count; part++)
                    {
                        bool isOpen = isWanted(part) && !given.ContainsKey(Names[part]) && StartAfter(part, FirstStart[part]) != null;
                        fault = isOpen ? "The part '" + Names[part] + "' has no value, and several starts." : fault;
                    }

                    return fault.Length == 0;
                }

                internal static State StateOf(params int[] values)
                {
                    for (int part = 0; part < OfPlants; part++)
                    {
                        if (!Allows(part, values[part]))
                        {
                            throw new ArgumentException(NoSuchValue(part));
                        }
                    }

#if PRODUCTS
                    return Reachable.Find(new State(values, 0));
#else
                    return new State(values, 0);
#endif
                }

                internal static int Order(State left, State right)
                {
                    int part = 0;
                    while (part < OfPlants - 1 && left.PartAt(part) == right.PartAt(part))
                    {
                        part++;
                    }

                    return left.PartAt(part).CompareTo(right.PartAt(part));
                }

                internal static string Describe(State state) =>
                    string.Join(", ", Array.ConvertAll(InModelOrder, part => Names[part] + " = " + Format(part, state.PartAt(part))));

#if LISTS_STARTS
                // In ascending order, the last part turning fastest.
                private static State[] ListInitialStates()
                {
                    var states = new List<State>();
                    var values = (int[])FirstStart.Clone();
                    var rules = new Rules();
                    for (int part = 0; part >= 0;)
                    {
                        if (rules.Start(values))
                        {
                            states.Add(new State((int[])values.Clone(), 0));
                        }

                        for (part = OfPlants - 1; part >= 0; part--)
                        {
                            int? next = StartAfter(part, values[part]);
                            values[part] = next ?? FirstStart[part];
                            if (next != null)
                            {
                                break;
                            }
                        }
                    }

                    return states.ToArray();
                }

#elif PRODUCTS
                private static State[] ListInitialStates() => __Check__Check.Machine.ListInitialStates();

#else
                private static State[] ListInitialStates() => throw new InvalidOperationException(
                    "The plant has too many initial states to list. Make the one in which this run starts with State.FromParts.");

#endif
                private static int? StartAfter(int part, int value)
                {
                    var row = Table[part];
                    for (int i = 3; i < row.Length; i += 2)
                    {
                        if (value < row[i + 1])
                        {
                            return Math.Max(value + 1, row[i]);
                        }
                    }

                    return null;
                }

                private static bool TryParseValue(int part, string text, out int value)
                {
                    int first = Table[part][2];
                    if (first < 0)
                    {
                        return int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value)
                            && Allows(part, value);
                    }

                    value = Math.Max(-1, Array.BinarySearch(Names, first, Table[part][1] + 1, text, StringComparer.Ordinal)) - first;
                    return value >= 0;
                }

                private static string NoSuchValue(int part) => "The part '" + Names[part] + "' cannot have the value that it was given.";

                private static Dictionary<string, int> NumberNames()
                {
                    var numbers = new Dictionary<string, int>();
                    for (int part = 0; part < Count; part++)
                    {
                        numbers[Names[part]] = part;
                    }

                    return numbers;
                }
            }
        }
    }
}
