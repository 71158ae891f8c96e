namespace Catalog.Storage.Tests;

/// <summary>A <see cref="Store"/> does all its work through whichever backend it is given.</summary>
public sealed class SeamTests : IDisposable
{
    private const string Insert = "INSERT INTO facts VALUES ('note', 'written')";
    private const string Select = "SELECT 7, 'seven', x'07'";

    private readonly TemporaryFolder folder = new();
    private readonly SqliteBackend sqlite;
    private readonly RecordingBackend backend;
    private readonly Store store;

    public SeamTests()
    {
        sqlite = new SqliteBackend(new StoreFolder(folder.Path), serving: false);
        backend = new RecordingBackend(sqlite);
        store = new Store(folder.Path, backend);
        backend.Calls.Clear();
    }

    [Fact]
    public void A_write_is_one_committed_transaction_of_the_backend()
    {
        store.Write(connection => connection.Execute(Insert));

        Assert.Equal(["begin write", Insert, "COMMIT", "end write"], backend.Calls);
    }

    [Fact]
    public void Every_column_is_read_through_the_backend()
    {
        var values = store.Read(connection =>
            connection.First(Select, row => (row.Number(0), row.Text(1), row.Bytes(2)[0])));

        Assert.Equal((7L, "seven", (byte)7), values);
        Assert.Equal(["begin read", Select, "number 0", "text 1", "bytes 2", "end read"], backend.Calls);
    }

    [Fact]
    public void A_write_whose_commit_fails_leaves_nothing_and_signals_nothing()
    {
        backend.Failing = ("COMMIT", StoreFault.DiskFull);

        Assert.Throws<OtherDatabaseException>(() => store.Write(Signal.Access, writer => writer.Execute(Insert)));

        Assert.False(store.Read(Note.IsThere));
        Assert.Equal(0, store.Signals[Signal.Access]);
    }

    [Fact]
    public void Signals_are_those_of_the_backend()
    {
        store.Write(Signal.Access, connection => connection.Execute(Insert));

        Assert.Equal(1, backend.Signals.Read(Signal.Access));
        Assert.Equal(0, sqlite.Signals.Read(Signal.Access));
    }

    [Fact]
    public void Named_locks_are_those_of_the_backend()
    {
        store.NamedLock("publisher");

        Assert.Equal(["lock publisher"], backend.Calls);
    }

    [Fact]
    public void A_read_that_meets_what_the_backend_calls_damage_leaves_a_mark()
    {
        backend.Failing = (Select, StoreFault.Damaged);

        var fault = Assert.Throws<OtherDatabaseException>(() => store.Read(connection => connection.Number(Select)));

        Assert.Equal(fault.Message, DamageMark.Read(folder.Path));
    }

    [Fact]
    public void A_read_that_meets_another_fault_leaves_no_mark()
    {
        backend.Failing = (Select, StoreFault.Other);

        Assert.Throws<OtherDatabaseException>(() => store.Read(connection => connection.Number(Select)));

        Assert.Null(DamageMark.Read(folder.Path));
    }

    [Fact]
    public void The_store_disposes_its_backend()
    {
        store.Dispose();

        Assert.Equal(["dispose"], backend.Calls);
    }

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }
}
