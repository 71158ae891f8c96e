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
        site.Run("patron", "import", site.Table("id", "p"));
        site.Run("sdi", "import", site.Table("id,request,delivery_mode,interval_type", "p,tides,R,D"));
        var path = new Uri(site.Json("sdi", "export")[0].GetProperty("rss_url").GetString()!).AbsolutePath;
        site.Start();

        var items = TestSite.Eventually(() => site.Xml(path).Named("item").ToList(), found => found.Count > 0);
        Assert.Equal(["Tides too", "Tides <b>"], items.Select(item => item.Element("title")!.Value));
        Assert.Equal("https://catalogue.example.org/record/UNICORN/b", items[0].Element("link")!.Value);
        Assert.Equal("false", (string?)items[0].Element("guid")!.Attribute("isPermaLink"));

        using var first = await site.Http.GetAsync(path, cancel);
        (string, string)[] conditions =
        [
            ("If-None-Match", first.Headers.ETag!.Tag), ("If-Modified-Since", $"{first.Content.Headers.LastModified:R}"),
        ];
        Assert.Equal([HttpStatusCode.NotModified, HttpStatusCode.NotModified], await Task.WhenAll(conditions.Select(StatusAsync)));
        site.Run("hide", "b");
        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.OK], await Task.WhenAll(conditions.Select(StatusAsync)));
        Assert.Equal(items[1].Element("guid")!.Value, site.Xml(path).Named("guid").Single().Value);
        Assert.Equal(HttpStatusCode.NotFound, (await site.Http.GetAsync(path + "0", cancel)).StatusCode);
        Assert.DoesNotContain(path, site.Log);

        async Task<HttpStatusCode> StatusAsync((string Header, string Value) condition)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, path) { Headers = { { condition.Header, condition.Value } } };
            return (await site.Http.SendAsync(request, cancel)).StatusCode;
        }
    }
}
