using System.Diagnostics.CodeAnalysis;
using System.Net;
using Catalog.Services;
using Catalog.Services.Access;
using DotNetty.Transport.Channels;
using Serilog;
using Serilog.Events;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Ber.Transport;

namespace Z3950.Server.Protocol.Connections;

/// <summary>
/// One client's socket. Requests are answered in order, off the event loop, and the next starts only once the last answer has been
/// taken, so a client that never reads holds one answer at most. All state here belongs to the event loop.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The channel's end disposes the dialogue.")]
internal sealed class Connection(Target target, Roster roster, RequestDecoder decoder, IChannel channel, bool awaitsProxyHeader)
    : ChannelHandlerAdapter
{
    private const int TidyEveryMilliseconds = 30_000;
    private const int GoodbyeMilliseconds = 1000;

    // A client that has stopped sending may have gone altogether, which cannot be told until it is written to.
    private const int AfterEndOfInputMilliseconds = 5000;

    private static readonly object Tidy = new();

    private readonly Queue<object> waiting = [];
    private readonly CancellationTokenSource ended = new();
    private IPAddress? address;
    private Caller? caller;
    private Dialogue? dialogue;
    private State state;
    private CloseResponse? farewell;
    private bool hasSpoken;
    private bool hasSaidAll;
    private long lastActive = Environment.TickCount64;
    private long lastTidy = Environment.TickCount64;
    private long withoutSessionSince = Environment.TickCount64;

    private enum State
    {
        Idle,
        Working,
        Writing,
        Closing,
    }

    public Task Closed => channel.CloseCompletion;

    public override void ChannelActive(IChannelHandlerContext context)
    {
        roster.Add(this);
        if (!awaitsProxyHeader)
        {
            Begin(null);
        }
    }

    public override void UserEventTriggered(IChannelHandlerContext context, object evt)
    {
        if (evt is ProxiedClient proxied)
        {
            Begin(proxied.Address);
        }
        else if (evt is EndOfInput)
        {
            hasSaidAll = true;
            Proceed();
            if (state != State.Closing && farewell is null)
            {
                ended.CancelAfter(AfterEndOfInputMilliseconds);
            }
        }
    }

    public override void ChannelRead(IChannelHandlerContext context, object message)
    {
        hasSpoken = true;
        if (message is not TriggerRequest && state != State.Closing)
        {
            waiting.Enqueue(message);
            Proceed();
        }
    }

    public override void ExceptionCaught(IChannelHandlerContext context, Exception exception)
    {
        var cause = exception.GetBaseException();
        Log.Write(cause is BerException ? LogEventLevel.Information : LogEventLevel.Debug, "{Client} is dropped: {Cause}",
            $"{channel.RemoteAddress}", cause.Message);
        state = state == State.Working ? state : State.Closing;
        _ = channel.CloseAsync();
    }

    public override void ChannelInactive(IChannelHandlerContext context)
    {
        roster.Remove(this, address);
        ended.Cancel();
        if (state != State.Working)
        {
            dialogue?.Dispose();
            state = State.Closing;
        }
    }

    /// <summary>Ends the connection once the request in flight is answered, or has had a second. Safe from any thread.</summary>
    public void Dismiss(CloseResponse close) => Post(() =>
    {
        farewell ??= close;
        ended.CancelAfter(GoodbyeMilliseconds);
        Proceed();
    });

    /// <summary>
    /// Enforces the time limits. Safe from any thread: it only glances at the state there, and looks again on the event loop.
    /// </summary>
    public void Watch()
    {
        if (Overdue() is not null || IsUntidy())
        {
            Post(Enforce);
        }
    }

    private static bool IsPast(long since, TimeSpan limit) => since > 0 && Environment.TickCount64 - since > limit.TotalMilliseconds;

    // The caller goes through all connections, so its thread must not be borrowed.
    private void Post(Action task) => ThreadPool.QueueUserWorkItem(_ => channel.EventLoop.Execute(task));

    private void Begin(IPAddress? proxied)
    {
        var client = (proxied ?? ((IPEndPoint)channel.RemoteAddress).Address).Plain();
        dialogue = new Dialogue(target, caller = new Caller(client, target.Settings.SearchTimeout, ended.Token));
        farewell = roster.Admit(address = client);
        Proceed();
    }

    private bool IsUntidy() =>
        state == State.Idle && dialogue?.HasResultSets == true && Environment.TickCount64 - lastTidy > TidyEveryMilliseconds;

    private CloseResponse? Overdue() => state switch
    {
        State.Working => null,
        State.Closing => Environment.TickCount64 - lastActive > GoodbyeMilliseconds ? new(CloseReason.Finished) : null,
        _ when IsPast(lastActive, target.Settings.IdleTimeout) =>
            new(CloseReason.LackOfActivity, $"The connection was idle for {target.Settings.IdleTimeout}."),
        _ when IsPast(withoutSessionSince, target.Settings.InitTimeout) =>
            new(CloseReason.LackOfActivity, $"No Init succeeded within {target.Settings.InitTimeout}."),
        State.Idle when IsPast(decoder.IncompleteSince, target.Settings.RequestTimeout)
            && IsPast(lastActive, target.Settings.RequestTimeout) =>
            new(CloseReason.LackOfActivity, $"The request was not complete within {target.Settings.RequestTimeout}."),
        _ => null,
    };

    private void Enforce()
    {
        if (Overdue() is not { } close)
        {
            Proceed();
        }
        else if (state == State.Idle)
        {
            Close(close);
        }
        else
        {
            // A client that takes no answers would not take a Close either.
            _ = channel.CloseAsync();
        }
    }

    private void Proceed()
    {
        if (state == State.Idle && farewell is not null)
        {
            Close(farewell);
        }
        else if (state == State.Idle && (IsUntidy() ? Tidy : waiting.TryDequeue(out var queued) ? queued : null) is { } next)
        {
            if (next is BerException fault)
            {
                Close(new CloseResponse(CloseReason.ProtocolError, fault.Message));
                return;
            }

            (state, caller!.Crowd) = (State.Working, roster.CountOf(address!));
            ((PooledEventLoop)channel.EventLoop).HandOff(() => _ = WorkAsync(next));
        }
        else if (state == State.Idle && hasSaidAll)
        {
            state = State.Closing;
            _ = channel.CloseAsync();
        }

        // While requests wait, the rest stays in the client's own buffers.
        channel.Configuration.AutoRead = waiting.Count == 0;
    }

    private async Task WorkAsync(object next)
    {
        Response? response = null;
        try
        {
            if (next is Request request)
            {
                response = await dialogue!.AnswerAsync(request);
            }
            else
            {
                await dialogue!.LetGoOfOldIndexesAsync();
            }
        }
        catch (Exception fault)
        {
            Log.Write(ended.IsCancellationRequested ? LogEventLevel.Debug : LogEventLevel.Error, fault, "A session ended early");
            response = farewell ?? new CloseResponse(CloseReason.SystemProblem);
        }

        channel.EventLoop.Execute(() => Finish(response));
    }

    private void Finish(Response? response)
    {
        var now = Environment.TickCount64;
        (lastActive, lastTidy) = response is null ? (lastActive, now) : (now, lastTidy);
        withoutSessionSince = dialogue!.IsOpen ? 0 : withoutSessionSince > 0 ? withoutSessionSince : now;
        state = State.Writing;
        if (!channel.Active)
        {
            dialogue.Dispose();
            state = State.Closing;
        }
        else if (response is CloseResponse close && (close.Reason != CloseReason.Finished || dialogue.IsVersion2))
        {
            SayGoodbye(close);
        }
        else
        {
            Write(response, () =>
            {
                state = state == State.Writing ? State.Idle : state;
                Proceed();
            });
        }
    }

    private void Close(CloseResponse close)
    {
        // A probe that sends nothing logs nothing.
        if (hasSpoken && close.Reason != CloseReason.Shutdown)
        {
            Log.Information("{Client} is closed: {Cause}", $"{address}", close.Explanation);
        }

        SayGoodbye(close);
    }

    private void SayGoodbye(CloseResponse close)
    {
        (state, lastActive) = (State.Closing, Environment.TickCount64);
        waiting.Clear();
        Write(dialogue?.IsVersion2 == true ? null : close, () => channel.CloseAsync());
    }

    /// <param name="then">Runs on the event loop once the client has taken the response.</param>
    private void Write(Response? response, Action then)
    {
        var writing = response is null ? Task.CompletedTask : channel.WriteAndFlushAsync(response);
        if (writing.IsCompletedSuccessfully)
        {
            then();
        }
        else
        {
            writing.ContinueWith(
                written => channel.EventLoop.Execute(written.Exception is null ? then : () => channel.CloseAsync()),
                CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        }
    }
}
