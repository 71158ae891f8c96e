using System.Net;
using Catalog.Services.Access;
using Catalog.Services.Monitoring;
using Serilog;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Connections;

/// <summary>The open connections, and the limits on their number.</summary>
internal sealed class OpenConnections(Z3950Limits limits, RequestStatistics statistics)
{
    private const int DefaultLimitPerAddress = 500;
    private const int MillisecondsBetweenWarnings = 60_000;

    private readonly Lock stateLock = new();
    private readonly HashSet<ClientConnection> connections = [];
    private readonly Dictionary<IPAddress, int> countBySubscriber = [];
    private long nextWarning;

    public ClientConnection[] ToArray()
    {
        lock (stateLock)
        {
            return [.. connections];
        }
    }

    public void Add(ClientConnection connection)
    {
        statistics.Connected();
        lock (stateLock)
        {
            connections.Add(connection);
        }
    }

    /// <summary>Counts a connection against its client's address, which behind a proxy is known only later.</summary>
    /// <returns>The Close for a connection that is one too many; otherwise null.</returns>
    public CloseResponse? Admit(IPAddress address)
    {
        var subscriber = address.Subscriber();
        lock (stateLock)
        {
            var count = countBySubscriber.GetValueOrDefault(subscriber) + 1;
            countBySubscriber[subscriber] = count;

            var isServerFull = connections.Count > limits.MaxConnections;
            var isAddressFull = count > LimitFor(address);
            if (!isServerFull && !isAddressFull)
            {
                return null;
            }

            Warn(address, isServerFull ? nameof(limits.MaxConnections) : nameof(limits.MaxConnectionsPerAddress));
            var explanation = isAddressFull
                ? "There are too many connections from your address."
                : "There are too many connections.";
            return new CloseResponse(CloseReason.Resources, explanation);
        }
    }

    /// <summary>How many connections a connected client's address has.</summary>
    public int CountFrom(IPAddress address)
    {
        lock (stateLock)
        {
            return countBySubscriber.GetValueOrDefault(address.Subscriber(), 1);
        }
    }

    /// <param name="address">Null if the connection never came as far as <see cref="Admit"/>.</param>
    public void Remove(ClientConnection connection, IPAddress? address)
    {
        lock (stateLock)
        {
            if (!connections.Remove(connection))
            {
                return;
            }

            if (address is not null)
            {
                CountOut(address.Subscriber());
            }
        }

        statistics.Disconnected();
    }

    private int LimitFor(IPAddress address)
    {
        var byDefault = IPAddress.IsLoopback(address) ? int.MaxValue : DefaultLimitPerAddress;
        return limits.MaxConnectionsPerAddress ?? byDefault;
    }

    private void CountOut(IPAddress subscriber)
    {
        countBySubscriber[subscriber]--;
        if (countBySubscriber[subscriber] == 0)
        {
            countBySubscriber.Remove(subscriber);
        }
    }

    private void Warn(IPAddress address, string setting)
    {
        if (Environment.TickCount64 < nextWarning)
        {
            return;
        }

        nextWarning = Environment.TickCount64 + MillisecondsBetweenWarnings;
        Log.Warning(
            "Connections, such as one from {Client}, are being turned away. "
                + "The setting Z3950:{Setting} lifts the limit.",
            $"{address}",
            setting);
    }
}
