using Catalog.Index.Queries;
using Catalog.Index.Sorting;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class ResultSetTests : IDisposable
{
    private readonly TestCatalogue test = new();

    public ResultSetTests() => test.Load(Enumerable.Range(0, 100).Select(number => Book($"b{number}", $"245 00 $aTide {999 - number}")));

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_set_keeps_its_places_while_the_catalogue_changes(bool detached)
    {
        using var set = test.Search(test.Term("title", "tide"));
        test.Change(run =>
        {
            run.Delete("b50");
            run.SetHidden("b51", true);
            run.Put(TestCatalogue.Prepare(Book("b52", "245 00 $aWave")));
            run.Put(TestCatalogue.Prepare(Book("new", "245 00 $aTide")));
        });
        test.Catalogue.Indexer.Rebuild(TestContext.Current.CancellationToken);
        Assert.Equal("b52", test.Find("wave"));
        Assert.True(set.HoldsOldIndex);
        if (detached)
        {
            set.Detach();
        }

        Assert.Contains("b49 gone gone b52 b53", test.Ids(set));
        Assert.Equal(98, test.Ids(new SetQuery(set)).Split(' ').Length);
        using var sorted = test.Catalogue.Unrestricted.Sort([set], [new SortKey(SortField.Title)]);
        Assert.EndsWith("b1 b0 b52 gone gone", test.Ids(sorted));
    }

    [Fact]
    public void Stored_bytes_give_the_same_marc_as_the_unpacked_record()
    {
        test.Load(Records.Book("z", "245 00 $aÉté", "852 __ $bMAIN$xstaff only", "866 40 $av.1", "926 __ $aMAIN$bSTACKS$cA$dBOOK$f1"));
        test.Change(run => run.PutItem("z", new() { Barcode = "7", Library = "LAW", DueDate = "2027-01-31", Note = "Signed" }));
        var found = test.Catalogue.Unrestricted.Fetch(new RecordKey("UNICORN", "", "z"))!;
        System.Buffers.ArrayBufferWriter<byte> direct = new(), unpacked = new();
        Marc.Delivery.RecordFormat.Marc21.Write(found.Record, unpacked);
        Assert.False(found.TryWriteMarc21(unpacked.WrittenCount - 1, direct));
        Assert.True(found.TryWriteMarc21(unpacked.WrittenCount, direct));
        Assert.Equal(unpacked.WrittenSpan, direct.WrittenSpan);
    }

    [Fact]
    public void A_later_denial_applies_to_an_earlier_set()
    {
        using var set = test.Search(test.Term("title", "tide"));
        Assert.StartsWith("b0 gone b2", test.Ids(set, test.Catalogue.View(new Restriction([new Denial("UNICORN", "wti=998")]))));
    }

    [Fact]
    public void A_record_that_becomes_denied_is_withheld_before_the_index_knows()
    {
        var view = test.Catalogue.View(new Restriction([new Denial("UNICORN", "wti=secret")]));
        using var set = test.Search(test.Term("title", "tide"), 0, view);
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
        using var sorted = test.Catalogue.Unrestricted.Sort([one, other], [new SortKey(SortField.RecordNumber, Descending: true)]);
        Assert.Equal("b10 b9 b8 b7 b6 b5 b4 b3 b2 b1 b0", test.Ids(sorted));
    }
}
