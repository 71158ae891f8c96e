using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Catalog.Marc;
using Catalog.Services;
using Catalog.Services.Monitoring;
using Microsoft.Extensions.Hosting;
using Serilog;
using Z3950.Ber.Messages;
using Z3950.Server.Listening;
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Protocol.Connections;

/// <summary>The Z39.50 ports. They open once everything else has started.</summary>
internal sealed class Listener : BackgroundService, IHostedLifecycleService
{
    private const int Backlog = 4096;

    private static readonly TimeSpan TimeBetweenChecks = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PauseWithoutHandles = TimeSpan.FromSeconds(1);

    private readonly Z3950Settings settings;
    private readonly Action announceServer;
    private readonly IPAddress address;
    private readonly OpenConnections connections;
    private readonly ChannelStarter channels;
    private readonly List<Port> ports = [];

    /// <param name="announceServer">
    /// Lets commands know that this server runs. It is called once the ports are ours.
    /// </param>
    public Listener(Target target, RequestStatistics statistics, Action announceServer)
    {
        this.announceServer = announceServer;
        settings = target.Settings;
        address = Networks.ListeningAddress(settings.Listen, "Z3950:Listen");
        connections = new OpenConnections(settings, statistics);
        channels = new ChannelStarter(target, connections);
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        if (settings.HasTlsPort())
        {
            var certificate = LoadCertificate();
            ports.Add(new Port(Bind(settings.TlsPort, "the setting Z3950:TlsPort"), certificate));
        }

        if (settings.HasPlainPort())
        {
            ports.Add(new Port(Bind(settings.Port, "--port"), Certificate: null));
        }

        // Only now, so that a second server which finds the ports busy leaves the first one's settings alone.
        announceServer();
        foreach (var port in ports)
        {
            port.Socket.Listen(Backlog);
            _ = AcceptAsync(port);
        }

        return Task.CompletedTask;
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        foreach (var port in ports)
        {
            port.Socket.Dispose();
        }

        var open = connections.ToArray();
        foreach (var connection in open)
        {
            connection.CloseSoon(new CloseResponse(CloseReason.Shutdown, "The server is stopping."));
        }

        var allClosed = Task.WhenAll(open.Select(connection => connection.Closed));
        await allClosed.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Checks the connections' time limits. One round for all costs less than a timer for each.</summary>
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeBetweenChecks);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            foreach (var connection in connections.ToArray())
            {
                connection.CheckTimers();
            }
        }
    }

    private SslStreamCertificateContext LoadCertificate()
    {
        var (certificate, chain) = Certificates.Load(
            settings.Certificate!, settings.CertificateKey, settings.CertificatePassword, "Z3950:Certificate");
        return SslStreamCertificateContext.Create(certificate, chain, offline: true);
    }

    /// <param name="option">How the user can choose another port.</param>
    private Socket Bind(int port, string option)
    {
        try
        {
            // Only "::" is for both families, so that a host without IPv6 can do without it.
            var socket = address.Equals(IPAddress.IPv6Any)
                ? new Socket(SocketType.Stream, ProtocolType.Tcp)
                : new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(address, port));
            return socket;
        }
        catch (SocketException fault)
        {
            throw new CatalogException(
                $"Cannot listen on {settings.Listen} port {port}: {fault.Message}. Choose another with {option}.",
                fault);
        }
    }

    private async Task AcceptAsync(Port port)
    {
        while (!port.Socket.SafeHandle.IsClosed)
        {
            Socket? accepted = null;
            try
            {
                accepted = await port.Socket.AcceptAsync();
                if (FileHandles.CanSpare(accepted))
                {
                    channels.Start(accepted, port.Certificate);
                }
                else
                {
                    accepted.Dispose();
                }
            }
            catch (SocketException fault) when (fault.SocketErrorCode == SocketError.TooManyOpenSockets)
            {
                Log.Warning(
                    "No file handle is left for a new connection. "
                        + "Raise the limit of open files, or lower Z3950:MaxConnections");
                await Task.Delay(PauseWithoutHandles);
            }
            catch (Exception fault)
            {
                Log.Debug(fault, "A connection was not accepted");
                accepted?.Dispose();
            }
        }
    }

    /// <param name="Certificate">Null on a port without TLS.</param>
    private sealed record Port(Socket Socket, SslStreamCertificateContext? Certificate);
}
