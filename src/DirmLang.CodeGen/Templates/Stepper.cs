using System;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // Runs the rules on one state. It finds each machine's moves on an event, and then makes or unmakes one move of each.
            // A move is a run of writes, less those that would change nothing, so two moves have one successor just if they are the same.
            internal abstract class Stepper
            {
                // The value of each part, and then the addends and the sums that are kept up to date.
                protected readonly int[] s = new int[Rules.SlotCount];

                private readonly Buffer<Write> writes = new Buffer<Write>();
                private readonly Buffer<Option> moves = new Buffer<Option>();
                private readonly Buffer<Choice> choices = new Buffer<Choice>();
                private int movingPart;
                private bool isReleasing;
                private bool isFaulty;
#if REMEMBERS

                // The values of shared formulas. Each holds until the version changes, which it does with s.
                private KnownValue[] known = new KnownValue[8];
                private long version = 1;
#endif

                internal State State
                {
                    get
                    {
                        var values = new int[Parts.OfPlants];
                        Array.Copy(s, values, values.Length);
                        return new State(values, 0);
                    }
                }

                internal int PartAt(int part) => s[part];

                internal void Load(int[] values)
                {
                    Array.Copy(values, s, Parts.Count);
                    Array.Clear(s, Parts.Count, s.Length - Parts.Count);
#if REMEMBERS
                    version++;
#endif

                    // An addend reads only those before it, and their sums.
                    for (int addend = 0; addend < Rules.SumsOfAddend.Length; addend++)
                    {
                        Refresh(addend);
                    }
                }

                // Loads the values, and says whether `initially` allows them.
                internal bool Start(int[] values)
                {
                    Load(values);
                    isFaulty = false;
                    bool isInitial = IsInitial();
                    return !isFaulty ? isInitial : throw new InvalidOperationException("The model has an error: `initially` fails here.");
                }

                // Finds the moves of the plants, and of the transducers that have at least some role, and chooses the first of each.
                internal bool TryFindMoves(Event e, Policy policy, Role least, out RefusalReason refusal)
                {
                    writes.Count = moves.Count = choices.Count = 0;
                    bool hasFault = false;
                    refusal = RefusalReason.Impossible;
                    var takers = IsEvent(e) ? Rules.Takers[(int)e] : Array.Empty<int>();
                    foreach (int part in takers)
                    {
                        var role = policy.RoleOf(part);
                        int first = moves.Count;
                        movingPart = part;
                        isReleasing = role == Role.Releasing;
                        isFaulty = false;
                        if (role >= least)
                        {
                            FindMoves(part, e);
                        }

                        var choice = new Choice { First = first, End = moves.Count, Chosen = first };
                        if (part < Parts.OfPlants && moves.Count == first && !isFaulty)
                        {
                            return false;
                        }

                        hasFault |= isFaulty || (part >= Parts.OfPlants && !IsSettled(choice));
                        if (moves.Count > first)
                        {
                            choice.End = part < Parts.OfPlants ? choice.End : first + 1;
                            choices.Add(choice);
                        }
                    }

                    refusal = hasFault ? RefusalReason.Fault : refusal;
                    return takers.Length > 0 && !hasFault;
                }

                internal bool HasOneSuccessor()
                {
                    int settled = 0;
                    while (settled < choices.Count && IsSettled(choices.Items[settled]))
                    {
                        settled++;
                    }

                    return settled == choices.Count;
                }

                // A move that leads towards the successor writes only its values. Of those, only one with the most writes can get there.
                internal bool TryChoose(State successor)
                {
                    int missing = 0;
                    for (int part = 0; part < Parts.OfPlants; part++)
                    {
                        missing += s[part] == successor.PartAt(part) ? 0 : 1;
                    }

                    for (int i = 0; i < choices.Count; i++)
                    {
                        int most = -1;
                        for (int move = choices.Items[i].First; move < choices.Items[i].End; move++)
                        {
                            if (CountWritesTowards(successor, moves.Items[move]) is int count && count > most)
                            {
                                most = count;
                                choices.Items[i].Chosen = move;
                            }
                        }

                        if (most < 0)
                        {
                            return false;
                        }

                        missing -= most;
                    }

                    return missing == 0;
                }

                // Goes on to the next combination of moves, and says whether there was one.
                internal bool ChooseNext()
                {
                    int turning = choices.Count - 1;
                    for (; turning >= 0 && ++choices.Items[turning].Chosen == choices.Items[turning].End; turning--)
                    {
                        choices.Items[turning].Chosen = choices.Items[turning].First;
                    }

                    return turning >= 0;
                }

                // Makes the chosen moves. It leaves the old values in their writes, so a second call unmakes them.
                internal void Swap()
                {
                    for (int i = 0; i < choices.Count; i++)
                    {
                        var move = moves.Items[choices.Items[i].Chosen];
                        for (int w = move.First; w < move.End; w++)
                        {
                            var write = writes.Items[w];
                            writes.Items[w].Value = s[write.Part];
                            s[write.Part] = write.Value;
#if REMEMBERS
                            version++;
#endif
                            RefreshReadersOf(write.Part);
                        }
                    }
                }

                // Whether the moves just made have led into a release state; null if the policy fails there.
                internal bool? Releases(Policy policy)
                {
                    bool releases = isFaulty = false;
                    for (int i = 0; i < choices.Count; i++)
                    {
                        releases |= moves.Items[choices.Items[i].Chosen].Releases;
                    }

                    releases |= IsReleaseState(policy.Number);
                    return isFaulty ? (bool?)null : releases;
                }

                protected static int Min(int a, int b) => Math.Min(a, b);

                protected static int Max(int a, int b) => Math.Max(a, b);

                protected static bool In(int value, int[] ascending) => Array.BinarySearch(ascending, value) >= 0;

                // The first is evaluated only because it may fail.
                protected static int Then(int first, int second) => second;

                protected abstract void FindMoves(int machine, Event e);

                protected abstract bool IsInitial();

                protected abstract bool IsReleaseState(int policy);

                protected abstract int Addend(int addend);

                protected void Go(int target)
                {
                    moves.Add(new Option { First = writes.Count, End = writes.Count });
                    Set(movingPart, target);
                }

                // A row of the table is a state's events, each with its target.
                protected void GoBy(int[][] table, Event e)
                {
                    var row = table[s[movingPart]];
                    for (FindPairs(row, 0, row.Length / 2, e, out int index, out int end); index < end; index++)
                    {
                        Go(row[(2 * index) + 1]);
                    }
                }

                protected void Set(int part, int value)
                {
                    if (value != s[part])
                    {
                        isFaulty |= !Parts.Allows(part, value);
                        writes.Add(new Write { Part = part, Value = value });
                        moves.Items[moves.Count - 1].End++;
                    }
                }

                protected void Release() => moves.Items[moves.Count - 1].Releases = isReleasing;

                // A fault throws nothing, since it does not count if another plant blocks the step.
                protected int Fail()
                {
                    isFaulty = true;
                    return 0;
                }

                protected int Fit(long value) => value >= int.MinValue && value <= int.MaxValue ? (int)value : Fail();

                protected int Distance(int a, int b) => Fit(Math.Abs((long)a - b));

                protected int Divide(int a, int b) => b == 0 ? Fail() : Fit(((long)a - Remainder(a, b)) / b);

                protected int Remainder(int a, int b) => b == 0 ? Fail() : (int)((((long)a % b) + b) % b);

#if REMEMBERS
                // Whether a value is known. If not, Remember must follow. A fault counts again wherever the value is used.
                protected bool Recalls(int place)
                {
                    if (place >= known.Length)
                    {
                        Array.Resize(ref known, 2 * place);
                    }

                    if (known[place].Version == version)
                    {
                        isFaulty |= known[place].Fails;
                        return true;
                    }

                    known[place].FollowsFault = isFaulty;
                    isFaulty = false;
                    return false;
                }

                protected int Recalled(int place) => known[place].Value;

                protected int Remember(int place, int value)
                {
                    known[place].Version = version;
                    known[place].Fails = isFaulty;
                    isFaulty |= known[place].FollowsFault;
                    return known[place].Value = value;
                }

#endif
                private bool IsSettled(Choice choice)
                {
                    bool isSame = true;
                    for (int other = choice.First + 1; other < choice.End && isSame; other++)
                    {
                        Option a = moves.Items[choice.First], b = moves.Items[other];
                        isSame = a.End - a.First == b.End - b.First && a.Releases == b.Releases;
                        for (int i = 0; i < a.End - a.First && isSame; i++)
                        {
                            Write x = writes.Items[a.First + i], y = writes.Items[b.First + i];
                            isSame = x.Part == y.Part && x.Value == y.Value;
                        }
                    }

                    return isSame;
                }

                private int CountWritesTowards(State successor, Option move)
                {
                    int count = 0;
                    for (int w = move.First; w < move.End && writes.Items[w].Part < Parts.OfPlants; w++, count++)
                    {
                        if (writes.Items[w].Value != successor.PartAt(writes.Items[w].Part))
                        {
                            return -1;
                        }
                    }

                    return count;
                }

                private void RefreshReadersOf(int slot)
                {
                    foreach (int addend in Rules.Readers[slot])
                    {
                        if (Refresh(addend))
                        {
                            RefreshReadersOf(Rules.SlotOfAddend[addend]);
                            foreach (int sum in Rules.SumsOfAddend[addend])
                            {
                                RefreshReadersOf(sum);
                            }
                        }
                    }
                }

                private bool Refresh(int addend)
                {
                    int slot = Rules.SlotOfAddend[addend];
                    int change = unchecked(Addend(addend) - s[slot]);
                    s[slot] = unchecked(s[slot] + change);
                    foreach (int sum in Rules.SumsOfAddend[addend])
                    {
                        s[sum] = unchecked(s[sum] + change);
                    }

#if REMEMBERS
                    version += change != 0 ? 1 : 0;
#endif
                    return change != 0;
                }

#if REMEMBERS
                private struct KnownValue
                {
                    internal long Version;
                    internal int Value;
                    internal bool Fails;
                    internal bool FollowsFault;
                }

#endif
                private struct Write
                {
                    internal int Part;
                    internal int Value;
                }

                // One move: a range of writes.
                private struct Option
                {
                    internal int First;
                    internal int End;
                    internal bool Releases;
                }

                // One machine's range of moves.
                private struct Choice
                {
                    internal int First;
                    internal int End;
                    internal int Chosen;
                }

                // A list whose items can be changed in place.
                private sealed class Buffer<T>
                {
                    internal T[] Items = new T[8];
                    internal int Count;

                    internal void Add(T item)
                    {
                        if (Count == Items.Length)
                        {
                            Array.Resize(ref Items, 2 * Count);
                        }

                        Items[Count++] = item;
                    }
                }
            }
        }
    }
}
