namespace Catalog.Index.Storage;

/// <summary>Where a data folder keeps its store, locks and signals. It can be used without opening the store.</summary>
internal sealed class StoreFolder(string path)
{
    public const string StoreFileName = "catalog.db";

    public string Root => path;

    public string StoreFile { get; } = Path.Combine(path, StoreFileName);

    /// <summary>The folder for the locks, and for other small files through which processes work together.</summary>
    public string Locks { get; } = Path.Combine(path, "locks");

    public FileLock Lock(string name) => new(Path.Combine(Locks, name));

    public MappedSignals OpenSignals() => new(Path.Combine(Locks, "signals"));
}
