namespace Catalog.Storage.Tests;

/// <summary>A new store in a folder of its own, as a command opens it.</summary>
internal sealed class TestStore : IDisposable
{
    public TestStore() => Store = new Store(Folder.Path);

    public TemporaryFolder Folder { get; } = new();

    public Store Store { get; }

    public void Dispose()
    {
        Store.Dispose();
        Folder.Dispose();
    }
}
