using System.Text.Json;

namespace Z3950.Server.Tests.Protocol;

/// <summary>What the server logs for a hundred probes, and then a client that signs in and searches.</summary>
public sealed class RequestLogTests(RequestLogTests.Server server) : IClassFixture<RequestLogTests.Server>
{
    [Fact]
    public void Each_request_has_a_line_and_a_probe_has_none()
    {
        var services = server.ClientLines().Select(line => line.GetProperty("Service").GetString());

        Assert.Equal(["init", "init", "search"], services);
    }

    [Fact]
    public void A_search_is_logged_as_PQF() =>
        Assert.Equal("@attr 1=4 tides", server.ClientLines()[^1].GetProperty("Query").GetString());

    [Fact]
    public void A_password_is_not_logged() => Assert.DoesNotContain("sesame", server.Log);

    public sealed class Server
    {
        // It is made within the first test, where a missing yaz-client can skip it.
        private readonly Lazy<string> log = new(RunSession);

        public string Log => log.Value;

        public List<JsonElement> ClientLines() =>
            [.. Log.Split('\n').Where(line => line.Contains("\"Client\"")).Select(line => JsonElement.Parse(line))];

        private static string RunSession()
        {
            using var site = new TestSite("Log:Format=Json").Load(Records.Book("a", "245 00 $aTides")).Start();
            for (var probe = 0; probe < 100; probe++)
            {
                new Wire(site.Port).Dispose();
            }

            site.Say("auth someone sesame", $"open 127.0.0.1:{site.Port}/UNICORN", "find @attr 1=4 tides");
            return TestSite.Eventually(() => site.Log, log => log.Contains("\"Hits\":1"));
        }
    }
}
