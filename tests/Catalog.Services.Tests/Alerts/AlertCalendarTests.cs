using Catalog.Services.Alerts;

namespace Catalog.Services.Tests.Alerts;

public sealed class AlertCalendarTests : IDisposable
{
    private readonly AlertDesk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void An_alert_runs_all_through_its_last_day_and_not_after()
    {
        desk.Import("id,request,interval_type,expiry_date", "p,tides,M,20270210");
        Assert.Equal("", Announced("2027-02-09T12:00", arrival: "a"));
        Assert.Equal("a b", Announced("2027-02-10T06:00", arrival: "b"));
        Assert.Equal("c", Announced("2027-02-10T23:00", arrival: "c"));
        Assert.Equal("", Announced("2027-02-11T00:00", arrival: "d"));
    }

    [Fact]
    public void The_last_day_brings_one_letter_that_nothing_is_new()
    {
        desk.Import("id,request,zero_results,expiry_date", "p,tides,Y,20270131");
        Assert.Equal(1, desk.Run().Letters);
        Assert.Equal(0, desk.Run().Letters);
    }

    [Fact]
    public void The_server_comes_back_for_what_arrives_on_the_last_day()
    {
        desk.Import("id,request,interval_type,expiry_date,send_exp_mail", "p,tides,M,20270201,Y");
        var settings = new AlertSettings { NotBefore = TimeSpan.FromHours(6) };
        using var rounds = new AlertRounds(desk.Library.Catalogue, desk.Runner, settings);
        (string Time, string Arrival, string Titles)[] steps =
        [
            ("05:00", "a", ""), ("06:00", "b", "a b"), ("23:10", "c", "c"), ("23:20", "d", ""), ("23:59", "e", "d e"),
        ];
        foreach (var (time, arrival, titles) in steps)
        {
            desk.GoTo($"2027-02-01T{time}");
            desk.Arrive(arrival);
            rounds.RunIfDue(TestContext.Current.CancellationToken);
            Assert.Equal(titles, desk.Titles());
        }
    }

    [Fact]
    public void After_the_clock_was_a_year_ahead_an_alert_warns_and_loses_nothing()
    {
        desk.Import("id,request,delivery_mode", "p,tides,B");
        Assert.Equal("a", Announced("2028-01-31T15:00", arrival: "a"));

        desk.GoTo("2027-01-31T16:00");
        desk.Arrive("b");
        Assert.Contains("clock", desk.Run().Warnings.Single());
        Assert.Equal("b", desk.Titles());
        Assert.Empty(desk.Run().Warnings);

        var announced = new Announcements(desk.Library.Catalogue, desk.Library.Admission)
            .Of(desk.Subscriptions.All().Single());
        Assert.Equal([2027, 2027], announced.Select(run => run.At.Year));
    }

    [Fact]
    public void A_warning_that_was_sent_a_year_early_comes_again_in_time()
    {
        desk.Import("id,request,expiry_date", "p,tides,20280201");

        Assert.Equal(1, WarningsOn("2028-01-31"));
        Assert.Equal(0, WarningsOn("2027-02-01"));
        Assert.Equal(1, WarningsOn("2028-01-30"));

        int WarningsOn(string day)
        {
            Announced($"{day}T15:00", arrival: day);
            return desk.Runner.Warn(desk.Library.Clock.GetUtcNow(), TestContext.Current.CancellationToken).Letters;
        }
    }

    [Fact]
    public void An_arrival_dated_a_year_ahead_does_not_make_later_ones_news_to_every_new_alert()
    {
        Announced("2028-01-31T15:00", arrival: "ahead");
        Announced("2027-02-01T15:00", arrival: "february");
        Announced("2027-06-01T09:00", arrival: "june");
        desk.Import("id,request,interval_type", "p,tides,D");
        desk.Run();
        Assert.Equal("june", desk.Titles());
    }

    /// <summary>Goes to that time, has a title arrive, runs the alerts, and gives the ids that they mail.</summary>
    private string Announced(string time, string arrival)
    {
        desk.GoTo(time);
        desk.Arrive(arrival);
        desk.Run();
        return desk.Titles();
    }
}
