using Microsoft.Data.Sqlite;

namespace Catalog.Storage.Tests;

public sealed class ConnectionTests : IDisposable
{
    private readonly Connection connection = StoreFile.Open(":memory:");

    public ConnectionTests() =>
        connection.RunScript("CREATE TABLE words (word TEXT); INSERT INTO words VALUES ('one'), ('two')");

    [Fact]
    public void Each_kind_of_value_comes_back_as_it_went_in()
    {
        byte[] bytes = [0, 255];
        using var row = connection.Open("SELECT ?, ?, ?, ?", long.MinValue, true, "Ærø", bytes);

        Assert.True(row.Next());
        Assert.Equal(long.MinValue, row.Number(0));
        Assert.True(row.Flag(1));
        Assert.Equal("Ærø", row.Text(2));
        Assert.Equal(bytes, row.Bytes(3));
    }

    [Fact]
    public void Null_reads_as_nothing_of_each_kind()
    {
        using var row = connection.Open("SELECT NULL");

        Assert.True(row.Next());
        Assert.True(row.IsNull(0));
        Assert.Equal(0, row.Number(0));
        Assert.Equal("", row.Text(0));
        Assert.Null(row.TextOrNull(0));
        Assert.True(row.Bytes(0).IsEmpty);
    }

    [Fact]
    public void Empty_text_and_empty_bytes_are_not_null() =>
        Assert.Equal(0, connection.Number("SELECT ? IS NULL OR ? IS NULL", "", Array.Empty<byte>()));

    [Fact]
    public void A_null_does_not_get_the_value_of_the_last_run()
    {
        const string Sql = "SELECT ? IS NULL";
        connection.Number(Sql, "earlier");

        Assert.Equal(1, connection.Number(Sql, (bool?)null));
    }

    [Fact]
    public void Execute_counts_the_rows_that_it_changed() =>
        Assert.Equal(2, connection.Execute("UPDATE words SET word = upper(word)"));

    [Fact]
    public void The_last_row_id_is_that_of_the_last_insert()
    {
        const long Id = 40;
        connection.Execute("INSERT INTO words (rowid) VALUES (?)", Id);

        Assert.Equal(Id, connection.LastRowId);
    }

    [Fact]
    public void A_statement_that_was_left_halfway_starts_again_from_its_first_row()
    {
        const string Sql = "SELECT word FROM words ORDER BY word";

        Assert.Equal("one", connection.Each(Sql, row => row.Text(0)).First());
        Assert.Equal(["one", "two"], connection.All(Sql, row => row.Text(0)));
    }

    [Fact]
    public void A_fault_is_the_exception_that_released_callers_catch() =>
        Assert.Throws<SqliteException>(() => connection.Execute("SELECT * FROM missing"));

    [Fact]
    public void A_full_database_counts_as_a_full_disk()
    {
        connection.RunScript("PRAGMA max_page_count = 1");

        var fault = Record.Exception(() => connection.Execute("INSERT INTO words VALUES (zeroblob(100000))"));

        Assert.True(StoreFaults.IsDiskFull(fault));
        Assert.False(StoreFaults.IsOutOfMemory(fault));
    }

    [Fact]
    public void Reading_a_row_allocates_nothing()
    {
        ReadRow();
        var before = GC.GetAllocatedBytesForCurrentThread();

        ReadRow();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    public void Dispose() => connection.Dispose();

    private void ReadRow()
    {
        using var row = connection.Open("SELECT rowid, word FROM words WHERE rowid = ?", 1);
        row.Next();
        _ = row.Number(0);
        _ = row.IsNull(1);
        _ = row.Bytes(1);
    }
}
