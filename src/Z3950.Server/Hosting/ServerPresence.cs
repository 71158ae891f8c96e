using Catalog.Index.Storage;
using Catalog.Marc;
using Microsoft.Extensions.Configuration;
using Z3950.Server.Settings;

namespace Z3950.Server.Hosting;

/// <summary>
/// Tells whether a server runs on a data folder, and compares the settings that it started with to this process's.
/// </summary>
/// <param name="configuration">This process's settings.</param>
internal sealed class ServerPresence(Store store, IConfiguration configuration) : IDisposable
{
    /// <summary>
    /// The settings that decide what is indexed and published. Processes that differ in them undo each other's work.
    /// </summary>
    private static readonly string[] SharedSections = ["Bases", "Find", "Indexing", "Holdings", "Publishing"];

    private IDisposable? servingLock;

    public bool IsServerRunning => store.NamedLock(LockNames.Serving).IsHeld();

    /// <summary>Lets commands know that a server runs here, and with which settings.</summary>
    public void Announce()
    {
        using var oneAtATime = store.NamedLock(LockNames.Starting).Take();
        RefuseIfServerDiffers();
        servingLock = store.NamedLock(LockNames.Serving).Take(shared: true);
        RememberedSettings.Save(store, SettingsReader.ToRemember(configuration));
    }

    /// <summary>For when the lock's file has been removed.</summary>
    public void RetakeServingLock()
    {
        servingLock?.Dispose();
        servingLock = store.NamedLock(LockNames.Serving).Take(shared: true);
    }

    /// <summary>
    /// For a process that publishes. With other sets than the server's, each would start the other's extract again for
    /// ever.
    /// </summary>
    /// <exception cref="CatalogException">A server runs on this folder, and has other settings.</exception>
    public void RefuseIfServerDiffers()
    {
        if (!IsServerRunning)
        {
            return;
        }

        var theirs = RememberedSettings.Read(store);
        var ours = SettingsReader.ToRemember(configuration).ToDictionary(StringComparer.OrdinalIgnoreCase);
        var differing = theirs.Keys.Concat(ours.Keys)
            .Where(key => SharedSections.Contains(key.Split(':')[0], StringComparer.OrdinalIgnoreCase))
            .FirstOrDefault(key => theirs.GetValueOrDefault(key) != ours.GetValueOrDefault(key));
        if (differing is not null)
        {
            throw new CatalogException(
                $"A server is running on {store.Folder} with another value of the setting {differing}. "
                + $"Whatever publishes from one folder needs the same {string.Join(", ", SharedSections)}. "
                + "Give both the same settings, and restart the server.");
        }
    }

    public void WarnIfServerDiffers()
    {
        if (!IsServerRunning)
        {
            return;
        }

        var keys = SettingsReader.DifferingFromServer(configuration, RememberedSettings.Read(store));
        if (keys.Count > 0)
        {
            Console.Error.WriteLine($"Warning: the running server has other values of {string.Join(", ", keys)}. "
                + "Yours hold for this command alone.");
        }
    }

    /// <summary>Those of the bases that a running server has not read yet.</summary>
    public List<string> BasesThatServerLacks(IEnumerable<string> bases)
    {
        if (!IsServerRunning)
        {
            return [];
        }

        var serversKeys = RememberedSettings.Read(store).Keys;
        return [.. bases.Where(name => !serversKeys.Any(key => IsOfBase(key, name)))];

        static bool IsOfBase(string key, string name) =>
            key.StartsWith($"Bases:{name}:", StringComparison.OrdinalIgnoreCase);
    }

    public void Dispose() => servingLock?.Dispose();
}
