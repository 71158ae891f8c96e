using Catalog.Services.Monitoring;
using Microsoft.Extensions.Time.Testing;

namespace Catalog.Services.Tests.Statistics;

public class RequestStatisticsTests
{
    private readonly FakeTimeProvider clock = new();
    private readonly RequestStatistics statistics;

    public RequestStatisticsTests() => statistics = new RequestStatistics(clock);

    [Fact]
    public void A_minute_has_its_count_and_its_mean_and_longest_time()
    {
        Answer(seconds: 3);
        Answer(seconds: 1);

        var expected = new MinuteOfRequests(
            clock.GetUtcNow(), Requests: 2, MeanTime: TimeSpan.FromSeconds(2), LongestTime: TimeSpan.FromSeconds(3));
        Assert.Equal(expected, statistics.LastHour()[^1]);
    }

    [Fact]
    public void A_minute_is_forgotten_after_an_hour()
    {
        Answer(seconds: 3);
        clock.Advance(TimeSpan.FromHours(1));
        Assert.All(statistics.LastHour(), minute => Assert.Equal(0, minute.Requests));

        Answer(seconds: 1);
        Assert.Equal(TimeSpan.FromSeconds(1), statistics.LastHour()[^1].LongestTime);
    }

    [Fact]
    public void The_commonest_diagnostic_comes_first_with_its_last_query()
    {
        statistics.Refused("z3950", "rare", "client", "one");
        statistics.Refused("z3950", "common", "client", "two");
        statistics.Refused("z3950", "common", "client", "three");

        var commonest = statistics.CommonestDiagnostics(count: 1).Single();

        Assert.Equal("common", commonest.Diagnostic);
        Assert.Equal(2, commonest.Count);
        Assert.Equal("three", commonest.Query);
    }

    private void Answer(int seconds) => statistics.Answered("z3950", "search", TimeSpan.FromSeconds(seconds));
}
