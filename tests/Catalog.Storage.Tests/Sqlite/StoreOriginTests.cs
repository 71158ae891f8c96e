namespace Catalog.Storage.Tests;

public sealed class StoreOriginTests : IDisposable
{
    private readonly TestStore test = new();

    public StoreOriginTests() => Use();

    private Store Store => test.Store;

    [Fact]
    public void A_store_in_its_own_file_is_no_copy() => Assert.False(IsCopy());

    [Fact]
    public void A_store_in_another_file_is_a_copy()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux tells a file's identity.");
        var path = test.Folder["copy.db"];
        Store.Upkeep.CopyTo(path);
        using var copy = StoreFile.Open(path);

        Assert.True(StoreOrigin.IsCopy(copy, path));
    }

    [Fact]
    public void A_store_whose_count_of_uses_has_gone_back_is_a_copy()
    {
        var earlierUses = Store.Read(connection => Facts.Number(connection, "uses"));
        Use();

        Store.Write(connection => Facts.Save(connection, "uses", earlierUses));

        Assert.True(IsCopy());
    }

    [Fact]
    public void A_marked_store_is_a_copy_until_it_is_used()
    {
        Store.Write(StoreOrigin.MarkAsCopy);
        Assert.True(IsCopy());

        Use();

        Assert.False(IsCopy());
    }

    public void Dispose() => test.Dispose();

    private bool IsCopy() => Store.Read(connection => StoreOrigin.IsCopy(connection, Store.FilePath));

    private void Use()
    {
        Store.Write(connection => StoreOrigin.Note(connection, Store.FilePath));
        Store.Write(connection => StoreOrigin.LeaveWitness(connection, Store.FilePath));
    }
}
