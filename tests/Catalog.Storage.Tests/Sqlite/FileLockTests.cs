namespace Catalog.Storage.Tests;

public sealed class FileLockTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly FileLock fileLock;

    public FileLockTests() => fileLock = new StoreFolder(folder.Path).Lock("test");

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void A_holder_who_is_alone_excludes_every_other(bool firstIsShared, bool secondIsShared)
    {
        using var first = fileLock.Take(firstIsShared);

        Assert.Null(fileLock.TryTake(secondIsShared));
    }

    [Fact]
    public void Two_may_share_it()
    {
        using var first = fileLock.Take(shared: true);
        using var second = fileLock.TryTake(shared: true);

        Assert.NotNull(second);
    }

    [Fact]
    public void It_is_held_until_it_is_disposed()
    {
        using (fileLock.Take())
        {
            Assert.True(fileLock.IsHeld());
        }

        Assert.False(fileLock.IsHeld());
    }

    [Fact]
    public void A_data_folder_that_has_gone_is_not_made_again()
    {
        var orphan = new StoreFolder(folder["gone"]).Lock("test");

        Assert.Throws<DirectoryNotFoundException>(() => orphan.TryTake());
    }

    [Fact]
    public void The_released_lock_of_a_store_is_its_named_lock()
    {
        using var store = new Store(folder.Path);
        using var held = store.Lock("index").Take();

        Assert.True(store.NamedLock("index").IsHeld());
    }

    public void Dispose() => folder.Dispose();
}
