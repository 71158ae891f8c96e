using Catalog.Marc.Holdings;
using Catalog.Services.Languages;
using Catalog.Web.Presentation;

namespace Catalog.Web.Tests.Presentation;

public class RecordWordsTests
{
    [Theory]
    [InlineData(Item.Missing, null, "Missing")]
    [InlineData(Item.CheckedOut, null, "On loan")]
    [InlineData(Item.CheckedOut, "2027-01-31", "On loan until 2027-01-31")]
    [InlineData("INTRANSIT", null, "In transit")]
    [InlineData("HOLDS", null, "Held for a reader")]
    [InlineData("BINDERY", null, "At the bindery")]
    [InlineData("REPAIR", null, "In repair")]
    [InlineData("ILL", null, "On interlibrary loan")]
    [InlineData("ON-ORDER", null, "On order")]
    [InlineData("NOTFORLOAN", null, "Not for loan")]
    [InlineData("UNAVAILABLE", null, "Not on the shelf")]
    public void A_copy_that_is_not_on_the_shelf_says_why(string location, string? dueDate, string status)
    {
        var copy = new Item { Status = location, DueDate = dueDate };

        Assert.Equal(status, Language.English.StatusOf(copy));
    }

    [Theory]
    [InlineData("STACKS HOLDS ONLINE", "1 of 2 on the shelf")]
    [InlineData("STACKS NOTFORLOAN MISSING", "1 of 3 to borrow, 1 for use in the library")]
    [InlineData("ONLINE ONLINE", "Online")]
    public void Several_copies_are_summed_up(string locations, string summary)
    {
        var copies = locations.Split(' ').Select(location => new Item { Location = location }).ToList();

        Assert.Equal(summary, Language.English.StatusOf(copies));
    }

    [Theory]
    [InlineData("nas", "Issues held")]
    [InlineData("nam", "Held by the library")]
    public void Only_a_serial_has_issues(string type, string label) =>
        Assert.Equal(label, Language.English.HoldingsOf(Records.Of(type, "a")));
}
