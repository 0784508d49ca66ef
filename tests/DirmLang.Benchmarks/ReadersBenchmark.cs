namespace DirmLang.Benchmarks;

/// <summary>Time and memory of each reader at two sizes, ten times apart. An automaton is a ring, whose search is trivial.</summary>
internal static class ReadersBenchmark
{
    private const int States = 500_000,
        Automata = 20_000,
        Entries = 2_000_000;

    private const string Model =
        "observable go; unobservable slip; plant G { initial A; A -> A on go; A -> B on slip; } check C: G.B is opaque;";

    public static void Run(Workbench bench)
    {
        ScalingBenchmark.Heading();
        Check("`.fsm` without flags", "a.fsm", size => $"{size}\n" + Each(size, (state, next) => $"s{state}\t0\t1\ngo\ts{next}"));
        Check("`.gen`", "a.gen", size => $"<Generator><T>{Each(size, (state, next) => $"s{state} go s{next}")}</T><I> s0 </I></Generator>");
        Check("`.wmod`", "a.wmod", size => Module(["go"], Component("A", size, _ => "go")));
        Check("Supremica's `.xml`", "a.xml", size =>
            "<Automata><Automaton name='A'><Events><Event id='go'/></Events><States>"
            + Each(size, (state, _) => $"<State id='{state}' initial='{state == 0}'/>")
            + $"</States><Transitions>{Each(size, (state, next) => $"<Transition source='{state}' dest='{next}' event='go'/>")}"
            + "</Transitions></Automaton></Automata>"
        );
        Check("`.xmd`", "a.xmd", size =>
            "<model type='FSA'><data><event id='0' name='go' observable='true'/>"
            + Each(size, (state, next) =>
                $"<state id='{state}' name='s{state}' initial='{state == 0}'/><transition source='{state}' target='{next}' event='0'/>"
            )
            + "</data></model>"
        );

        // Each shares an event with each of its two neighbours.
        ScalingBenchmark.Compare(bench, "import a `.wmod`", Automata, "automata", size =>
            [
                "import",
                bench.Write(
                    "a.wmod",
                    Module(
                        Enumerable.Range(0, size).Select(each => $"e{each}"),
                        Each(size, (part, next) => Component($"A{part}", 2, state => $"e{(state == 0 ? part : next)}"))
                    )
                ),
                "--output",
                bench.PathOf("a.dirm"),
                "--force",
            ]
        );

        Replay("CSV", "a.csv", "at,event,note\n", "1,go,\"a, b\"");
        Replay("TSV", "a.tsv", "at\tevent\tnote\n", "1\tgo\t{\"a\":1}");
        Replay("CLEF", "a.clef", "", """{"@t":"2024-01-01T00:00:00Z","Event":"go"}""");
        Replay("OpenTelemetry", "a.jsonl", "", """{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"eventName":"go"}]}]}]}""");

        void Check(string format, string name, Func<int, string> text) =>
            ScalingBenchmark.Compare(bench, $"check {format}", States, "states", size => ["check", bench.Write(name, text(size))]);

        void Replay(string format, string name, string header, string entry) =>
            ScalingBenchmark.Compare(bench, $"replay {format}", Entries, "entries", size =>
                ["trace", bench.Write("m.dirm", Model), "--log", bench.Write(name, header + Each(size, (_, _) => entry))]
            );
    }

    private static string Each(int size, Func<int, int, string> line) =>
        string.Join('\n', Enumerable.Range(0, size).Select(each => line(each, (each + 1) % size)));

    private static string Module(IEnumerable<string> events, string components) =>
        $"<Module><EventDeclList>{string.Concat(events.Select(name => $"<EventDecl Name='{name}'/>"))}</EventDeclList>"
        + $"<ComponentList>{components}</ComponentList></Module>";

    private static string Component(string name, int size, Func<int, string> eventFrom)
    {
        static string Label(string name) => $"<LabelBlock><SimpleIdentifier Name='{name}'/></LabelBlock>";
        return $"<SimpleComponent Name='{name}'><Graph>{Label(":accepting")}<NodeList>"
            + Each(size, (state, _) => $"<SimpleNode Name='s{state}' Initial='{state == 0}'/>")
            + "</NodeList><EdgeList>"
            + Each(size, (state, next) => $"<Edge Source='s{state}' Target='s{next}'>{Label(eventFrom(state))}</Edge>")
            + "</EdgeList></Graph></SimpleComponent>";
    }
}
