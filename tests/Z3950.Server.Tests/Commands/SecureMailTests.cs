using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Z3950.Server.Tests.Commands;

public class SecureMailTests
{
    [Theory]
    [InlineData("Auto")]
    [InlineData("Tls")]
    public void Mail_goes_over_TLS_once_the_host_trusts_the_authority_of_the_relay(string security)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "SSL_CERT_FILE names the trusted authorities only on Linux.");
        var (authority, certificate) = Certificates();
        using var relay = new TestMailServer(certificate, startsWithTls: security == "Tls");
        using var site = new TestSite(
            "Mail:Host=127.0.0.1",
            $"Mail:Port={relay.Port}",
            $"Mail:Security={security}",
            "Mail:User=library",
            "Mail:Password=secret");
        site.Load(Records.Book("a", "245 00 $aTides"));
        site.Run("patron", "import", site.Table("id,email", "p,p@example.org"));
        site.Run("sdi", "import", site.Table("id,request,zero_results", "p,tides,Y"));

        var untrusted = site.Try("sdi", "run", "--force");
        Assert.Equal(1, untrusted.ExitCode);
        Assert.Contains("certificate", untrusted.Errors);
        Assert.Empty(relay.Taken);

        var trust = $"SSL_CERT_FILE={site.Folder.Write("authority.pem", authority)}";
        var trusted = OutsideTool.Run("env", [trust, TestSite.Program, .. site.Arguments("sdi", "run")]);
        Assert.Equal("", trusted.Errors);
        Assert.Equal(0, trusted.ExitCode);
        Assert.Equal("p@example.org", $"{Assert.Single(relay.Taken).To}");
    }

    /// <summary>
    /// An institution's own authority, which publishes no revocation list, and the relay's certificate from it.
    /// </summary>
    private static (string AuthorityPem, X509Certificate2 Relay) Certificates()
    {
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var relayKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        using var authority = new CertificateRequest("CN=Campus authority", authorityKey, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { X509BasicConstraintsExtension.CreateForCertificateAuthority() },
        }.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        using var relay = new CertificateRequest("CN=Relay", relayKey, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { names.Build() },
        }.Create(authority, now.AddDays(-1), now.AddDays(1), serialNumber: [1]);
        return (authority.ExportCertificatePem(), relay.CopyWithPrivateKey(relayKey));
    }
}
