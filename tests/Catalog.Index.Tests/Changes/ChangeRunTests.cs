using Catalog.Index.Changes;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using static Testing.Records;

namespace Catalog.Index.Tests.Changes;

public sealed class ChangeRunTests : IDisposable
{
    private readonly TestCatalogue test = new(new CatalogSettings { Databases = { ["UNION"] = new DatabaseSettings { Union = true } } });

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
        Assert.Equal((1, 0), test.Catalogue.Store.Read(connection => (Journal.Head(connection), Journal.Length(connection))));
    }

    [Fact]
    public void Two_different_records_with_one_id_are_pointed_out() => test.Change(run =>
    {
        run.Put(TestCatalogue.Prepare(Book("a", "245 00 $aOne")));
        Assert.Equal(new PutResult(Outcome.Updated, Repeats: true), run.Put(TestCatalogue.Prepare(Book("a", "245 00 $aTwo"))));
    });

    [Fact]
    public void The_last_write_to_a_barcode_wins_column_by_column()
    {
        Put("a", new Item { Barcode = "1", Library = "MAIN", Location = "STACKS" });
        test.Change(run => run.PutItem(null, new Item { Barcode = "1", DueDate = "2027-07-17", CallNumber = "Q 1" }));
        test.Change(run => run.PutItem("a", new Item { Barcode = "2", Library = "LAW", Location = "DESK" }));
        Put("a", new Item { Barcode = "1", Library = "MED", DueDate = "" });
        Assert.Equal(["$aMED$bSTACKS$cQ 1", "$aLAW$bDESK"], Served("a", "926"));

        Put("a");
        Assert.Equal(["$aLAW$bDESK"], Served("a", "926"));
    }

    [Fact]
    public void A_barcode_moves_between_records_within_one_batch()
    {
        test.Load(Book("a"), Book("b"), Book("c"));
        test.Change(run =>
        {
            Assert.Equal(Outcome.Added, run.PutItem("c", new Item { Barcode = "1", Library = "MAIN", Location = "STACKS" }));
            Assert.Equal(Outcome.Updated, run.PutItem("b", new Item { Barcode = "1" }));
            Assert.Equal(Outcome.NotFound, run.PutItem("none", new Item { Barcode = "1" }));
        });
        test.Change(run => run.PutItem("a", new Item { Barcode = "1" }));
        Assert.Equal("a", test.Find("bar=1"));
        Assert.Equal(["$aMAIN$bSTACKS"], Served("a", "926"));
        test.Change(run => Assert.Equal((Outcome.Deleted, Outcome.NotFound), (run.DeleteItem("1"), run.DeleteItem("1"))));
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
        test.Change(run => Assert.Equal((Outcome.NotFound, Outcome.Deleted), (run.Delete("h1"), run.DeleteHoldings("h1"))));
        Assert.Empty(Served("s", "927"));
    }

    [Fact]
    public void Holdings_may_come_first_and_a_group_is_replaced_whole()
    {
        test.Load(Of("ny ", "h1", "004 s", "852 __ $bLINKED"), Of("ny ", "s", "852 __ $bONE"), Of("ny ", "s", "852 __ $bTWO"));
        test.Load(Book("s", "245 00 $aAnnals"));
        Assert.Equal(["$aLINKED", "$aONE", "$aTWO"], Served("s", "927"));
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
        test.Load([Book("a"), Book("b"), Book("c"), Of("nz ", "n1")], new ChangeOptions { Database = "union", Location = "east" });
        test.Load([Book("b")], new ChangeOptions { Database = "UNION", Location = "WEST" });
        test.Change(
            run =>
            {
                run.Put(TestCatalogue.Prepare(Book("a")));
                run.Keep("c");
                var lacking = Assert.Single(run.FindLacking());
                Assert.Equal((1, 3), (lacking.RowIds.Count, lacking.Before));
                run.Delete(lacking);
            },
            new ChangeOptions { Database = "UNION", Location = "EAST" });
        Assert.Equal(("a c b", "n1"), (test.Find("alldocuments", database: "UNION"), test.Find("alldocuments", database: "AUTHORITY")));
        Assert.Contains("--location", Assert.Throws<CatalogException>(() => test.Catalogue.Names.KeyOf("UNION", null, "b")).Message);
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

    private void Put(string id, params Item[] items) => test.Change(run => run.Put(TestCatalogue.Prepare(Book(id)) with { Items = items }));

    private string[] Served(string id, string tag) =>
        test.Catalogue.Unrestricted.Fetch(new RecordKey("UNICORN", "", id))!.Record.ToMarc().Values(tag);
}
