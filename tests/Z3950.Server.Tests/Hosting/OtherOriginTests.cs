using System.Net;

namespace Z3950.Server.Tests.Hosting;

public sealed class OtherOriginTests(OtherOriginTests.Server server) : IClassFixture<OtherOriginTests.Server>
{
    private const string Origin = "https://www.example.org";
    private const string Stranger = "203.0.113.9";

    [Theory]
    [InlineData("/sru/UNICORN?query=tides", "*")]
    [InlineData("/oai?verb=Identify", "*")]
    [InlineData("FEED", "*")]
    [InlineData("/search?q=tides", null)]
    [InlineData("/api/records", null)]
    [InlineData("/metrics", null)]
    [InlineData("/health", null)]
    public async Task Only_the_public_read_only_endpoints_allow_other_origins(string path, string? allowed)
    {
        foreach (var method in new[] { HttpMethod.Get, HttpMethod.Options })
        {
            Assert.Equal(allowed, await AllowedAsync(server.Site, method, path.Replace("FEED", server.Feed), Stranger));
        }
    }

    [Theory]
    [InlineData("10.1.2.3")]
    [InlineData("fd00::1")]
    [InlineData(Server.Station)]
    public async Task A_private_network_and_a_station_with_its_own_view_lend_nothing_to_other_sites(string address) =>
        Assert.Null(await AllowedAsync(server.Site, HttpMethod.Get, "/sru/UNICORN?query=tides", address));

    [Theory]
    [InlineData("Http:AllowOrigins=*", "*")]
    [InlineData("Http:AllowOrigins=https://a.example.org, https://www.example.org/", Origin)]
    [InlineData("Http:AllowOrigins=https://a.example.org", null)]
    [InlineData("Http:AllowOrigins=none", null)]
    public async Task The_setting_names_who_may_read(string setting, string? allowed)
    {
        using var site = new TestSite("Http:Proxies=127.0.0.1", setting).Start();
        Assert.Equal(allowed, await AllowedAsync(site, HttpMethod.Get, "/sru", "10.1.2.3"));
    }

    private static async Task<string?> AllowedAsync(TestSite site, HttpMethod method, string path, string client)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Headers.Add("Origin", Origin);
        request.Headers.Add("Access-Control-Request-Method", "GET");
        request.Headers.Add("X-Forwarded-For", client);
        using var response = await site.Http.SendAsync(request, TestContext.Current.CancellationToken);
        Assert.False(response.Headers.Contains("Access-Control-Allow-Credentials"));
        if (!response.Headers.TryGetValues("Access-Control-Allow-Origin", out var values))
        {
            return null;
        }

        Assert.Equal(method == HttpMethod.Options ? HttpStatusCode.NoContent : HttpStatusCode.OK, response.StatusCode);
        return Assert.Single(values);
    }

    public sealed class Server : IDisposable
    {
        public const string Station = "198.51.100.7";

        public Server()
        {
            Site.Load(Records.Book("a", "245 00 $aTides"));
            Site.Run("profile", "import", Site.Table(
                "id,denied_library_1,denied_command_1", "ALEPH,UNICORN,secret", "198051100007,,"));
            Site.Run("patron", "import", Site.Table("id,email", "reader,reader@example.org"));
            Site.Run("sdi", "import", Site.Table("id,request,delivery_mode", "reader,tides,B"));
            Feed = new Uri(Site.Json("sdi", "export")[0].GetProperty("rss_url").GetString()!).AbsolutePath;
            Site.Start();
        }

        public string Feed { get; }

        internal TestSite Site { get; } = new("Http:Proxies=127.0.0.1");

        public void Dispose() => Site.Dispose();
    }
}
