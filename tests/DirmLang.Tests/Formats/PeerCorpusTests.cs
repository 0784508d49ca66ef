using DirmLang.Automata;
using DirmLang.Formats;
using DirmLang.Testing;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Tests.Formats;

/// <summary>Other tools' own files and answers, which are not part of this repository.</summary>
public class PeerCorpusTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "..", "shared", "peers");

    [CorpusFact]
    public void Every_libFAUDES_file_has_the_sizes_that_libFAUDES_counts() => ForEachRow("libfaudes", "sizes.tsv", (source, expected) =>
        {
            var automaton = Peers.Read(source).Automaton;
            Assert.NotNull(automaton);

            // libFAUDES no longer reads its own old wrappers, so it has no sizes for them.
            if (expected[0] != "error")
            {
                int[] sizes =
                [
                    automaton.States.Count,
                    automaton.Events.Count,
                    automaton.Transitions.Distinct().Count(),
                    automaton.Initial.Count,
                    automaton.Marked.Count,
                    automaton.Events.Count(each => each.Kind == EventKind.Unobservable),
                ];
                Assert.Equal(expected, sizes.Select(size => $"{size}"));
            }
        });

    [CorpusFact]
    public void Every_VEiP_file_has_the_verdict_that_VEiP_gives() =>
        ForEachRow("veip", "verdicts.tsv", (source, expected) =>
            Assert.Equal(
                expected[0] == "opaque" ? Verdict.Opaque : Verdict.NotOpaque,
                Peers.VerdictOf(Peers.Lower(source, new CompileOptions { Secret = SecretChoice.Unmarked }))
            )
        );

    private static void ForEachRow(string tool, string table, Action<SourceText, string[]> check)
    {
        var rows = File.ReadAllLines(Path.Combine(Folder, tool, table))[1..];
        Assert.NotEmpty(rows);
        Assert.All(rows.Select(row => row.Split('\t')), row =>
            check(SourceText.Decode(row[0], File.ReadAllBytes(Path.Combine(Folder, tool, row[0]))), row[1..])
        );
    }

    private sealed class CorpusFactAttribute : FactAttribute
    {
        public CorpusFactAttribute() => Skip = Directory.Exists(Folder) ? null : "The other tools' files are not beside the checkout.";
    }
}
