using Catalog.Marc.Holdings;

namespace Catalog.Marc.Tests.Holdings;

public class ItemTests
{
    [Theory]
    [InlineData("BINDERY", "STACKS")]
    [InlineData("LAW-RESV", "STACKS")]
    [InlineData("In transit", "STACKS")]
    [InlineData("ATTIC", "")]
    public void A_copy_keeps_its_home_only_while_it_is_in_a_passing_place(string newLocation, string home)
    {
        var moved = new Item { Location = "STACKS" }.OverwrittenBy(new Item { Location = newLocation });

        Assert.Equal(home, moved.HomeLocation);
    }

    [Fact]
    public void A_cleared_due_date_ends_a_loan()
    {
        var lent = new Item { Location = "STACKS", Status = Item.CheckedOut, DueDate = "2027-01-09" };

        Assert.Equal("STACKS", lent.OverwrittenBy(new Item { DueDate = "" }).CurrentLocation);
    }

    [Fact]
    public void A_missing_copy_is_found_when_it_is_shelved() =>
        Assert.True(new Item { Status = Item.Missing }.OverwrittenBy(new Item { Location = "STACKS" }).IsAvailable);

    [Theory]
    [InlineData("3/4/27", "DMY", "2027-04-03")]
    [InlineData("3/4/27", "MDY", "2027-03-04")]
    [InlineData("17/7/99", "MDY", "1999-07-17")]
    [InlineData("20270304 23:59", "DMY", "2027-03-04")]
    [InlineData("31/2/2027", "DMY", null)]
    [InlineData("never", "DMY", null)]
    public void A_due_date_is_read_in_the_order_of_its_export(string text, string order, string? date) =>
        Assert.Equal(date, DueDates.Parse(text, order));
}
