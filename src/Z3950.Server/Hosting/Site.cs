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

    private readonly IConfiguration configuration;
    private readonly bool serving;
    private readonly bool hasLostStore;
    private ServerPresence? presence;
    private Store? store;
    private Catalogue? catalogue;
    private ServiceProvider? services;

    /// <param name="assignments">Key=Value, from the command line.</param>
    /// <param name="serving">
    /// The server goes by its own settings alone; a command falls back on those that the server last had.
    /// </param>
    public Site(string folder, IEnumerable<string> assignments, bool serving = false)
    {
        Folder = Path.GetFullPath(folder);
        this.serving = serving;
        if (File.Exists(Folder))
        {
            throw new CatalogException($"{Folder} is a file. --data names a folder.");
        }

        FolderOwner.ActAsOwner(Folder, Path.Combine(Folder, Store.FileName));
        hasLostStore = HasLostStore();
        if (hasLostStore && serving)
        {
            throw new CatalogException(
                $"{Folder} has an index, but its {Store.FileName} is missing or empty. "
                + "Put it back with: bathserver restore DIR. "
                + "To start with an empty catalogue instead, remove the folder index.");
        }

        // An empty file would become a new store by being opened.
        Existed = File.Exists(Path.Combine(Folder, Store.FileName)) && !hasLostStore;
        Dictionary<string, string?> remembered = [];
        if (Existed && !serving)
        {
            store = new Store(Folder);
            remembered = RememberedSettings.Read(store);
        }

        configuration = SettingsReader.Gather(Folder, remembered, assignments);
        Settings = SettingsReader.Bind(configuration);
        LogSetup.Start(Settings.Log, serving);
        if (store is not null)
        {
            Presence.WarnIfServerDiffers();
        }
    }

    public string Folder { get; }

    /// <summary>The folder held a catalogue before this command.</summary>
    public bool Existed { get; }

    public bool IsDefaultFolder => Folder == Path.GetFullPath(DefaultFolder);

    public ServerSettings Settings { get; }

    /// <summary>Makes the data folder if there is none.</summary>
    public Catalogue Catalogue => catalogue ??= OpenCatalogue();

    /// <summary>
    /// For a command that has nothing to do without a catalogue, and should not leave an empty one behind.
    /// </summary>
    public Catalogue ExistingCatalogue => Existed
        ? Catalogue
        : throw new CatalogException($"There is no catalogue in {Folder}. "
            + "Name the data folder with --data, or make one with: bathserver load FILE");

    /// <summary>For a command that only reads the store. Null when there is none.</summary>
    public Store? ExistingStore => store;

    /// <summary>Makes the data folder if there is none.</summary>
    public ServerPresence Presence => presence ??= new ServerPresence(store ?? Catalogue.Store, configuration);

    /// <summary>A service of <see cref="Features"/>, for a command.</summary>
    public T Get<T>()
        where T : notnull
    {
        services ??= new ServiceCollection().AddFeatures(this).BuildServiceProvider();
        return services.GetRequiredService<T>();
    }

    /// <summary>As <see cref="Get"/>, for a command that needs <see cref="ExistingCatalogue"/>.</summary>
    public T Existing<T>()
        where T : notnull
    {
        _ = ExistingCatalogue;
        return Get<T>();
    }

    /// <summary>
    /// Takes out of the settings the bases that a running server has not read yet, so that nothing stored can name one.
    /// </summary>
    /// <returns>Their names.</returns>
    public List<string> DropBasesThatServerLacks()
    {
        var lacking = Existed ? Presence.BasesThatServerLacks(Settings.Bases.Keys) : [];
        lacking.ForEach(name => Settings.Bases.Remove(name));
        return lacking;
    }

    /// <summary>For a long command: if a server runs here, its searches get the processor first.</summary>
    public void YieldToServer()
    {
        if (Existed && Presence.IsServerRunning)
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
        presence?.Dispose();
        services?.Dispose();
        if (catalogue is null)
        {
            store?.Dispose();
        }
        else
        {
            catalogue.Dispose();
        }
    }

    private bool HasLostStore()
    {
        var index = Path.Combine(Folder, "index");
        var hasIndex = Directory.Exists(index) && Directory.EnumerateFiles(index).Any();
        return hasIndex && new FileInfo(Path.Combine(Folder, Store.FileName)) is not { Exists: true, Length: > 0 };
    }

    private Catalogue OpenCatalogue()
    {
        store ??= new Store(Folder, serving);
        var opened = new Catalogue(store, Settings);
        opened.Indexer.DiscardIfAhead(opened.Clock.GetUtcNow());
        if (hasLostStore)
        {
            const string Message = $"{Store.FileName} was missing or empty, so a new one was begun, without the "
                + "earlier records, patrons and denials. To get those back, use: bathserver restore DIR";
            store.Write(connection => Mishaps.Note(connection, Mishaps.Store, opened.Clock.GetUtcNow(), Message));
        }

        return opened;
    }
}
