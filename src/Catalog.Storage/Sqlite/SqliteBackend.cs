using System.Data.Common;
using Catalog.Index.Files;
using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <summary>A store that is one SQLite file in the data folder, with its locks and signals in files nearby.</summary>
internal sealed class SqliteBackend : IStoreBackend
{
    /// <summary>The folders of a data folder that hold private things.</summary>
    private static readonly string[] PrivateParts = ["index", "keys", "outbox", "rejects", "inbox", "inbox/replace"];

    private readonly StoreFolder folder;
    private readonly FileLock nextWriter;
    private readonly MappedSignals signals;
    private readonly SqliteConnections connections;
    private readonly SqliteUpkeep upkeep;

    /// <summary>Opens the folder's store, or makes one, and brings it to this program's format.</summary>
    /// <param name="serving">Whether reads may map the file, and stay open between requests.</param>
    /// <exception cref="CatalogException">The file is damaged, of a newer format, or no store at all.</exception>
    public SqliteBackend(StoreFolder folder, bool serving)
    {
        this.folder = folder;
        if (File.Exists(folder.StoreFile))
        {
            CheckBeforeOpening();
        }
        else
        {
            CreatePrivately();
        }

        var inUse = folder.Lock(LockNames.InUse).Take(shared: true);
        nextWriter = folder.Lock(LockNames.NextWriter);
        Migrations.Apply(folder.StoreFile, nextWriter);
        var log = new WriteAheadLog(folder.StoreFile);
        signals = folder.OpenSignals();
        connections = new SqliteConnections(folder.StoreFile, signals, serving);
        upkeep = new SqliteUpkeep(folder, inUse, log, signals, connections);
    }

    public int Format => Migrations.Format;

    public ISignalBoard Signals => signals;

    public IStoreUpkeep Upkeep => upkeep;

    public Transaction BeginRead(bool isSmall) => connections.BeginRead(isSmall);

    public Transaction BeginWrite()
    {
        // SQLite's waiters only poll, so a load would win every time. Whoever waits holds this lock, and goes next.
        using var turn = nextWriter.Take();
        upkeep.MakeSureWritesAreKept();
        return connections.BeginWrite();
    }

    public INamedLock NamedLock(string name) => folder.Lock(name);

    public StoreFault KindOf(DbException fault) => SqliteFaults.KindOf(fault);

    public void Dispose()
    {
        connections.Dispose();
        upkeep.Dispose();
        signals.Dispose();
    }

    private void CheckBeforeOpening()
    {
        BackupChecksum.VerifyAndRemove(folder.Root);
        WaitForServersLog();
        WriteAheadLog.SetAsideIfStale(folder.StoreFile, folder.Lock(LockNames.InUse));
        Migrations.RefuseIfForeign(folder.StoreFile);
    }

    /// <summary>
    /// If a running server's log has been removed, waits for the server to replace it. A command that began a log of
    /// its own would not see what the removed one holds.
    /// </summary>
    private void WaitForServersLog()
    {
        if (!SpinWait.SpinUntil(() => HasLog() || !IsServed(), WriteAheadLog.TimeToReplace))
        {
            var log = WriteAheadLog.LogOf(folder.StoreFile);
            throw new CatalogException($"{log} has been removed under the running server. Restart the server.");
        }
    }

    private bool HasLog() => StoreFile.CompanionsOf(folder.StoreFile).All(File.Exists);

    private bool IsServed() => Directory.Exists(folder.Locks) && folder.Lock(LockNames.Serving).IsHeld();

    private void CreatePrivately()
    {
        PrivateFiles.CreateFolder(folder.Root);
        PrivateFiles.CreateFile(folder.StoreFile);

        // A folder that holds other things too has stayed open, so each part has to be closed by itself.
        if (PrivateFiles.OthersMayEnter(folder.Root))
        {
            foreach (var part in PrivateParts)
            {
                PrivateFiles.CreateFolder(Path.Combine(folder.Root, part));
            }
        }
    }
}
