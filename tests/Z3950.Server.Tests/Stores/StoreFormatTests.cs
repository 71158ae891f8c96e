using System.IO.Compression;

namespace Z3950.Server.Tests.Stores;

/// <summary>
/// Each zip is a data folder that a release made with the script beside it. It never changes, and must always open
/// whole. One test reads all of a store, since each later step also shows that the earlier ones did no harm.
/// </summary>
public class StoreFormatTests
{
    // From format 2 on, a store knows that it has been copied, and publishes its two titles and one deletion again.
    [Theory]
    [InlineData("format-1.zip", 0)]
    [InlineData("format-2.zip", 3)]
    [InlineData("format-3.zip", 3)]
    public async Task A_released_store_opens_whole(string name, int publishedAgain)
    {
        using var site = new TestSite("Sdi:Automatic=false");
        ZipFile.ExtractToDirectory(Path.Combine(AppContext.BaseDirectory, "Stores", name), site.Data);
        site.Run("check");
        var export = site.Run("export", "--format", "text", "--database", "UNICORN");
        Assert.Matches(@"Été(.|\n)*staff only", export.Output);
        Assert.Contains("LAWLIB", site.Run("profile", "export").Output);
        Assert.Contains("v.2", site.Run("sdi", "ready", "new").Output);
        var changes = site.Json("publish", "export", "--recipient", "union", "--output", site.Folder["changes.mrc"]);
        Assert.Equal(publishedAgain, changes.GetProperty("records").GetInt32());

        // The queued letter goes out, and its title is not announced again.
        var run = site.Json("sdi", "run", "--force");
        Assert.Equal(0, run.GetProperty("titles").GetInt32());
        Assert.Equal(1, run.GetProperty("sent").GetInt32());

        site.Start();
        Assert.Equal("gone- n1 new old", string.Join(' ', site.Harvest().Split(' ').Order()));
        var feed = new Uri(site.Json("sdi", "export")[0].GetProperty("rss_url").GetString()!);
        Assert.Single(site.Xml(feed.AbsolutePath).Named("item"));
        Assert.Matches(@"CHECKEDOUT(.|\n)*v\.1-9", site.Xml("/sru/UNICORN?query=rec.id=old").Value);
        site.Http.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String("reader:long enough"u8));
        var page = await site.Http.GetStringAsync("/search?q=tides", TestContext.Current.CancellationToken);
        Assert.DoesNotContain("LAWLIB", page);
    }
}
