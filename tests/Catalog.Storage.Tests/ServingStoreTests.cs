namespace Catalog.Storage.Tests;

/// <summary>A server's store, which keeps its reads open, beside a command's.</summary>
public sealed class ServingStoreTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly Store server;
    private readonly Store command;

    public ServingStoreTests()
    {
        server = new Store(folder.Path, serving: true);
        command = new Store(folder.Path);
    }

    [Fact]
    public void The_next_read_sees_a_write()
    {
        Assert.False(server.Read(Note.IsThere));

        command.Write(Note.Add);

        Assert.True(server.Read(Note.IsThere));
    }

    [Fact]
    public async Task The_next_read_sees_a_write_that_lasted_until_the_store_seemed_quiet()
    {
        using var slow = command.BeginWrite();
        Note.Add(slow.Connection);
        Assert.False(server.Read(Note.IsThere));
        await Task.Delay(SqliteConnections.QuietMilliseconds + 100, TestContext.Current.CancellationToken);
        Assert.False(server.Read(Note.IsThere));

        // It is not disposed yet, as if its process had been killed here.
        slow.Commit();

        Assert.True(server.Read(Note.IsThere));
    }

    [Fact]
    public void An_idle_server_lets_the_log_be_emptied()
    {
        Assert.False(server.Read(Note.IsThere));
        command.Write(Note.Add);
        using var connection = StoreFile.Open(command.FilePath);
        connection.RunScript("PRAGMA busy_timeout = 30000");

        var wasBlocked = connection.First("PRAGMA wal_checkpoint(TRUNCATE)", row => row.Flag(0));

        Assert.False(wasBlocked);
        Assert.Equal(0, new FileInfo(WriteAheadLog.LogOf(command.FilePath)).Length);
    }

    [Fact]
    public void A_read_stays_at_its_moment_while_another_process_writes()
    {
        using var read = server.BeginRead();
        Assert.False(Note.IsThere(read.Connection));

        command.Write(Note.Add);

        Assert.False(Note.IsThere(read.Connection));
    }

    [Fact]
    public void A_write_with_a_signal_raises_it_for_the_server()
    {
        var before = server.Signals[Signal.Access];

        command.Write(Signal.Access, Note.IsThere);

        Assert.NotEqual(before, server.Signals[Signal.Access]);
    }

    [Fact]
    public void The_latest_date_is_shared_and_is_never_raised_backwards()
    {
        const long Earlier = 1000;
        const long Later = 2000;

        Assert.Equal(Later, command.Signals.RaiseLatestDate(Later));
        Assert.Equal(Later, server.Signals.RaiseLatestDate(Earlier));
        Assert.Equal(Later, server.Signals.LatestDate);
    }

    public void Dispose()
    {
        server.Dispose();
        command.Dispose();
        folder.Dispose();
    }
}
