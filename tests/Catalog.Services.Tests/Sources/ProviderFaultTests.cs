using System.Text;
using Catalog.Services.Sources.Oai;
using static Catalog.Services.Tests.Sources.PullSite;

namespace Catalog.Services.Tests.Sources;

/// <summary>How a pull deals with HTTP, and with providers that are busy, slow or endless.</summary>
public sealed class ProviderFaultTests : IDisposable
{
    private readonly PullSite site = new PullSite().Offer(3);

    private StandInProvider Provider => site.Provider;

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData(503, "Retry-After: 42", 42)]
    [InlineData(429, "Retry-After: 0", 1)]
    [InlineData(503, "Retry-After: soon", 1)]
    [InlineData(502, null, 1)]
    public void A_busy_provider_is_asked_again_after_the_wait_that_it_names(int status, string? header, int seconds)
    {
        AnswerOnce("at2", new WebReply("Busy", status, header));

        var report = site.Pull();

        Assert.True(report.IsClean);
        Assert.Equal([seconds], site.Clock.SecondsWaited);
    }

    [Fact]
    public void A_wait_may_be_given_as_a_date()
    {
        AnswerOnce("at2", new WebReply("Busy", 503, $"Retry-After: {DateTimeOffset.UtcNow.AddMinutes(4):r}"));

        site.Pull();

        Assert.InRange(Assert.Single(site.Clock.SecondsWaited), 100, 240);
    }

    [Fact]
    public void Without_a_wait_named_the_pauses_grow_and_then_the_pull_fails()
    {
        Provider.Quirk = _ => new WebReply("", 503);

        var report = site.Pull();

        Assert.Equal([1, 2, 4], site.Clock.SecondsWaited);
        Assert.Contains("HTTP 503, so it is busy or switched off", Assert.Single(report.Faults));
    }

    [Fact]
    public void A_long_wait_ends_the_pull_and_the_server_keeps_away_for_that_time()
    {
        AnswerOnce("at2", new WebReply("Busy", 503, "Retry-After: 7200"));
        bool IsDueAfter(int minutes)
        {
            site.Clock.Now += TimeSpan.FromMinutes(minutes);
            return site.Puller.IsDue(site.Puller.Sources[0]);
        }

        site.Pull();

        Assert.Empty(site.Clock.SecondsWaited);
        Assert.Equal([false, true], [IsDueAfter(119), IsDueAfter(1)]);
    }

    [Fact]
    public void A_provider_that_is_down_is_named_by_its_host()
    {
        site.Home.Oai = $"http://127.0.0.1:{Ports.Free()}/oai";

        site.Pull();

        Assert.Matches(@"127\.0\.0\.1:\d+ cannot be reached: .* No pull has been whole yet", site.News.Text);
    }

    [Fact]
    public void A_token_that_repeats_with_the_same_page_stops_the_pull_and_is_not_kept()
    {
        Provider.Quirk = asked => asked.Token is null ? null : Provider.Page(Provider.Records[2..], "at2");

        var report = site.Pull();
        Provider.Quirk = _ => null;

        Assert.Contains("repeats a resumption token", Assert.Single(report.Faults));
        Assert.Equal(3, Provider.Lists.Count);
        Assert.Equal(3, site.Pull().Read);
    }

    [Theory]
    [InlineData(true, 101)]
    [InlineData(false, 1000)]
    public void A_list_without_end_is_given_up(bool hasOneToken, int pagesRead)
    {
        var guard = new LoopGuard();
        OaiReply Page(int number) => hasOneToken
            ? new OaiReply { Token = "same", Entries = { new OaiEntry { Identifier = $"{number}" } } }
            : new OaiReply { Token = $"{number}" };

        var last = Enumerable.Range(1, 5000).First(number => guard.Check(Page(number)) is not null);

        Assert.Equal(pagesRead, last);
    }

    [Fact]
    public void A_reply_over_the_size_limit_is_refused_with_the_setting_that_lifts_it()
    {
        site.Home.MaxReplyBytes = 1000;

        Assert.Contains("over 1,000 bytes (Sources:home:MaxReplyBytes)", Assert.Single(site.Pull().Faults));
    }

    [Fact]
    public void A_reply_that_never_comes_is_given_up_with_the_setting_that_allows_more_time()
    {
        var never = new TaskCompletionSource<WebReply?>();
        Provider.Quirk = _ => never.Task.Result;
        site.Home.Timeout = TimeSpan.FromMilliseconds(200);

        var report = site.Pull();
        never.SetResult(null);

        Assert.Contains("(Sources:home:Timeout)", Assert.Single(report.Faults));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_request_has_the_sign_in_the_headers_and_the_parameters_of_the_address(bool isInAddress)
    {
        site.Home.Oai = $"{Provider.Root.Replace("//", isInAddress ? "//ann:p%40ss@" : "//")}/oai?tenant=a%26b";
        site.Home.User = isInAddress ? null : "ann";
        site.Home.Password = "p@ss";
        site.Home.Headers["X-Key"] = "open sesame";

        site.Pull();

        var seen = Provider.Requests.Select(
            asked => (asked.Headers["Authorization"], asked.Headers["X-Key"], asked.Arguments["tenant"]));
        Assert.Equal([("Basic YW5uOnBAc3M=", "open sesame", "a&b")], seen.Distinct());
    }

    [Fact]
    public void An_address_copied_from_a_browser_gives_its_prefix_and_set()
    {
        site.Home.Oai += "?verb=ListRecords&metadataPrefix=marc21&set=a%3Ab";

        site.Pull();

        Assert.Equal("/oai?verb=ListRecords&metadataPrefix=marc21&set=a%3Ab", Provider.Lists[0].Address);
        Assert.Equal("r1 r2 r3", site.Ids);
    }

    [Fact]
    public void A_redirection_takes_the_sign_in_along_only_within_the_provider()
    {
        using var elsewhere = new StandInProvider();
        elsewhere.Put("oai:y:1", Book("y1"));
        site.Home.Headers["Authorization"] = "Bearer sesame";
        Provider.Quirk = asked => asked.Address.StartsWith("/oai", StringComparison.Ordinal)
            ? new WebReply("", 301, $"Location: /moved{asked.Address}")
            : new WebReply("", 302, $"Location: {elsewhere.Root}{asked.Address}");

        site.Pull();

        Assert.Equal("y1", site.Ids);
        Assert.All(Provider.Requests, asked => Assert.Equal("Bearer sesame", asked.Headers["Authorization"]));
        Assert.All(elsewhere.Requests, asked => Assert.Null(asked.Headers["Authorization"]));
    }

    [Fact]
    public void Redirections_in_a_circle_end_the_pull()
    {
        Provider.Quirk = asked => new WebReply("", 302, $"Location: {asked.Address}");

        Assert.Contains("redirects more than 5 times", Assert.Single(site.Pull().Faults));
    }

    [Fact]
    public void Secrets_that_the_provider_quotes_are_taken_out()
    {
        site.Home.Oai = $"{Provider.Root}/oai/SECRETPATH?apikey=SECRET%2Fquery";
        site.Home.Headers["Authorization"] = "Bearer SECRETtoken";
        Provider.Quirk = asked => Provider.Error("badArgument", "No SECRETPATH, SECRET/query or SECRETtoken here");

        site.Pull();

        Assert.Contains("badArgument No ..., ... or ... here", site.News.Text);
    }

    [Fact]
    public void A_provider_without_MARC_is_told_from_one_without_records()
    {
        Provider.Prefixes = ["oai_dc", "oai_marc"];

        Assert.Contains("offers no MARCXML, but only: oai_dc, oai_marc", Assert.Single(site.Pull().Faults));
    }

    [Fact]
    public void A_reply_is_read_with_prefixes_comments_CDATA_and_a_byte_order_mark()
    {
        const string Reply = """
            <!-- <OAI-PMH> --><o:OAI-PMH xmlns:o="urn:x"><o:ListRecords>
            <o:record><o:header status = "deleted"><o:identifier>
                oai:x:a&amp;b </o:identifier ><o:setSpec>s</o:setSpec></o:header></o:record>
            <o:resumptionToken completeListSize="7"><![CDATA[a&b]]></o:resumptionToken></o:ListRecords></o:OAI-PMH>
            """;

        var reply = OaiReplyReader.Read(new MemoryStream(Encoding.UTF8.GetBytes($"\uFEFF{Reply}")));

        var entry = Assert.Single(reply.Entries);
        Assert.Equal(("oai:x:a&b", true, "a&b", 7L), (entry.Identifier, entry.IsDeleted, reply.Token, reply.ListSize));
    }

    [Fact]
    public void Damaged_replies_are_read_or_refused()
    {
        Provider.Put(new Offered("oai:x:4", "2027-01-01", Metadata: null, About: "<p>Gone</p>"));
        string[] seeds = [Provider.Page(Provider.Records, "a&b").Body, Provider.Error("badVerb", "No").Body];
        string[] fragments = ["<", ">", "</", "/>", "<metadata>", "<![CDATA[", "<!--", "&#0;", "'", "9999", "<header"];

        Fuzzing.Run([.. seeds.Select(Encoding.UTF8.GetBytes)], [.. fragments.Select(Encoding.UTF8.GetBytes)], input =>
        {
            var fault = Record.Exception(() => OaiReplyReader.Read(new MemoryStream(input)));
            Assert.True(fault is null or InvalidDataException, $"{fault}");
        });
    }

    private void AnswerOnce(string token, WebReply answer)
    {
        var times = 0;
        Provider.Quirk = asked => asked.Token == token && Interlocked.Increment(ref times) == 1 ? answer : null;
    }
}
