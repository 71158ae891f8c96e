using Catalog.Index.Files;
using Catalog.Marc;
using Serilog;

namespace Catalog.Index.Storage;

/// <summary>Looks after an open store's files, which people may remove or replace at any time.</summary>
/// <param name="inUse">This process's share of <see cref="LockNames.InUse"/>. It is disposed with this.</param>
/// <param name="log">It is disposed with this.</param>
internal sealed class SqliteUpkeep(
    StoreFolder folder,
    IDisposable inUse,
    WriteAheadLog log,
    MappedSignals signals,
    SqliteConnections connections) : IStoreUpkeep, IDisposable
{
    private readonly string? identityAtOpening = FileStatus.Of(folder.StoreFile)?.Identity;
    private IDisposable inUse = inUse;

    public bool IsReplaced => FileStatus.Of(folder.StoreFile)?.Identity != identityAtOpening;

    private string LogPath => WriteAheadLog.LogOf(folder.StoreFile);

    public List<string> FindDamage(Connection connection, int most) => StoreFile.FindDamage(connection, most);

    public void CopyTo(string file) => StoreFile.Copy(folder.StoreFile, file);

    public void EmptyLog()
    {
        if (!log.IsEmpty)
        {
            connections.EndIdleReads();
            log.Empty();
        }
    }

    public bool ReplaceLogIfRemoved()
    {
        if (IsReplaced || !log.IsRemoved)
        {
            return false;
        }

        if (!SpinWait.SpinUntil(() => connections.WhileClosed(log.TryReplace), WriteAheadLog.TimeToReplace))
        {
            throw new CatalogException(
                $"{LogPath} has been removed while in use. Stop the server with SIGTERM, "
                + "which saves what the file held, and start it again.");
        }

        return true;
    }

    public bool RejoinLocksIfRemoved()
    {
        if (!signals.FollowIfReplaced())
        {
            return false;
        }

        inUse.Dispose();
        inUse = folder.Lock(LockNames.InUse).Take(shared: true);
        return true;
    }

    /// <summary>Makes sure that a write would go to the files that other processes find, and so not be lost.</summary>
    /// <exception cref="CatalogException">It would not.</exception>
    public void MakeSureWritesAreKept()
    {
        if (IsReplaced)
        {
            throw new CatalogException(
                $"{folder.StoreFile} has been removed or replaced while in use, so nothing more is written to it.");
        }

        if (ReplaceLogIfRemoved())
        {
            Log.Warning("{Log} had been removed. What it held has been saved", LogPath);
        }
    }

    public void Dispose()
    {
        log.Dispose();
        inUse.Dispose();
    }
}
