using Z3950.Ber.Messages;
using Z3950.Ber.Transport;

namespace Z3950.Server.Protocol.Connections;

/// <summary>
/// When things last happened on one connection, and so which of its time limits have passed.
/// Moments are values of <see cref="Environment.TickCount64"/>.
/// </summary>
internal sealed class ConnectionTimers(Z3950Limits limits, RequestDecoder decoder)
{
    /// <summary>How long a closing connection has to finish its request, and then to take the Close.</summary>
    public static readonly TimeSpan TimeToClose = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan TimeBetweenCleanups = TimeSpan.FromSeconds(30);

    private long lastActivity = Environment.TickCount64;
    private long lastCleanup = Environment.TickCount64;
    private long withoutSessionSince = Environment.TickCount64;
    private bool hasSession;

    public bool IsCleanupDue => HasPassed(TimeBetweenCleanups, lastCleanup);

    public bool IsClosingOverdue => HasPassed(TimeToClose, lastActivity);

    /// <summary>Notes that a response is ready to be sent.</summary>
    public void NoteActivity() => lastActivity = Environment.TickCount64;

    public void NoteCleanup() => lastCleanup = Environment.TickCount64;

    public void NoteSession(bool isOpen)
    {
        if (hasSession && !isOpen)
        {
            withoutSessionSince = Environment.TickCount64;
        }

        hasSession = isOpen;
    }

    /// <summary>
    /// The Close for a client that has been idle, or without a session, for too long; otherwise null.
    /// </summary>
    public CloseResponse? SessionTimeout()
    {
        if (HasPassed(limits.IdleTimeout, lastActivity))
        {
            return Timeout($"The connection was idle for {limits.IdleTimeout}.");
        }

        if (!hasSession && HasPassed(limits.InitTimeout, withoutSessionSince))
        {
            return Timeout($"No Init succeeded within {limits.InitTimeout}.");
        }

        return null;
    }

    /// <summary>The Close for a client that is too slow to complete a request; otherwise null.</summary>
    public CloseResponse? RequestTimeout()
    {
        var requestStart = decoder.IncompleteSince;
        if (requestStart == 0)
        {
            return null;
        }

        // Reading may have paused while earlier requests were answered, which is not the client's fault.
        var waitingSince = Math.Max(requestStart, lastActivity);
        return HasPassed(limits.RequestTimeout, waitingSince)
            ? Timeout($"The request was not complete within {limits.RequestTimeout}.")
            : null;
    }

    private static bool HasPassed(TimeSpan limit, long since) =>
        Environment.TickCount64 - since > limit.TotalMilliseconds;

    private static CloseResponse Timeout(string explanation) => new(CloseReason.LackOfActivity, explanation);
}
