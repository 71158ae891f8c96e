namespace Catalog.Storage.Tests;

/// <summary>A journal of three changes, of which the first and the last are to one record.</summary>
public sealed class JournalTests : IDisposable
{
    private const string Publisher = "publisher";
    private const int TwiceChangedRecord = 10;
    private const int OtherRecord = 20;
    private const long Head = 3;

    private readonly TestStore test = new();
    private readonly Transaction transaction;
    private readonly Connection connection;

    public JournalTests()
    {
        transaction = test.Store.BeginWrite();
        connection = transaction.Connection;
        Journal.Append(connection, change: 1, TwiceChangedRecord, DateTimeOffset.UnixEpoch);
        Journal.Append(connection, change: 2, OtherRecord, DateTimeOffset.UnixEpoch);
        Journal.Append(connection, change: 3, TwiceChangedRecord, DateTimeOffset.UnixEpoch);
        Journal.SaveHead(connection, Head);
    }

    [Fact]
    public void Nothing_goes_before_the_indexer_has_a_cursor()
    {
        Journal.Advance(connection, Publisher, Head);

        Assert.Equal(Head, Journal.Length(connection));
    }

    [Fact]
    public void What_the_slowest_follower_has_passed_goes()
    {
        Journal.Advance(connection, Publisher, change: 1);
        Journal.Advance(connection, Journal.Indexer, Head);

        Assert.Equal([2, 3], Changes());
        Assert.Equal(1, Journal.Start(connection));
    }

    [Fact]
    public void A_follower_is_behind_by_the_changes_after_its_cursor()
    {
        Journal.Advance(connection, Publisher, change: 1);

        Assert.Equal(2, Journal.Behind(connection)[Publisher]);
    }

    [Fact]
    public void Each_records_last_change_comes_in_the_order_of_the_changes()
    {
        var records = Journal.LastOfEachRecord(connection, after: 0, upTo: Head).Select(entry => entry.RowId);

        Assert.Equal([OtherRecord, TwiceChangedRecord], records);
    }

    [Fact]
    public void A_superseded_change_goes_only_if_the_indexer_is_past_it()
    {
        Journal.Advance(connection, Publisher, change: 0);
        Journal.Advance(connection, Journal.Indexer, change: 1);

        Journal.Supersede(connection, change: 1);
        Journal.Supersede(connection, change: 2);

        Assert.Equal([2, 3], Changes());
    }

    public void Dispose()
    {
        transaction.Dispose();
        test.Dispose();
    }

    private List<long> Changes() =>
        Journal.Read(connection, after: 0, upTo: Head, limit: int.MaxValue).ConvertAll(entry => entry.Change);
}
