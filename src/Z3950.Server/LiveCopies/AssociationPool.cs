using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Catalog.Services.Sources;
using Z3950.Ber.Client;

namespace Z3950.Server.LiveCopies;

/// <summary>A few open connections to one library system, whose licence may allow no more.</summary>
internal sealed class AssociationPool(DnsEndPoint server, string? user, string? password) : IDisposable
{
    private const int MostConnections = 4;

    /// <summary>A firewall may have dropped an older one in silence, which would use up the deadline.</summary>
    private const int LongestIdleMilliseconds = 60_000;

    private readonly SemaphoreSlim turns = new(MostConnections);
    private readonly ConcurrentStack<(Association Association, long Since)> idle = [];

    /// <summary>Does the work on a connection that has passed Init, once one is free.</summary>
    /// <param name="work">It must change nothing, since it is done again if an old connection turns out closed.</param>
    public async Task<T> UseAsync<T>(Func<Association, Task<T>> work, CancellationToken cancel)
    {
        await turns.WaitAsync(cancel);
        try
        {
            if (TakeIdle() is { } kept)
            {
                try
                {
                    return await WorkOnAsync(kept, work);
                }
                catch (Exception fault) when (fault is IOException or SocketException)
                {
                    // Servers close connections that are idle, and when they restart.
                }
            }

            return await WorkOnAsync(new Association(), async fresh =>
            {
                await OpenAsync(fresh, cancel);
                return await work(fresh);
            });
        }
        finally
        {
            turns.Release();
        }
    }

    /// <summary>Closes the idle connections. Work that is under way may still end.</summary>
    public void Dispose()
    {
        while (idle.TryPop(out var entry))
        {
            entry.Association.Dispose();
        }
    }

    private Association? TakeIdle()
    {
        while (idle.TryPop(out var entry))
        {
            if (Environment.TickCount64 - entry.Since < LongestIdleMilliseconds)
            {
                return entry.Association;
            }

            entry.Association.Dispose();
        }

        return null;
    }

    private async Task<T> WorkOnAsync<T>(Association association, Func<Association, Task<T>> work)
    {
        try
        {
            var result = await work(association);
            idle.Push((association, Environment.TickCount64));
            return result;
        }
        catch
        {
            association.Dispose();
            throw;
        }
    }

    private async Task OpenAsync(Association association, CancellationToken cancel)
    {
        await association.ConnectAsync(server, cancel);
        var request = ClientRequests.Init(Association.MessageSize, user, password);
        var reply = await association.AskAsync<InitReply>(request, cancel);
        if (!reply.IsAccepted)
        {
            throw new SourceException("it refuses to let us in. Check Z3950User and Z3950Password");
        }
    }
}
