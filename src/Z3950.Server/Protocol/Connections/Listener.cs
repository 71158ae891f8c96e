using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Catalog.Marc;
using Catalog.Services;
using Catalog.Services.Monitoring;
using DotNetty.Handlers.Tls;
using Microsoft.Extensions.Hosting;
using Serilog;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Ber.Transport;
using Z3950.Server.Hosting;

namespace Z3950.Server.Protocol.Connections;

/// <summary>The Z39.50 ports. They open once everything else has started.</summary>
internal sealed class Listener(Target target, RequestStatistics statistics, Site site) : BackgroundService, IHostedLifecycleService
{
    private const int Backlog = 4096;

    private static readonly TimeSpan WatchEvery = TimeSpan.FromMilliseconds(250);
    private static readonly ResponseEncoder Encoder = new();

    private readonly Z3950Settings settings = target.Settings;
    private readonly IPAddress address = Networks.ListeningAddress(target.Settings.Listen, "Z3950:Listen");
    private readonly IPNetwork[] proxies = Networks.Parse(target.Settings.Proxies, "Z3950:Proxies");
    private readonly BerLimits limits = new(target.Settings.MaxRequestSize, target.Settings.MaxNesting);
    private readonly Roster roster = new(target.Settings, statistics);
    private readonly List<(Socket Socket, SslStreamCertificateContext? Certificate)> ports = [];

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        if (!string.IsNullOrEmpty(settings.Certificate))
        {
            var (certificate, chain) = Certificates.Load(
                settings.Certificate, settings.CertificateKey, settings.CertificatePassword, "Z3950:Certificate");
            Bind(settings.TlsPort, "the setting Z3950:TlsPort", SslStreamCertificateContext.Create(certificate, chain, offline: true));
        }

        if (ports.Count == 0 || settings.Port != settings.TlsPort)
        {
            Bind(settings.Port, "--port", null);
        }

        // Only now, so that a second server which finds the ports busy leaves the first one's settings alone.
        site.Presence.Announce();
        foreach (var (socket, certificate) in ports)
        {
            socket.Listen(Backlog);
            _ = AcceptAsync(socket, certificate);
        }

        return Task.CompletedTask;
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        ports.ForEach(port => port.Socket.Dispose());
        var connections = roster.All;
        Array.ForEach(connections, connection => connection.Dismiss(new CloseResponse(CloseReason.Shutdown, "The server is stopping.")));
        await Task.WhenAll(connections.Select(connection => connection.Closed)).WaitAsync(cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // One round for all connections costs less than a timer for each.
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(WatchEvery);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            Array.ForEach(roster.All, connection => connection.Watch());
        }
    }

    private void Bind(int port, string option, SslStreamCertificateContext? certificate)
    {
        try
        {
            // Only "::" is for both families, so that a host without IPv6 can do without it.
            var socket = address.Equals(IPAddress.IPv6Any)
                ? new Socket(SocketType.Stream, ProtocolType.Tcp)
                : new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(address, port));
            ports.Add((socket, certificate));
        }
        catch (SocketException fault)
        {
            throw new CatalogException(
                $"Cannot listen on {settings.Listen} port {port}: {fault.Message}. Choose another with {option}.", fault);
        }
    }

    private async Task AcceptAsync(Socket port, SslStreamCertificateContext? certificate)
    {
        while (!port.SafeHandle.IsClosed)
        {
            Socket? accepted = null;
            try
            {
                accepted = await port.AcceptAsync();
                if (FileHandles.CanSpare(accepted))
                {
                    Equip(new ClientChannel(accepted), certificate);
                }
                else
                {
                    accepted.Dispose();
                }
            }
            catch (SocketException fault) when (fault.SocketErrorCode == SocketError.TooManyOpenSockets)
            {
                Log.Warning("No file handle is left for a new connection. Raise the limit of open files, or lower Z3950:MaxConnections");
                await Task.Delay(TimeSpan.FromSeconds(1));
            }
            catch (Exception fault)
            {
                Log.Debug(fault, "A connection was not accepted");
                accepted?.Dispose();
            }
        }
    }

    private void Equip(ClientChannel channel, SslStreamCertificateContext? certificate)
    {
        var isProxy = proxies.Length > 0 && proxies.Contain((channel.RemoteAddress as IPEndPoint)?.Address);
        if (isProxy)
        {
            channel.Pipeline.AddLast("proxy", new ProxyHeaderDecoder());
        }

        if (certificate is not null)
        {
            channel.Pipeline.AddLast("tls",
                new TlsHandler(stream => new ChainedSslStream(stream, certificate), new ServerTlsSettings(certificate.TargetCertificate)));
        }

        var decoder = new RequestDecoder(limits);
        channel.Pipeline.AddLast("decoder", decoder).AddLast("encoder", Encoder)
            .AddLast("connection", new Connection(target, roster, decoder, channel, isProxy));

        // It may lead straight to the first request, which must not hold up the next client.
        _ = Task.Run(channel.StartAsync);
    }

    /// <summary>
    /// DotNetty would send the certificate without its chain, and offer outdated versions of TLS.
    /// TLS 1.3 is left out too: its session tickets cannot be turned off, and yaz-client takes them for a malformed response.
    /// </summary>
    private sealed class ChainedSslStream(Stream stream, SslStreamCertificateContext certificate)
        : SslStream(stream, leaveInnerStreamOpen: true)
    {
        [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5398", Justification = "See above.")]
        public override Task AuthenticateAsServerAsync(X509Certificate serverCertificate, bool clientCertificateRequired,
            SslProtocols enabledSslProtocols, bool checkCertificateRevocation) =>
            AuthenticateAsServerAsync(
                new SslServerAuthenticationOptions { ServerCertificateContext = certificate, EnabledSslProtocols = SslProtocols.Tls12 });
    }
}
