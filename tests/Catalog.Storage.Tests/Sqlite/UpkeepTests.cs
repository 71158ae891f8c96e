using Catalog.Marc;

namespace Catalog.Storage.Tests;

/// <summary>An open store, and what people do to its files.</summary>
public sealed class UpkeepTests : IDisposable
{
    private readonly TestStore test = new();

    private Store Store => test.Store;

    [Fact]
    public void An_untouched_store_needs_no_mending()
    {
        Assert.False(Store.Upkeep.IsReplaced);
        Assert.False(Store.Upkeep.ReplaceLogIfRemoved());
        Assert.False(Store.Upkeep.RejoinLocksIfRemoved());
    }

    [Fact]
    public void A_sound_store_shows_no_damage() => Assert.Empty(Store.FindDamage(most: 1));

    [Fact]
    public void An_index_that_disagrees_with_its_table_shows_as_damage()
    {
        using var connection = StoreFile.Open(":memory:");
        connection.RunScript(
            """
            CREATE TABLE pairs (a, b);
            CREATE INDEX by_a ON pairs (a);
            INSERT INTO pairs VALUES (1, 2);
            PRAGMA writable_schema = ON;
            UPDATE sqlite_schema SET sql = 'CREATE INDEX by_a ON pairs (b)' WHERE name = 'by_a';
            PRAGMA writable_schema = RESET;
            """);

        Assert.Contains("by_a", Assert.Single(StoreFile.FindDamage(connection, most: 1)));
    }

    [Fact]
    public void Emptying_the_log_keeps_what_it_held()
    {
        Store.Write(Note.Add);

        Store.Upkeep.EmptyLog();

        Assert.Equal(0, new FileInfo(WriteAheadLog.LogOf(Store.FilePath)).Length);
        Assert.True(Store.Read(Note.IsThere));
    }

    [Fact]
    public void What_a_removed_log_held_is_saved_by_the_next_write()
    {
        SkipUnlessFilesHaveIdentities();
        Store.Write(Note.Add);
        Array.ForEach(StoreFile.CompanionsOf(Store.FilePath), File.Delete);

        Store.Write(connection => Facts.Save(connection, "later", true));

        using var other = new Store(Store.Folder);
        Assert.True(other.Read(Note.IsThere));
    }

    [Fact]
    public void Nothing_is_written_to_a_removed_store()
    {
        SkipUnlessFilesHaveIdentities();
        File.Delete(Store.FilePath);

        var refusal = Assert.Throws<CatalogException>(() => Store.Write(Note.Add));

        Assert.Contains("removed or replaced while in use", refusal.Message);
    }

    [Fact]
    public void After_rejoining_removed_locks_the_store_counts_as_in_use()
    {
        RemoveAndRejoinLocks();

        Assert.True(Store.NamedLock(LockNames.InUse).IsHeld());
    }

    [Fact]
    public void After_rejoining_removed_locks_no_earlier_reading_of_a_signal_passes_for_current()
    {
        var before = Store.Signals.Raise(Signal.Access);

        RemoveAndRejoinLocks();

        Assert.True(Store.Signals[Signal.Access] > before);
    }

    [Fact]
    public void After_rejoining_removed_locks_the_latest_date_stands()
    {
        const long Date = 1000;
        Store.Signals.LatestDate = Date;

        RemoveAndRejoinLocks();

        Assert.Equal(Date, Store.Signals.LatestDate);
    }

    [Fact]
    public void Row_ids_go_on_from_those_of_an_attached_store()
    {
        const long LastIdThere = 40;
        Store.Write(writer => writer.Execute("INSERT INTO sqlite_sequence VALUES ('holdings', ?)", LastIdThere));
        using var other = new TestStore();
        using var connection = StoreFile.Open(other.Store.FilePath);

        StoreFile.Attach(connection, Store.FilePath, alias: "earlier");
        StoreFile.ContinueRowIds(connection, table: "holdings", alias: "earlier");
        StoreFile.Detach(connection, alias: "earlier");

        var holdings = new HoldingsRow(RowId: 0, new RecordKey("UNICORN", "", "h1"), Member: 0, "b1", Hash: 0);
        Assert.Equal(LastIdThere + 1, HoldingsTable.Save(connection, holdings, serials: null, marc: []));
    }

    public void Dispose() => test.Dispose();

    private static void SkipUnlessFilesHaveIdentities() =>
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux tells a file's identity.");

    private void RemoveAndRejoinLocks()
    {
        SkipUnlessFilesHaveIdentities();
        Directory.Delete(Store.LocksFolder, recursive: true);
        Assert.True(Store.Upkeep.RejoinLocksIfRemoved());
    }
}
