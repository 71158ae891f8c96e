using Catalog.Index.Changes;
using Catalog.Index.Storage;
using Catalog.Marc.Holdings;
using static Testing.Records;

namespace Catalog.Index.Tests.Readiness;

public sealed class ReadyIndexTests : IDisposable
{
    /// <summary>The library's own, its administration's, and ALL.</summary>
    private const int RowsOfOneLibrary = 3;

    private readonly TestCatalogue test = new(new CatalogSettings
    {
        Libraries = { ["ABC"] = new() { Administration = "USM50" }, ["DEF"] = new() { Administration = "USM50" } },
        Databases = { ["UNION"] = new() { Union = true }, ["UNICORN"] = new() { LinksArrive = true } },
    });

    private long position;

    public ReadyIndexTests() =>
        test.Load(Book("old", "245 00 $aOld", "926 __ $aABC$bSTACKS$cA$dBOOK$f1"), Book("bare", "245 00 $aBare"));

    public void Dispose() => test.Dispose();

    [Fact]
    public void The_documents_example_gives_four_rows()
    {
        Put("bare", new() { Barcode = "1", Library = "ABC" });
        Put("bare", new() { Barcode = "2", Library = "DEF" });
        Assert.Equal("ABC ALL DEF USM50", News());
        Assert.Equal(["ABC", "DEF", "USM50", "ALL"], RowsOf("bare").Select(row => row.Location));
    }

    [Fact]
    public void The_rows_of_a_first_load_have_no_date() => Assert.All(RowsOf("old"), row => Assert.Null(row.At));

    [Fact]
    public void Each_level_is_checked_on_its_own()
    {
        Put("old", new() { Barcode = "1", Library = "ABC" });
        Assert.Equal("", News());
        Put("old", new() { Barcode = "2", Library = "DEF" });
        Assert.Equal("DEF", News());
        Put("old", new() { Barcode = "3", Library = "FAR" });
        Assert.Equal("ADM FAR", News());
    }

    [Fact]
    public void Only_a_higher_number_is_news_and_rows_outlive_their_items()
    {
        (string Volume, string News)[] steps =
            [("v.9", "ABC ALL USM50"), ("v.10", "ABC ALL USM50"), ("v.9", ""), ("vol. 10", "")];
        foreach (var (volume, news) in steps)
        {
            Put("bare", new() { Barcode = "1", Library = "ABC", EnumerationA = volume });
            Assert.Equal(news, News());
            test.Change(run => run.DeleteItem("1"));
        }
    }

    [Fact]
    public void An_item_arrives_once_when_it_is_first_public_and_out_of_process()
    {
        test.Change(run => run.SetHidden("bare", true));
        Put("bare", new() { Barcode = "1", Library = "ABC", ProcessStatus = "OR", Hidden = true });
        Put(null, new() { Barcode = "1", ProcessStatus = "" });
        Put(null, new() { Barcode = "1", Hidden = false });
        Assert.Equal("", News());
        test.Change(run => run.SetHidden("bare", false));
        Assert.Equal("ABC ALL USM50", News());
        Put(null, new() { Barcode = "1", DueDate = "2027-01-01", EnumerationA = "2" });
        test.Load(Book("bare", "245 00 $aBare, revised"));
        Assert.Equal("", News());
    }

    [Fact]
    public void A_union_record_arrives_without_items_at_its_contributor()
    {
        var union = new ChangeOptions { Database = "UNION", Location = "north" };
        test.Load([Book("first", "245 00 $aOld stock")], union);
        test.Load([Book("second", "245 00 $aNews")], union);
        Assert.Equal("ALL NORTH", News());
    }

    [Fact]
    public void A_union_record_without_a_contributor_arrives_where_its_holdings_are()
    {
        var union = new ChangeOptions { Database = "UNION" };
        var holdings = Of("ny ", "h1", "004 second", "852 __ $bSOUTH", "866 40 $av.1");
        test.Load([Book("first", "245 00 $aOld stock")], union);
        test.Load([Book("second", "245 00 $aNews"), holdings], union);
        Assert.Equal("ALL SOUTH", News());
    }

    [Fact]
    public void A_record_without_items_arrives_only_if_it_has_a_link()
    {
        test.Load(Book("e", "245 00 $aOnline", "856 40 $uhttps://example.org/e"), Book("plain", "245 00 $aNo link"));
        Assert.Equal("ALL", News());
    }

    [Fact]
    public void Moving_a_copy_without_a_barcode_is_no_arrival()
    {
        test.Load(Book("old", "245 00 $aOld", "926 __ $aFAR$bSTACKS$cA$dBOOK$f1"));
        Assert.Equal("", News());
    }

    [Fact]
    public void An_index_volume_does_not_hold_up_later_numbers()
    {
        Put("bare", new() { Barcode = "1", Library = "ABC", EnumerationA = "Index" });
        News();
        Put("bare", new() { Barcode = "2", Library = "ABC", EnumerationA = "v.10" });
        Assert.Equal("ABC ALL USM50", News());
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void An_item_that_moves_takes_its_news_along_and_makes_none(bool isOldStock, bool deletionComesFirst)
    {
        const string Copy = "926 __ $aABC$bSTACKS$p7";
        test.Load([Book("brief", Copy)], new ChangeOptions { Backfile = isOldStock });
        News();
        Marc.MarcRecord[] records = [Book("full", Copy), Of("dam", "brief")];
        test.Load(deletionComesFirst ? records.Reverse() : records);
        Assert.Equal("", News());
        Assert.Equal([isOldStock], RowsOf("full").Select(row => row.At is null).Distinct());
    }

    [Fact]
    public void A_first_load_that_was_stopped_is_finished_as_old_stock()
    {
        var fresh = new ChangeOptions { Database = "FRESH" };
        using (var stopped = test.Catalogue.BeginChanges(fresh))
        {
            stopped.Put(TestCatalogue.Prepare(Book("a", "926 __ $aABC$bSTACKS")));
            Assert.True(SpinWait.SpinUntil(IsCommitted, TimeSpan.FromMinutes(1)));
        }

        Assert.Equal(OldStockReason.FirstLoad, test.Load([Book("b", "926 __ $aABC$bSTACKS")], fresh).OldStock);
        Assert.Equal(OldStockReason.None, test.Load([Book("c", "926 __ $aABC$bSTACKS")], fresh).OldStock);

        bool IsCommitted() => test.Catalogue.Names.Stored.Any(row => row is { Name: "FRESH", Records: 1 });
    }

    [Fact]
    public void News_that_a_running_load_has_replaced_is_still_seen()
    {
        Put("bare", new() { Barcode = "1", Library = "ABC", EnumerationA = "1" });
        var horizon = test.Catalogue.Ready.Horizon();
        Put("bare", new() { Barcode = "2", Library = "ABC", EnumerationA = "2" });
        Assert.Equal(RowsOfOneLibrary, test.Catalogue.Ready.Between(after: 0, horizon).Count);
    }

    [Fact]
    public void A_thousand_arrivals_are_news() =>
        Assert.Equal(1000 * RowsOfOneLibrary, RowsAnnouncedBy(arrivals: 1000, new ChangeOptions()));

    [Fact]
    public void More_than_a_thousand_arrivals_are_old_stock() =>
        Assert.Equal(0, RowsAnnouncedBy(arrivals: 1001, new ChangeOptions()));

    [Fact]
    public void Any_number_of_arrivals_is_news_when_the_load_says_so() =>
        Assert.Equal(1001 * RowsOfOneLibrary, RowsAnnouncedBy(arrivals: 1001, new ChangeOptions { Announce = true }));

    [Fact]
    public void A_backfile_is_old_stock() =>
        Assert.Equal(0, RowsAnnouncedBy(arrivals: 5, new ChangeOptions { Backfile = true }));

    private int RowsAnnouncedBy(int arrivals, ChangeOptions options)
    {
        var books = Enumerable.Range(0, arrivals)
            .Select(number => Book($"n{number}", "245 00 $aNew", "926 __ $aABC$bSTACKS$cA$dBOOK$f1"));
        test.Load(books, options);
        return test.Catalogue.Ready.Between(after: 0, test.Catalogue.Ready.Horizon()).Count;
    }

    private IReadOnlyList<Index.Readiness.Readiness> RowsOf(string id) =>
        test.Catalogue.Ready.Of(new RecordKey("UNICORN", "", id))!;

    private void Put(string? record, Item item) => test.Change(run => run.PutItem(record, item));

    /// <summary>The locations of the rows that have become news since the last call.</summary>
    private string News()
    {
        var horizon = test.Catalogue.Ready.Horizon();
        var arrivals = test.Catalogue.Ready.Between(position, horizon);
        position = horizon;
        return string.Join(' ', arrivals.Select(arrival => arrival.Location).Order(StringComparer.Ordinal));
    }
}
