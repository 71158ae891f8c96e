using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Tests.Loading;
using static Catalog.Index.Tests.Loading.TestLoads;

namespace Catalog.Index.Tests.Changes;

/// <summary>An item that a table has hidden stays hidden, whatever happens to its record.</summary>
public sealed class HiddenItemTests : IDisposable
{
    private const string Symphony = "999 __ $aQ1$wLC$iB1$lSTACKS$mMAIN";
    private const string Withdrawn = "999 __ $aQ1$wLC$iB1$lWITHDRAWN$mMAIN";

    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData(Symphony)]
    [InlineData("926 __ $aMAIN$bSTACKS$pB1")]
    [InlineData("952 __ $00$aMAIN$cGEN$pB1$yBK")]
    [InlineData("945 __ $iB1$lmstk$o-")]
    [InlineData("852 4_ $bMAIN$bMAIN$cStacks$j1$pB1")]
    [InlineData("Z30 -1 $1MAIN$2STACKS$5B1")]
    [InlineData("ITM __ $fMAIN$gstacks$9B1")]
    public void An_item_hidden_by_table_stays_hidden_until_a_table_shows_it(string copy)
    {
        site.LoadRecords(Tides("a", copy));
        site.ApplyTable("barcode,hidden\nB1,Y");
        site.LoadRecords(Tides("a", "500 __ $aEdited", copy));
        Assert.True(site.OnlyItem().Hidden);
        site.ApplyTable("barcode,hidden\nB1,N");
        site.LoadRecords(Tides("a", copy));
        Assert.False(site.OnlyItem().Hidden);
    }

    [Fact]
    public void A_hidden_item_comes_back_hidden_on_any_record()
    {
        site.LoadRecords(Tides("a", Symphony));
        site.ApplyTable("barcode,hidden\nB1,Y");
        site.Change(run => run.Delete("a"));
        site.LoadRecords(Tides("a", Symphony));
        Assert.True(site.OnlyItem().Hidden);
        site.LoadRecords(Tides("a"));
        site.LoadRecords(Tides("b", Symphony));
        Assert.True(site.OnlyItem().Hidden);
    }

    [Fact]
    public void A_barcode_that_a_table_deletes_and_adds_again_is_a_new_item()
    {
        site.LoadRecords(Tides("a"));
        site.ApplyTable("record,barcode,hidden\na,B1,Y");
        site.ApplyTable("barcode,delete\nB1,Y");
        site.ApplyTable("record,barcode\na,B1");
        Assert.NotEqual(true, site.OnlyItem().Hidden);
    }

    [Theory]
    [InlineData("barcode,note\nB1,Torn", false)]
    [InlineData("barcode,hidden\nB1,Y", true)]
    public void An_export_keeps_who_hid_an_item(string table, bool staysHidden)
    {
        site.LoadRecords(Tides("a", Withdrawn));
        site.ApplyTable(table);
        var path = site.Folder["all.mrc"];
        Exporter.Run(site.Catalogue, ExportFormat.Choose(null, path), path, Stream.Null, new ChangeOptions());

        using var copy = new TestCatalogue();
        copy.Load(Tides("a", Withdrawn));
        copy.ApplyTable(File.ReadAllText(site.Folder["all.items.csv"]));
        Assert.True(copy.OnlyItem().Hidden);
        copy.Load(Tides("a", Symphony));
        Assert.Equal(staysHidden, copy.OnlyItem().Hidden);
    }

    [Theory]
    [InlineData(Symphony, true)]
    [InlineData(Withdrawn, false)]
    public void Who_hid_an_item_of_format_1_is_worked_out_from_its_record(string copy, bool staysHidden)
    {
        site.LoadRecords(Tides("a", copy));
        site.Catalogue.Store.Write(connection => connection.RunScript(
            "UPDATE items SET hidden = 1; INSERT INTO unsorted_hidden_items SELECT record FROM items"));
        site.LoadRecords(Tides("a", "500 __ $aEdited", Symphony));
        Assert.Equal(staysHidden, site.OnlyItem().Hidden);
    }
}
