using Catalog.Marc.Holdings;

namespace Catalog.Marc.Tests.Holdings;

public class AvailabilityTests
{
    private const string Evergreen = "852 4_ $bBR1$bBR1$cStacks$jQ$p1$s";
    private const string Polaris = "852 __ $aMain$bStacks$p1$wBook$r";
    private const string Alma = "ITM __ $fMAIN$gStacks$91$u";
    private const string Sierra = "945 __ $lStacks$i1$s";
    private const string Koha = "952 __ $aCPL$cStacks$p1$yBK";
    private const string Symphony = "999 __ $iX1$lStacks$mMAIN";
    private const string Aleph = "Z30 -1 $1MAIN$2Stacks$51";

    [Theory]
    [InlineData(Evergreen + "Available", "Stacks")]
    [InlineData(Evergreen + "Reshelving", "Stacks")]
    [InlineData(Evergreen + "In transit", "INTRANSIT")]
    [InlineData(Evergreen + "On holds shelf", "HOLDS")]
    [InlineData(Evergreen + "Bindery", "BINDERY")]
    [InlineData(Evergreen + "ILL", "ILL")]
    [InlineData(Evergreen + "On order", "ON-ORDER")]
    [InlineData(Evergreen + "Cataloging", "INPROCESS")]
    [InlineData(Evergreen + "Damaged", "REPAIR")]
    [InlineData(Evergreen + "Reserves", "NOTFORLOAN")]
    [InlineData(Evergreen + "Available$xnoncirculating", "NOTFORLOAN")]
    [InlineData(Polaris + "In", "Stacks")]
    [InlineData(Polaris + "Out", "CHECKEDOUT")]
    [InlineData(Polaris + "Out-ILL", "ILL")]
    [InlineData(Polaris + "Held", "HOLDS")]
    [InlineData(Polaris + "Transferred", "INTRANSIT")]
    [InlineData(Polaris + "Claim Returned", "MISSING")]
    [InlineData(Polaris + "On-Order", "ON-ORDER")]
    [InlineData(Polaris + "Non-circulating", "NOTFORLOAN")]
    [InlineData(Alma + "TRANSIT", "INTRANSIT")]
    [InlineData(Alma + "HOLDSHELF", "HOLDS")]
    [InlineData(Alma + "ACQ", "ON-ORDER")]
    [InlineData(Alma + "LOST_ILL", "MISSING")]
    [InlineData(Alma + "$b0", "UNAVAILABLE")]
    [InlineData(Alma + "2019-08-11 09:09:36", "Stacks")]
    [InlineData(Sierra + "-", "Stacks")]
    [InlineData(Sierra + "t", "INTRANSIT")]
    [InlineData(Sierra + "!", "HOLDS")]
    [InlineData(Sierra + "o", "NOTFORLOAN")]
    [InlineData(Sierra + "-$h  -  -  ", "Stacks")]
    [InlineData(Koha + "$70$40", "Stacks")]
    [InlineData(Koha + "$7-1", "ON-ORDER")]
    [InlineData(Koha + "$71", "NOTFORLOAN")]
    [InlineData(Koha + "$71$q2027-01-05", "CHECKEDOUT")]
    [InlineData(Koha + "$41", "UNAVAILABLE")]
    [InlineData(Symphony + "$kILL", "ILL")]
    [InlineData(Symphony + "$kRESERVES", "RESERVES")]
    [InlineData(Symphony + "$rN", "NOTFORLOAN")]
    [InlineData(Aleph + "$pBD", "BINDERY")]
    [InlineData(Aleph + "$pOR", "ON-ORDER")]
    [InlineData(Aleph + "$FNO LOAN/closed stacks", "NOTFORLOAN")]
    public void Only_a_copy_that_can_be_borrowed_shows_its_shelf(string line, string shown)
    {
        var copy = Assert.Single(Served.Deliver(line).Copies);

        Assert.Contains($"$b{shown}", Served.Copies(line)[0]);
        Assert.Equal(shown == "Stacks", copy.IsAvailable);
        Assert.Empty(Served.Prepare(line).Doubts);
    }

    [Fact]
    public void A_copy_that_is_away_keeps_its_shelf_for_the_formats_that_give_both() =>
        Assert.Equal("Stacks", Served.Deliver(Evergreen + "In transit").Copies[0].Location);

    [Theory]
    [InlineData(Evergreen + "Quarantine", "Quarantine")]
    [InlineData(Sierra + "v", "v")]
    [InlineData(Aleph + "$pMV", "MV")]
    public void An_unknown_status_is_named_and_not_available(string line, string status)
    {
        var prepared = Served.Prepare(line);

        Assert.False(prepared.Items[0].IsAvailable);
        Assert.Equal(new Doubt(DoubtKind.UnknownStatus, prepared.Preset!, status), Assert.Single(prepared.Doubts));
    }

    [Fact]
    public void An_unknown_current_location_is_named_and_taken_for_a_shelf()
    {
        var prepared = Served.Prepare(Symphony + "$kNEWBOOKS");

        Assert.True(prepared.Items[0].IsAvailable);
        Assert.Equal(DoubtKind.UnknownCurrentLocation, Assert.Single(prepared.Doubts).Kind);
    }

    [Fact]
    public void A_due_date_that_cannot_be_read_is_still_a_loan()
    {
        var prepared = Served.Prepare(Koha + "$qnext week");

        Assert.Equal(Item.CheckedOut, prepared.Items[0].CurrentLocation);
        Assert.Equal(DoubtKind.UnreadableDueDate, Assert.Single(prepared.Doubts).Kind);
    }

    [Theory]
    [InlineData("sierra", Sierra + "v", "HOLDS")]
    [InlineData("sierra", Sierra + "t", "INTRANSIT")]
    [InlineData("symphony", Symphony + "$kV", "HOLDS")]
    public void A_site_adds_its_own_codes_to_those_of_a_preset(string preset, string line, string shown)
    {
        var settings = new ItemSettings { Presets = { [preset] = new ItemPreset { Statuses = "holds=v" } } };

        Assert.Equal(shown, new RecordPreparer(settings).Prepare(Records.Book("a", line)).Items[0].CurrentLocation);
    }

    [Fact]
    public void A_code_for_a_status_that_does_not_exist_is_refused_by_its_setting()
    {
        var settings = new ItemSettings { Presets = { ["sierra"] = new ItemPreset { Statuses = "GONE=v" } } };

        var fault = Assert.Throws<CatalogException>(() => new RecordPreparer(settings));

        Assert.StartsWith("Items:Presets:sierra:Statuses", fault.Message);
    }

    [Theory]
    [InlineData("LOAN")]
    [InlineData("TECHNICAL")]
    [InlineData("REFERENCE")]
    public void A_shelf_may_have_the_name_of_a_status(string shelf) =>
        Assert.True(new Item { Location = shelf }.IsAvailable);

    [Fact]
    public void A_copy_that_is_not_for_loan_stays_so_after_a_special_loan()
    {
        var lent = Served.Prepare(Koha + "$71").Items[0].OverwrittenBy(new Item { DueDate = "2027-01-05" });

        Assert.Equal(Standing.OnLoan, lent.Standing);
        Assert.Equal(Standing.NotForLoan, lent.OverwrittenBy(new Item { DueDate = "" }).Standing);
    }
}
