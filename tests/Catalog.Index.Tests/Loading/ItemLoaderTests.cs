using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using static Catalog.Index.Tests.Loading.TestLoads;

namespace Catalog.Index.Tests.Loading;

public sealed class ItemLoaderTests : IDisposable
{
    private const string LentAndHidden =
        "record,barcode,library,location,due_date,hidden\na,1,MAIN,STACKS,17.07.2027,yes";

    private readonly TestCatalogue site = new();

    public ItemLoaderTests() => site.Load(Tides("a"), Tides("b"));

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_due_date_makes_an_item_checked_out()
    {
        site.LoadTable(LentAndHidden);

        var expected = new { CurrentLocation = Item.CheckedOut, DueDate = "2027-07-17", Hidden = true };
        Assert.Equivalent(expected, site.OnlyItem());
    }

    [Fact]
    public void An_absent_column_stays_and_an_empty_cell_clears()
    {
        site.LoadTable(LentAndHidden);

        var report = site.LoadTable("barcode,due_date,hidden\n1,,");

        Assert.Equal(1, report.Updated);
        Assert.Equivalent(new { Library = "MAIN", CurrentLocation = "STACKS", Hidden = false }, site.OnlyItem());
    }

    [Fact]
    public void A_row_that_repeats_what_is_stored_changes_nothing()
    {
        site.LoadTable(LentAndHidden);

        Assert.Equal(1, site.LoadTable("barcode,library\n1,MAIN").Unchanged);
    }

    [Fact]
    public void A_lost_item_is_missing()
    {
        site.LoadTable("record,barcode,location\na,1,STACKS");

        site.LoadTable("barcode,status\n1,Lost");

        Assert.Equal(Item.Missing, site.OnlyItem().CurrentLocation);
    }

    [Fact]
    public void Deleting_what_is_not_there_is_no_fault()
    {
        site.LoadTable("record,barcode\na,1\na,2");

        var report = site.LoadTable("barcode,delete\n1,Y\n3,Y");

        Assert.Equivalent(new { Deleted = 1L, NotFound = 1L, IsClean = true }, report);
        Assert.Equal("2", site.OnlyItem().Barcode);
    }

    [Fact]
    public void A_bad_row_costs_only_itself()
    {
        var report = site.LoadTable(
            """
            record;barcode;due date
            unknown;1;
            a;;
            ;2;
            a;3;soon
            a;3.9E+13;
            b;good;
            """);

        Assert.Equivalent(new { Read = 6L, Added = 1L }, report);
        Assert.Equal("good", site.OnlyItem().Barcode);
        Assert.Equal(["line 2", "line 3", "line 4", "line 5", "line 6"], report.Rejections.Select(row => row.Place));
    }

    [Fact]
    public void Bad_rows_go_to_a_table_of_rejects_under_their_header()
    {
        var report = site.LoadTable("record;barcode;due date\nunknown;1;\nb;2;\na;3;soon");

        var rejects = File.ReadLines(Assert.Single(report.RejectsFiles));
        Assert.Equal(["record;barcode;due date", "unknown;1;", "a;3;soon"], rejects);
    }

    [Theory]
    [InlineData("a,1,MAIN,STACKS\na,2,MA", true)]
    [InlineData("a,1,MAIN,STACKS\na,2,MAIN\n", false)]
    [InlineData("a,1,MAIN\na,2,MAIN", false)]
    public void A_last_row_that_was_cut_is_rejected(string rows, bool isCut) =>
        Assert.Equal(isCut ? 1 : 0, site.LoadTable($"record,barcode,library,location\n{rows}").Rejected);

    [Fact]
    public void Only_its_own_column_hides_a_record()
    {
        var report = site.LoadTable("record,barcode,hidden,record_hidden\na,,Y,\nb,,,Y");

        Assert.Equal(1, report.Rejected);
        Assert.Equal("a", site.Find("wti=tides"));
    }

    [Fact]
    public void An_unknown_database_is_refused()
    {
        var law = new ChangeOptions { Database = "LAW" };

        var fault = Assert.Throws<CatalogException>(() => site.LoadTable("barcode\n1", law));

        Assert.Contains("LAW", fault.Message);
    }

    [Fact]
    public void The_history_has_the_latest_load_first()
    {
        site.LoadTable("record,barcode\na,1");
        site.LoadTable("record,barcode\nunknown,2");

        var history = LoadHistory.Recent(site.Catalogue.Store);

        Assert.Equal(["table", "table"], history.Select(load => load.Files));
        Assert.False(history[0].IsClean);
        Assert.Single(history[0].Problems);
        Assert.True(history[1].IsClean);
        Assert.Empty(history[1].Problems);
    }
}
