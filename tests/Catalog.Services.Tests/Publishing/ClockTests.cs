using Catalog.Services.Access;
using Catalog.Services.Monitoring;
using Catalog.Services.Publishing;
using static Catalog.Services.Tests.TestLibrary;

namespace Catalog.Services.Tests.Publishing;

/// <summary>A harvester that always asks from the date of its last response, while the host's clock is wrong.</summary>
public sealed class ClockTests : IDisposable
{
    private static readonly DateTimeOffset TrueTime = new(2027, 1, 31, 15, 0, 0, TimeSpan.Zero);

    private readonly WrongClock clock = new() { Time = TrueTime };
    private readonly TestCatalogue test;
    private readonly Admission admission;
    private readonly Publisher publisher;
    private readonly Repository repository;
    private DateTimeOffset lastResponse = DateTimeOffset.UnixEpoch.AddDays(1);

    public ClockTests()
    {
        test = new TestCatalogue(clock: clock);
        var access = new AccessSettings();
        var signIn = new SignIn(new Patrons(test.Catalogue.Store, access), clock);
        admission = new Admission(test.Catalogue, access, signIn);
        var sets = new PublishedSets(test.Catalogue, new PublishingSettings());
        publisher = new Publisher(test.Catalogue, sets, admission);
        repository = new Repository(test.Catalogue, sets, publisher, admission);
        Publish("first");
        Assert.Equal(["first"], Harvest());
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void With_the_clock_an_hour_back_no_record_is_missed_and_the_operator_is_warned()
    {
        clock.Time -= TimeSpan.FromHours(1);
        Publish("second");

        Assert.Equal(["second"], Harvest());
        Assert.Contains("gone back", ClockWarning());
    }

    [Fact]
    public void Stamps_of_a_clock_that_was_a_year_ahead_come_back_to_the_present()
    {
        clock.Time = TrueTime.AddYears(1);
        Publish("ahead");

        clock.Time = TrueTime.AddHours(1);
        Publish("later");

        Assert.All(List(default), entry => Assert.True(entry.Stamp.Time <= clock.Time));
        Assert.Equal(["ahead", "later"], Harvest());
        Assert.Contains("in the future", ClockWarning());
    }

    [Fact]
    public void A_harvester_that_was_given_a_date_in_the_future_misses_nothing()
    {
        clock.Time = TrueTime.AddYears(1);
        Harvest();

        clock.Time = TrueTime.AddHours(1);
        Publish("later");

        Assert.Equal(["later"], Harvest());
        Assert.Empty(Harvest());
    }

    [Fact]
    public void What_is_published_while_the_clock_is_years_behind_is_harvested_once_it_is_right()
    {
        clock.Time = TrueTime.AddYears(-20);
        Publish("behind");

        clock.Time = TrueTime.AddHours(1);

        Assert.Contains("behind", Harvest());
    }

    [Fact]
    public void A_harvester_that_returns_shortly_before_its_wrong_date_misses_nothing()
    {
        clock.Time = TrueTime.AddHours(30);
        Harvest();
        clock.Time = TrueTime.AddMinutes(1);
        Publish("later");

        clock.Time = TrueTime.AddHours(24);

        Assert.Equal(["later"], Harvest());
    }

    private void Publish(string id)
    {
        clock.Time += TimeSpan.FromSeconds(1);
        test.Load(Book(id));
        publisher.CatchUp();
        clock.Time += TimeSpan.FromSeconds(1);
    }

    private string[] Harvest()
    {
        var from = Stamp.Before(lastResponse);
        lastResponse = publisher.Now();
        return [.. List(from).Select(entry => entry.Key.Id)];
    }

    private IEnumerable<Harvested> List(Stamp after) => repository.List(
        admission.Public, PublishedSets.Whole, after, Stamp.Last, pageSize: 10, patience: TimeSpan.FromMinutes(1));

    private string ClockWarning()
    {
        var catalogue = test.Catalogue;
        var troubles = new ServerTroubles(catalogue.Store);
        var conditions = new Conditions(
            catalogue.Store, SiteCalendar.Of(catalogue), publisher.Clock, troubles, catalogue.Snapshots);
        return conditions.Read().Single(each => each is { Name: Condition.Clock, Health: Health.Warning }).Message;
    }

    // FakeTimeProvider cannot be set back.
    private sealed class WrongClock : TimeProvider
    {
        public DateTimeOffset Time { get; set; }

        public override DateTimeOffset GetUtcNow() => Time;
    }
}
