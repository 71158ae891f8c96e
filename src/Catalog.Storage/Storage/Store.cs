using Catalog.Index.Files;
using Catalog.Marc;
using Microsoft.Data.Sqlite;
using Serilog;
using SQLitePCL;

namespace Catalog.Index.Storage;

/// <summary>The SQLite file that holds every fact. Any number of threads and processes may read it while one writes.</summary>
public sealed class Store : IDisposable
{
    public const string FileName = "catalog.db";

    /// <summary>Every process that has the store open holds this lock, shared.</summary>
    internal const string InUseLock = "in use";

    /// <summary>Every server holds this lock, shared.</summary>
    internal const string ServingLock = "serving";

    /// <summary>How long a writer waits for its turn.</summary>
    internal static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>How long after a write has begun the file is read without its map.</summary>
    internal const int QuietMilliseconds = 2000;

    /// <summary>How long it may take to put a new write-ahead log in the place of a removed one.</summary>
    private static readonly TimeSpan TimeToReplaceLog = TimeSpan.FromSeconds(10);

    private readonly string path;
    private readonly string? identity;
    private readonly WriteAheadLog log;
    private readonly bool serving;
    private readonly FileLock turnstile;
    private readonly ConnectionPool readers;
    private readonly ConnectionPool mappedReaders;
    private readonly ConnectionPool writers;
    private readonly Timer? readEnder;
    private IDisposable inUse;
    private long writesSeen;
    private long quietFrom;

    /// <param name="serving">
    /// Reads map the file, and stay open until something is written. That is faster for a server, but a map counts towards a load's memory.
    /// </param>
    public Store(string folder, bool serving = false)
    {
        (Folder, path, this.serving) = (folder, Path.Combine(folder, FileName), serving);
        readers = new ConnectionPool(() => OpenReader(0));
        mappedReaders = new ConnectionPool(() => OpenReader(1L << 40));
        writers = new ConnectionPool(OpenWriter);
        if (File.Exists(path))
        {
            BackupChecksum.VerifyAndRemove(folder);
            WaitForServersLog();
            WriteAheadLog.SetAsideIfStale(path, Lock(InUseLock));
            Migrations.RefuseIfForeign(path);
        }
        else
        {
            CreatePrivately();
        }

        inUse = Lock(InUseLock).Take(shared: true);
        turnstile = Lock("turn");
        Migrations.Apply(path, turnstile);
        identity = FileStatus.Of(path)?.Identity;
        log = new WriteAheadLog(path);
        Signals = new ChangeSignals(Path.Combine(folder, "locks", "signals"));
        Id = Read(connection => Facts.Read(connection, "store"))!;
        if (serving)
        {
            // An open read keeps SQLite from emptying its log, so none stays open for long.
            readEnder = new Timer(_ => Array.ForEach([readers, mappedReaders], pool => pool.EndReads()), null, 500, 500);
        }
    }

    public string Folder { get; }

    public ChangeSignals Signals { get; }

    /// <summary>Tells this store's index from another's.</summary>
    internal string Id { get; }

    internal string FilePath => path;

    internal bool IsServing => serving;

    /// <summary>The file that this process has open has been removed, or another has taken its name.</summary>
    internal bool IsReplaced => FileStatus.Of(path)?.Identity != identity;

    /// <summary>A lock of that name for everyone who uses this data folder.</summary>
    public FileLock Lock(string name) => Lock(Folder, name);

    /// <summary>All that is read through it is of one moment.</summary>
    /// <param name="isSmall">Only a page or two will be read, which costs less than mapping them.</param>
    public Transaction BeginRead(bool isSmall = false)
    {
        var writes = Signals[Signal.Writing];
        var pool = serving && !isSmall && IsQuiet(writes) ? mappedReaders : readers;
        return serving && Signals[Signal.Written] == writes ? pool.ContinueRead(writes) : pool.Begin("BEGIN");
    }

    /// <summary>Waits for the one turn to write. Keep it short: others wait meanwhile.</summary>
    public Transaction BeginWrite()
    {
        // SQLite's waiters only poll, so a load would win every time. Whoever waits holds the turnstile, and goes next.
        using var turn = turnstile.Take();
        RefuseIfWritesWouldBeLost();
        var number = Signals.Raise(Signal.Writing);
        return writers.Begin("BEGIN IMMEDIATE", () => Signals.Set(Signal.Written, number));
    }

    public T Read<T>(Func<Connection, T> read, bool isSmall = false)
    {
        using var transaction = BeginRead(isSmall);
        try
        {
            return read(transaction.Connection);
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode is raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB)
        {
            DamageMark.Set(Folder, fault.Message);
            throw;
        }
    }

    /// <summary>Returns once the change is on disk.</summary>
    public T Write<T>(Func<Connection, T> write)
    {
        using var transaction = BeginWrite();
        var result = write(transaction.Connection);
        transaction.Commit();
        return result;
    }

    /// <summary>Writes, and then tells every process of it.</summary>
    public T Write<T>(Signal signal, Func<Connection, T> write)
    {
        var result = Write(write);
        Signals.Raise(signal);
        return result;
    }

    public void Write(Action<Connection> write) => Write(connection =>
    {
        write(connection);
        return 0;
    });

    public void Dispose()
    {
        readEnder?.Dispose();
        mappedReaders.Dispose();
        readers.Dispose();
        writers.Dispose();
        log.Dispose();
        Signals.Dispose();
        inUse.Dispose();
    }

    /// <summary>For one who must not open the store.</summary>
    internal static FileLock Lock(string folder, string name) => new(Path.Combine(folder, "locks", name));

    /// <summary>Moves the confirmed changes from the write-ahead log into the store's own file, if nobody is in the way.</summary>
    internal void EmptyLog()
    {
        if (!log.IsEmpty)
        {
            readers.EndReads();
            mappedReaders.EndReads();
            log.Empty();
        }
    }

    /// <returns>True when the write-ahead log had been removed, and its changes have now been saved.</returns>
    /// <exception cref="CatalogException">It had been removed, and is still in use.</exception>
    internal bool ReplaceLogIfRemoved()
    {
        if (IsReplaced || !log.IsRemoved)
        {
            return false;
        }

        bool TryReplace() => readers.WhileClosed(() => mappedReaders.WhileClosed(() => writers.WhileClosed(log.TryReplace)));
        if (!SpinWait.SpinUntil(TryReplace, TimeToReplaceLog))
        {
            throw new CatalogException($"{WriteAheadLog.LogOf(path)} has been removed while in use. Stop the server with SIGTERM, "
                + "which saves what the file held, and start it again.");
        }

        return true;
    }

    /// <returns>True when the folder of locks had been removed, and this process has now joined the new one.</returns>
    internal bool RejoinLocksIfRemoved()
    {
        if (!Signals.FollowIfReplaced())
        {
            return false;
        }

        inUse.Dispose();
        inUse = Lock(InUseLock).Take(shared: true);
        return true;
    }

    /// <summary>Writes a consistent copy while others go on reading and writing.</summary>
    internal void CopyTo(string file)
    {
        using var connection = new Connection(path);
        connection.Execute("VACUUM INTO ?", file);
    }

    private void CreatePrivately()
    {
        PrivateFiles.CreateFolder(Folder);
        PrivateFiles.CreateFile(path);

        // A folder that holds other things too has stayed open, so each part has to be closed by itself.
        if (PrivateFiles.OthersMayEnter(Folder))
        {
            foreach (var part in (string[])["index", "keys", "outbox", "rejects", "inbox", "inbox/replace"])
            {
                PrivateFiles.CreateFolder(Path.Combine(Folder, part));
            }
        }
    }

    // A command that began a log of its own would not see what the server's removed one holds.
    private void WaitForServersLog()
    {
        bool IsThere() => File.Exists(WriteAheadLog.LogOf(path)) && File.Exists(WriteAheadLog.TableOf(path));
        bool IsServed() => Directory.Exists(Path.Combine(Folder, "locks")) && Lock(ServingLock).IsHeld();
        if (!SpinWait.SpinUntil(() => IsThere() || !IsServed(), TimeToReplaceLog))
        {
            throw new CatalogException($"{WriteAheadLog.LogOf(path)} has been removed under the running server. Restart the server.");
        }
    }

    private void RefuseIfWritesWouldBeLost()
    {
        if (IsReplaced)
        {
            throw new CatalogException($"{path} has been removed or replaced while in use, so nothing more is written to it.");
        }

        if (ReplaceLogIfRemoved())
        {
            Log.Warning("{Log} had been removed. What it held has been saved", WriteAheadLog.LogOf(path));
        }
    }

    // SQLite drops a reader's map after every commit, and mapping pages anew costs more than reading them does.
    private bool IsQuiet(long writes)
    {
        if (writes != writesSeen)
        {
            (writesSeen, quietFrom) = (writes, Environment.TickCount64 + QuietMilliseconds);
        }

        return Environment.TickCount64 >= quietFrom;
    }

    private Connection OpenReader(long mapSize) => Open($"PRAGMA query_only = 1; PRAGMA cache_size = -2000; PRAGMA mmap_size = {mapSize}");

    private Connection OpenWriter() =>
        Open("PRAGMA synchronous = FULL; PRAGMA cache_size = -48000; PRAGMA journal_size_limit = 67108864; PRAGMA temp_store = MEMORY");

    private Connection Open(string pragmas)
    {
        try
        {
            var connection = new Connection(path);
            connection.RunScript(pragmas);
            return connection;
        }
        catch (SqliteException fault)
        {
            throw new CatalogException($"{path} cannot be opened: {fault.Message}", fault);
        }
    }
}
