using System.Buffers;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Marc.Holdings;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class ResultSetTests : IDisposable
{
    private const int Books = 100;

    private readonly TestCatalogue test = new();

    public ResultSetTests() =>
        test.Load(Enumerable.Range(0, Books).Select(number => Book($"b{number}", $"245 00 $aTide {999 - number}")));

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_set_says_when_it_holds_an_index_that_has_been_replaced()
    {
        using var set = SetFromBeforeChanges(detached: false);

        Assert.True(set.HoldsOldIndex);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_set_keeps_its_places_while_the_catalogue_changes(bool detached)
    {
        using var set = SetFromBeforeChanges(detached);

        Assert.Contains("b49 gone gone b52 b53", test.Ids(set));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_set_as_an_operand_lacks_the_members_that_have_gone(bool detached)
    {
        using var set = SetFromBeforeChanges(detached);

        using var members = test.Search(new SetQuery(set));

        Assert.Equal(Books - 2, members.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_set_is_sorted_as_its_members_are_now_with_those_that_have_gone_last(bool detached)
    {
        using var set = SetFromBeforeChanges(detached);

        using var sorted = test.Catalogue.Unrestricted.Sort([set], [new SortKey(SortField.Title)]);

        Assert.EndsWith("b1 b0 b52 gone gone", test.Ids(sorted));
    }

    [Fact]
    public void Stored_bytes_give_the_same_marc_as_the_unpacked_record()
    {
        var (found, unpacked) = RecordWithHoldings();
        var direct = new ArrayBufferWriter<byte>();

        Assert.True(found.TryWriteMarc21(limit: unpacked.Length, direct));
        Assert.Equal(unpacked, direct.WrittenSpan.ToArray());
    }

    [Fact]
    public void Stored_bytes_are_not_written_past_the_limit()
    {
        var (found, unpacked) = RecordWithHoldings();
        var direct = new ArrayBufferWriter<byte>();

        Assert.False(found.TryWriteMarc21(limit: unpacked.Length - 1, direct));
        Assert.Equal(0, direct.WrittenCount);
    }

    [Fact]
    public void A_later_denial_applies_to_an_earlier_set()
    {
        using var set = test.Search(test.Term("title", "tide"));

        var view = test.Catalogue.View(new Restriction([new Denial("UNICORN", "wti=998")]));

        Assert.StartsWith("b0 gone b2", test.Ids(set, view));
    }

    [Fact]
    public void A_record_that_becomes_denied_is_withheld_before_the_index_knows()
    {
        var view = test.Catalogue.View(new Restriction([new Denial("UNICORN", "wti=secret")]));
        using var set = test.Search(test.Term("title", "tide"), view: view);
        using var indexLock = test.Catalogue.Store.NamedLock("index").Take();
        using var run = test.Catalogue.BeginChanges();
        run.Put(TestCatalogue.Prepare(Book("b0", "245 00 $aTide secret")));
        run.Put(TestCatalogue.Prepare(Book("b1", "245 00 $aTide open")));

        // A writer gets its turn once the run's batch is committed.
        test.Catalogue.Store.Write(_ => { });
        Assert.StartsWith("gone b1 b2", test.Ids(set, view));
    }

    [Fact]
    public void Record_numbers_sort_as_numbers_and_inputs_merge()
    {
        using var one = test.Search(test.Term("title", "99", Match.Words, Truncation.Right));
        using var other = test.Search(new RangeQuery(test.Catalogue.AccessPoints["title"], "989", "990"));
        var highestFirst = new SortKey(SortField.RecordNumber, Descending: true);

        using var sorted = test.Catalogue.Unrestricted.Sort([one, other], [highestFirst]);

        Assert.Equal("b10 b9 b8 b7 b6 b5 b4 b3 b2 b1 b0", test.Ids(sorted));
    }

    /// <summary>All the books, found before b50 was deleted, b51 hidden, b52 renamed and the index rebuilt.</summary>
    private ResultSet SetFromBeforeChanges(bool detached)
    {
        var set = test.Search(test.Term("title", "tide"));
        test.Change(run =>
        {
            run.Delete("b50");
            run.SetHidden("b51", true);
            run.Put(TestCatalogue.Prepare(Book("b52", "245 00 $aWave")));
            run.Put(TestCatalogue.Prepare(Book("new", "245 00 $aTide")));
        });
        test.Catalogue.Indexer.Rebuild(TestContext.Current.CancellationToken);
        Assert.Equal("b52", test.Find("wave"));
        if (detached)
        {
            set.Detach();
        }

        return set;
    }

    private (FoundRecord Found, byte[] Unpacked) RecordWithHoldings()
    {
        test.Load(Book("z",
            "245 00 $aÉté",
            "852 __ $bMAIN$xstaff only",
            "866 40 $av.1",
            "926 __ $aMAIN$bSTACKS$cA$dBOOK$f1"));
        var onLoan = new Item { Barcode = "7", Library = "LAW", DueDate = "2027-01-31", Note = "Signed" };
        test.Change(run => run.PutItem("z", onLoan));

        var found = test.Catalogue.Unrestricted.Fetch(new RecordKey("UNICORN", Location: "", "z"))!;
        var unpacked = new ArrayBufferWriter<byte>();
        RecordFormat.Marc21.Write(found.Record, unpacked);
        return (found, unpacked.WrittenSpan.ToArray());
    }
}
