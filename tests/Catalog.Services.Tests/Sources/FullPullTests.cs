using Catalog.Services.Sources;
using static Catalog.Services.Tests.Sources.PullSite;

namespace Catalog.Services.Tests.Sources;

/// <summary>What a full pull deletes, and what it must not.</summary>
public sealed class FullPullTests : IDisposable
{
    private const string All = "r1 r2 r3 r4 r5";

    private readonly PullSite site = new();

    public FullPullTests() => site.Offer(5).Pull();

    private StandInProvider Provider => site.Provider;

    public void Dispose() => site.Dispose();

    [Fact]
    public void What_the_source_has_dropped_without_a_header_goes_with_the_weekly_full_pull()
    {
        Provider.Drop("oai:x:2");
        site.Pull();
        Assert.Equal(All, site.Ids);
        site.Clock.Now += TimeSpan.FromDays(7);

        var report = site.Pull();

        Assert.Equal("r1 r3 r4 r5", site.Ids);
        Assert.Equal(1, report.Deleted);
    }

    [Fact]
    public void A_record_from_a_file_is_deleted_only_by_a_full_pull_that_was_asked_for()
    {
        site.Library.Load(Book("local"));
        site.Clock.Now += TimeSpan.FromDays(7);

        var weekly = site.Pull();
        Assert.Equal($"local {All}", site.Ids);
        site.Pull(full: true);

        Assert.Contains(weekly.Notes, note => note.Contains("from no source: 1 bibliographic record, such as local"));
        Assert.Equal(All, site.Ids);
    }

    [Fact]
    public void Another_sources_records_stay_even_if_this_one_had_them_too()
    {
        using var other = new StandInProvider();
        other.Put("oai:y:1", Book("r1"));
        other.Put("oai:y:2", Book("y2"));
        site.Sources["other"] = new SourceSettings { Oai = other.Root };
        site.Pull(name: "other");
        Provider.Drop("oai:x:1");

        site.Pull(full: true);

        Assert.Equal($"{All} y2", site.Ids);
    }

    [Fact]
    public void A_source_that_has_been_renamed_can_still_delete_its_records()
    {
        site.Sources.Remove("home");
        site.Sources["koha"] = site.Home;
        site.Pull(name: "koha");
        Provider.Put("oai:x:1", record: null);

        site.Pull(name: "koha");

        Assert.Equal("r2 r3 r4 r5", site.Ids);
    }

    [Fact]
    public void More_than_half_is_deleted_only_by_force_and_the_warning_stays_until_then()
    {
        Provider.Drop("oai:x:1", "oai:x:2", "oai:x:3");
        Provider.Put("oai:x:6", Book("r6"));
        Provider.Put("oai:x:7", Book("r7"));

        var report = site.Pull(full: true);
        site.Pull();

        Assert.Contains("lacks 3 of the 5 bibliographic records of UNICORN", Assert.Single(report.Faults));
        Assert.Equal($"{All} r6 r7", site.Ids);
        Assert.False(site.News.IsWell);

        site.Pull(full: true, force: true);

        Assert.Equal("r4 r5 r6 r7", site.Ids);
        Assert.True(site.News.IsWell);
    }

    [Fact]
    public void An_empty_source_deletes_nothing_even_by_force_and_shows_until_it_has_records()
    {
        Provider.Records.Clear();

        site.Pull(full: true, force: true);
        site.Pull();

        Assert.Equal(All, site.Ids);
        Assert.Contains("gives no MARC records", site.News.Text);
    }

    [Theory]
    [InlineData("<html><body>Down for maintenance</body></html>", 200, "it is a web page")]
    [InlineData("<!DOCTYPE html><p>Sign in", 200, "it is a web page")]
    [InlineData("", 200, "it is not XML")]
    [InlineData("<rss/>", 200, "it is not OAI-PMH")]
    [InlineData("<OAI-PMH><ListRecords><record><header>", 200, "it is cut short")]
    [InlineData("<OAI-PMH><responseDate>2027-01-01</responseDate></OAI-PMH>", 200, "neither a list nor an error")]
    [InlineData("<OAI-PMH><error code='badArgument'>No.</error></OAI-PMH>", 200, "badArgument No")]
    [InlineData("<OAI-PMH><error code='badResumptionToken'/></OAI-PMH>", 200, "badResumptionToken")]
    [InlineData("<OAI-PMH><ListRecords/></OAI-PMH>", 500, "HTTP 500")]
    [InlineData("Not here", 404, "HTTP 404. Check the address")]
    public void A_source_that_breaks_before_its_last_page_deletes_nothing(string body, int status, string reason)
    {
        Provider.Quirk = asked => asked.Token == "at4" ? new WebReply(body, status) : null;

        var report = site.Pull(full: true, force: true);

        Assert.Equal(All, site.Ids);
        Assert.Contains(reason, Assert.Single(report.Faults));
        Assert.Contains(reason, site.News.Text);
    }

    [Fact]
    public void A_full_pull_that_is_resumed_deletes_what_is_lacking_and_keeps_its_earlier_pages()
    {
        site.Library.Load(Book("local"));
        Provider.Drop("oai:x:5");
        site.PullUntil("at2", full: true);

        var report = site.Pull();

        Assert.Equal(2, report.Read);
        Assert.Equal("r1 r2 r3 r4", site.Ids);
    }

    [Fact]
    public void A_record_that_is_rejected_stays_as_it_was()
    {
        Provider.Put(Provider.Records[1] with { Metadata = "<record><leader/><datafield tag='245'><oops></record>" });

        var report = site.Pull(full: true);

        Assert.Equal(All, site.Ids);
        Assert.Equal(1, report.Rejected);
    }

    [Fact]
    public void Kinds_of_record_that_the_source_does_not_give_are_not_touched()
    {
        site.Library.Load(Records.Of("nz ", "a1", "150 __ $aTides"));

        site.Pull(full: true);

        Assert.Equal("a1", site.Library.Find("wrd=tides", database: "AUTHORITY"));
    }

    [Fact]
    public void A_changed_holdings_record_leaves_the_others_with_its_titles_001()
    {
        Provider.Put("oai:x:h1", Records.Of("ny ", "r1", "852 __ $bMAIN", "866 __ $av.1"));
        Provider.Put("oai:x:h2", Records.Of("ny ", "r1", "852 __ $bLAW", "866 __ $av.2"));
        site.Pull(full: true);
        Provider.Records.Clear();
        Provider.Put("oai:x:h1", Records.Of("ny ", "r1", "852 __ $bMAIN", "866 __ $av.1-9"), "2099-01-01T00:00:00Z");

        var report = site.Pull();

        Assert.Equal(1, report.Read);
        Assert.Equal(2, site.Library.Catalogue.Store.Read(Index.Storage.HoldingsTable.Count));
        Assert.Equal("r1", site.Library.Find("wsl=law and wsl=main"));
    }

    [Fact]
    public void A_holdings_record_is_pulled_and_goes_again()
    {
        Provider.Put("oai:x:h1", Records.Of("ny ", "h1", "004 r1", "852 __ $bMAIN", "866 __ $av.1"));
        Provider.Put("oai:x:h2", Records.Of("ny ", "h2", "004 r2", "852 __ $bMAIN", "866 __ $av.2"));
        site.Pull();
        Provider.Drop("oai:x:h1");

        var report = site.Pull(full: true);

        Assert.Equal(1, report.Deleted);
        Assert.Equal(1, site.Library.Catalogue.Store.Read(Index.Storage.HoldingsTable.Count));
    }
}
