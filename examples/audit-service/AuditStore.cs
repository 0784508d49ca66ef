using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace AuditService;

/// <summary>
/// Keeps the publisher, with its held entries, and the outbox in one database. An action changes both in one transaction, and is
/// acknowledged only after that. Nothing outlives a transaction in memory, so a failure or a crash has nothing to undo.
/// </summary>
internal sealed class AuditStore : IDisposable
{
    private readonly Lock gate = new();
    private readonly SqliteConnection connection;

    public AuditStore(string path)
    {
        connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path }.ConnectionString);
        connection.Open();

        // Only publications are numbered. Gaps in a number for every action would show how many were held or unobservable.
        Run(
            """
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = FULL;
            CREATE TABLE IF NOT EXISTS publisher (id INTEGER PRIMARY KEY, saved BLOB NOT NULL);
            CREATE TABLE IF NOT EXISTS requests (id TEXT PRIMARY KEY);
            CREATE TABLE IF NOT EXISTS outbox (sequence INTEGER PRIMARY KEY AUTOINCREMENT, publication TEXT NOT NULL);
            """
        );

        // A log that was held under another model stops the service here, and not at its first request. CarryOver would take it over.
        Load();
    }

    /// <summary>Is released when the outbox gains a publication.</summary>
    public SemaphoreSlim Arrivals { get; } = new(0);

    /// <summary>
    /// Takes an action, unless the model refuses it. A request that was taken before is acknowledged again, and not repeated.
    /// </summary>
    public bool TryRecord(string request, Desk.Event action, Note note)
    {
        lock (gate)
        {
            using var transaction = connection.BeginTransaction();
            if (Run("INSERT OR IGNORE INTO requests VALUES ($value) RETURNING id", request) is null)
            {
                return true;
            }

            var publisher = Load();
            if (!publisher.TryStep(action, note, out var publication))
            {
                return false;
            }

            Run(
                "REPLACE INTO publisher VALUES (1, $value)",
                publisher.Save(each => JsonSerializer.SerializeToUtf8Bytes(each, NoteJson.Default.Note))
            );

            // An entry for a step that publishes nothing would itself tell the reader that something happened.
            if (publication.Kind != Desk.Disclosure.Nothing)
            {
                Run(
                    "INSERT INTO outbox (publication) VALUES ($value)",
                    JsonSerializer.Serialize(Outgoing.Of(publication), OutgoingJson.Default.Outgoing)
                );
                Arrivals.Release();
            }

            transaction.Commit();
            return true;
        }
    }

    /// <summary>The oldest publication that is not known to have been written.</summary>
    public (long Sequence, Outgoing Publication)? Oldest()
    {
        lock (gate)
        {
            return Run("SELECT min(sequence) FROM outbox") is long sequence
                ? (
                    sequence,
                    JsonSerializer.Deserialize(
                        (string)Run("SELECT publication FROM outbox WHERE sequence = $value", sequence)!,
                        OutgoingJson.Default.Outgoing
                    )!
                )
                : null;
        }
    }

    public void MarkWritten(long sequence)
    {
        lock (gate)
        {
            Run("DELETE FROM outbox WHERE sequence = $value", sequence);
        }
    }

    public void Dispose()
    {
        connection.Dispose();
        Arrivals.Dispose();
    }

    private Desk.AuditPublisher<Note> Load() =>
        Run("SELECT saved FROM publisher") is byte[] saved
            ? Desk.AuditPublisher<Note>.Restore(saved, bytes => JsonSerializer.Deserialize(bytes, NoteJson.Default.Note)!)
            : new();

    private object? Run(string sql, object? value = null)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddWithValue("$value", value ?? DBNull.Value);
        return command.ExecuteScalar();
    }
}
