using Catalog.Index.Changes;
using Catalog.Marc;
using static Catalog.Index.Tests.Loading.TestLoads;
using static Testing.Records;

namespace Catalog.Index.Tests.Loading;

public sealed class UnimarcLoadTests : IDisposable
{
    private static readonly MarcRecord Tides = UnimarcBook(
        "u1", "010 __ $a0-306-40615-2", ProcessingData(), "101 0_ $afre", "200 1_ $a<<Les >>marées",
        "606 __ $aOcéans", "700 _1 $aRive$bAnne", "830 __ $astaff", "991 __ $alocal", "995 __ $aMAIN$eSalle$f1");

    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("wti=marees")]
    [InlineData("wau=rive")]
    [InlineData("wsu=oceans")]
    [InlineData("isbn=9780306406157")]
    [InlineData("wyr=1998 and wln=fre")]
    public void A_record_is_found_among_MARC_21_ones(string command)
    {
        site.LoadRecords(Book("m1", "245 00 $aOwls"), Tides);

        Assert.Equal("u1", site.Find(command));
    }

    [Fact]
    public void The_report_names_the_tags_that_are_not_searched()
    {
        var report = site.LoadRecords(Tides);

        Assert.EndsWith("are not searched: 991.", Assert.Single(report.Notes));
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void An_export_has_the_bytes_that_were_loaded()
    {
        site.LoadRecords(Tides);

        Assert.Equal(Iso2709(Tides), Iso2709(Contents.Read(site.Catalogue.Store).Select(given => given.Record)));
    }

    [Fact]
    public void A_second_load_changes_nothing()
    {
        site.LoadRecords(Tides);

        Assert.Equal(1, site.LoadRecords(Tides).Unchanged);
    }

    [Fact]
    public void A_later_MARC_21_preset_leaves_the_original_whole()
    {
        var bare = UnimarcBook("u2", "200 1_ $aMer", "942 __ $cLIVRE");
        site.LoadRecords(bare, Book("k", "245 00 $aOwls", "952 __ $aCPL$bCPL$p9$yBK"));

        Assert.Equal(1, site.LoadRecords(bare).Unchanged);
    }

    [Theory]
    [InlineData("002 ")]
    [InlineData("090 __ $9")]
    public void Titles_that_share_a_001_are_told_apart_by_the_systems_number(string opening)
    {
        MarcRecord[] both =
            [UnimarcBook("a", $"{opening}1", "200 1_ $aEspagne"), UnimarcBook("a", $"{opening}2", "200 1_ $aJapon")];

        Assert.Equal(2, site.LoadRecords(both).Added);
        Assert.Equal(2, site.LoadRecords(both).Unchanged);
    }

    [Fact]
    public void A_loan_does_not_change_a_derived_id()
    {
        site.LoadRecords(UnimarcBook("", "200 1_ $aMer", "995 __ $aMAIN$f1"));

        Assert.Equal(1, site.LoadRecords(UnimarcBook("", "200 1_ $aMer", "995 __ $aMAIN$f1$n20270717")).Updated);
    }

    [Fact]
    public void Copies_in_an_unknown_field_are_pointed_out()
    {
        var report = site.LoadRecords(UnimarcBook("a", "200 1_ $aMer", "971 __ $bLAW$hKF12 .A1$p39001000001234"));

        Assert.Contains(report.Warnings, warning => warning.Contains("971"));
    }

    [Fact]
    public void A_record_marked_as_deleted_is_deleted()
    {
        site.LoadRecords(Tides);

        Assert.Equal(1, site.LoadRecords(new MarcRecord("00000dam0 2200000   450 ", Tides.Fields)).Deleted);
    }
}
