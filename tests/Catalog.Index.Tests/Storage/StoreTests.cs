using Catalog.Index.Storage;

namespace Catalog.Index.Tests.Storage;

/// <summary>A server's store, which keeps its reads open, beside a command's.</summary>
public sealed class StoreTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly Store server;
    private readonly Store command;

    public StoreTests() => (server, command) = (new Store(folder.Path, serving: true), new Store(folder.Path));

    [Fact]
    public void The_next_read_sees_a_write()
    {
        Assert.Equal(0, Notes());
        command.Write(AddNote);
        Assert.Equal(1, Notes());
    }

    [Fact]
    public async Task The_next_read_sees_a_write_that_lasted_until_the_store_seemed_quiet()
    {
        using var slow = command.BeginWrite();
        AddNote(slow.Connection);
        Assert.Equal(0, Notes());
        await Task.Delay(SqliteConnections.QuietMilliseconds + 100, TestContext.Current.CancellationToken);
        Assert.Equal(0, Notes());

        // It is not disposed yet, as if its process had been killed here.
        slow.Commit();
        Assert.Equal(1, Notes());
    }

    [Fact]
    public void An_idle_server_lets_the_log_be_emptied()
    {
        Assert.Equal(0, Notes());
        command.Write(AddNote);
        using var connection = StoreFile.Open(Path.Combine(folder.Path, Store.FileName));
        connection.RunScript("PRAGMA busy_timeout = 30000");
        Assert.Equal(0, connection.Number("PRAGMA wal_checkpoint(TRUNCATE)"));
        Assert.Equal(0, new FileInfo(Path.Combine(folder.Path, Store.FileName + "-wal")).Length);
    }

    public void Dispose()
    {
        server.Dispose();
        command.Dispose();
        folder.Dispose();
    }

    private static void AddNote(Connection connection) => connection.Execute("INSERT INTO facts VALUES ('note', 'written')");

    private long Notes() => server.Read(connection => connection.Number("SELECT count(*) FROM facts WHERE name = 'note'"));
}
