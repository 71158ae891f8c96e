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
    public void A_copy_that_is_not_on_the_shelf_says_why(string location, string? dueDate, string status)
    {
        var copy = new Item { Status = location, DueDate = dueDate };

        Assert.Equal(status, Language.English.StatusOf(copy));
    }
}
