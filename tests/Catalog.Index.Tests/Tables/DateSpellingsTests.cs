using Catalog.Index.Tables;

namespace Catalog.Index.Tests.Tables;

public class DateSpellingsTests
{
    private const string Column = "due";

    [Theory]
    [InlineData("2027-07-17", "2027-07-17")]
    [InlineData("20270717", "2027-07-17")]
    [InlineData("17/07/27", "2027-07-17")]
    [InlineData("17-07-99", "1999-07-17")]
    [InlineData("17-07-2027", "2027-07-17")]
    [InlineData("7/17/2027 10:30 AM", "2027-07-17")]
    [InlineData("03.04.2027", "2027-04-03")]
    [InlineData("Sat 17th Jul 2027", "2027-07-17")]
    [InlineData("July 17, 2027", "2027-07-17")]
    [InlineData("46585", "2027-07-17")]
    [InlineData("00000000", "")]
    public void The_usual_spellings_are_read(string text, string expected) => Assert.Equal(expected, Read(text));

    [Theory]
    [InlineData("27-07-17", "may begin or end with its year")]
    [InlineData("03/04/2027", "may be 3 April or 4 March")]
    [InlineData("31/02/2027", "no date")]
    [InlineData("soon", "no date")]
    public void What_is_doubtful_is_refused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<RowException>(() => Read(text)).Message);

    [Theory]
    [InlineData(DateOrder.DMY, "2005-04-03")]
    [InlineData(DateOrder.MDY, "2005-03-04")]
    [InlineData(DateOrder.YMD, "2003-04-05")]
    public void The_setting_settles_the_order(DateOrder order, string expected) =>
        Assert.Equal(expected, Read("03-04-05", order));

    [Fact]
    public void The_columns_other_dates_go_before_the_setting() =>
        Assert.Equal("2027-03-04", Read("03/04/2027", DateOrder.DMY, otherDates: ["07/17/2027"]));

    [Fact]
    public void Other_dates_in_both_orders_settle_nothing() =>
        Assert.Throws<RowException>(() => Read("03.04.2027", otherDates: ["07.17.2027", "17.07.2027"]));

    private static string Read(string text, DateOrder? order = null, string[]? otherDates = null)
    {
        var dates = new DateSpellings(new TableSettings { DateOrder = order });
        foreach (var other in otherDates ?? [])
        {
            dates.Learn(Column, other);
        }

        return $"{dates.Parse(Column, text):yyyy-MM-dd}";
    }
}
