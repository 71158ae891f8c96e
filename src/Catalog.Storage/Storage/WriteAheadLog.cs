using Catalog.Index.Files;
using Serilog;

namespace Catalog.Index.Storage;

/// <summary>
/// SQLite's log beside the store, catalog.db-wal, with its table catalog.db-shm. The log holds confirmed changes until they are
/// copied into the store, and people take it for a temporary file. This keeps a connection open, through which the log
/// can still be read after it has been removed.
/// </summary>
internal sealed class WriteAheadLog : IDisposable
{
    private readonly string storePath;
    private readonly Lock guard = new();
    private Connection? keeper;
    private (string? Log, string? Table) identities;

    public WriteAheadLog(string storePath)
    {
        this.storePath = storePath;
        Open();
    }

    /// <summary>The files that this process writes to are no longer those that another would find.</summary>
    public bool IsRemoved
    {
        get
        {
            lock (guard)
            {
                return keeper is not null && Identities() != identities;
            }
        }
    }

    public bool IsEmpty => new FileInfo(LogOf(storePath)) is not { Exists: true, Length: > 0 };

    public static string LogOf(string storePath) => storePath + "-wal";

    public static string TableOf(string storePath) => storePath + "-shm";

    /// <summary>
    /// True for a backup that has never been opened: every store in use has a log. Call it only while this process has
    /// no connection to the file, since closing any handle drops all of the process's locks on it.
    /// </summary>
    public static bool NeverHadOne(string storePath)
    {
        // Byte 18 of SQLite's header is 2 for a file with a write-ahead log, and 1 for one without.
        using var file = File.OpenHandle(storePath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Span<byte> version = stackalloc byte[1];
        return RandomAccess.Read(file, version, fileOffset: 18) == 1 && version[0] == 1;
    }

    /// <summary>SQLite would apply a killed server's log to a backup that was copied over its store, and so ruin it.</summary>
    /// <param name="inUse">Every process that has the store open holds it, shared.</param>
    public static void SetAsideIfStale(string storePath, FileLock inUse)
    {
        var log = new FileInfo(LogOf(storePath));
        if (log is not { Exists: true, Length: > 0 } || !File.Exists(storePath))
        {
            return;
        }

        using var alone = inUse.TryTake();
        if (alone is not null && NeverHadOne(storePath))
        {
            log.MoveTo($"{log.FullName}.stale", overwrite: true);
            File.Delete(TableOf(storePath));
            Log.Warning("{Log} was the log of a store that has since been replaced, so it is not used", log.FullName);
        }
    }

    /// <summary>Copies the log into the store and empties it, as far as that can be done without waiting for anybody.</summary>
    public void Empty()
    {
        lock (guard)
        {
            if (keeper is not null && !IsRemoved)
            {
                Checkpoint(keeper);
            }
        }
    }

    /// <summary>Saves what a removed log holds, and starts a new one. No other connection of this process may be open.</summary>
    /// <returns>False when another process is still reading the old one.</returns>
    public bool TryReplace()
    {
        lock (guard)
        {
            if (!IsRemoved)
            {
                return true;
            }

            // If another process has begun a new log, it has already saved the old one, which must not be applied again.
            var isSuperseded = !IsEmpty && Identities().Log != identities.Log;
            if (!isSuperseded && !Checkpoint(keeper!))
            {
                return false;
            }

            keeper!.KeepLogAtClose();
            keeper.Dispose();
            keeper = null;
            Open();
            return true;
        }
    }

    /// <summary>If this is the last connection of any process, SQLite leaves the store as one whole file.</summary>
    public void Dispose()
    {
        lock (guard)
        {
            keeper?.Dispose();
            keeper = null;
        }
    }

    private static bool Checkpoint(Connection connection) => connection.Number("PRAGMA wal_checkpoint(TRUNCATE)") == 0;

    private void Open()
    {
        var connection = new Connection(storePath);
        _ = connection.Number("PRAGMA user_version");
        connection.RunScript("PRAGMA synchronous = FULL; PRAGMA busy_timeout = 0");
        keeper = connection;
        identities = Identities();
    }

    private (string? Log, string? Table) Identities() =>
        (FileStatus.Of(LogOf(storePath))?.Identity, FileStatus.Of(TableOf(storePath))?.Identity);
}
