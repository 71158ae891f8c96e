using System.Diagnostics;
using Catalog.Index;
using Catalog.Index.Files;
using Catalog.Index.Storage;
using Catalog.Marc;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Z3950.Server.Logging;
using Z3950.Server.Settings;

namespace Z3950.Server.Hosting;

/// <summary>A data folder with its settings. Nothing is made on disk until the catalogue is asked for.</summary>
internal sealed class Site : IDisposable
{
    public const string DefaultFolder = "data";

    /// <summary>The settings that decide what is indexed and published. Two processes that differ in them undo each other's work.</summary>
    private static readonly string[] SharedSections = ["Bases", "Find", "Indexing", "Holdings", "Publishing"];

    private readonly IConfiguration configuration;
    private readonly bool serving;
    private readonly bool hasLostStore;
    private IDisposable? servingLock;
    private Store? store;
    private Catalogue? catalogue;
    private ServiceProvider? services;

    /// <param name="assignments">Key=Value, from the command line.</param>
    /// <param name="serving">The server goes by its own settings alone; a command falls back on those that the server last had.</param>
    public Site(string folder, IEnumerable<string> assignments, bool serving = false)
    {
        (Folder, this.serving) = (Path.GetFullPath(folder), serving);
        if (File.Exists(Folder))
        {
            throw new CatalogException($"{Folder} is a file. --data names a folder.");
        }

        FolderOwner.ActAsOwner(Folder, Path.Combine(Folder, Store.FileName));
        Existed = File.Exists(Path.Combine(Folder, Store.FileName));
        hasLostStore = HasLostStore();
        if (hasLostStore && serving)
        {
            throw new CatalogException(
                $"{Folder} has an index, but its {Store.FileName} is missing or empty. Put it back with: bathserver restore DIR. "
                + "To start with an empty catalogue instead, remove the folder index.");
        }

        // An empty file would become a new store by being opened.
        Existed &= !hasLostStore;
        store = Existed && !serving ? new Store(Folder) : null;
        configuration = SettingsReader.Gather(Folder, store is null ? [] : RememberedSettings.Read(store), assignments);
        Settings = SettingsReader.Bind(configuration);
        LogSetup.Start(Settings.Log, serving);
        WarnIfServerDiffers();
    }

    public string Folder { get; }

    /// <summary>The folder held a catalogue before this command.</summary>
    public bool Existed { get; }

    public bool IsDefaultFolder => Folder == Path.GetFullPath(DefaultFolder);

    public ServerSettings Settings { get; }

    /// <summary>Makes the data folder if there is none.</summary>
    public Catalogue Catalogue => catalogue ??= OpenCatalogue();

    /// <summary>For a command that has nothing to do without a catalogue, and should not leave an empty one behind.</summary>
    public Catalogue ExistingCatalogue => Existed
        ? Catalogue
        : throw new CatalogException(
            $"There is no catalogue in {Folder}. Name the data folder with --data, or make one with: bathserver load FILE");

    /// <summary>A service of <see cref="Features"/>, for a command.</summary>
    public T Get<T>()
        where T : notnull => (services ??= new ServiceCollection().AddFeatures(this).BuildServiceProvider()).GetRequiredService<T>();

    /// <summary>As <see cref="Get"/>, for a command that needs <see cref="ExistingCatalogue"/>.</summary>
    public T Existing<T>()
        where T : notnull
    {
        _ = ExistingCatalogue;
        return Get<T>();
    }

    /// <summary>Lets commands know that a server runs here, and with which settings.</summary>
    public void AnnounceServer()
    {
        using var oneAtATime = Catalogue.Store.NamedLock("starting").Take();
        RefuseIfServerDiffers();
        servingLock = Catalogue.Store.NamedLock(LockNames.Serving).Take(shared: true);
        RememberedSettings.Save(Catalogue.Store, SettingsReader.ToRemember(configuration));
    }

    /// <summary>For when the lock's file has been removed.</summary>
    public void RetakeServingLock()
    {
        servingLock?.Dispose();
        servingLock = Catalogue.Store.NamedLock(LockNames.Serving).Take(shared: true);
    }

    /// <summary>
    /// For a process that publishes. With other sets than the server's, each would start the other's extract again for ever.
    /// </summary>
    /// <exception cref="CatalogException">A server runs on this folder, and has other settings.</exception>
    public void RefuseIfServerDiffers()
    {
        if (!Catalogue.Store.NamedLock(LockNames.Serving).IsHeld())
        {
            return;
        }

        var theirs = RememberedSettings.Read(Catalogue.Store);
        var ours = new Dictionary<string, string?>(SettingsReader.ToRemember(configuration), StringComparer.OrdinalIgnoreCase);
        var differing = theirs.Keys.Concat(ours.Keys)
            .Where(key => SharedSections.Contains(key.Split(':')[0], StringComparer.OrdinalIgnoreCase))
            .FirstOrDefault(key => theirs.GetValueOrDefault(key) != ours.GetValueOrDefault(key));
        if (differing is not null)
        {
            throw new CatalogException(
                $"A server is running on {Folder} with another value of the setting {differing}. Whatever publishes from one folder "
                + $"needs the same {string.Join(", ", SharedSections)}. Give both the same settings, and restart the server.");
        }
    }

    /// <summary>Takes out of the settings the bases that a running server has not read yet, so that nothing stored can name one.</summary>
    /// <returns>Their names.</returns>
    public List<string> DropBasesThatServerLacks()
    {
        var known = store?.NamedLock(LockNames.Serving).IsHeld() == true ? RememberedSettings.Read(store).Keys : null;
        var lacking = Settings.Bases.Keys
            .Where(name => known?.Any(key => key.StartsWith($"Bases:{name}:", StringComparison.OrdinalIgnoreCase)) == false).ToList();
        lacking.ForEach(name => Settings.Bases.Remove(name));
        return lacking;
    }

    /// <summary>For a long command: if a server runs here, its searches get the processor first.</summary>
    public void YieldToServer()
    {
        if (Existed && Catalogue.Store.NamedLock(LockNames.Serving).IsHeld())
        {
            using var self = Process.GetCurrentProcess();
            if (self.PriorityClass == ProcessPriorityClass.Normal)
            {
                self.PriorityClass = ProcessPriorityClass.BelowNormal;
            }
        }
    }

    public void Dispose()
    {
        servingLock?.Dispose();
        services?.Dispose();
        ((IDisposable?)catalogue ?? store)?.Dispose();
    }

    private bool HasLostStore()
    {
        var index = Path.Combine(Folder, "index");
        var hasIndex = Directory.Exists(index) && Directory.EnumerateFiles(index).Any();
        return hasIndex && new FileInfo(Path.Combine(Folder, Store.FileName)) is not { Exists: true, Length: > 0 };
    }

    private void WarnIfServerDiffers()
    {
        if (store?.NamedLock(LockNames.Serving).IsHeld() != true)
        {
            return;
        }

        var keys = SettingsReader.DifferingFromServer(configuration, RememberedSettings.Read(store));
        if (keys.Count > 0)
        {
            Console.Error.WriteLine(
                $"Warning: the running server has other values of {string.Join(", ", keys)}. Yours hold for this command alone.");
        }
    }

    private Catalogue OpenCatalogue()
    {
        store ??= new Store(Folder, serving);
        var opened = new Catalogue(store, Settings);
        opened.Indexer.DiscardIfAhead(opened.Clock.GetUtcNow());
        if (hasLostStore)
        {
            const string Message = $"{Store.FileName} was missing or empty, so a new one was begun, without the earlier records, "
                + "patrons and denials. To get those back, use: bathserver restore DIR";
            store.Write(connection => Mishaps.Note(connection, Mishaps.Store, opened.Clock.GetUtcNow(), Message));
        }

        return opened;
    }
}
