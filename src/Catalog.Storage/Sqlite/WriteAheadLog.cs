using Catalog.Index.Files;
using Serilog;

namespace Catalog.Index.Storage;

/// <summary>
/// SQLite's log beside the store, catalog.db-wal, with its table catalog.db-shm. The log holds confirmed changes until
/// they are copied into the store, and people take it for a temporary file. This keeps a connection open, through
/// which the log can still be read after it has been removed.
/// </summary>
internal sealed class WriteAheadLog : IDisposable
{
    /// <summary>How long it may take to put a new log in the place of a removed one.</summary>
    public static readonly TimeSpan TimeToReplace = TimeSpan.FromSeconds(10);

    private readonly string storePath;
    private readonly Lock guard = new();

    /// <summary>The connection that keeps the log open; null after disposal.</summary>
    private SqliteSession? keeper;
    private FileIdentities opened;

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
                return keeper is not null && PresentFiles() != opened;
            }
        }
    }

    public bool IsEmpty => !HasContent(LogOf(storePath));

    public static string LogOf(string storePath) => storePath + "-wal";

    public static string TableOf(string storePath) => storePath + "-shm";

    /// <summary>
    /// Renames a log that was left by an earlier store of the same name. SQLite would apply a killed server's log to a
    /// backup that was copied over its store, and so ruin it.
    /// </summary>
    /// <param name="inUse">The lock <see cref="LockNames.InUse"/>.</param>
    public static void SetAsideIfStale(string storePath, INamedLock inUse)
    {
        var log = Path.GetFullPath(LogOf(storePath));
        if (!HasContent(log) || !File.Exists(storePath))
        {
            return;
        }

        using var alone = inUse.TryTake();
        if (alone is not null && NeverHadLog(storePath))
        {
            var setAside = $"{log}.stale";
            File.Move(log, setAside, overwrite: true);
            File.Delete(TableOf(storePath));
            Log.Warning("{Log} was the log of a store that has since been replaced, so it is not used", setAside);
        }
    }

    /// <summary>Copies the log into the store and empties it, as far as that needs no waiting for anybody.</summary>
    public void Empty()
    {
        lock (guard)
        {
            if (keeper is not null && !IsRemoved)
            {
                TryCheckpoint(keeper);
            }
        }
    }

    /// <summary>
    /// Saves what a removed log holds, and starts a new one. No other connection of this process may be open.
    /// </summary>
    /// <returns>False when another process is still reading the old one.</returns>
    public bool TryReplace()
    {
        lock (guard)
        {
            if (keeper is null || !IsRemoved)
            {
                return true;
            }

            // If another process has begun a new log, it has saved the old one, which must not be applied again.
            var isSuperseded = !IsEmpty && PresentFiles().Log != opened.Log;
            if (!isSuperseded && !TryCheckpoint(keeper))
            {
                return false;
            }

            keeper.KeepLogAtClose();
            keeper.Dispose();
            keeper = null;
            Open();
            return true;
        }
    }

    /// <summary>Closes the connection. If it is the last of any process, SQLite leaves one whole file.</summary>
    public void Dispose()
    {
        lock (guard)
        {
            keeper?.Dispose();
            keeper = null;
        }
    }

    private static bool HasContent(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };

    /// <summary>
    /// True for a backup that has never been opened: every store in use has a log. Call it only while this process has
    /// no connection to the file, since closing any handle drops all of the process's locks on it.
    /// </summary>
    private static bool NeverHadLog(string storePath)
    {
        // This byte of SQLite's header is 2 for a file with a write-ahead log.
        const int WriteVersionOffset = 18;
        const byte WithoutLog = 1;

        using var file = File.OpenHandle(storePath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Span<byte> version = stackalloc byte[1];
        var bytesRead = RandomAccess.Read(file, version, WriteVersionOffset);
        return bytesRead == version.Length && version[0] == WithoutLog;
    }

    /// <summary>Copies the log into the store, and empties it. False when somebody was in the way.</summary>
    private static bool TryCheckpoint(SqliteSession session)
    {
        var wasBlocked = new Connection(session).First("PRAGMA wal_checkpoint(TRUNCATE)", row => row.Flag(0));
        return !wasBlocked;
    }

    private void Open()
    {
        var session = new SqliteSession(storePath);

        // SQLite opens the log only at the first read.
        session.RunScript("PRAGMA user_version");
        session.RunScript("PRAGMA synchronous = FULL; PRAGMA busy_timeout = 0");
        keeper = session;
        opened = PresentFiles();
    }

    private FileIdentities PresentFiles() =>
        new(FileStatus.Of(LogOf(storePath))?.Identity, FileStatus.Of(TableOf(storePath))?.Identity);

    private readonly record struct FileIdentities(string? Log, string? Table);
}
