using Catalog.Index;
using Catalog.Marc;
using Catalog.Services.Sources;
using static Catalog.Services.Tests.Sources.PullSite;

namespace Catalog.Services.Tests.Sources;

/// <summary>What a pull stores, and where the next one begins.</summary>
public sealed class PullTests : IDisposable
{
    private const string Later = "2027-02-01T10:00:00Z";

    private readonly PullSite site = new();

    private StandInProvider Provider => site.Provider;

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_first_pull_brings_every_page()
    {
        var report = site.Offer(5).Pull();

        Assert.Equal("r1 r2 r3 r4 r5", site.Ids);
        Assert.Equal(5, report.Added);
        Assert.Empty(report.Problems());
        Assert.True(site.News.IsWell);
    }

    [Fact]
    public void A_deleted_header_deletes_the_record_that_its_identifier_brought()
    {
        site.Offer(3).Pull();
        Provider.Put("oai:x:2", record: null, Later);
        Provider.Put("oai:x:r3", record: null, Later);

        var report = site.Pull();

        Assert.Equal("r1 r3", site.Ids);
        Assert.Equal((1, 1), (report.Deleted, report.NotFound));
    }

    [Fact]
    public void A_record_whose_001_has_changed_does_not_stay_under_the_old_one()
    {
        site.Offer(2).Pull();
        Provider.Put("oai:x:2", Book("new"), Later);

        site.Pull();

        Assert.Equal("new r1", site.Ids);
    }

    [Fact]
    public void A_record_that_has_moved_to_another_identifier_outlives_the_old_one()
    {
        site.Offer(1).Pull();
        Provider.Drop("oai:x:1");
        Provider.Put("oai:x:9", Book("r1"), Later);
        Provider.Put("oai:x:1", record: null, Later);

        site.Pull();

        Assert.Equal("r1", site.Ids);
    }

    [Theory]
    [InlineData("2027-02-01T10:00:00Z", "2027-02-01T09:45:00Z")]
    [InlineData("2027-02-01T10:00:00", "2027-02-01T09:45:00Z")]
    [InlineData("2027-02-01T11:00:00.5+01:00", "2027-02-01T09:45:00Z")]
    [InlineData("2027-02-01", "2027-01-31T23:45:00Z")]
    [InlineData("2099-01-01T00:00:00Z", "2027-03-01T11:45:00Z")]
    public void The_next_pull_begins_before_the_highest_datestamp_or_the_first_pages_date(string highest, string from)
    {
        site.Offer(5);
        Provider.Put("oai:x:1", Book("r1"), highest);
        Provider.Quirk = asked =>
        {
            Provider.Now = asked.Token is null ? "2027-03-01T12:00:00Z" : "2027-03-01T18:00:00Z";
            return null;
        };
        site.Pull();

        site.Pull();

        Assert.Equal(from, Provider.Lists.FindLast(asked => asked.Token is null)!.Arguments["from"]);
    }

    [Fact]
    public void A_pull_that_finds_nothing_is_a_success_and_keeps_its_place()
    {
        site.Offer(1).Pull();
        Provider.Drop("oai:x:1");

        var reports = new[] { site.Pull(), site.Pull() };

        Assert.All(reports, report => Assert.True(report.IsClean));
        Assert.Equal("2026-12-31T23:45:00Z", Provider.Lists[^1].Arguments["from"]);
        Assert.Equal("r1", site.Ids);
    }

    [Theory]
    [InlineData("YYYY-MM-DD")]
    [InlineData("")]
    [InlineData("YYYY-MM-DDThh:mm:ssZ")]
    public void A_provider_that_takes_only_days_is_asked_by_the_day(string announced)
    {
        Provider.Granularity = announced;
        Provider.Quirk = asked => asked.Arguments["from"]?.Length > 10 ? Provider.Error("badArgument") : null;
        site.Offer(1).Pull();

        var report = site.Pull();

        Assert.True(report.IsClean);
        Assert.Equal("2026-12-31", Provider.Lists[^1].Arguments["from"]);
    }

    [Fact]
    public void A_pull_that_was_stopped_goes_on_with_its_token()
    {
        site.Offer(5).PullUntil("at4");
        Assert.Equal("r1 r2 r3 r4", site.Ids);

        var report = site.Pull();

        Assert.Equal(1, report.Read);
        Assert.Equal("r1 r2 r3 r4 r5", site.Ids);
    }

    [Fact]
    public void A_token_that_has_expired_begins_the_list_again_from_the_same_date()
    {
        site.Offer(5).Pull();
        Provider.Put("oai:x:1", Book("r1", "Tides again"), Later);
        site.PullUntil("at2");
        Provider.ForgetTokens();
        Provider.Put("oai:x:6", Book("r6"));

        var report = site.Pull();

        Assert.Equal("r1 r2 r3 r4 r5 r6", site.Ids);
        Assert.Contains(report.Notes, note => note.Contains("begun again"));
        Assert.Equal("2026-12-31T23:45:00Z", Provider.Lists.FindLast(asked => asked.Token is null)!.Arguments["from"]);
    }

    [Fact]
    public void An_empty_page_with_a_token_does_not_end_the_list()
    {
        site.Offer(3);
        Provider.Quirk = asked => asked.Token switch
        {
            "at2" => Provider.Page([], "after the gap"),
            "after the gap" => Provider.Page(Provider.Records[2..], ""),
            _ => null,
        };

        site.Pull();

        Assert.Equal("r1 r2 r3", site.Ids);
    }

    [Fact]
    public void Characters_that_XML_forbids_cost_nothing_and_broken_markup_only_its_record()
    {
        site.Offer(3);
        Provider.PageSize = 3;
        void Damage(Offered record, string text) =>
            Provider.Put(record with { Metadata = record.Metadata!.Replace("Tides", text) });
        Damage(Provider.Records[0], "Tides \u0001&");
        Damage(Provider.Records[1], "Tides <!--");

        var report = site.Pull();

        Assert.Equal("r1 r3", site.Ids);
        Assert.Contains(report.Problems(), problem => problem.Contains("Rejected: oai:x:2"));
        Assert.False(site.News.IsWell);
    }

    [Fact]
    public void A_first_pull_is_old_stock_even_beside_other_records_and_what_follows_is_news()
    {
        site.Library.Load(Book("loaded"));
        site.Offer(3).PullUntil("at2");
        site.Pull();
        Provider.Put("oai:x:4", Book("r4"), Later);

        site.Pull();

        var announced = site.Library.Catalogue.Store.Read(connection => connection.All(
            "SELECT DISTINCT control_number FROM ready JOIN records ON id = record WHERE change > 0",
            row => row.Text(0)));
        Assert.Equal(["r4"], announced);
    }

    [Fact]
    public void Records_go_to_the_sources_database_and_location()
    {
        using var union = new PullSite(new CatalogSettings { Databases = { ["ALL"] = new() { Union = true } } });
        union.Home.Database = "ALL";
        union.Home.Location = "north";

        union.Offer(1).Pull();

        Assert.NotNull(union.Library.Catalogue.Unrestricted.Fetch(new Index.Storage.RecordKey("ALL", "NORTH", "r1")));
    }

    [Fact]
    public void Another_database_in_the_settings_gets_everything_and_the_old_one_is_left_with_a_warning()
    {
        site.Offer(2).Pull();
        site.Home.Database = "LAW";

        var report = site.Pull();

        Assert.Equal("r1 r2", site.Library.Find("wti=tides", database: "LAW"));
        Assert.Equal("r1 r2", site.Ids);
        Assert.Contains(report.Warnings, warning => warning.Contains("no longer kept current"));
    }

    [Fact]
    public void A_source_whose_records_have_all_gone_from_the_catalogue_is_pulled_in_full()
    {
        site.Offer(1);
        Provider.Put("oai:x:2", Book("r2"), Later);
        site.Pull();
        site.Library.Change(run => Array.ForEach(["r1", "r2"], id => run.Delete(id)));

        site.Pull();

        Assert.Equal("r1 r2", site.Ids);
    }

    [Fact]
    public void A_source_is_due_at_first_after_its_interval_and_when_its_settings_change()
    {
        bool IsDue() => site.Puller.IsDue(site.Puller.Sources[0]);
        List<bool> due = [IsDue()];

        site.Offer(1).Pull();
        due.Add(IsDue());
        site.Clock.Now += TimeSpan.FromHours(1);
        due.Add(IsDue());
        site.Pull();
        site.Home.Items = "koha";
        due.Add(IsDue());
        site.Home.Every = TimeSpan.Zero;
        due.Add(IsDue());

        Assert.Equal([true, false, true, true, false], due);
    }

    [Theory]
    [InlineData("catalogue.example.org/oai/SECRET", null, "Sources:bad:Oai must be an address")]
    [InlineData("ftp://127.0.0.1/SECRET", null, "Sources:bad:Oai must be an address")]
    [InlineData("http://127.0.0.1/SECRET", "nonesuch", "Sources:bad: There is no item preset")]
    public void A_wrong_setting_is_named_without_the_address(string address, string? items, string complaint)
    {
        site.Sources["bad"] = new SourceSettings { Oai = address, Items = items };

        var fault = Assert.Throws<CatalogException>(() => site.Puller);

        Assert.Contains(complaint, fault.Message);
        Assert.DoesNotContain("SECRET", fault.Message);
    }
}
