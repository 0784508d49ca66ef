using DirmLang.Binding;

namespace DirmLang.Editing;

/// <summary>
/// Every use of a name, in all the models that share a file with it. A shared file may mean one model's symbol here and another's there;
/// such symbols can only change together, so they count as one.
/// </summary>
internal sealed class Usages
{
    private readonly Dictionary<string, IndexedModel?> models = new(ModelWorkspace.PathComparer);
    private readonly Dictionary<(string Path, int Start), Occurrence> found = [];

    public Usages(Occurrence name, ModelWorkspace workspace, CancellationToken cancellation)
    {
        var searched = new HashSet<string>(ModelWorkspace.PathComparer);
        found[Key(name)] = name;
        var known = 0;
        while (known < found.Count)
        {
            known = found.Count;
            foreach (var file in found.Keys.Select(key => key.Path).Where(searched.Add).ToList())
            {
                foreach (var path in workspace.ModelsThatImport(file).DefaultIfEmpty(file).Where(path => !models.ContainsKey(path)))
                {
                    models[path] = workspace.Compile(path, cancellation);
                }
            }

            foreach (var index in Models.Select(model => model.Symbols))
            {
                var symbols = new HashSet<Symbol>(
                    index.Occurrences.Where(each => found.ContainsKey(Key(each))).Select(each => each.Symbol)
                );
                foreach (var occurrence in index.Occurrences.Where(each => symbols.Contains(each.Symbol)))
                {
                    found[Key(occurrence)] = occurrence;
                }
            }
        }
    }

    public IEnumerable<IndexedModel> Models => models.Values.OfType<IndexedModel>();

    /// <summary>By file, and then by place.</summary>
    public IEnumerable<Occurrence> Occurrences =>
        found.OrderBy(pair => pair.Key.Path, StringComparer.Ordinal).ThenBy(pair => pair.Key.Start).Select(pair => pair.Value);

    private static (string Path, int Start) Key(Occurrence occurrence) => (occurrence.Location.Source.Path, occurrence.Location.Start);
}
