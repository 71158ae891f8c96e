using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Z3950.Server.Tests.Protocol;
using static Testing.Wire;

namespace Z3950.Server.Tests.Hosting;

public sealed class RunningTests : IDisposable
{
    private const int Title = 4;

    // The reasons of a Close, as Z39.50 numbers them.
    private const int Shutdown = 1;
    private const int ProtocolError = 6;

    private readonly TestSite site = new TestSite()
        .Load(Records.Book("a", "245 00 $aTides"), Records.Book("b", "245 00 $aSecret tides"));

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_stop_signal_says_goodbye()
    {
        using var wire = new Wire(site.Start().Port).Open();
        OutsideTool.Run("sh", ["-c", $"kill -TERM {site.Server!.Id}"]);
        Assert.Equal(Shutdown, wire.Read()!.CloseReason);
        site.Server.WaitForExit();
        Assert.Equal(0, site.Server.ExitCode);
    }

    [Theory]
    [InlineData("Z3950:Port=0", "Z3950:Port")]
    [InlineData("Z3950:TruncationLimt=5", "Z3950:TruncationLimt")]
    [InlineData("Publishing:Sets:x:Base=NOWHERE", "Publishing:Sets:x:Base")]
    [InlineData("Mail:From=Library: alerts <a@example.org>", "Mail:From")]
    [InlineData("Bases:X:Find=wti=(", "Bases:X:Find")]
    [InlineData("Http:PublicAddress=https://host:port", "Http:PublicAddress")]
    [InlineData("Z3950:Port=BUSY", "--port")]
    [InlineData("Http:Port=BUSY", "--http-port")]
    public void A_bad_setting_or_a_busy_port_is_one_line(string setting, string named)
    {
        using var busy = new TcpListener(IPAddress.Loopback, 0);
        busy.Start();
        var busyPort = ((IPEndPoint)busy.LocalEndpoint).Port;
        site.Settings.AddRange([$"Z3950:Port={site.Port}", $"Http:Port={site.HttpPort}"]);
        site.Settings.Add(setting.Replace("BUSY", $"{busyPort}"));
        var result = site.Try("serve");
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(named, Assert.Single(result.Errors.TrimEnd().Split('\n')));
        Assert.DoesNotMatch(" (ERR|FTL) ", result.Output);
    }

    [Fact]
    public void An_empty_value_unsets_and_a_time_may_pass_a_day()
    {
        site.Settings.AddRange(["Http:PublicAddress=", "Http:Certificate=", "Z3950:IdleTimeout=48:00:00"]);
        site.Start();
        var log = TestSite.Eventually(() => site.Log, text => text.Contains("http"));
        Assert.Contains($"http://127.0.0.1:{site.HttpPort}", log);
    }

    [Fact]
    public void A_denial_cannot_name_a_base_that_the_running_server_lacks()
    {
        site.Start().Settings.Add("Bases:SECRETS:Find=secret");
        var denial = site.Table("id,denied_library_1", "ALEPH,SECRETS");
        var refused = site.Try("profile", "import", denial);
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("restarted", refused.Errors);
        site.Kill();
        site.Start().Run("profile", "import", denial);
    }

    [Fact]
    public void A_new_password_promotes_nobody()
    {
        string Staff(params string[] words)
        {
            var arguments = site.Arguments(["patron", "staff", .. words]);
            return OutsideTool.Run(TestSite.Program, arguments, "long enough\n"u8.ToArray()).Output;
        }
        Assert.Contains("as staff", Staff("law", "--library", "LAW"));
        Assert.Contains("as staff", Staff("law"));
        Assert.Contains("as an administrator", Staff("chief"));
    }

    [Fact]
    public void A_second_server_that_fails_leaves_the_remembered_settings_alone()
    {
        site.Settings.Add("Bases:SECRETS:Find=secret");
        site.Start().Settings.Clear();
        Assert.Equal(2, site.Try("serve", "--port", $"{site.Port}", "--http-port", $"{Ports.Free()}").ExitCode);
        Assert.Equal(1, site.Json("search", "tides", "--database", "SECRETS").GetProperty("hits").GetInt32());
    }

    [Fact]
    public async Task Tls_serves_yaz_and_browsers()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var now = DateTimeOffset.UtcNow;
        using var certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        var bothAsPem = $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}";
        var pem = site.Folder.Write("both.pem", bothAsPem);
        var port = Ports.Free();
        site.Settings.AddRange([$"Z3950:Certificate={pem}", $"Z3950:TlsPort={port}", $"Http:Certificate={pem}"]);
        site.Start();
        var trust = new SslClientAuthenticationOptions
        {
            TargetHost = "localhost",
            RemoteCertificateValidationCallback = (_, shown, _, _) => certificate.Equals(shown),
        };

        // Many times, because DotNetty has been known to drop a request that follows the handshake at once.
        for (var i = 0; i < 30; i++)
        {
            using var wire = new Wire(port);
            var tls = new SslStream(wire.Stream);
            await tls.AuthenticateAsClientAsync(trust, Cancel);
            wire.Stream = tls;
            Assert.Equal(2, wire.Open().Ask(Search(Term(Title, "tides")))!.Hits);
        }

        using var https = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = trust });
        Assert.Contains("ok", await https.GetStringAsync($"https://127.0.0.1:{site.HttpPort}/health", Cancel));
        var said = Yaz.Say($"ssl:127.0.0.1:{port}/UNICORN", Encoding.UTF8, "find tides", "show 1+2");
        Assert.Equal("a b", Yaz.Outcome(said));
    }

    [Fact]
    public void It_listens_on_ipv6()
    {
        var own = IPGlobalProperties.GetIPGlobalProperties().GetUnicastAddresses().Select(each => each.Address);
        Assert.SkipUnless(own.Contains(IPAddress.IPv6Loopback), "This host has no IPv6 loopback.");
        site.Settings.Add("Z3950:Listen=::1");
        using var wire = new Wire(site.Start().Port, IPAddress.IPv6Loopback).Open();
        Assert.Equal(2, wire.Ask(Search(Term(Title, "tides")))!.Hits);
    }

    [Theory]
    [InlineData("send-proxy")]
    [InlineData("send-proxy-v2")]
    public async Task Station_profiles_hold_behind_haproxy(string protocol)
    {
        var program = OutsideTool.Find("haproxy");
        var z3950 = Ports.Free();
        var http = Ports.Free();
        site.Settings.AddRange(["Z3950:Proxies=127.0.0.9", "Http:Proxies=127.0.0.9"]);
        var denial = site.Table("id,denied_library_1,denied_command_1", "127000000001,UNICORN,secret");
        site.Start().Run("profile", "import", denial);
        var configuration = $"""
            global
              maxconn 50
            defaults
              source 127.0.0.9
            listen z3950
              bind 127.0.0.1:{z3950}
              server one 127.0.0.1:{site.Port} {protocol}
            listen web
              mode http
              option forwardfor
              bind 127.0.0.1:{http}
              server one 127.0.0.1:{site.HttpPort}

            """;
        var file = site.Folder.Write("haproxy.cfg", configuration);
        using var proxy = Process.Start(program, ["-q", "-db", "-f", file]);
        try
        {
            TestSite.Eventually(() => Record.Exception(() => new Wire(http).Dispose()), fault => fault is null);
            using var denied = new Wire(z3950).Open();
            using var free = new Wire(z3950, from: "127.0.0.2").Open();
            Assert.Equal(1, denied.Ask(Search(Term(Title, "tides")))!.Hits);
            Assert.Equal(2, free.Ask(Search(Term(Title, "tides")))!.Hits);

            // A client's own claim counts for nothing, through the proxy or past it.
            site.Http.DefaultRequestHeaders.Add("X-Forwarded-For", "10.0.0.1");
            foreach (var port in new[] { http, site.HttpPort })
            {
                var address = $"http://127.0.0.1:{port}/sru/UNICORN?query=tides";
                Assert.Contains("numberOfRecords>1<", await site.Http.GetStringAsync(address, Cancel));
            }

            using var direct = new Wire(site.Port);
            var answer = direct.Ask("PROXY TCP4 10.0.0.1 127.0.0.1 1 2\r\n"u8.ToArray())!;
            Assert.Equal(ProtocolError, answer.CloseReason);
        }
        finally
        {
            proxy.Kill();
        }
    }

    [Fact]
    public async Task Requiring_login_shuts_every_door_and_metrics_are_private()
    {
        Dictionary<string, HttpStatusCode> expected = new()
        {
            ["/"] = HttpStatusCode.Unauthorized,
            ["/sru/UNICORN"] = HttpStatusCode.Unauthorized,
            ["/oai"] = HttpStatusCode.Unauthorized,
            ["/record/UNICORN/a"] = HttpStatusCode.Unauthorized,
            ["/signin"] = HttpStatusCode.OK,
            ["/health"] = HttpStatusCode.OK,
            ["/metrics"] = HttpStatusCode.Forbidden,
        };
        StartRequiringLogin();

        Dictionary<string, HttpStatusCode> answers = [];
        foreach (var path in expected.Keys)
        {
            using var response = await site.Http.GetAsync(path, Cancel);
            answers[path] = response.StatusCode;
        }

        Assert.Equal(expected, answers);
    }

    [Fact]
    public void With_login_required_a_harvester_gets_in_with_a_password()
    {
        StartRequiringLogin();

        site.Http.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String("p:sesame"u8));

        Assert.Equal("a b", site.Harvest());
    }

    [Fact]
    public void With_login_required_yaz_gets_in_only_with_a_password()
    {
        const string BadUserOrPassword = "1011";
        StartRequiringLogin();

        Assert.Contains(BadUserOrPassword, site.Say());
        Assert.All(
            ["auth p/sesame", "auth p sesame"],
            login => Assert.Contains("hits: 2", site.Say(login, $"open 127.0.0.1:{site.Port}/UNICORN", "find tides")));
    }

    private void StartRequiringLogin()
    {
        site.Settings.Add("Access:RequireLogin=true");
        site.Start().Run("patron", "import", site.Table("id,password", "p,sesame"));
    }
}
