using System.Diagnostics.CodeAnalysis;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Z3950.Server.Protocol.Connections;

/// <summary>
/// The server's side of TLS 1.2, which sends the certificate with its chain. DotNetty would send it without, and offer
/// outdated versions. TLS 1.3 is left out too: its session tickets cannot be turned off, and yaz-client takes them for
/// a malformed response.
/// </summary>
internal sealed class ChainedSslStream(Stream stream, SslStreamCertificateContext certificate)
    : SslStream(stream, leaveInnerStreamOpen: true)
{
    [SuppressMessage("Security", "CA5398", Justification = "The class's summary says why the version is fixed.")]
    public override Task AuthenticateAsServerAsync(
        X509Certificate serverCertificate,
        bool clientCertificateRequired,
        SslProtocols enabledSslProtocols,
        bool checkCertificateRevocation)
    {
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = certificate,
            EnabledSslProtocols = SslProtocols.Tls12,
        };
        return AuthenticateAsServerAsync(options);
    }
}
