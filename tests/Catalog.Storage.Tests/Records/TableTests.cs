using Catalog.Marc.Holdings;

namespace Catalog.Storage.Tests;

public sealed class TableTests : IDisposable
{
    private const long EvenHash = -1000;

    private static readonly RecordKey Key = new("UNION", "NORTH", "b1");
    private static readonly RecordRow Book = new(RowId: 1, Key, Changed: 5, Withheld.No, Arrived: true, EvenHash);

    private readonly TestStore test = new();
    private readonly Transaction transaction;
    private readonly Connection connection;

    public TableTests()
    {
        transaction = test.Store.BeginWrite();
        connection = transaction.Connection;
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_row_comes_back_with_its_hash_whether_or_not_it_has_lost_items(bool hasLostItems)
    {
        var row = Book with { HasLostItems = hasLostItems };

        Save(row);

        Assert.Equal(row, RecordTable.Find(connection, Key));
    }

    [Fact]
    public void An_odd_hash_is_not_taken_for_lost_items()
    {
        Save(Book with { Hash = EvenHash + 1 });

        Assert.False(RecordTable.Find(connection, Key)!.HasLostItems);
    }

    [Fact]
    public void Lost_items_are_stored_as_in_the_released_formats()
    {
        Save(Book);

        RecordTable.Save(connection, Book with { HasLostItems = true }, holdings: null);

        Assert.Equal(EvenHash + 1, connection.Number("SELECT hash FROM records"));
    }

    [Fact]
    public void A_withheld_record_is_not_read_as_public()
    {
        Save(Book with { Withheld = Withheld.Suppressed });

        Assert.Null(RecordTable.ReadPublic(connection, Book.RowId));
    }

    [Fact]
    public void The_locations_of_an_id_are_those_that_have_it()
    {
        Save(Book);
        Save(Book with { RowId = 2, Key = Key with { Location = "SOUTH", Id = "other" } });
        Save(Book with { RowId = 3, Key = Key with { Location = "WEST" } });

        Assert.Equal(["NORTH", "WEST"], RecordTable.Locations(connection, Key.Database, Key.Id));
    }

    [Fact]
    public void Every_column_of_an_item_comes_back_in_its_place()
    {
        var item = new Item
        {
            Hidden = false,
            Barcode = "barcode",
            Library = "library",
            Location = "location",
            CallNumber = "call number",
            Type = "type",
            Copy = "copy",
            DueDate = "due date",
            Status = "status",
            ProcessStatus = "process status",
            EnumerationA = "a",
            EnumerationB = "b",
            EnumerationC = "c",
            EnumerationD = "d",
            Note = "note",
            HomeLibrary = "home library",
            HomeLocation = "home location",
        };
        var stored = new StoredItem(RowId: 7, item, Embedded: true, Arrived: false);

        ItemTable.Save(connection, Book.RowId, stored);

        Assert.Equal([stored], ItemTable.Of(connection, Book.RowId));
    }

    [Fact]
    public void A_holdings_row_comes_back_with_its_new_id()
    {
        var row = new HoldingsRow(RowId: 0, Key with { Id = "h1" }, Member: 2, TitleId: Key.Id, EvenHash);

        var rowId = HoldingsTable.Save(connection, row, serials: null, marc: []);

        Assert.Equal(row with { RowId = rowId }, HoldingsTable.Find(connection, rowId));
    }

    [Fact]
    public void A_database_is_being_filled_until_that_is_taken_back()
    {
        DatabaseTable.SetBeingFilled(connection, Key.Database, isBeingFilled: true);
        Assert.True(DatabaseTable.IsBeingFilled(connection, Key.Database));

        DatabaseTable.SetBeingFilled(connection, Key.Database, isBeingFilled: false);

        Assert.False(DatabaseTable.IsBeingFilled(connection, Key.Database));
    }

    public void Dispose()
    {
        transaction.Dispose();
        test.Dispose();
    }

    private void Save(RecordRow row) => RecordTable.Save(connection, row, ownSerials: null, holdings: null, marc: null);
}
