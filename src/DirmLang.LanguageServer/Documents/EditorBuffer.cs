using DirmLang.LanguageServer.Protocol;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Documents;

/// <summary>One version of a buffer that the editor has open.</summary>
internal sealed record EditorBuffer(string Uri, int Version, SourceText Source)
{
    public string Path => Source.Path;

    /// <summary>Each change counts its positions in the text that the one before it left.</summary>
    public EditorBuffer Apply(int version, IEnumerable<ContentChange> changes) => new(Uri, version, changes.Aggregate(Source, Apply));

    private static SourceText Apply(SourceText source, ContentChange change)
    {
        if (change.Range is not { } range)
        {
            return new SourceText(source.Path, change.Text);
        }

        var start = source.OffsetOf(range.Start);
        var end = Math.Max(start, source.OffsetOf(range.End));
        return new SourceText(source.Path, string.Concat(source.Text.AsSpan(0, start), change.Text, source.Text.AsSpan(end)));
    }
}
