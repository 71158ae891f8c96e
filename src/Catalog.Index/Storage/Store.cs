using System.Collections.Concurrent;
using Catalog.Marc;
using Microsoft.Data.Sqlite;

namespace Catalog.Index.Storage;

/// <summary>The SQLite file that holds every fact. Any number of threads and processes may read it while one writes.</summary>
public sealed class Store : IDisposable
{
    public const string FileName = "catalog.db";

    /// <summary>How long a writer waits for its turn.</summary>
    internal static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private const int SpareConnections = 16;
    private const int QuietMilliseconds = 2000;

    private readonly string path;
    private readonly bool mapped;
    private readonly FileLock turnstile;

    // The connection that was used last is the one whose pages are still mapped and cached.
    private readonly ConcurrentStack<Connection> readers = [];
    private readonly ConcurrentStack<Connection> mappedReaders = [];
    private readonly ConcurrentStack<Connection> writers = [];
    private readonly Action<Connection> keepReader;
    private readonly Action<Connection> keepMappedReader;
    private readonly Action<Connection> keepWriter;
    private long writesSeen;
    private long quietFrom;
    private volatile bool disposed;

    /// <param name="mapped">Readers map the file into memory: faster for a server, but it counts towards a load's memory.</param>
    public Store(string folder, bool mapped = false)
    {
        (Folder, path, this.mapped) = (folder, Path.Combine(folder, FileName), mapped);
        keepReader = connection => Keep(readers, connection);
        keepMappedReader = connection => Keep(mappedReaders, connection);
        keepWriter = connection => Keep(writers, connection);
        Migrations.RefuseIfForeign(path);
        Directory.CreateDirectory(Path.Combine(folder, "locks"));
        turnstile = Lock("turn");
        Migrations.Apply(path, turnstile);
        Signals = new ChangeSignals(Path.Combine(folder, "locks", "signals"));
        Id = Read(connection => connection.First("SELECT value FROM facts WHERE name = 'store'", row => row.Text(0)))!;
    }

    public string Folder { get; }

    public ChangeSignals Signals { get; }

    /// <summary>Tells this store's index from another's.</summary>
    internal string Id { get; }

    /// <summary>A lock of that name for everyone who uses this data folder.</summary>
    public FileLock Lock(string name) => new(Path.Combine(Folder, "locks", name));

    /// <summary>All that is read through it is of one moment.</summary>
    public Transaction BeginRead() => mapped && IsQuiet()
        ? new(mappedReaders.TryPop(out var spare) ? spare : OpenReader(1L << 40), "BEGIN", keepMappedReader)
        : new(readers.TryPop(out spare) ? spare : OpenReader(0), "BEGIN", keepReader);

    /// <summary>Waits for the one turn to write. Keep it short: others wait meanwhile.</summary>
    public Transaction BeginWrite()
    {
        // SQLite's waiters only poll, so a load would win every time. Whoever waits holds the turnstile, and goes next.
        using var turn = turnstile.Take();
        Signals.Raise(Signal.Writing);
        return new Transaction(writers.TryPop(out var spare) ? spare : OpenWriter(), "BEGIN IMMEDIATE", keepWriter);
    }

    public T Read<T>(Func<Connection, T> read)
    {
        using var transaction = BeginRead();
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
        disposed = true;
        while (readers.TryPop(out var connection) || mappedReaders.TryPop(out connection) || writers.TryPop(out connection))
        {
            connection.Dispose();
        }

        Signals.Dispose();
    }

    /// <summary>Writes a consistent copy while others go on reading and writing.</summary>
    internal void CopyTo(string file)
    {
        using var connection = new Connection(path);
        connection.Execute("VACUUM INTO ?", file);
    }

    // SQLite drops a reader's map after every commit, and mapping pages anew costs more than reading them does.
    private bool IsQuiet()
    {
        if (Signals[Signal.Writing] is var writes && writes != writesSeen)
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

    private void Keep(ConcurrentStack<Connection> spares, Connection connection)
    {
        if (disposed || spares.Count >= SpareConnections)
        {
            connection.Dispose();
        }
        else
        {
            spares.Push(connection);
        }
    }
}
