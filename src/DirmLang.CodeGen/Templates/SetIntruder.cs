using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // The part of a run on which a lookalike must be an alibi.
            internal enum Stretch
            {
                End,
                Start,
                Observation,
                FromObservationOn,
                WholeRun,
            }

            // Works out the knowledge at each step, where a table of it would be too large.
            internal sealed class SetIntruder : Intruder<Knowledge>
            {
                private readonly Stretch stretch;
                private readonly int? window;
                private readonly Views allRuns;
                private readonly Views alibiRuns;
                private readonly bool hasCover;
                private readonly NodeSet alibis;
                private readonly NodeSet secrets;
                private readonly NodeSet passing;

                // With no cover, every state outside the secret is an alibi. With no window, an observation is protected for good.
                internal SetIntruder(Machine machine, int[] secret, int[] cover, bool hasCover, Stretch stretch, int? window)
                    : base(machine)
                {
                    this.stretch = stretch;
                    this.window = window;
                    this.hasCover = hasCover;
                    alibis = new NodeSet(machine.NodeCount);
                    secrets = new NodeSet(machine.NodeCount);
                    passing = new NodeSet(machine.NodeCount);
                    var all = new NodeSet(machine.NodeCount);
                    var innocent = new NodeSet(machine.NodeCount);
                    for (int node = 0; node < machine.NodeCount; node++)
                    {
                        bool isSecret = Array.BinarySearch(secret, node >> 1) >= 0;
                        bool isAlibi = hasCover ? Array.BinarySearch(cover, node >> 1) >= 0 : !isSecret;
                        bool isPassing = machine.IsPassing(node);
                        all.Add(node);
                        AddIf(isPassing, passing, node);
                        AddIf(isSecret && !isPassing, secrets, node);
                        AddIf(isAlibi && !isPassing, alibis, node);
                        AddIf(isAlibi || isPassing, innocent, node);
                    }

                    allRuns = new Views(machine, all);
                    alibiRuns = IsStrong ? new Views(machine, innocent) : allRuns;
                    Start = new Knowledge(machine.NodeCount, hasCover);
                    Start.Runs.Low.AddAll(machine.InitialNodes);
                    Start.Runs.High.AddAll(machine.InitialNodes);
                    if (stretch == Stretch.Start || IsStrong)
                    {
                        OpenMoment(Start);
                    }

                    allRuns.Close(Start.Runs, Start);
                    if (ExcusesEachMomentApart)
                    {
                        OpenMoment(Start);
                    }
                }

                internal override Knowledge Start { get; }

                private bool ExcusesEachMomentApart => stretch == Stretch.Observation;

                private bool IsStrong => stretch == Stretch.FromObservationOn || stretch == Stretch.WholeRun;

                private bool Expires => window.HasValue;

                internal override Knowledge NewStart() => new Knowledge(Machine.NodeCount, hasCover).CopyFrom(Start);

                internal override Knowledge Copy(Knowledge knowledge, Knowledge into) => into.CopyFrom(knowledge);

                internal override Knowledge Trial(Knowledge knowledge) => knowledge.Trial();

                internal override Knowledge Advance(Knowledge knowledge, int signal)
                {
                    var kind = Machine.Sight.KindOf(EventOf(signal));
                    if (kind == EventKind.Releasable)
                    {
                        Log(knowledge, SignalOf(EventOf(signal), releases: false));
                    }

                    if (kind == EventKind.Observable || Releases(signal))
                    {
                        Observe(knowledge, kind == EventKind.Observable ? signal : View.BareRelease);
                    }

                    return knowledge;
                }

                internal override bool IsPossible(Knowledge knowledge) => !knowledge.Runs.Low.IsEmpty;

                internal override bool IsRevealed(Knowledge knowledge)
                {
                    bool isRevealed = stretch == Stretch.End && !knowledge.Runs.Low.Meets(alibis) && knowledge.Runs.Low.Meets(secrets);
                    foreach (var alibi in knowledge.Alibis)
                    {
                        isRevealed |= alibi.Runs.Low.IsEmpty && !(hasCover && alibi.Suspects.Low.IsEmpty);
                    }

                    return isRevealed;
                }

                internal override int[] Describe(Knowledge knowledge, Func<int[], bool> suits)
                {
                    var numbers = new List<int>();
                    Write(numbers, knowledge.Runs);
                    numbers.Add(knowledge.Alibis.Count);
                    foreach (var alibi in knowledge.Alibis)
                    {
                        numbers.Add(alibi.Age);
                        Write(numbers, alibi.Runs);
                        if (hasCover)
                        {
                            Write(numbers, alibi.Suspects);
                        }
                    }

                    return numbers.ToArray();
                }

                internal override Knowledge Recognize(int[] meaning)
                {
                    var numbers = new Numbers(meaning, 0);
                    var knowledge = new Knowledge(Machine.NodeCount, hasCover);
                    Read(numbers, knowledge.Runs, allRuns, knowledge);
                    int count = numbers.Next();
                    int fewest = stretch == Stretch.End || stretch == Stretch.Start ? 0 : 1;
                    int most = stretch == Stretch.End ? 0 : stretch == Stretch.Start || stretch == Stretch.WholeRun ? 1 : int.MaxValue;
                    SavedState.Require(IsPossible(knowledge) && count >= fewest && count <= most);
                    for (int i = 0; i < count; i++)
                    {
                        var alibi = knowledge.Open(i, numbers.Next());
                        SavedState.Require(
                            i == 0 || !Expires ? alibi.Age == 0 : alibi.Age > knowledge.Alibis[i - 1].Age && alibi.Age <= window);
                        Read(numbers, alibi.Runs, alibiRuns, knowledge);
                        if (hasCover)
                        {
                            Read(numbers, alibi.Suspects, allRuns, knowledge);
                        }
                    }

                    SavedState.Require(numbers.AtEnd);
                    return knowledge;
                }

                protected override IEnumerable<int> LowView(Knowledge knowledge) => knowledge.Runs.Low.ToList();

                private static void AddIf(bool isMember, NodeSet set, int node)
                {
                    if (isMember)
                    {
                        set.Add(node);
                    }
                }

                private static void Write(List<int> numbers, Belief belief)
                {
                    SavedState.AddSet(numbers, belief.Low.ToList());
                    SavedState.AddSet(numbers, belief.High.ToList());
                }

                private static void Join(Belief belief, Knowledge knowledge, NodeSet nodes, Views views)
                {
                    belief.Low.AddCommon(knowledge.Runs.Low, nodes);
                    belief.High.AddCommon(knowledge.Runs.High, nodes);
                    views.Close(belief, knowledge);
                }

                private void Read(Numbers numbers, Belief belief, Views views, Knowledge knowledge)
                {
                    belief.Low.AddAll(numbers.NextSet(Machine.NodeCount));
                    belief.High.AddAll(numbers.NextSet(Machine.NodeCount));
                    SavedState.Require(!belief.Low.Meets(passing) && belief.IsWithin(knowledge.Runs));
                    SavedState.Require(views.Low.Close(belief.Low, knowledge) && views.High.Close(belief.High, knowledge));
                }

                // A releasable event moves the high view only, and the present moment goes on.
                private void Log(Knowledge knowledge, int letter)
                {
                    allRuns.Log(knowledge.Runs, letter, knowledge);
                    foreach (var alibi in knowledge.Alibis)
                    {
                        alibiRuns.Log(alibi.Runs, letter, knowledge);
                        if (hasCover)
                        {
                            allRuns.Log(alibi.Suspects, letter, knowledge);
                        }
                    }

                    if (ExcusesEachMomentApart)
                    {
                        JoinPresent(knowledge);
                    }
                }

                private void Observe(Knowledge knowledge, int letter)
                {
                    var kept = knowledge.Alibis;
                    for (int i = kept.Count - 1; i >= 0 && Expires; i--)
                    {
                        if (kept[i].Age >= window)
                        {
                            knowledge.Drop(i);
                        }
                        else
                        {
                            kept[i].Age++;
                        }
                    }

                    if (stretch == Stretch.FromObservationOn)
                    {
                        knowledge.Open(0, age: 0).Runs.CopyFrom(knowledge.Runs);
                    }

                    allRuns.Observe(knowledge.Runs, letter, knowledge);
                    for (int i = 0; i < kept.Count; i = Sift(knowledge, i))
                    {
                        alibiRuns.Observe(kept[i].Runs, letter, knowledge);
                        if (hasCover)
                        {
                            allRuns.Observe(kept[i].Suspects, letter, knowledge);
                        }
                    }

                    if (ExcusesEachMomentApart)
                    {
                        OpenMoment(knowledge);
                    }
                }

                // An alibi is dropped if a younger one fails with it, or if it is a weak one that can never fail. Returns
                // the place of the next.
                private int Sift(Knowledge knowledge, int index)
                {
                    var alibi = knowledge.Alibis[index];
                    bool isNeeded = IsStrong || !(hasCover ? alibi.Suspects : knowledge.Runs).IsWithin(alibi.Runs);
                    for (int younger = 0; younger < index && isNeeded; younger++)
                    {
                        isNeeded = !knowledge.Alibis[younger].FailsWith(alibi);
                    }

                    if (!isNeeded)
                    {
                        knowledge.Drop(index);
                        return index;
                    }

                    for (int younger = index - 1; younger >= 0 && ExcusesEachMomentApart && !Expires; younger--)
                    {
                        if (alibi.FailsWith(knowledge.Alibis[younger]))
                        {
                            knowledge.Drop(younger);
                            index--;
                        }
                    }

                    return index + 1;
                }

                private void OpenMoment(Knowledge knowledge)
                {
                    knowledge.Open(0, age: 0);
                    JoinPresent(knowledge);
                }

                // Adds to the youngest alibi the runs that are alibis now, and likewise for its suspects.
                private void JoinPresent(Knowledge knowledge)
                {
                    Join(knowledge.Alibis[0].Runs, knowledge, alibis, alibiRuns);
                    if (hasCover)
                    {
                        Join(knowledge.Alibis[0].Suspects, knowledge, secrets, allRuns);
                    }
                }
            }
        }
    }
}
