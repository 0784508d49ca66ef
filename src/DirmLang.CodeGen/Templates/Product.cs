using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // The states of one check as the rules give them, numbered as the compiler would. It spares the compiler a large table.
            internal sealed class Product : IEqualityComparer<int>, IComparer<int>
            {
                // A row is the parts, and then whether the state releases.
                private const int Width = Parts.Count + 1;

                // The rows in the order in which they were found, and the places of those rows in ascending order.
                private readonly List<int> rows = new List<int>();
                private readonly int[] ascending;

                internal Product(Policy policy)
                {
                    var rules = new Rules();
                    var numbers = new Dictionary<int, int>(this);
                    var initial = new List<int>();
                    foreach (var state in Parts.InitialStates)
                    {
                        rules.Load(Parts.Complete(state));
                        initial.Add(Number(rules, policy, numbers));
                    }

                    var steps = new List<long[]>();
                    var found = new List<long>();
                    var values = new int[Width];
                    for (int state = 0; state < numbers.Count; state++, found.Clear())
                    {
                        rows.CopyTo(state * Width, values, 0, Width);
                        rules.Load(values);
                        for (int e = 0; e < EventCount; e++)
                        {
                            for (bool isMore = rules.TryFindMoves((Event)e, policy, Role.ReadBySecret, out _);
                                isMore;
                                isMore = rules.ChooseNext())
                            {
                                rules.Swap();
                                found.Add(((long)e << 32) + Number(rules, policy, numbers));
                                rules.Swap();
                            }
                        }

                        steps.Add(found.ToArray());
                    }

                    ascending = new List<int>(numbers.Keys).ToArray();
                    Array.Sort(ascending, this);
                    var ranks = new int[ascending.Length];
                    for (int rank = 0; rank < ranks.Length; rank++)
                    {
                        ranks[ascending[rank]] = rank;
                    }

                    Initial = initial.ConvertAll(state => ranks[state]).ToArray();
                    Release = Array.ConvertAll(
                        Array.FindAll(ascending, state => rows[(state * Width) + Parts.Count] != 0), state => ranks[state]);
                    var plantValues = new List<int>();
                    Transitions = Tabulate(steps, ranks, plantValues);
                    PlantValues = plantValues.ToArray();
                }

                internal int[] Initial { get; }

                internal int[] Release { get; }

                internal int[] Transitions { get; }

                internal int[] PlantValues { get; }

                public int Compare(int left, int right) => Compare(left, right, Width);

                public bool Equals(int left, int right) => Compare(left, right, Width) == 0;

                public int GetHashCode(int state)
                {
                    int hash = 0;
                    for (int i = state * Width; i < (state + 1) * Width; i++)
                    {
                        hash = unchecked((hash * -1521134295) + rows[i]);
                    }

                    return hash;
                }

                internal int[] RowOf(int state) =>
                    state < ascending.Length ? rows.GetRange(ascending[state] * Width, Width).ToArray() : Array.Empty<int>();

                private int Number(Rules rules, Policy policy, Dictionary<int, int> numbers)
                {
                    for (int part = 0; part < Parts.Count; part++)
                    {
                        rows.Add(rules.PartAt(part));
                    }

                    rows.Add(rules.Releases(policy) == true ? 1 : 0);
                    if (numbers.TryGetValue(numbers.Count, out int known))
                    {
                        rows.RemoveRange(rows.Count - Width, Width);
                        return known;
                    }

                    numbers.Add(numbers.Count, numbers.Count);
                    return numbers.Count - 1;
                }

                private int Compare(int left, int right, int width)
                {
                    int i = 0;
                    while (i < width - 1 && rows[(left * Width) + i] == rows[(right * Width) + i])
                    {
                        i++;
                    }

                    return rows[(left * Width) + i].CompareTo(rows[(right * Width) + i]);
                }

                private int[] Tabulate(List<long[]> steps, int[] ranks, List<int> plantValues)
                {
                    var table = new List<int>();
                    for (int rank = 0; rank < ascending.Length; rank++)
                    {
                        if (rank == 0 || Compare(ascending[rank - 1], ascending[rank], Parts.OfPlants) != 0)
                        {
                            plantValues.AddRange(rows.GetRange(ascending[rank] * Width, Parts.OfPlants));
                        }

                        var own = Array.ConvertAll(steps[ascending[rank]], step => (step >> 32 << 32) + ranks[step & int.MaxValue]);
                        Array.Sort(own);
                        table.Add((plantValues.Count / Parts.OfPlants) - 1);
                        int count = table.Count;
                        table.Add(0);
                        for (int i = 0; i < own.Length; i++)
                        {
                            if (i == 0 || own[i] != own[i - 1])
                            {
                                table[count]++;
                                table.Add((int)(own[i] >> 32));
                                table.Add((int)(own[i] & int.MaxValue));
                            }
                        }
                    }

                    return table.ToArray();
                }
            }
        }
    }
}
