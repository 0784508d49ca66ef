using System.Collections.Immutable;
using DirmLang.Editing;
using DirmLang.LanguageServer.Protocol;

namespace DirmLang.LanguageServer.Documents;

/// <summary>The open documents, each with the job that is at work on it. A change restarts the jobs that it affects.</summary>
/// <param name="options">The budget.</param>
/// <param name="publish">Takes a document's URI, version and markers.</param>
/// <param name="noteRead">Takes each path that a model reads, and the workspace's folders at that time.</param>
internal sealed class Workspace(
    ServerOptions options,
    Action<string, int?, Marker[]> publish,
    Action<string, IReadOnlyList<string>> noteRead
) : IDisposable
{
    // Static, because a job that was told to stop may still hold it when its workspace has gone.
    private static readonly SemaphoreSlim Turn = new(1);

    /// <summary>Also the lock, under which only a document's current job can publish.</summary>
    private readonly Dictionary<string, BufferJob> jobs = new(ModelWorkspace.PathComparer);
    private ImmutableList<string> roots = [];
    private WorkspaceSnapshot snapshot = new(
        ImmutableDictionary.Create<string, EditorBuffer>(ModelWorkspace.PathComparer),
        new ImportIndex([], [], options.Limits),
        options.Limits
    );

    /// <summary>Null if the document is not open.</summary>
    public BufferJob? JobOf(DocumentId id)
    {
        lock (jobs)
        {
            return jobs.GetValueOrDefault(Uris.ToPath(id.Uri));
        }
    }

    public void ChangeFolders(IEnumerable<WorkspaceFolder> added, IEnumerable<WorkspaceFolder> removed)
    {
        roots = roots
            .RemoveRange(removed.Select(folder => Uris.ToPath(folder.Uri)))
            .AddRange(added.Select(folder => Uris.ToPath(folder.Uri)));
        var folders = roots;
        Update(WithNewIndex(snapshot with { NoteRead = path => noteRead(path, folders) }), [.. snapshot.Open.Keys]);
    }

    public void Open(DocumentItem item)
    {
        var document = new EditorBuffer(item.Uri, item.Version, new(Uris.ToPath(item.Uri), item.Text));
        Update(WithNewIndex(snapshot.With(document)), [document.Path]);
    }

    public void Change(DocumentId id, ContentChange[] changes)
    {
        if (JobOf(id)?.Buffer is { } document)
        {
            Update(snapshot.With(document.Apply(id.Version, changes)), [document.Path]);
        }
    }

    public void Close(DocumentId id)
    {
        var path = Uris.ToPath(id.Uri);
        lock (jobs)
        {
            if (jobs.Remove(path, out var job))
            {
                job.Dispose();
                publish(job.Buffer.Uri, null, []);
                Update(WithNewIndex(snapshot with { Open = snapshot.Open.Remove(path) }), [path]);
            }
        }
    }

    /// <summary>An open buffer hides its file, so saving one disturbs no verdict.</summary>
    public void ChangeOnDisk(IEnumerable<DocumentId> files) =>
        Update(WithNewIndex(snapshot), [.. files.Select(file => Uris.ToPath(file.Uri)).Where(path => !snapshot.Open.ContainsKey(path))]);

    public void Dispose()
    {
        lock (jobs)
        {
            var stopped = jobs.Values.ToList();
            jobs.Clear();
            stopped.ForEach(job => job.Dispose());
        }
    }

    private WorkspaceSnapshot WithNewIndex(WorkspaceSnapshot files) =>
        files with
        {
            Imports = new ImportIndex(
                roots,
                [.. files.Open.Keys.Select(Path.GetDirectoryName).OfType<string>().Distinct()],
                options.Limits
            ),
        };

    private void Update(WorkspaceSnapshot next, IReadOnlyList<string> changed)
    {
        lock (jobs)
        {
            snapshot = next;
            foreach (var document in next.Open.Values)
            {
                if (!jobs.TryGetValue(document.Path, out var old) || changed.Any(old.DependsOn))
                {
                    jobs[document.Path] = new BufferJob(document, next, options, Turn, Publish);
                    old?.Dispose();
                }
            }
        }
    }

    private void Publish(BufferJob job, Marker[] markers)
    {
        lock (jobs)
        {
            if (jobs.GetValueOrDefault(job.Buffer.Path) == job)
            {
                publish(job.Buffer.Uri, job.Buffer.Version, markers);
            }
        }
    }
}
