using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Catalog.Services;
using DotNetty.Handlers.Tls;
using Z3950.Ber.Coding;
using Z3950.Ber.Transport;
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Protocol.Connections;

/// <summary>Makes a running DotNetty channel of each accepted socket, with the handlers that it needs.</summary>
internal sealed class ChannelStarter(Target target, OpenConnections connections)
{
    private static readonly ResponseEncoder Encoder = new();

    private readonly IPNetwork[] proxies = Networks.Parse(target.Settings.Proxies, "Z3950:Proxies");
    private readonly BerLimits limits = new(target.Settings.MaxRequestSize, target.Settings.MaxNesting);

    /// <param name="certificate">Null on a port without TLS.</param>
    public void Start(Socket accepted, SslStreamCertificateContext? certificate)
    {
        var channel = new ClientChannel(accepted);
        var peer = (channel.RemoteAddress as IPEndPoint)?.Address;
        var isProxy = proxies.Length > 0 && proxies.Contain(peer);
        if (isProxy)
        {
            channel.Pipeline.AddLast("proxy", new ProxyHeaderDecoder());
        }

        if (certificate is not null)
        {
            channel.Pipeline.AddLast("tls", CreateTlsHandler(certificate));
        }

        var decoder = new RequestDecoder(limits);
        channel.Pipeline.AddLast("decoder", decoder);
        channel.Pipeline.AddLast("encoder", Encoder);
        channel.Pipeline.AddLast("connection", new ClientConnection(target, connections, decoder, channel, isProxy));

        // Starting may lead straight to the first request, which must not hold up the next client.
        _ = Task.Run(channel.StartAsync);
    }

    private static TlsHandler CreateTlsHandler(SslStreamCertificateContext certificate) => new(
        stream => new ChainedSslStream(stream, certificate),
        new ServerTlsSettings(certificate.TargetCertificate));
}
