namespace Templates
{
    static class Model
    {
        static class Runtime
        {
            internal enum Notion
            {
                Current,
                Initial,
                Steps,
                Forever,
            }

            // Where a family of runs may be now. An alibi is the family that was not secret at one moment, so many observations ago.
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
                private readonly View low;
                private readonly View high;
                private readonly NodeSet innocent;
                private readonly NodeSet guilty;

                internal SetIntruder(Machine machine, int[] secret, Notion notion, int steps)
                    : base(machine)
                {
                    this.notion = notion;
                    this.steps = steps;
                    low = new View(machine, isHigh: false);
                    high = new View(machine, isHigh: true);
                    innocent = new NodeSet(machine.NodeCount);
                    guilty = new NodeSet(machine.NodeCount);
                    for (int node = 0; node < machine.NodeCount; node++)
                    {
                        if (!machine.IsPassing(node))
                        {
                            (Array.BinarySearch(secret, node >> 1) < 0 ? innocent : guilty).Add(node);
                        }
                    }

                    var initial = NodeSet.Of(machine.NodeCount, machine.InitialNodes);
                    Start = notion == Notion.Initial
                        ? new Knowledge(Restart(initial, 0), new[] { Restart(initial.Intersect(innocent), 0) })
                        : BeginMoment(Restart(initial, 0), Array.Empty<Belief>());
                }

                internal override Knowledge Start { get; }

                private bool ProtectsEveryMoment => notion == Notion.Steps || notion == Notion.Forever;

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
                    notion == Notion.Current ? knowledge.Runs.Low.IsWithin(guilty) : Array.Exists(knowledge.Alibis, alibi => alibi.Low.IsEmpty);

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
                    var runs = Read(numbers, 0);
                    int count = numbers.Next();
                    SavedState.Require(!runs.Low.IsEmpty && (ProtectsEveryMoment ? count >= 1 : count <= (notion == Notion.Initial ? 1 : 0)));
                    var alibis = new List<Belief>();
                    for (int i = 0; i < count; i++)
                    {
                        var alibi = Read(numbers, numbers.Next());
                        bool isInOrder = i == 0 || notion != Notion.Steps ? alibi.Age == 0 : alibi.Age > alibis[i - 1].Age && alibi.Age <= steps;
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

                private Belief Read(Numbers numbers, int age)
                {
                    int capacity = Machine.NodeCount;
                    var belief = new Belief(NodeSet.Of(capacity, numbers.NextSet(capacity)), NodeSet.Of(capacity, numbers.NextSet(capacity)), age);
                    SavedState.Require(belief.Low.IsWithin(innocent.Union(guilty)) && low.Close(belief.Low).IsWithin(belief.Low) && high.Close(belief.High).IsWithin(belief.High));
                    return belief;
                }

                private Belief Restart(NodeSet nodes, int age) => new Belief(low.Close(nodes), high.Close(nodes), age);

                private Belief Advance(Belief belief, int letter, int age) => letter == View.BareRelease || Releases(letter)
                    ? Restart(high.Read(belief.High, letter), age)
                    : new Belief(low.Close(low.Read(belief.Low, letter)), high.Close(high.Read(belief.High, letter)), age);

                private Belief Log(Belief belief, int letter) => new Belief(belief.Low, high.Close(high.Read(belief.High, letter)), belief.Age);

                // A releasable event moves the high view only, and the present moment goes on.
                private Knowledge Log(Knowledge knowledge, int letter)
                {
                    var runs = Log(knowledge.Runs, letter);
                    var alibis = knowledge.Alibis.Length == 0 ? knowledge.Alibis : Array.ConvertAll(knowledge.Alibis, alibi => Log(alibi, letter));
                    if (ProtectsEveryMoment)
                    {
                        alibis[0] = new Belief(alibis[0].Low, high.Close(alibis[0].High.Union(runs.High.Intersect(innocent))), 0);
                    }

                    return new Knowledge(runs, alibis);
                }

                private Knowledge Observe(Knowledge knowledge, int letter)
                {
                    var runs = Advance(knowledge.Runs, letter, 0);
                    return BeginMoment(runs, knowledge.Alibis.Length == 0 ? knowledge.Alibis : Age(knowledge.Alibis, letter, runs));
                }

                private Belief[] Age(Belief[] alibis, int letter, Belief runs)
                {
                    var kept = new List<Belief>();
                    foreach (var alibi in Array.FindAll(alibis, each => notion != Notion.Steps || each.Age < steps))
                    {
                        // An alibi that holds every run, or all of a younger one, is never the first to fail.
                        var moved = Advance(alibi, letter, notion == Notion.Steps ? alibi.Age + 1 : 0);
                        if (!runs.IsWithin(moved) && !kept.Exists(younger => younger.IsWithin(moved)))
                        {
                            kept.RemoveAll(younger => notion == Notion.Forever && moved.IsWithin(younger));
                            kept.Add(moved);
                        }
                    }

                    return kept.ToArray();
                }

                private Knowledge BeginMoment(Belief runs, Belief[] older)
                {
                    if (!ProtectsEveryMoment)
                    {
                        return new Knowledge(runs, older);
                    }

                    var alibis = new Belief[older.Length + 1];
                    alibis[0] = new Belief(low.Close(runs.Low.Intersect(innocent)), high.Close(runs.High.Intersect(innocent)), 0);
                    older.CopyTo(alibis, 1);
                    return new Knowledge(runs, alibis);
                }
            }
        }
    }
}
