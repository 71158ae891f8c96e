using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Services.Access;
using static Catalog.Services.Tests.Access.TwoLibraries;

namespace Catalog.Services.Tests.Access;

public sealed class StaffUploadTests : IDisposable
{
    private static readonly LoadOptions FullExport = Into(null) with { Replace = true };

    private readonly TwoLibraries site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("north", "UNION", "NORTH")]
    [InlineData("north", "all", "annex")]
    [InlineData("north", "EMPTY", "NORTH")]
    [InlineData("chief", "UNION", "SOUTH")]
    [InlineData("chief", "NEW", null)]
    public void A_library_loads_its_own_part(string staff, string database, string? location) =>
        Assert.Equal(1, site.Upload(staff, Into(database, location), Title("z", "New", "MAIN:Z")).Added);

    [Fact]
    public void A_barcode_without_its_zeros_does_not_reach_another_librarys_item()
    {
        site.Upload("chief", Into(null), Title("z", "New", "SOUTH:0077"));

        AssertRefused("the item 0077", () => site.UploadTable("north", Into(null), "barcode,status", "77,LOST"));
    }

    [Fact]
    public void A_system_number_does_not_reach_another_librarys_title()
    {
        site.Upload("chief", Into(null), Records.Book("k", "245 00 $aOwls", "952 __ $aSOUTH$pK1$yBK", "999 __ $c7$d7"));
        var claim = Records.Book("z", "245 00 $aOwls", "952 __ $aNORTH$pK2$yBK", "999 __ $c7$d7");

        AssertRefused("the item K1 of k", () => site.Upload("north", Into(null), claim));
    }

    [Fact]
    public void A_barcode_without_its_zeros_reaches_the_librarys_own_item()
    {
        site.Upload("chief", Into(null), Title("z", "New", "NORTH:0077"));

        Assert.Equal(1, site.UploadTable("north", Into(null), "barcode,status", "77,LOST").Updated);
    }

    [Fact]
    public void A_list_of_books_is_surveyed_as_records_are()
    {
        const string Header = "Title,ISBN,Library,Barcode";

        AssertRefused("S1", () => site.UploadTable("north", Into(null), Header, "Owls,,NORTH,S1"));
        Assert.Equal(1, site.UploadTable("north", Into(null), Header, "Owls,,NORTH,X").Added);
    }

    [Theory]
    [InlineData("north", "UNION", "SOUTH", "the location SOUTH")]
    [InlineData("north", "all", "south", "the location SOUTH")]
    [InlineData("annex", "UNION", "NORTH", "the location NORTH")]
    [InlineData("north", "UNION", null, "Give your library's code")]
    [InlineData("north", "NEW", null, "only administrators can make one")]
    [InlineData("nowhere", null, null, "names no library")]
    public void Another_part_is_refused(string staff, string? database, string? location, string reason) =>
        AssertRefused(reason, () => site.Upload(staff, Into(database, location), Title("z", "New")));

    [Theory]
    [InlineData("s", "NORTH:X", "the item S1 of s, whose library is SOUTH")]
    [InlineData("both", "NORTH:N2", "the item S2 of both")]
    [InlineData("serial", "NORTH:N3", "a holdings record of serial, whose library is SOUTH")]
    [InlineData("bare", "NORTH:X", "came without copies, whose library cannot be told")]
    [InlineData("z", "NORTH:S1", "the item S1, whose library is SOUTH")]
    [InlineData("z", "SOUTH:X", "the item X in the file")]
    public void One_foreign_record_keeps_the_whole_file_out_of_a_shared_database(string id, string copy, string reason)
    {
        AssertRefused(reason, () => site.Upload("north", Into(null), Title("y", "Fresh"), Title(id, "Fresh", copy)));
        Assert.Equal("", site.Test.Find("fresh"));
    }

    [Fact]
    public void A_library_keeps_its_own_records_in_a_shared_database()
    {
        MarcRecord[] records = [Title("n", "Changed", "ANNEX:N1"), Title("z", "New"), Holdings("h2", "s", "NORTH")];
        Assert.Equal(1, site.Upload("north", Into(null), records).Updated);
        Assert.Equal(3, site.Upload("north", Into(null), records).Unchanged);
        Assert.Equal(1, site.Upload("north", Into(null), Records.Of("dam", "n", "245 00 $aGone")).Deleted);
    }

    [Theory]
    [InlineData("barcode,hidden", "S1,Y", "the item S1")]
    [InlineData("barcode,delete", "S1,Y", "the item S1")]
    [InlineData("record,barcode,library", "n,S1,NORTH", "the item S1")]
    [InlineData("barcode,library", "N1,SOUTH", "the item N1 in the file")]
    [InlineData("record,barcode", "n,X", "cannot be told")]
    [InlineData("record,barcode,record_hidden", "both,,Y", "the item S2 of both")]
    public void A_table_cannot_reach_another_librarys_items(string header, string row, string reason) =>
        AssertRefused(reason, () => site.UploadTable("north", Into(null), header, row));

    [Fact]
    public void A_copy_that_is_passing_through_stays_its_owners()
    {
        site.UploadTable("chief", Into(null), "barcode,library,location", "S1,NORTH,INTRANSIT");
        AssertRefused("whose library is SOUTH", () => site.UploadTable("north", Into(null), "barcode,delete", "S1,Y"));
    }

    [Fact]
    public void A_hidden_item_cannot_be_shown_while_its_record_lacks_it()
    {
        site.UploadTable("south", Into(null), "barcode,hidden", "S1,Y");
        site.Upload("south", Into(null), Title("s", "Southern", "SOUTH:S9"));
        AssertRefused(
            "hidden item",
            () => site.UploadTable("north", Into(null), "record,barcode,library,hidden", "n,S1,NORTH,N"));
    }

    [Fact]
    public void A_new_preset_cannot_withhold_fields_from_other_records()
    {
        site.Upload("chief", Into("OTHER"), Records.Book("e", "245 00 $aElectronic", "596 __ $aA local note"));
        AssertRefused("would withhold fields", () => site.Upload("north", Into("OTHER"), Title("z", "New", "NORTH:X")));
    }

    [Fact]
    public void Adding_a_copy_does_not_make_the_record_ones_own()
    {
        Assert.Equal(1, site.UploadTable("north", Into(null), "record,barcode,library", "bare,X,NORTH").Added);
        AssertRefused("came without copies", () => site.Upload("north", Into(null), Title("bare", "Mine", "NORTH:X")));
    }

    [Theory]
    [InlineData("UNION", "it would touch the authority record a")]
    [InlineData("EMPTY", "still empty")]
    public void An_authority_record_does_not_slip_into_another_database(string database, string reason) =>
        AssertRefused(reason, () => site.Upload("north", Into(database, "NORTH"), Authority("a", "Land")));

    [Fact]
    public void A_full_export_is_refused_in_a_shared_database() =>
        AssertRefused("Access:DatabaseOwners:UNICORN", () => site.Upload("north", FullExport, Title("z", "New")));

    [Fact]
    public void The_owner_of_a_database_may_load_a_full_export_but_not_force_it()
    {
        site.Settings.DatabaseOwners["books"] = "NORTH";

        Assert.Contains("deleted nothing", site.Upload("north", FullExport, Title("s", "Ours")).Faults.Single());
        AssertRefused("force", () => site.Upload("north", FullExport with { Force = true }, Title("s", "Ours")));
    }

    [Fact]
    public void An_administrator_may_force_a_full_export()
    {
        const int OtherTitles = 6;
        site.Settings.DatabaseOwners["books"] = "NORTH";

        var report = site.Upload("chief", FullExport with { Force = true }, Title("s", "Ours"));

        Assert.Equal(OtherTitles, report.Deleted);
    }

    [Fact]
    public void A_file_that_cannot_be_loaded_is_in_the_history()
    {
        Assert.Throws<CatalogException>(() => site.UploadTable("north", Into(null), "hello"));
        Assert.Contains("cannot be loaded", LoadHistory.Recent(site.Catalogue.Store)[0].Problems.Single());
    }

    [Fact]
    public void Reports_are_shown_to_the_library_that_uploaded()
    {
        site.Upload("annex", Into("UNION", "ANNEX"), Title("z", "New"));
        Assert.Contains("1 added", site.Desk.UploadsFor(site["north"], 10).Single().Details[0]);
        Assert.Empty(site.Desk.UploadsFor(site["south"], 10));
    }

    [Fact]
    public void Only_who_owns_every_database_oversees_the_server()
    {
        site.Settings.DatabaseOwners["UNICORN"] = "NORTH";
        site.Settings.DatabaseOwners["AUTHORITY"] = "NORTH";
        Assert.False(site.Policy.MayOversee(site["north"]));
        site.Settings.DatabaseOwners["UNION"] = "NORTH";
        Assert.True(site.Policy.MayOversee(site["north"]));
    }

    [Fact]
    public void An_own_copy_cannot_lift_a_locked_denial_of_another_librarys_title()
    {
        site.ImportProfiles(
            "id,user_library,denied_library_1,denied_command_1", "ALEPH,SOUTH,UNICORN,wti=southern not wsl=north");
        var shared = Into(null);

        AssertRefused("could lift", () => site.UploadTable("north", shared, "barcode,record,library", "N9,s,NORTH"));
        AssertRefused("could lift", () => site.Upload("north", shared, Holdings("h9", "s", "NORTH")));
        Assert.Equal(1, site.UploadTable("north", shared, "barcode,record,library", "N9,both,NORTH").Added);
    }

    private static void AssertRefused(string reason, Action upload) =>
        Assert.Contains(reason, Assert.Throws<StaffRefusalException>(upload).Message);
}
