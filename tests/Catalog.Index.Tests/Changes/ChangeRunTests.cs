using Catalog.Index.Changes;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using static Testing.Records;

namespace Catalog.Index.Tests.Changes;

public sealed class ChangeRunTests : IDisposable
{
    private static readonly ChangeOptions East = new() { Database = "union", Location = "east" };
    private static readonly ChangeOptions West = new() { Database = "UNION", Location = "WEST" };

    private readonly TestCatalogue test =
        new(new CatalogSettings { Databases = { ["UNION"] = new DatabaseSettings { Union = true } } });

    public void Dispose()
    {
        var faults = Checking.Integrity.Check(test.Catalogue);
        test.Dispose();
        Assert.Empty(faults);
    }

    [Fact]
    public void An_unchanged_record_adds_nothing_to_the_journal()
    {
        var book = Book("a", "245 00 $aTides", "926 __ $aMAIN$bSTACKS");
        test.Load(book);
        test.Change(run => Assert.Equal(new PutResult(Outcome.Unchanged), run.Put(TestCatalogue.Prepare(book))));
        Assert.Equal(1, test.Catalogue.Store.Read(Journal.Head));
        Assert.Equal(0, test.Catalogue.Store.Read(Journal.Length));
    }

    [Fact]
    public void Two_different_records_with_one_id_are_pointed_out() => test.Change(run =>
    {
        run.Put(TestCatalogue.Prepare(Book("a", "245 00 $aOne")));
        var result = run.Put(TestCatalogue.Prepare(Book("a", "245 00 $aTwo")));
        Assert.Equal(new PutResult(Outcome.Updated, Repeats: true), result);
    });

    [Fact]
    public void The_last_write_to_a_barcode_wins_column_by_column()
    {
        Put("a", new Item { Barcode = "1", Library = "MAIN", Location = "STACKS" });
        test.Change(run => run.PutItem(null, new Item { Barcode = "1", DueDate = "2027-07-17", CallNumber = "Q 1" }));
        test.Change(run => run.PutItem("a", new Item { Barcode = "2", Library = "LAW", Location = "DESK" }));
        Put("a", new Item { Barcode = "1", Library = "MED", DueDate = "" });
        Assert.Equal(["$aMED$bSTACKS$cQ 1", "$aLAW$bDESK"], Served("a", "926"));
    }

    [Fact]
    public void A_record_drops_the_items_that_it_listed_but_not_those_from_tables()
    {
        Put("a", new Item { Barcode = "1", Library = "MAIN", Location = "STACKS" });
        test.Change(run => run.PutItem(null, new Item { Barcode = "1", CallNumber = "Q 1" }));
        test.Change(run => run.PutItem("a", new Item { Barcode = "2", Library = "LAW", Location = "DESK" }));
        Put("a");
        Assert.Equal(["$aLAW$bDESK"], Served("a", "926"));
    }

    [Fact]
    public void A_barcode_moves_between_records_within_one_batch()
    {
        test.Load(Book("a"), Book("b"), Book("c"));
        test.Change(run =>
        {
            var item = new Item { Barcode = "1", Library = "MAIN", Location = "STACKS" };
            Assert.Equal(Outcome.Added, run.PutItem("c", item));
            Assert.Equal(Outcome.Updated, run.PutItem("b", new Item { Barcode = "1" }));
            Assert.Equal(Outcome.NotFound, run.PutItem("none", new Item { Barcode = "1" }));
        });
        test.Change(run => run.PutItem("a", new Item { Barcode = "1" }));
        Assert.Equal("a", test.Find("bar=1"));
        Assert.Equal(["$aMAIN$bSTACKS"], Served("a", "926"));
    }

    [Fact]
    public void An_item_is_deleted_once()
    {
        Put("a", new Item { Barcode = "1", Library = "MAIN" });
        test.Change(run =>
        {
            Assert.Equal(Outcome.Deleted, run.DeleteItem("1"));
            Assert.Equal(Outcome.NotFound, run.DeleteItem("1"));
        });
        Assert.Empty(Served("a", "926"));
    }

    [Fact]
    public void An_item_that_a_table_has_moved_outlasts_loads_of_its_new_record()
    {
        Put("a", new Item { Barcode = "1" });
        Put("b");
        test.Change(run => run.PutItem("b", new Item { Barcode = "1" }));
        test.Load(Book("b", "245 00 $aEdited"));
        Assert.Equal("b", test.Find("bar=1"));
    }

    [Fact]
    public void A_holdings_record_is_deleted_only_as_such()
    {
        test.Load(Book("s", "245 00 $aAnnals"), Of("ny ", "h1", "004 s", "852 __ $bMAIN"));
        test.Change(run =>
        {
            Assert.Equal(Outcome.NotFound, run.Delete("h1"));
            Assert.Equal(Outcome.Deleted, run.DeleteHoldings("h1"));
        });
        Assert.Empty(Served("s", "927"));
    }

    [Fact]
    public void Holdings_may_come_before_their_title()
    {
        LoadHoldingsThenTitle();
        Assert.Equal(["$aLINKED", "$aONE", "$aTWO"], Served("s", "927"));
    }

    [Fact]
    public void A_group_of_holdings_is_replaced_whole()
    {
        LoadHoldingsThenTitle();
        test.Load(Of("ny ", "s", "852 __ $bTHREE"), Of("dy ", "h1"));
        Assert.Equal(["$aTHREE"], Served("s", "927"));
    }

    [Fact]
    public void A_hidden_record_stays_hidden_through_loads_and_deletion()
    {
        test.Load(Book("a", "245 00 $aOne"));
        test.Change(run => run.SetHidden("a", true));
        test.Change(run => run.Delete("a"));
        test.Load(Book("a", "245 00 $aTwo"));
        Assert.Equal("", test.Find("alldocuments"));
        test.Change(run => run.SetHidden("a", false));
        Assert.Equal("a", test.Find("two"));
    }

    [Fact]
    public void A_full_export_lacks_only_records_of_its_own_location_and_kinds()
    {
        test.Load([Book("a"), Book("b"), Book("c"), Of("nz ", "n1")], East);
        test.Load([Book("b")], West);
        test.Change(
            run =>
            {
                run.Put(TestCatalogue.Prepare(Book("a")));
                run.Keep("c");
                var lacking = Assert.Single(run.FindLacking());
                Assert.Single(lacking.RowIds);
                Assert.Equal(3, lacking.Before);
                run.Delete(lacking);
            },
            new ChangeOptions { Database = "UNION", Location = "EAST" });
        Assert.Equal("a c b", test.Find("alldocuments", database: "UNION"));
        Assert.Equal("n1", test.Find("alldocuments", database: "AUTHORITY"));
    }

    [Fact]
    public void An_id_that_several_locations_have_had_needs_its_location()
    {
        test.Load([Book("b")], East);
        test.Load([Book("b")], West);
        test.Change(run => run.Delete("b"), East);
        var fault = Assert.Throws<CatalogException>(() => test.Catalogue.Names.KeyOf("UNION", location: null, "b"));
        Assert.Contains("--location", fault.Message);
    }

    [Fact]
    public void A_run_cannot_go_on_after_a_change_has_failed()
    {
        using var run = test.Catalogue.BeginChanges();
        Assert.Throws<ArgumentNullException>(() => run.PutItem("a", new Item { Barcode = null }));
        Assert.Throws<ArgumentNullException>(() => run.Delete("a"));
    }

    [Fact]
    public void What_is_withheld_is_kept_for_export()
    {
        var book = Book("a", "245 00 $aTides", "583 1_ $aBound$xStaff only", "926 __ $aMAIN$bSTACKS", "950 __ $aLocal");
        test.Load(book);
        Assert.Equal(book.ToString(), Assert.Single(Contents.Read(test.Catalogue.Store)).Record.ToString());
        Assert.Equal(["$aBound"], Served("a", "583"));
        Assert.Equal("", test.Find("staff"));
    }

    private void LoadHoldingsThenTitle()
    {
        test.Load(
            Of("ny ", "h1", "004 s", "852 __ $bLINKED"),
            Of("ny ", "s", "852 __ $bONE"),
            Of("ny ", "s", "852 __ $bTWO"));
        test.Load(Book("s", "245 00 $aAnnals"));
    }

    private void Put(string id, params Item[] items) =>
        test.Change(run => run.Put(TestCatalogue.Prepare(Book(id)) with { Items = items }));

    private string[] Served(string id, string tag) =>
        test.Catalogue.Unrestricted.Fetch(new RecordKey("UNICORN", "", id))!.Record.ToMarc().Values(tag);
}
