using Catalog.Index.Tests.Loading;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using static Catalog.Index.Tests.Loading.TestLoads;

namespace Catalog.Index.Tests.Changes;

/// <summary>A copy is searched, and denied, by where it belongs as well as by where it is.</summary>
public sealed class ItemHomeTests : IDisposable
{
    private const string Symphony = "999 __ $aQ1$wLC$iB1$lSTACKS$mMAIN";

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
        site.LoadRecords(Tides("a", copy), Tides("b", "999 __ $aQ$wLC$iB2$lSTACKS$mMAIN"));
        Assert.Equal("a", site.Find(command));
    }

    [Theory]
    [InlineData("CLEM-RESV")]
    [InlineData("IN TRANSIT TO NORTH")]
    [InlineData("LOST-CLAIM")]
    public void A_copy_keeps_its_home_in_a_passing_place_of_the_sites_own(string place)
    {
        site.LoadRecords(Tides("a", "999 __ $aQ$wLC$iB1$lCLOSED$mMAIN"));
        site.Change(run => run.PutItem(null, new Item { Barcode = "B1", Location = place }));
        Assert.Equal("a", site.Find("wcl=closed"));
    }

    [Fact]
    public void Serial_holdings_are_found_by_their_shelf()
    {
        site.LoadRecords(Tides("a", "852 __ $bSOUTH$cCLOSED", "866 40 $av.1-9"), Tides("b", Symphony));
        Assert.Equal("a", site.Find("wcl=closed"));
    }

    [Theory]
    [InlineData("wcl=closed")]
    [InlineData("wsl=law")]
    [InlineData("alldocuments not wcl=stacks")]
    public void Hiding_the_last_copy_of_a_denied_title_does_not_show_it(string denial)
    {
        site.LoadRecords(Tides("a", "999 __ $aQ$wLC$iB2$lCLOSED$mLAW"), Tides("b", Symphony));
        site.Change(run => run.PutItem(null, new Item { Barcode = "B2", Hidden = true }));

        var view = site.Catalogue.View(new Restriction([new Denial("UNICORN", denial)]));
        Assert.Equal("b", site.Find("alldocuments", view));
        Assert.Equal("", site.Find("wcl=closed or wsl=law"));
    }

    [Fact]
    public void A_reload_gives_a_home_to_copies_stored_without_one_and_announces_nothing()
    {
        MarcRecord[] export = [Tides("a", "999 __ $aQ$wLC$iB2$kINTRANSIT$lCLOSED$mMAIN"), Tides("b", Symphony)];
        var homeless = new ItemSettings { Presets = { ["symphony"] = new ItemPreset { HomeLocation = "" } } };
        var preparer = new RecordPreparer(homeless);
        site.Change(run => Array.ForEach(export, record => run.Put(preparer.Prepare(record))));
        Assert.Equal("", site.Find("wcl=closed"));
        Assert.Equal(0, site.Load(export).Arrivals);
        Assert.Equal("a", site.Find("wcl=closed"));
    }

    [Theory]
    [InlineData("MAIN,INTRANSIT", "LAW", "CLOSED")]
    [InlineData("LAW,In transit;LAW,HOLDS", "", "CLOSED")]
    [InlineData("MAIN,INTRANSIT;LAW,CLOSED", "", "")]
    [InlineData("LAW,BINDERY;LAW,STACKS", "", "")]
    [InlineData("MAIN,STACKS", "", "")]
    public void A_table_changes_the_home_only_by_moving_the_copy_to_a_shelf(
        string moves, string homeLibrary, string homeLocation)
    {
        site.LoadRecords(Tides("a", "999 __ $aQ$wLC$iB1$lCLOSED$mLAW"));
        foreach (var move in moves.Split(';'))
        {
            site.ApplyTable($"barcode,library,location\nB1,{move}");
        }

        Assert.Equal(homeLibrary, site.OnlyItem().HomeLibrary ?? "");
        Assert.Equal(homeLocation, site.OnlyItem().HomeLocation ?? "");
    }
}
