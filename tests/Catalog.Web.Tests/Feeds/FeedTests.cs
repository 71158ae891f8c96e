using System.Net;
using static Testing.Records;

namespace Catalog.Web.Tests.Feeds;

public class FeedTests
{
    [Fact]
    public async Task A_feed_lists_titles_answers_conditional_requests_and_drops_what_is_hidden()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var site = new TestSite("Access:RequireLogin=true", "Http:PublicAddress=https://catalogue.example.org");
        site.Load(Book("a", "245 00 $aTides <b>"), Book("b", "245 00 $aTides too"));
        site.Run("items", site.Table("record,barcode,library", "a,1,MAIN", "b,2,MAIN"));
        var path = StartWithFeed(site);

        var items = site.Xml(path).Named("item").ToList();
        Assert.Equal(["Tides too", "Tides <b>"], items.Select(item => item.Element("title")!.Value));
        Assert.Equal("https://catalogue.example.org/record/UNICORN/b", items[0].Element("link")!.Value);
        Assert.Equal("false", (string?)items[0].Element("guid")!.Attribute("isPermaLink"));

        using var first = await site.Http.GetAsync(path, cancel);
        (string, string)[] conditions =
        [
            ("If-None-Match", first.Headers.ETag!.Tag), ("If-Modified-Since", $"{first.Content.Headers.LastModified:R}"),
        ];
        Assert.Equal([HttpStatusCode.NotModified, HttpStatusCode.NotModified], await StatusesAsync());
        site.Run("hide", "b");
        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.OK], await StatusesAsync());
        Assert.Equal(items[1].Element("guid")!.Value, site.Xml(path).Named("guid").Single().Value);
        Assert.Equal(HttpStatusCode.NotFound, (await site.Http.GetAsync(path + "0", cancel)).StatusCode);
        Assert.DoesNotContain(path, site.Log);

        Task<HttpStatusCode[]> StatusesAsync() => Task.WhenAll(conditions.Select(condition => StatusAsync(site, path, condition)));
    }

    [Fact]
    public async Task Each_change_to_a_feed_has_a_date_of_its_own_that_is_not_in_the_future()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var site = new TestSite("Api:Token=a-long-enough-secret");
        site.Load(Book("a", "245 00 $aTides"), Book("b", "245 00 $aTides"), Book("c", "245 00 $aTides"));
        site.Run("items", site.Table("record,barcode,library", "a,1,MAIN", "b,2,MAIN", "c,3,MAIN"));
        var path = StartWithFeed(site);
        site.Http.DefaultRequestHeaders.Authorization = new("Bearer", "a-long-enough-secret");

        // The API changes the feed several times within a second.
        foreach (var id in new[] { "a", "b", "c" })
        {
            using var before = await site.Http.GetAsync(path, cancel);
            Assert.InRange(before.Content.Headers.LastModified!.Value, DateTimeOffset.UnixEpoch, before.Headers.Date!.Value);
            var condition = ("If-Modified-Since", $"{before.Content.Headers.LastModified:R}");
            Assert.Equal(HttpStatusCode.NotModified, await StatusAsync(site, path, condition));
            (await site.Http.DeleteAsync($"/api/records/UNICORN/{id}", cancel)).EnsureSuccessStatusCode();
            Assert.Equal(HttpStatusCode.OK, await StatusAsync(site, path, condition));
        }
    }

    /// <summary>Serves an alert for "tides", and gives its feed's path once that has titles.</summary>
    private static string StartWithFeed(TestSite site)
    {
        site.Run("patron", "import", site.Table("id", "p"));
        site.Run("sdi", "import", site.Table("id,request,delivery_mode,interval_type", "p,tides,R,D"));
        var path = new Uri(site.Json("sdi", "export")[0].GetProperty("rss_url").GetString()!).AbsolutePath;
        site.Start();
        TestSite.Eventually(() => site.Xml(path).Named("item").Any(), hasTitles => hasTitles);
        return path;
    }

    private static async Task<HttpStatusCode> StatusAsync(TestSite site, string path, (string Header, string Value) condition)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path) { Headers = { { condition.Header, condition.Value } } };
        using var response = await site.Http.SendAsync(request, TestContext.Current.CancellationToken);
        return response.StatusCode;
    }
}
