using System.Diagnostics;
using Catalog.Index;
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
    private const string ServingLock = "serving";

    private readonly IConfiguration configuration;
    private readonly bool serving;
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

        Existed = File.Exists(Path.Combine(Folder, Store.FileName));
        store = Existed && !serving ? new Store(Folder) : null;
        configuration = SettingsReader.Gather(Folder, store is null ? [] : RememberedSettings.Read(store), assignments);
        Settings = SettingsReader.Bind(configuration);
        LogSetup.Start(Settings.Log, serving);
    }

    public string Folder { get; }

    /// <summary>The folder held a catalogue before this command.</summary>
    public bool Existed { get; }

    public bool IsDefaultFolder => Folder == Path.GetFullPath(DefaultFolder);

    public ServerSettings Settings { get; }

    /// <summary>Makes the data folder if there is none.</summary>
    public Catalogue Catalogue => catalogue ??= new Catalogue(store ??= new Store(Folder, serving), Settings);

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
        servingLock = Catalogue.Store.Lock(ServingLock).Take(shared: true);
        RememberedSettings.Save(Catalogue.Store, SettingsReader.ToRemember(configuration));
    }

    /// <summary>Takes out of the settings the bases that a running server has not read yet, so that nothing stored can name one.</summary>
    /// <returns>Their names.</returns>
    public List<string> DropBasesThatServerLacks()
    {
        var known = store?.Lock(ServingLock).IsHeld() == true ? RememberedSettings.Read(store).Keys : null;
        var lacking = Settings.Bases.Keys
            .Where(name => known?.Any(key => key.StartsWith($"Bases:{name}:", StringComparison.OrdinalIgnoreCase)) == false).ToList();
        lacking.ForEach(name => Settings.Bases.Remove(name));
        return lacking;
    }

    /// <summary>For a long command: if a server runs here, its searches get the processor first.</summary>
    public void YieldToServer()
    {
        if (Existed && Catalogue.Store.Lock(ServingLock).IsHeld())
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
}
