using System.CommandLine;
using DirmLang.Benchmarks;
using DirmLang.Benchmarks.Editor;
using DirmLang.Benchmarks.Large;

Dictionary<string, Action<Workbench>> suites = new()
{
    ["large"] = LargeBenchmark.Run,
    ["verification"] = VerificationBenchmark.Run,
    ["notions"] = NotionsBenchmark.Run,
    ["synthesis"] = SynthesisBenchmark.Run,
    ["scaling"] = ScalingBenchmark.Run,
    ["readers"] = ReadersBenchmark.Run,
    ["editor"] = bench => EditorBenchmark.Run(bench.Dirm, Console.Out),
};
var chosen = new Argument<string[]>("SUITE") { Description = "The suites to run. Default: all." }.AcceptOnlyFromAmong([.. suites.Keys]);
var dirm = new Option<FileInfo>("--dirm")
{
    Description = "The dirm executable. Default: publish a native one from this checkout.",
}.AcceptExistingOnly();
var peer = new Option<FileInfo>("--peer")
{
    Description = "A program that takes `antichains` or `subsets` and a .mata file, and prints `included` or `not included`.",
}.AcceptExistingOnly();
var models = new Option<DirectoryInfo>("--models")
{
    Description = "For verification, use this folder's models. The peer gets NAME.mata if that is there too.",
}.AcceptExistingOnly();
var patience = new Option<int>("--patience") { Description = "Seconds after which the peer is stopped.", DefaultValueFactory = _ => 40 };
var command = new RootCommand("Measures whole runs of the dirm tool, and prints Markdown tables.") { chosen, dirm, peer, models, patience };
command.SetAction(parse =>
{
    using var bench = new Workbench(
        parse.GetValue(dirm)?.FullName,
        parse.GetValue(peer)?.FullName,
        parse.GetValue(models)?.FullName,
        TimeSpan.FromSeconds(parse.GetValue(patience))
    );
    foreach (var name in parse.GetValue(chosen) is [_, ..] some ? some : [.. suites.Keys])
    {
        Console.WriteLine($"\n## {name}");
        suites[name](bench);
    }
});
return command.Parse(args).Invoke();
