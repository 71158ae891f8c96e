using Catalog.Marc;
using Microsoft.Data.Sqlite;

namespace Catalog.Index.Storage;

/// <summary>The SQLite file that holds every fact. Any number of threads and processes may read it while one writes.</summary>
public sealed class Store : IDisposable
{
    public const string FileName = "catalog.db";

    /// <summary>How long a writer waits for its turn.</summary>
    internal static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>How long after a write has begun the file is read without its map.</summary>
    internal const int QuietMilliseconds = 2000;

    private readonly string path;
    private readonly bool serving;
    private readonly FileLock turnstile;
    private readonly ConnectionPool readers;
    private readonly ConnectionPool mappedReaders;
    private readonly ConnectionPool writers;
    private readonly Timer? readEnder;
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
        Migrations.RefuseIfForeign(path);
        Directory.CreateDirectory(Path.Combine(folder, "locks"));
        turnstile = Lock("turn");
        Migrations.Apply(path, turnstile);
        Signals = new ChangeSignals(Path.Combine(folder, "locks", "signals"));
        Id = Read(connection => connection.First("SELECT value FROM facts WHERE name = 'store'", row => row.Text(0)))!;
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

    /// <summary>A lock of that name for everyone who uses this data folder.</summary>
    public FileLock Lock(string name) => new(Path.Combine(Folder, "locks", name));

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
        var number = Signals.Raise(Signal.Writing);
        return writers.Begin("BEGIN IMMEDIATE", () => Signals.Set(Signal.Written, number));
    }

    public T Read<T>(Func<Connection, T> read, bool isSmall = false)
    {
        using var transaction = BeginRead(isSmall);
        return read(transaction.Connection);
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
        Signals.Dispose();
    }

    /// <summary>Writes a consistent copy while others go on reading and writing.</summary>
    internal void CopyTo(string file)
    {
        using var connection = new Connection(path);
        connection.Execute("VACUUM INTO ?", file);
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
