using System.Text;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Index.Tests.Changes;

public sealed class WithholdingTests : IDisposable
{
    private const string Symphony = "999 __ $aQ1$wLC$iB1$lSTACKS$mMAIN";
    private const string Withdrawn = "999 __ $aQ1$wLC$iB1$lWITHDRAWN$mMAIN";

    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("999 __ $aQ$wLC$iB1$kINTRANSIT$lCLOSED$mMAIN", "wcl=closed")]
    [InlineData("949 __ $aQ$wLC$iB1$kRESERVES$lCLOSED$mMAIN", "wcl=closed")]
    [InlineData("926 __ $aMAIN$bINTRANSIT$lCLOSED$pB1", "wcl=closed")]
    [InlineData("ITM __ $fMAIN$gexhibit$eclosed$9B1", "wcl=closed")]
    [InlineData("952 __ $aMAIN$cCART$8CLOSED$pB1$yBK", "wcl=closed")]
    [InlineData("952 __ $aLAW$bMAIN$cGEN$pB1$yBK", "wsl=law")]
    [InlineData("ITM __ $fMAIN$dLAW$gstacks$9B1", "wsl=law")]
    [InlineData("852 4_ $bLAW$bMAIN$cStacks$j1$pB1", "wsl=law")]
    public void A_copy_is_found_by_its_home(string copy, string command)
    {
        Load(Book("a", copy), Book("b", "999 __ $aQ$wLC$iB2$lSTACKS$mMAIN"));
        Assert.Equal("a", site.Find(command));
    }

    [Theory]
    [InlineData("CLEM-RESV")]
    [InlineData("IN TRANSIT TO NORTH")]
    [InlineData("LOST-CLAIM")]
    public void A_copy_keeps_its_home_in_a_passing_place_of_the_sites_own(string place)
    {
        Load(Book("a", "999 __ $aQ$wLC$iB1$lCLOSED$mMAIN"));
        site.Change(run => run.PutItem(null, new Item { Barcode = "B1", Location = place }));
        Assert.Equal("a", site.Find("wcl=closed"));
    }

    [Fact]
    public void Serial_holdings_are_found_by_their_shelf()
    {
        Load(Records.Book("a", "245 00 $aTides", "852 __ $bSOUTH$cCLOSED", "866 40 $av.1-9"), Book("b", Symphony));
        Assert.Equal("a", site.Find("wcl=closed"));
    }

    [Theory]
    [InlineData("wcl=closed")]
    [InlineData("wsl=law")]
    [InlineData("alldocuments not wcl=stacks")]
    public void Hiding_the_last_copy_of_a_denied_title_does_not_show_it(string denial)
    {
        Load(Book("a", "999 __ $aQ$wLC$iB2$lCLOSED$mLAW"), Book("b", Symphony));
        site.Change(run => run.PutItem(null, new Item { Barcode = "B2", Hidden = true }));

        var view = site.Catalogue.View(new Restriction([new Denial("UNICORN", denial)]));
        Assert.Equal("b", site.Find("alldocuments", view));
        Assert.Equal("", site.Find("wcl=closed or wsl=law"));
    }

    [Fact]
    public void A_reload_gives_a_home_to_copies_stored_without_one_and_announces_nothing()
    {
        MarcRecord[] export = [Book("a", "999 __ $aQ$wLC$iB2$kINTRANSIT$lCLOSED$mMAIN"), Book("b", Symphony)];
        var homeless = new ItemSettings { Presets = { ["symphony"] = new ItemPreset { HomeLocation = "" } } };
        site.Change(run => Array.ForEach(export, record => run.Put(new RecordPreparer(homeless).Prepare(record))));
        Assert.Equal("", site.Find("wcl=closed"));
        Assert.Equal(0, site.Load(export).Arrivals);
        Assert.Equal("a", site.Find("wcl=closed"));
    }

    [Theory]
    [InlineData("MAIN,INTRANSIT", "LAW CLOSED")]
    [InlineData("LAW,In transit;LAW,HOLDS", " CLOSED")]
    [InlineData("MAIN,INTRANSIT;LAW,CLOSED", " ")]
    [InlineData("LAW,BINDERY;LAW,STACKS", " ")]
    [InlineData("MAIN,STACKS", " ")]
    public void A_table_changes_the_home_only_by_moving_the_copy_to_a_shelf(string moves, string home)
    {
        Load(Book("a", "999 __ $aQ$wLC$iB1$lCLOSED$mLAW"));
        foreach (var move in moves.Split(';'))
        {
            Table($"barcode,library,location\nB1,{move}");
        }

        Assert.Equal(home, $"{Only().HomeLibrary} {Only().HomeLocation}");
    }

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
        Load(Book("a", copy));
        Table("barcode,hidden\nB1,Y");
        Load(Book("a", "500 __ $aEdited", copy));
        Assert.True(Only().Hidden);
        Table("barcode,hidden\nB1,N");
        Load(Book("a", copy));
        Assert.False(Only().Hidden);
    }

    [Fact]
    public void A_hidden_item_comes_back_hidden_on_any_record()
    {
        Load(Book("a", Symphony));
        Table("barcode,hidden\nB1,Y");
        site.Change(run => run.Delete("a"));
        Load(Book("a", Symphony));
        Assert.True(Only().Hidden);
        Load(Book("a"));
        Load(Book("b", Symphony));
        Assert.True(Only().Hidden);
    }

    [Fact]
    public void A_barcode_that_a_table_deletes_and_adds_again_is_a_new_item()
    {
        Load(Book("a"));
        Table("record,barcode,hidden\na,B1,Y");
        Table("barcode,delete\nB1,Y");
        Table("record,barcode\na,B1");
        Assert.NotEqual(true, Only().Hidden);
    }

    [Theory]
    [InlineData("barcode,note\nB1,Torn", false)]
    [InlineData("barcode,hidden\nB1,Y", true)]
    public void An_export_keeps_who_hid_an_item(string table, bool staysHidden)
    {
        Load(Book("a", Withdrawn));
        Table(table);
        var path = site.Folder["all.mrc"];
        Exporter.Run(site.Catalogue, ExportFormat.Choose(null, path), path, Stream.Null, new ChangeOptions());

        using var copy = new TestCatalogue();
        copy.Load(Book("a", Withdrawn));
        Table(File.ReadAllText(site.Folder["all.items.csv"]), copy);
        Assert.True(Only(copy).Hidden);
        copy.Load(Book("a", Symphony));
        Assert.Equal(staysHidden, Only(copy).Hidden);
    }

    [Theory]
    [InlineData(Symphony, true)]
    [InlineData(Withdrawn, false)]
    public void Who_hid_an_item_of_format_1_is_worked_out_from_its_record(string copy, bool staysHidden)
    {
        Load(Book("a", copy));
        site.Catalogue.Store.Write(connection => connection.RunScript(
            "UPDATE items SET hidden = 1; INSERT INTO unsorted_hidden_items SELECT record FROM items"));
        Load(Book("a", "500 __ $aEdited", Symphony));
        Assert.Equal(staysHidden, Only().Hidden);
    }

    [Theory]
    [InlineData(Symphony, "596")]
    [InlineData(Symphony, "910")]
    [InlineData("945 __ $iB1$lmstk", "998")]
    [InlineData("952 __ $aMAIN$cGEN$pB1$yBK", "942")]
    public void Staff_tags_are_withheld_from_records_without_items_wherever_they_come(string copy, string tag)
    {
        string[] staff = [$"{tag} __ $aStaff only", $"880 __ $6{tag}-01$aStaff only", "866 40 $av.1-9"];
        MarcRecord[] records = [Book("before", staff), Book("a", copy), Book("after", staff)];
        Assert.Contains("from 1 as they were read, and from 1 already stored", Assert.Single(Load(records).Notes));
        Assert.Equal(["001", "245"], Served("before"));
        Assert.Equal(["001", "245"], Served("after"));
        Assert.Equal(3, Load(records).Unchanged);
        Assert.Single(Contents.Read(site.Catalogue.Store).First().Record.All(tag));
    }

    [Fact]
    public void A_later_update_without_items_is_taken_to_come_from_the_same_system()
    {
        Load(Book("a", Symphony));
        site.Load(Book("b", "910 __ $aStaff only"));
        Assert.DoesNotContain("910", Served("b"));
    }

    [Fact]
    public void Another_database_keeps_its_own_use_of_the_tags()
    {
        site.Load([Book("a", Symphony)], new ChangeOptions { Database = "LAW" });
        Load(Book("b", "910 __ $aFor all"));
        Assert.Contains("910", Served("b"));
    }

    [Fact]
    public void The_next_load_serves_a_tag_that_the_preset_no_longer_withholds()
    {
        Load(Book("b", "910 __ $aFor all"), Book("a", Symphony));
        site.Reopen(
            new CatalogSettings { Items = { Presets = { ["symphony"] = new ItemPreset { Withhold = "596" } } } });
        Load(Book("b", "910 __ $aFor all"));
        Assert.Contains("910", Served("b"));
    }

    private static MarcRecord Book(string id, params string[] lines) => Records.Book(id, ["245 00 $aTides", .. lines]);

    private Item Only(TestCatalogue? other = null) =>
        Assert.Single(Contents.Read((other ?? site).Catalogue.Store).SelectMany(given => given.Items)).Item;

    private List<string> Served(string id)
    {
        var stored = site.Catalogue.Store
            .Read(connection => RecordTable.All(connection).Single(each => each.Row.Key.Id == id));
        return [.. PackedFields.Record(stored.Marc, Audience.Public).Fields.Select(field => field.Tag)];
    }

    private LoadReport Load(params MarcRecord[] records)
    {
        var bytes = new MemoryStream([.. records.SelectMany(record => Iso2709Writer.ToBytes(record))]);
        using var source = MarcSource.Of("records", bytes);
        return new RecordLoader([source], new LoadOptions(), site.Catalogue.Settings)
            .Run(site.Catalogue, cancel: TestContext.Current.CancellationToken);
    }

    private void Table(string table, TestCatalogue? other = null)
    {
        using var loader =
            new ItemLoader("table", new MemoryStream(Encoding.UTF8.GetBytes(table + "\n")), new(), new());
        Assert.True(loader.Run((other ?? site).Catalogue, cancel: TestContext.Current.CancellationToken).IsClean);
    }
}
