using System.Net;
using static Testing.Records;

namespace Catalog.Web.Tests.Feeds;

/// <summary>The tests share a server with three feeds. Those that change a feed have one to themselves.</summary>
public sealed class FeedTests(FeedTests.Server server) : IClassFixture<FeedTests.Server>
{
    private const string ApiToken = "a-long-enough-secret";

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private TestSite Site => server.Site;

    private string Tides => server.FeedOf("tides");

    [Fact]
    public void A_feed_lists_the_latest_title_first() =>
        Assert.Equal(
            ["Tides too", "Tides <b>"], Site.Xml(Tides).Named("item").Select(item => item.Element("title")!.Value));

    [Fact]
    public void An_item_links_to_its_record_but_is_not_known_by_that_link()
    {
        var item = Site.Xml(Tides).Named("item").First();

        Assert.Equal("https://catalogue.example.org/record/UNICORN/t2", item.Element("link")!.Value);
        Assert.Equal("false", (string?)item.Element("guid")!.Attribute("isPermaLink"));
    }

    [Fact]
    public async Task An_unchanged_feed_is_not_sent_again()
    {
        using var first = await Site.Http.GetAsync(Tides, Cancel);

        Assert.Equal(HttpStatusCode.NotModified, await StatusIfTagDiffersAsync(Tides, first));
        Assert.Equal(HttpStatusCode.NotModified, await StatusIfNewerAsync(Tides, first));
    }

    [Fact]
    public async Task Hiding_a_record_takes_it_out_of_the_feed_and_counts_as_a_change()
    {
        var path = server.FeedOf("waves");
        var olderGuid = Site.Xml(path).Named("guid").Last().Value;
        using var before = await Site.Http.GetAsync(path, Cancel);

        Site.Run("hide", "w2");

        Assert.Equal(HttpStatusCode.OK, await StatusIfTagDiffersAsync(path, before));
        Assert.Equal(HttpStatusCode.OK, await StatusIfNewerAsync(path, before));
        Assert.Equal(olderGuid, Site.Xml(path).Named("guid").Single().Value);
    }

    [Fact]
    public async Task A_wrong_token_finds_no_feed()
    {
        using var response = await Site.Http.GetAsync(Tides + "0", Cancel);

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
    }

    [Fact]
    public void The_token_stays_out_of_the_log()
    {
        Site.Xml(Tides);

        var log = TestSite.Eventually(() => Site.Log, text => text.Contains("GET /rss"));

        Assert.DoesNotContain(Tides, log);
    }

    [Fact]
    public async Task Each_change_to_a_feed_has_a_date_of_its_own_that_is_not_in_the_future()
    {
        var path = server.FeedOf("rivers");

        // The API changes the feed several times within a second.
        foreach (var id in new[] { "r1", "r2", "r3" })
        {
            using var before = await Site.Http.GetAsync(path, Cancel);
            var lastModified = before.Content.Headers.LastModified!.Value;
            Assert.InRange(lastModified, DateTimeOffset.UnixEpoch, before.Headers.Date!.Value);
            Assert.Equal(HttpStatusCode.NotModified, await StatusIfNewerAsync(path, before));

            await DeleteRecordAsync(id);

            Assert.Equal(HttpStatusCode.OK, await StatusIfNewerAsync(path, before));
        }
    }

    private Task<HttpStatusCode> StatusIfTagDiffersAsync(string path, HttpResponseMessage earlier) =>
        StatusAsync(HttpMethod.Get, path, "If-None-Match", earlier.Headers.ETag!.Tag);

    private Task<HttpStatusCode> StatusIfNewerAsync(string path, HttpResponseMessage earlier) =>
        StatusAsync(HttpMethod.Get, path, "If-Modified-Since", $"{earlier.Content.Headers.LastModified:R}");

    private async Task DeleteRecordAsync(string id)
    {
        var path = $"/api/records/UNICORN/{id}";
        var status = await StatusAsync(HttpMethod.Delete, path, "Authorization", $"Bearer {ApiToken}");
        Assert.Equal(HttpStatusCode.OK, status);
    }

    private async Task<HttpStatusCode> StatusAsync(HttpMethod method, string path, string header, string value)
    {
        using var request = new HttpRequestMessage(method, path) { Headers = { { header, value } } };
        using var response = await Site.Http.SendAsync(request, Cancel);
        return response.StatusCode;
    }

    public sealed class Server : IDisposable
    {
        private static readonly (string Id, string Title)[] Titles =
        [
            ("t1", "Tides <b>"), ("t2", "Tides too"),
            ("w1", "Waves"), ("w2", "Waves too"),
            ("r1", "Rivers"), ("r2", "Rivers"), ("r3", "Rivers"),
        ];

        private readonly Dictionary<string, string> feedPaths = [];

        public Server()
        {
            Site.Load(Titles.Select(book => Book(book.Id, $"245 00 $a{book.Title}")));
            var items = Titles.Select(book => $"{book.Id},{book.Id},MAIN");
            Site.Run("items", Site.Table(["record,barcode,library", .. items]));
            Site.Run("patron", "import", Site.Table("id", "p"));
            var alerts = Site.Table(
                "id,request,delivery_mode,interval_type", "p,tides,R,D", "p,waves,R,D", "p,rivers,R,D");
            Site.Run("sdi", "import", alerts);
            foreach (var alert in Site.Json("sdi", "export").EnumerateArray())
            {
                var address = new Uri(alert.GetProperty("rss_url").GetString()!);
                feedPaths[alert.GetProperty("request").GetString()!] = address.AbsolutePath;
            }

            Site.Start();
            foreach (var path in feedPaths.Values)
            {
                TestSite.Eventually(() => Site.Xml(path).Named("item").Any(), hasTitles => hasTitles);
            }
        }

        internal TestSite Site { get; } = new(
            "Access:RequireLogin=true", "Http:PublicAddress=https://catalogue.example.org", $"Api:Token={ApiToken}");

        /// <summary>The path of the feed of the alert for that word.</summary>
        public string FeedOf(string request) => feedPaths[request];

        public void Dispose() => Site.Dispose();
    }
}
