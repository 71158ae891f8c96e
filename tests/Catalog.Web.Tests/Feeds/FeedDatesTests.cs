using Catalog.Web.Feeds;
using Microsoft.Extensions.Time.Testing;

namespace Catalog.Web.Tests.Feeds;

public class FeedDatesTests
{
    private const ulong Content = 1;
    private const ulong OtherContent = 2;

    private static readonly DateTimeOffset Noon = new(2027, 1, 31, 12, 0, 0, TimeSpan.Zero);

    private readonly FakeTimeProvider clock = new(Noon);
    private readonly FeedDates dates;

    public FeedDatesTests()
    {
        dates = new FeedDates(clock);
        dates.LastModified("feed", Content);
    }

    [Fact]
    public void The_same_content_keeps_the_date_at_which_it_was_first_served()
    {
        clock.Advance(TimeSpan.FromHours(1));

        Assert.Equal(Noon, dates.LastModified("feed", Content));
    }

    [Fact]
    public void A_change_within_the_second_gets_the_next_second() =>
        Assert.Equal(Noon.AddSeconds(1), dates.LastModified("feed", OtherContent));

    [Fact]
    public void A_date_from_a_clock_that_was_ahead_is_forgotten()
    {
        clock.AdjustTime(Noon.AddYears(-1));

        Assert.Equal(Noon.AddYears(-1), dates.LastModified("feed", Content));
    }
}
