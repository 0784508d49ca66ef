using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace DirmLang.Tests.Formats;

/// <summary>Random automata that run in parallel, written as each tool would save them, and their product by the definition.</summary>
internal sealed class RandomAutomata
{
    private static readonly string[] Names = ["a", "b c", "<&>", "é", "1", "on", "x.y", "x[1]", "\"", "S0"];

    private readonly string[] events;
    private readonly bool[] isObservable;
    private readonly Part[] parts;

    public RandomAutomata(Random random, int count)
    {
        string[] Pick(int most) => [.. Names.OrderBy(_ => random.Next()).Take(random.Next(2, most + 1))];
        events = Pick(5);
        isObservable = [.. events.Select(_ => random.Next(3) > 0)];
        parts =
        [
            .. Names
                .OrderBy(_ => random.Next())
                .Take(count)
                .Select(name =>
                {
                    var states = Pick(4);
                    int[] alphabet = [.. Enumerable.Range(0, events.Length).Where(each => each == 0 || random.Next(2) == 0)];
                    return new Part(
                        name,
                        states,
                        [.. states.Select((_, state) => state == 0 || random.Next(6) == 0)],
                        [.. states.Select((_, state) => state == 1 || random.Next(2) == 0)],
                        alphabet,
                        [
                            .. Enumerable
                                .Range(0, random.Next(3, 9))
                                .Select(_ =>
                                    (random.Next(states.Length), alphabet[random.Next(alphabet.Length)], random.Next(states.Length))
                                ),
                        ]
                    );
                }),
        ];
    }

    /// <summary>The number of reachable states, and whether no observation leaves only marked ones.</summary>
    public (int States, bool IsOpaque) Decide()
    {
        // A joint state has a digit for each part.
        IEnumerable<string> Combine(Func<Part, int, IEnumerable<int>> choices) =>
            parts
                .Index()
                .Aggregate((IEnumerable<string>)[""], (joint, part) =>
                    joint.SelectMany(start => choices(part.Item, part.Index).Select(state => start + state))
                );
        IEnumerable<string> After(string joint, int each) =>
            !parts.Any(part => part.Alphabet.Contains(each))
                ? []
                : Combine(
                    (part, i) =>
                        part.Alphabet.Contains(each)
                            ? part.Edges.Where(edge => edge.Source == joint[i] - '0' && edge.Event == each).Select(edge => edge.Target)
                            : [joint[i] - '0']
                );
        var all = Enumerable.Range(0, events.Length).ToList();
        string Estimate(IEnumerable<string> from) =>
            string.Join(' ', Close(from, joint => all.Where(each => !isObservable[each]).SelectMany(each => After(joint, each))).Order());

        var initial = Combine((part, _) => Enumerable.Range(0, part.States.Length).Where(state => part.IsInitial[state])).ToList();
        var estimates = Close([Estimate(initial)], known =>
            all.Where(each => isObservable[each])
                .Select(each => Estimate(known.Split(' ').SelectMany(joint => After(joint, each))))
                .Where(next => next != "")
        );
        return (
            Close(initial, joint => all.SelectMany(each => After(joint, each))).Count,
            !estimates.Any(known => known.Split(' ').All(joint => parts.Index().All(part => part.Item.IsMarked[joint[part.Index] - '0'])))
        );
    }

    public XElement Waters()
    {
        XElement Labels(IEnumerable<int> listed) =>
            Node("LabelBlock", listed.Select(each => Node("SimpleIdentifier", ("Name", events[each]))));
        return Node(
            "Module",
            Node("EventDeclList", events.Select((name, each) => Node("EventDecl", ("Name", name), ("Observable", isObservable[each])))),
            Node(
                "ComponentList",
                parts.Select(part =>
                    Node(
                        "SimpleComponent",
                        ("Name", part.Name),
                        Node(
                            "Graph",
                            Labels(part.Alphabet.Except(part.Edges.Select(edge => edge.Event))),
                            Node(
                                "NodeList",
                                part.States.Select(
                                    (name, state) =>
                                        Node(
                                            "SimpleNode",
                                            ("Name", name),
                                            ("Initial", part.IsInitial[state]),
                                            part.IsMarked[state]
                                                ? Node("EventList", Node("SimpleIdentifier", ("Name", ":accepting")))
                                                : null
                                        )
                                )
                            ),
                            Node(
                                "EdgeList",
                                part.Edges.GroupBy(edge => (edge.Source, edge.Target), edge => edge.Event)
                                    .Select(arrow =>
                                        Node(
                                            "Edge",
                                            ("Source", part.States[arrow.Key.Source]),
                                            ("Target", part.States[arrow.Key.Target]),
                                            Labels(arrow)
                                        )
                                    )
                            )
                        )
                    )
                )
            )
        );
    }

    public XElement Supremica() =>
        Node(
            "Automata",
            parts.Select(part =>
                Node(
                    "Automaton",
                    ("name", part.Name),
                    Node(
                        "Events",
                        part.Alphabet.Select(
                            (each, id) => Node("Event", ("id", id), ("label", events[each]), ("observable", isObservable[each]))
                        )
                    ),
                    Node(
                        "States",
                        part.States.Select(
                            (name, state) =>
                                Node(
                                    "State",
                                    ("id", state),
                                    ("name", name),
                                    ("initial", part.IsInitial[state]),
                                    ("accepting", part.IsMarked[state])
                                )
                        )
                    ),
                    Node(
                        "Transitions",
                        part.Edges.Select(edge =>
                            Node("Transition", ("source", edge.Source), ("dest", edge.Target), ("event", part.Alphabet.IndexOf(edge.Event)))
                        )
                    )
                )
            )
        );

    /// <summary>A file for each automaton, with flags as elements or as attributes.</summary>
    public IEnumerable<XElement> Ides(bool asAttributes)
    {
        XElement Item(string kind, int id, string name, params (string Name, bool IsSet)[] flags) =>
            asAttributes
                ? Node(kind, ("id", id), ("name", name), flags.Select(flag => new XAttribute(flag.Name, flag.IsSet.ToString())))
                : Node(
                    kind,
                    ("id", id),
                    Node("properties", flags.Where(flag => flag.IsSet).Select(flag => Node(flag.Name))),
                    Node("name", name)
                );
        return parts.Select(part =>
            Node(
                "model",
                ("type", "FSA"),
                Node(
                    "data",
                    part.Edges.Select(edge => Node("transition", ("source", edge.Source), ("target", edge.Target), ("event", edge.Event))),
                    part.States.Select(
                        (name, state) => Item("state", state, name, ("initial", part.IsInitial[state]), ("marked", part.IsMarked[state]))
                    ),
                    part.Alphabet.Select(each => Item("event", each, events[each], ("observable", isObservable[each])))
                )
            )
        );
    }

    /// <summary>A pair in the content is an attribute.</summary>
    private static XElement Node(string name, params object?[] content) =>
        new(name, content.Select(each => each is ITuple pair ? new XAttribute((string)pair[0]!, pair[1]!) : each));

    private static HashSet<string> Close(IEnumerable<string> start, Func<string, IEnumerable<string>> next)
    {
        HashSet<string> seen = [.. start];
        var open = new Queue<string>(seen);
        while (open.TryDequeue(out var each))
        {
            next(each).Where(seen.Add).ToList().ForEach(open.Enqueue);
        }

        return seen;
    }

    private sealed record Part(
        string Name,
        string[] States,
        bool[] IsInitial,
        bool[] IsMarked,
        int[] Alphabet,
        (int Source, int Event, int Target)[] Edges
    );
}
