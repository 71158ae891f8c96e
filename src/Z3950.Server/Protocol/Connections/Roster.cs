using System.Net;
using Catalog.Services.Access;
using Catalog.Services.Monitoring;
using Serilog;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Connections;

/// <summary>The open connections, and the limits on their number.</summary>
internal sealed class Roster(Z3950Limits limits, RequestStatistics statistics)
{
    private const int UsualPerAddress = 500;
    private const int WarnEveryMilliseconds = 60_000;

    private readonly Lock gate = new();
    private readonly HashSet<Connection> connections = [];
    private readonly Dictionary<IPAddress, int> byAddress = [];
    private long nextWarning;

    public Connection[] All
    {
        get
        {
            lock (gate)
            {
                return [.. connections];
            }
        }
    }

    public void Add(Connection connection)
    {
        statistics.Connected();
        lock (gate)
        {
            connections.Add(connection);
        }
    }

    /// <summary>Counts a connection against its client's address, which behind a proxy is known only later.</summary>
    /// <returns>The Close for one that is too many.</returns>
    public CloseResponse? Admit(IPAddress address)
    {
        var most = limits.MaxConnectionsPerAddress ?? (IPAddress.IsLoopback(address) ? int.MaxValue : UsualPerAddress);
        lock (gate)
        {
            var count = byAddress[address.Subscriber()] = byAddress.GetValueOrDefault(address.Subscriber()) + 1;
            var setting = connections.Count > limits.MaxConnections ? nameof(limits.MaxConnections)
                : count > most ? nameof(limits.MaxConnectionsPerAddress)
                : null;
            if (setting is not null && Environment.TickCount64 >= nextWarning)
            {
                nextWarning = Environment.TickCount64 + WarnEveryMilliseconds;
                Log.Warning("Connections, such as one from {Client}, are being turned away. The setting Z3950:{Setting} lifts the limit.",
                    $"{address}", setting);
            }

            return setting is null
                ? null
                : new CloseResponse(CloseReason.Resources, $"There are too many connections{(count > most ? " from your address" : "")}.");
        }
    }

    public int CountOf(IPAddress address)
    {
        lock (gate)
        {
            return byAddress.GetValueOrDefault(address.Subscriber(), 1);
        }
    }

    /// <param name="address">Null if it never came as far as <see cref="Admit"/>.</param>
    public void Remove(Connection connection, IPAddress? address)
    {
        lock (gate)
        {
            if (!connections.Remove(connection))
            {
                return;
            }

            if (address?.Subscriber() is { } counted && --byAddress[counted] == 0)
            {
                byAddress.Remove(counted);
            }
        }

        statistics.Disconnected();
    }
}
