using Catalog.Marc;
using Microsoft.Data.Sqlite;

namespace Catalog.Index.Storage;

/// <summary>
/// A process's connections to the store's file. It decides which kind serves a transaction, and whether a server's
/// read may go on from the last request.
/// </summary>
internal sealed class SqliteConnections : IDisposable
{
    /// <summary>How long after a write has begun the file is read without its map.</summary>
    public const int QuietMilliseconds = 2000;

    private const long WholeFile = 1L << 40;

    // A negative cache size is in KiB.
    private const string ReaderSettings = "PRAGMA query_only = 1; PRAGMA cache_size = -2000";

    private const string WriterSettings = """
        PRAGMA synchronous = FULL;
        PRAGMA cache_size = -48000;
        PRAGMA journal_size_limit = 67108864;
        PRAGMA temp_store = MEMORY
        """;

    /// <summary>An open read keeps SQLite from emptying its log, so none stays idle for longer than this.</summary>
    private static readonly TimeSpan LongestIdleRead = TimeSpan.FromMilliseconds(500);

    private readonly string path;
    private readonly MappedSignals signals;
    private readonly bool serving;
    private readonly ConnectionPool readers;
    private readonly ConnectionPool mappedReaders;
    private readonly ConnectionPool writers;
    private readonly Timer? idleReadTimer;
    private long lastWriteSeen;
    private long quietFrom;

    public SqliteConnections(string path, MappedSignals signals, bool serving)
    {
        this.path = path;
        this.signals = signals;
        this.serving = serving;
        readers = new ConnectionPool(() => OpenReader(mappedBytes: 0));
        mappedReaders = new ConnectionPool(() => OpenReader(mappedBytes: WholeFile));
        writers = new ConnectionPool(() => Open(WriterSettings));
        if (serving)
        {
            idleReadTimer = new Timer(_ => EndIdleReads(), state: null, LongestIdleRead, LongestIdleRead);
        }
    }

    public Transaction BeginRead(bool isSmall)
    {
        var lastWrite = signals.Read(Signal.Writing);
        if (!serving)
        {
            return readers.BeginRead();
        }

        // SQLite drops a reader's map after every commit, and mapping pages anew costs more than reading them does.
        var pool = !isSmall && IsQuiet(lastWrite) ? mappedReaders : readers;
        var isBeingWritten = signals.Read(Signal.Written) != lastWrite;
        return isBeingWritten ? pool.BeginRead() : pool.ContinueRead(lastWrite);
    }

    /// <summary>Begins a write, and signals its start and its end, so no server goes on with an old read.</summary>
    public Transaction BeginWrite()
    {
        var number = signals.Raise(Signal.Writing);
        return writers.BeginWrite(ended: () => signals.Set(Signal.Written, number));
    }

    public void EndIdleReads()
    {
        readers.EndIdleReads();
        mappedReaders.EndIdleReads();
    }

    /// <inheritdoc cref="ConnectionPool.WhileClosed"/>
    public bool WhileClosed(Func<bool> work) =>
        readers.WhileClosed(() => mappedReaders.WhileClosed(() => writers.WhileClosed(work)));

    public void Dispose()
    {
        idleReadTimer?.Dispose();
        mappedReaders.Dispose();
        readers.Dispose();
        writers.Dispose();
    }

    /// <summary>Whether <see cref="QuietMilliseconds"/> have passed since this process first saw that write.</summary>
    private bool IsQuiet(long lastWrite)
    {
        if (lastWrite != lastWriteSeen)
        {
            lastWriteSeen = lastWrite;
            quietFrom = Environment.TickCount64 + QuietMilliseconds;
        }

        return Environment.TickCount64 >= quietFrom;
    }

    private Connection OpenReader(long mappedBytes) => Open($"{ReaderSettings}; PRAGMA mmap_size = {mappedBytes}");

    private Connection Open(string settings)
    {
        try
        {
            var connection = StoreFile.Open(path);
            connection.RunScript(settings);
            return connection;
        }
        catch (SqliteException fault)
        {
            throw new CatalogException($"{path} cannot be opened: {fault.Message}", fault);
        }
    }
}
