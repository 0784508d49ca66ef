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

            // Where a family of runs may be now. An alibi is the family that was not secret at one moment, so many observations ago,
            // or under a strong notion the family that has not been secret since then.
            internal readonly struct Belief
            {
                internal readonly NodeSet Low;
                internal readonly NodeSet High;
                internal readonly int Age;

                internal Belief(NodeSet low, NodeSet high, int age)
                {
                    Low = low;
                    High = high;
                    Age = age;
                }

                internal bool IsWithin(Belief other) => Low.IsWithin(other.Low) && High.IsWithin(other.High);
            }

            // The runs that look like this one, and the alibis of the moments that the notion still protects, youngest first. Immutable.
            internal sealed class Knowledge
            {
                internal readonly Belief Runs;
                internal readonly Belief[] Alibis;

                internal Knowledge(Belief runs, Belief[] alibis)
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
                private readonly NodeSet outsideSecret;
                private readonly NodeSet insideSecret;
                private readonly NodeSet passing;

                internal SetIntruder(Machine machine, int[] secret, Notion notion, int steps)
                    : base(machine)
                {
                    this.notion = notion;
                    this.steps = steps;
                    outsideSecret = new NodeSet(machine.NodeCount);
                    insideSecret = new NodeSet(machine.NodeCount);
                    passing = new NodeSet(machine.NodeCount);
                    for (int node = 0; node < machine.NodeCount; node++)
                    {
                        (machine.IsPassing(node) ? passing : Array.BinarySearch(secret, node >> 1) < 0 ? outsideSecret : insideSecret)
                            .Add(node);
                    }

                    allRuns = new Views(machine, outsideSecret.Union(passing).Union(insideSecret));
                    alibiRuns = IsStrong ? new Views(machine, outsideSecret.Union(passing)) : allRuns;
                    var initial = NodeSet.Of(machine.NodeCount, machine.InitialNodes);
                    Start = notion == Notion.Initial || IsStrong
                        ? new Knowledge(allRuns.Restart(initial, 0), new[] { alibiRuns.Restart(initial.Intersect(outsideSecret), 0) })
                        : BeginMoment(allRuns.Restart(initial, 0), Array.Empty<Belief>());
                }

                internal override Knowledge Start { get; }

                private bool ExcusesEachMomentApart => notion == Notion.Steps || notion == Notion.Forever;

                private bool IsStrong => notion == Notion.StrongSteps || notion == Notion.StrongForever;

                private bool Expires => notion == Notion.Steps || notion == Notion.StrongSteps;

                internal override Knowledge After(Knowledge knowledge, int signal)
                {
                    var kind = KindOf(EventOf(signal));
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
                        ? knowledge.Runs.Low.IsWithin(insideSecret)
                        : Array.Exists(knowledge.Alibis, alibi => alibi.Low.IsEmpty);

                internal override int[] Describe(Knowledge knowledge, Func<int[], bool> suits)
                {
                    var numbers = new List<int>();
                    Write(numbers, knowledge.Runs);
                    numbers.Add(knowledge.Alibis.Length);
                    foreach (var alibi in knowledge.Alibis)
                    {
                        numbers.Add(alibi.Age);
                        Write(numbers, alibi);
                    }

                    return numbers.ToArray();
                }

                internal override Knowledge Recognize(int[] meaning)
                {
                    var numbers = new Numbers(meaning, 0);
                    var runs = Read(numbers, 0, allRuns);
                    int count = numbers.Next();
                    int fewest = notion == Notion.Current || notion == Notion.Initial ? 0 : 1;
                    int most = notion == Notion.Current ? 0 : notion == Notion.Initial || notion == Notion.StrongForever ? 1 : int.MaxValue;
                    SavedState.Require(!runs.Low.IsEmpty && count >= fewest && count <= most);
                    var alibis = new List<Belief>();
                    for (int i = 0; i < count; i++)
                    {
                        var alibi = Read(numbers, numbers.Next(), alibiRuns);
                        bool isInOrder = i == 0 || !Expires ? alibi.Age == 0 : alibi.Age > alibis[i - 1].Age && alibi.Age <= steps;
                        SavedState.Require(isInOrder && alibi.IsWithin(runs));
                        alibis.Add(alibi);
                    }

                    SavedState.Require(numbers.AtEnd);
                    return new Knowledge(runs, alibis.ToArray());
                }

                protected override IEnumerable<int> LowView(Knowledge knowledge) => knowledge.Runs.Low.ToList();

                private static void Write(List<int> numbers, Belief belief)
                {
                    SavedState.AddSet(numbers, belief.Low.ToList());
                    SavedState.AddSet(numbers, belief.High.ToList());
                }

                private Belief Read(Numbers numbers, int age, Views views)
                {
                    int capacity = Machine.NodeCount;
                    var belief = new Belief(
                        NodeSet.Of(capacity, numbers.NextSet(capacity)), NodeSet.Of(capacity, numbers.NextSet(capacity)), age);
                    SavedState.Require(belief.Low.Intersect(passing).IsEmpty && views.IsClosed(belief));
                    return belief;
                }

                // A releasable event moves the high view only, and the present moment goes on.
                private Knowledge Log(Knowledge knowledge, int letter)
                {
                    var runs = allRuns.Log(knowledge.Runs, letter);
                    var alibis = knowledge.Alibis.Length == 0
                        ? knowledge.Alibis
                        : Array.ConvertAll(knowledge.Alibis, alibi => alibiRuns.Log(alibi, letter));
                    if (ExcusesEachMomentApart)
                    {
                        alibis[0] = new Belief(
                            alibis[0].Low, allRuns.High.Close(alibis[0].High.Union(runs.High.Intersect(outsideSecret))), 0);
                    }

                    return new Knowledge(runs, alibis);
                }

                private Knowledge Observe(Knowledge knowledge, int letter)
                {
                    var runs = allRuns.Observe(knowledge.Runs, letter, 0);
                    return BeginMoment(runs, knowledge.Alibis.Length == 0 ? knowledge.Alibis : Age(knowledge, letter, runs));
                }

                private Belief[] Age(Knowledge before, int letter, Belief runs)
                {
                    var kept = new List<Belief>();
                    if (notion == Notion.StrongSteps)
                    {
                        kept.Add(alibiRuns.Observe(before.Runs, letter, 0));
                    }

                    foreach (var alibi in Array.FindAll(before.Alibis, each => !Expires || each.Age < steps))
                    {
                        // An alibi that holds all of a younger one is never the first to fail. Nor is a weak one that holds every run.
                        var moved = alibiRuns.Observe(alibi, letter, Expires ? alibi.Age + 1 : 0);
                        if ((IsStrong || !runs.IsWithin(moved)) && !kept.Exists(younger => younger.IsWithin(moved)))
                        {
                            kept.RemoveAll(younger => notion == Notion.Forever && moved.IsWithin(younger));
                            kept.Add(moved);
                        }
                    }

                    return kept.ToArray();
                }

                private Knowledge BeginMoment(Belief runs, Belief[] older)
                {
                    if (!ExcusesEachMomentApart)
                    {
                        return new Knowledge(runs, older);
                    }

                    var alibis = new Belief[older.Length + 1];
                    var low = allRuns.Low.Close(runs.Low.Intersect(outsideSecret));
                    alibis[0] = new Belief(low, allRuns.High.Close(runs.High.Intersect(outsideSecret)), 0);
                    older.CopyTo(alibis, 1);
                    return new Knowledge(runs, alibis);
                }
            }
        }
    }
}
