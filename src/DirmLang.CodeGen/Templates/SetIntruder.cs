using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            internal enum Notion
            {
                Current,
                Initial,
                Steps,
                Forever,
                StrongSteps,
                StrongForever,
            }

            // Where a family of runs may be now.
            internal readonly struct Belief
            {
                internal readonly NodeSet Low;
                internal readonly NodeSet High;

                internal Belief(NodeSet low, NodeSet high)
                {
                    Low = low;
                    High = high;
                }

                internal bool IsWithin(Belief other) => Low.IsWithin(other.Low) && High.IsWithin(other.High);
            }

            // The runs that were not secret at one moment, so many observations ago, or under a strong notion ever since.
            // With `against` they are those that were in its condition, and the suspects are those that were secret.
            internal readonly struct Alibi
            {
                internal readonly int Age;
                internal readonly Belief Runs;
                internal readonly Belief? Suspects;

                internal Alibi(int age, Belief runs, Belief? suspects)
                {
                    Age = age;
                    Runs = runs;
                    Suspects = suspects;
                }

                internal bool HasFailed => Runs.Low.IsEmpty && Suspects?.Low.IsEmpty != true;

                internal bool FailsWith(Alibi other) =>
                    Runs.IsWithin(other.Runs) && other.Suspects?.IsWithin(Suspects.GetValueOrDefault()) != false;
            }

            // The runs that look like this one, and the alibis of the moments that the notion still protects, youngest first. Immutable.
            internal sealed class Knowledge
            {
                internal readonly Belief Runs;
                internal readonly Alibi[] Alibis;

                internal Knowledge(Belief runs, Alibi[] alibis)
                {
                    Runs = runs;
                    Alibis = alibis;
                }
            }

            // Works out the knowledge at each step, where a table of it would be too large.
            internal sealed class SetIntruder : Intruder<Knowledge>
            {
                private readonly Notion notion;
                private readonly int steps;
                private readonly Views allRuns;
                private readonly Views alibiRuns;
                private readonly bool hasCover;
                private readonly NodeSet alibis;
                private readonly NodeSet secrets;
                private readonly NodeSet passing;

                // With no cover, every state outside the secret is an alibi.
                internal SetIntruder(Machine machine, int[] secret, int[] cover, bool hasCover, Notion notion, int steps)
                    : base(machine)
                {
                    this.notion = notion;
                    this.steps = steps;
                    this.hasCover = hasCover;
                    alibis = new NodeSet(machine.NodeCount);
                    secrets = new NodeSet(machine.NodeCount);
                    passing = new NodeSet(machine.NodeCount);
                    var all = new NodeSet(machine.NodeCount);
                    for (int node = 0; node < machine.NodeCount; node++)
                    {
                        bool isSecret = Array.BinarySearch(secret, node >> 1) >= 0;
                        bool isAlibi = hasCover ? Array.BinarySearch(cover, node >> 1) >= 0 : !isSecret;
                        all.Add(node);
                        if (machine.IsPassing(node))
                        {
                            passing.Add(node);
                            continue;
                        }

                        if (isSecret)
                        {
                            secrets.Add(node);
                        }

                        if (isAlibi)
                        {
                            alibis.Add(node);
                        }
                    }

                    allRuns = new Views(machine, all);
                    alibiRuns = IsStrong ? new Views(machine, alibis.Union(passing)) : allRuns;
                    var initial = NodeSet.Of(machine.NodeCount, machine.InitialNodes);
                    var suspects = hasCover ? allRuns.Restart(initial.Intersect(secrets)) : (Belief?)null;
                    var ofStart = new Alibi(0, alibiRuns.Restart(initial.Intersect(alibis)), suspects);
                    Start = notion == Notion.Initial || IsStrong
                        ? new Knowledge(allRuns.Restart(initial), new[] { ofStart })
                        : BeginMoment(allRuns.Restart(initial), Array.Empty<Alibi>());
                }

                internal override Knowledge Start { get; }

                private bool ExcusesEachMomentApart => notion == Notion.Steps || notion == Notion.Forever;

                private bool IsStrong => notion == Notion.StrongSteps || notion == Notion.StrongForever;

                private bool Expires => notion == Notion.Steps || notion == Notion.StrongSteps;

                internal override Knowledge After(Knowledge knowledge, int signal)
                {
                    var kind = Machine.KindOf(EventOf(signal));
                    if (kind == EventKind.Observable)
                    {
                        return Observe(knowledge, signal);
                    }

                    if (kind == EventKind.Releasable)
                    {
                        knowledge = Log(knowledge, SignalOf(EventOf(signal), releases: false));
                    }

                    return Releases(signal) ? Observe(knowledge, View.BareRelease) : knowledge;
                }

                internal override bool IsPossible(Knowledge knowledge) => !knowledge.Runs.Low.IsEmpty;

                internal override bool IsRevealed(Knowledge knowledge) =>
                    notion == Notion.Current
                        ? !knowledge.Runs.Low.Meets(alibis) && knowledge.Runs.Low.Meets(secrets)
                        : Array.Exists(knowledge.Alibis, alibi => alibi.HasFailed);

                internal override int[] Describe(Knowledge knowledge, Func<int[], bool> suits)
                {
                    var numbers = new List<int>();
                    Write(numbers, knowledge.Runs);
                    numbers.Add(knowledge.Alibis.Length);
                    foreach (var alibi in knowledge.Alibis)
                    {
                        numbers.Add(alibi.Age);
                        Write(numbers, alibi.Runs);
                        if (alibi.Suspects is Belief suspects)
                        {
                            Write(numbers, suspects);
                        }
                    }

                    return numbers.ToArray();
                }

                internal override Knowledge Recognize(int[] meaning)
                {
                    var numbers = new Numbers(meaning, 0);
                    var runs = Read(numbers, allRuns);
                    int count = numbers.Next();
                    int fewest = notion == Notion.Current || notion == Notion.Initial ? 0 : 1;
                    int most = notion == Notion.Current ? 0 : notion == Notion.Initial || notion == Notion.StrongForever ? 1 : int.MaxValue;
                    SavedState.Require(!runs.Low.IsEmpty && count >= fewest && count <= most);
                    var read = new List<Alibi>();
                    for (int i = 0; i < count; i++)
                    {
                        var alibi = new Alibi(numbers.Next(), Read(numbers, alibiRuns), hasCover ? Read(numbers, allRuns) : (Belief?)null);
                        bool isInOrder = i == 0 || !Expires ? alibi.Age == 0 : alibi.Age > read[i - 1].Age && alibi.Age <= steps;
                        SavedState.Require(isInOrder && alibi.Runs.IsWithin(runs) && alibi.Suspects?.IsWithin(runs) != false);
                        read.Add(alibi);
                    }

                    SavedState.Require(numbers.AtEnd);
                    return new Knowledge(runs, read.ToArray());
                }

                protected override IEnumerable<int> LowView(Knowledge knowledge) => knowledge.Runs.Low.ToList();

                private static void Write(List<int> numbers, Belief belief)
                {
                    SavedState.AddSet(numbers, belief.Low.ToList());
                    SavedState.AddSet(numbers, belief.High.ToList());
                }

                private Belief Read(Numbers numbers, Views views)
                {
                    int capacity = Machine.NodeCount;
                    var low = NodeSet.Of(capacity, numbers.NextSet(capacity));
                    var belief = new Belief(low, NodeSet.Of(capacity, numbers.NextSet(capacity)));
                    SavedState.Require(!belief.Low.Meets(passing) && views.IsClosed(belief));
                    return belief;
                }

                // A releasable event moves the high view only, and the present moment goes on.
                private Knowledge Log(Knowledge knowledge, int letter)
                {
                    var runs = allRuns.Log(knowledge.Runs, letter);
                    var moved = knowledge.Alibis.Length == 0 ? knowledge.Alibis : new Alibi[knowledge.Alibis.Length];
                    for (int i = 0; i < moved.Length; i++)
                    {
                        var alibi = knowledge.Alibis[i];
                        var suspects = alibi.Suspects is Belief some ? allRuns.Log(some, letter) : (Belief?)null;
                        moved[i] = new Alibi(alibi.Age, alibiRuns.Log(alibi.Runs, letter), suspects);
                    }

                    if (ExcusesEachMomentApart)
                    {
                        var suspects = moved[0].Suspects is Belief some ? Joined(some, runs.High.Intersect(secrets)) : (Belief?)null;
                        moved[0] = new Alibi(0, Joined(moved[0].Runs, runs.High.Intersect(alibis)), suspects);
                    }

                    return new Knowledge(runs, moved);
                }

                private Belief Joined(Belief belief, NodeSet more) => new Belief(belief.Low, allRuns.High.Close(belief.High.Union(more)));

                private Knowledge Observe(Knowledge knowledge, int letter)
                {
                    var runs = allRuns.Observe(knowledge.Runs, letter);
                    return BeginMoment(runs, knowledge.Alibis.Length == 0 ? knowledge.Alibis : Age(knowledge, letter, runs));
                }

                private Alibi[] Age(Knowledge before, int letter, Belief runs)
                {
                    var kept = new List<Alibi>();
                    if (notion == Notion.StrongSteps)
                    {
                        kept.Add(new Alibi(0, alibiRuns.Observe(before.Runs, letter), null));
                    }

                    foreach (var alibi in Array.FindAll(before.Alibis, each => !Expires || each.Age < steps))
                    {
                        // An alibi is dropped if a younger one fails with it, or if it is a weak one that can never fail.
                        var suspects = alibi.Suspects is Belief some ? allRuns.Observe(some, letter) : (Belief?)null;
                        var moved = new Alibi(Expires ? alibi.Age + 1 : 0, alibiRuns.Observe(alibi.Runs, letter), suspects);
                        if ((IsStrong || !(suspects ?? runs).IsWithin(moved.Runs)) && !kept.Exists(younger => younger.FailsWith(moved)))
                        {
                            kept.RemoveAll(younger => notion == Notion.Forever && moved.FailsWith(younger));
                            kept.Add(moved);
                        }
                    }

                    return kept.ToArray();
                }

                private Knowledge BeginMoment(Belief runs, Alibi[] older)
                {
                    if (!ExcusesEachMomentApart)
                    {
                        return new Knowledge(runs, older);
                    }

                    var all = new Alibi[older.Length + 1];
                    all[0] = new Alibi(0, Passing(runs, alibis), hasCover ? Passing(runs, secrets) : (Belief?)null);
                    older.CopyTo(all, 1);
                    return new Knowledge(runs, all);
                }

                // Those of the runs that pass through some nodes during the present observation.
                private Belief Passing(Belief runs, NodeSet nodes) =>
                    new Belief(allRuns.Low.Close(runs.Low.Intersect(nodes)), allRuns.High.Close(runs.High.Intersect(nodes)));
            }
        }
    }
}
