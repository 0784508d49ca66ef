using DirmLang.Binding;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;

namespace DirmLang.LanguageServer.Features;

/// <summary>
/// Every use of a name, in all the models that share a file with it. A shared file may mean one model's symbol here and another's there;
/// such symbols can only change together, so they count as one.
/// </summary>
internal sealed class Usages
{
    private readonly Dictionary<string, OpenModel?> models = new(Uris.PathComparer);
    private readonly Dictionary<(string Path, int Start), Occurrence> found = [];

    public Usages(Cursor cursor, Occurrence name)
    {
        // Not every editor reports changes on disk, so nothing that was read earlier is trusted.
        Snapshot = cursor.Analysis.Snapshot with { Imports = cursor.Analysis.Snapshot.Imports.Renewed() };
        var searched = new HashSet<string>(Uris.PathComparer);
        found[Key(name)] = name;
        for (var known = 0; known < found.Count;)
        {
            known = found.Count;
            foreach (var file in found.Keys.Select(key => key.Path).Where(searched.Add).ToList())
            {
                foreach (var path in Snapshot.ModelsThatImport(file).DefaultIfEmpty(file).Where(path => !models.ContainsKey(path)))
                {
                    models[path] = Snapshot.Compile(path, cursor.Cancellation);
                }
            }

            foreach (var index in Models.Select(model => model.Symbols))
            {
                var symbols = index.Occurrences.Where(each => found.ContainsKey(Key(each))).Select(each => each.Symbol).ToHashSet();
                foreach (var occurrence in index.Occurrences.Where(each => symbols.Contains(each.Symbol)))
                {
                    found[Key(occurrence)] = occurrence;
                }
            }
        }
    }

    public Snapshot Snapshot { get; }

    public IEnumerable<OpenModel> Models => models.Values.OfType<OpenModel>();

    /// <summary>By file, and then by place.</summary>
    public IEnumerable<Occurrence> Occurrences => found.OrderBy(pair => pair.Key.Path, StringComparer.Ordinal).ThenBy(pair => pair.Key.Start).Select(pair => pair.Value);

    private static (string Path, int Start) Key(Occurrence occurrence) => (occurrence.Location.Source.Path, occurrence.Location.Start);
}
