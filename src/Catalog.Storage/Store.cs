using System.Data.Common;

namespace Catalog.Index.Storage;

/// <summary>
/// The database that holds every fact. Any number of threads and processes may read it while one writes.
/// All that depends on the kind of database is behind <see cref="IStoreBackend"/>.
/// </summary>
public sealed class Store : IDisposable
{
    public const string FileName = StoreFolder.StoreFileName;

    private readonly StoreFolder layout;
    private readonly IStoreBackend backend;

    /// <param name="serving">
    /// Reads map the file, and stay open until something is written. That is faster for a server, but a map counts
    /// towards a load's memory.
    /// </param>
    public Store(string folder, bool serving = false)
        : this(folder, new SqliteBackend(new StoreFolder(folder), serving), serving)
    {
    }

    /// <param name="backend">The store disposes it.</param>
    internal Store(string folder, IStoreBackend backend, bool serving = false)
    {
        this.backend = backend;
        layout = new StoreFolder(folder);
        Folder = folder;
        IsServing = serving;
        Signals = new ChangeSignals(backend.Signals);
        Id = Read(Facts.StoreId)!;
    }

    public string Folder { get; }

    public ChangeSignals Signals { get; }

    /// <summary>Tells this store's index from another's.</summary>
    internal string Id { get; }

    /// <summary>It was opened by a server, and not by a command.</summary>
    internal bool IsServing { get; }

    internal string FilePath => layout.StoreFile;

    /// <summary>The folder for the small files through which the processes of one host work together.</summary>
    internal string LocksFolder => layout.Locks;

    /// <inheritdoc cref="IStoreBackend.Format"/>
    internal int Format => backend.Format;

    internal IStoreUpkeep Upkeep => backend.Upkeep;

    /// <summary>
    /// A lock of that name for everyone who uses this data folder. BathServer itself asks for
    /// <see cref="NamedLock"/>, which is the same lock as long as the store is a file in that folder.
    /// </summary>
    public FileLock Lock(string name) => layout.Lock(name);

    /// <summary>Begins a read. All that is read through it is of one moment.</summary>
    /// <param name="isSmall">Only a page or two will be read, which costs less than mapping them.</param>
    public Transaction BeginRead(bool isSmall = false) => backend.BeginRead(isSmall);

    /// <summary>Waits for the one turn to write. Keep it short: others wait meanwhile.</summary>
    public Transaction BeginWrite() => backend.BeginWrite();

    /// <summary>Reads in one transaction. If that meets damage, it leaves a <see cref="DamageMark"/>.</summary>
    public T Read<T>(Func<Connection, T> read, bool isSmall = false)
    {
        using var transaction = BeginRead(isSmall);
        try
        {
            return read(transaction.Connection);
        }
        catch (DbException fault) when (backend.KindOf(fault) == StoreFault.Damaged)
        {
            DamageMark.Set(Folder, fault.Message);
            throw;
        }
    }

    /// <summary>Writes in one transaction, and returns once the change is on disk.</summary>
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

    /// <summary>Writes in one transaction, and returns once the change is on disk.</summary>
    public void Write(Action<Connection> write)
    {
        using var transaction = BeginWrite();
        write(transaction.Connection);
        transaction.Commit();
    }

    public void Dispose() => backend.Dispose();

    /// <inheritdoc cref="IStoreBackend.NamedLock"/>
    internal INamedLock NamedLock(string name) => backend.NamedLock(name);

    /// <inheritdoc cref="IStoreUpkeep.FindDamage"/>
    internal List<string> FindDamage(int most) => Read(connection => Upkeep.FindDamage(connection, most));
}
