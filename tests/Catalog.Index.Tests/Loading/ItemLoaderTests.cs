using System.Text;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Tests.Loading;

public sealed class ItemLoaderTests : IDisposable
{
    private readonly TestCatalogue site = new();

    public ItemLoaderTests() => site.Load(Records.Book("a", "245 00 $aTides"), Records.Book("b", "245 00 $aTides"));

    public void Dispose() => site.Dispose();

    [Fact]
    public void An_absent_column_stays_and_an_empty_cell_clears()
    {
        Load("record,barcode,library,location,due_date,hidden\na,1,MAIN,STACKS,17.07.2027,yes");
        Assert.Equal((Item.CheckedOut, "2027-07-17", true), (Only().CurrentLocation, Only().DueDate, Only().Hidden));
        Assert.Equal(1, Load("barcode,due_date,hidden\n1,,").Updated);
        Assert.Equal(("MAIN", "STACKS", false), (Only().Library, Only().CurrentLocation, Only().Hidden));
        Assert.Equal(1, Load("barcode,library\n1,MAIN").Unchanged);
        Load("barcode,status\n1,Lost");
        Assert.Equal(Item.Missing, Only().CurrentLocation);
    }

    [Fact]
    public void Deleting_what_is_not_there_is_no_fault()
    {
        Load("record,barcode\na,1\na,2");
        var report = Load("barcode,delete\n1,Y\n3,Y");
        Assert.Equal((1, 1, true, "2"), (report.Deleted, report.NotFound, report.IsClean, Only().Barcode));
    }

    [Fact]
    public void A_bad_row_costs_only_itself_and_goes_to_a_table_of_rejects()
    {
        var report = Load("record;barcode;due date\nz;1;\na;;\n;2;\na;3;soon\na;3.9E+13;\nb;4;");
        Assert.Equal((6, 1, "4"), (report.Read, report.Added, Only().Barcode));
        Assert.Equal(["line 2", "line 3", "line 4", "line 5", "line 6"], report.Rejections.Select(rejection => rejection.Place));
        Assert.Equal(["record;barcode;due date", "z;1;"], File.ReadLines(Assert.Single(report.RejectsFiles)).Take(2));
    }

    [Theory]
    [InlineData("a,1,MAIN,STACKS\na,2,MA", 1)]
    [InlineData("a,1,MAIN,STACKS\na,2,MAIN\n", 0)]
    [InlineData("a,1,MAIN\na,2,MAIN", 0)]
    public void A_last_row_that_was_cut_is_rejected(string rows, int rejected) =>
        Assert.Equal(rejected, Load($"record,barcode,library,location\n{rows}").Rejected);

    [Theory]
    [InlineData("17/07/27", "2027-07-17")]
    [InlineData("17-07-99", "1999-07-17")]
    [InlineData("17-07-2027", "2027-07-17")]
    [InlineData("27-07-17", "may begin or end with its year")]
    public void A_short_year_is_read_only_where_its_place_is_plain(string date, string expected) =>
        Assert.Contains(expected, Load($"record,barcode,due_date\na,1,{date}").Rejections is [var row] ? row.Reason : Only().DueDate);

    [Fact]
    public void Only_its_own_column_hides_a_record()
    {
        Assert.Equal(1, Load("record,barcode,hidden,record_hidden\na,,Y,\nb,,,Y").Rejected);
        Assert.Equal("a", site.Find("wti=tides"));
    }

    [Fact]
    public void An_unknown_database_is_refused() =>
        Assert.Contains("LAW", Assert.Throws<CatalogException>(() => Load("barcode\n1", new() { Database = "LAW" })).Message);

    [Fact]
    public void The_history_has_the_latest_load_first()
    {
        Load("record,barcode\na,1");
        Load("record,barcode\nz,2");
        var history = LoadHistory.Recent(site.Catalogue.Store);
        Assert.Equal([("table", false, 1), ("table", true, 0)], history.Select(load => (load.Files, load.IsClean, load.Problems.Count)));
    }

    private Item Only() => Assert.Single(Contents.Read(site.Catalogue.Store).SelectMany(given => given.Items)).Item;

    private LoadReport Load(string table, ChangeOptions? changes = null)
    {
        using var loader =
            new ItemLoader("table", new MemoryStream(Encoding.UTF8.GetBytes(table)), new() { Changes = changes ?? new() }, new());
        return loader.Run(site.Catalogue, cancel: TestContext.Current.CancellationToken);
    }
}
