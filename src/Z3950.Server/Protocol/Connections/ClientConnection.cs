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
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Protocol.Connections;

/// <summary>
/// One client's connection, as the last handler of its channel. Requests are answered in order, off the event loop.
/// The next starts only once the last answer has been taken, so a client that never reads holds one answer at most.
/// All state here belongs to the event loop.
/// </summary>
/// <param name="awaitsProxyHeader">The peer is a proxy, which has yet to name the client.</param>
[SuppressMessage("Design", "CA1001", Justification = "The channel's end disposes the dispatcher.")]
internal sealed class ClientConnection(
    Target target, OpenConnections connections, RequestDecoder decoder, IChannel channel, bool awaitsProxyHeader)
    : ChannelHandlerAdapter
{
    /// <summary>
    /// How long work goes on for a client that has stopped sending. It may have gone altogether, which cannot be told
    /// until it is written to.
    /// </summary>
    private static readonly TimeSpan TimeAfterEndOfInput = TimeSpan.FromSeconds(5);

    /// <summary>The requests not yet begun. The last may be a <see cref="BerException"/> instead.</summary>
    private readonly Queue<object> waiting = [];

    private readonly CancellationTokenSource cancellation = new();
    private readonly ConnectionTimers timers = new(target.Settings, decoder);

    // These three are null until the client's address is known.
    private IPAddress? address;
    private Caller? caller;
    private RequestDispatcher? dispatcher;

    private State state;

    /// <summary>The Close to send as soon as no request is in flight.</summary>
    private CloseResponse? pendingClose;

    private bool hasSentAnything;
    private bool hasStoppedSending;

    private enum State
    {
        /// <summary>Ready for the next request.</summary>
        Idle,

        /// <summary>Another thread is using the dispatcher.</summary>
        Working,

        /// <summary>Waiting for the client to take an answer.</summary>
        Writing,
        Closing,
    }

    public Task Closed => channel.CloseCompletion;

    /// <summary>Whether it is time to see if the result sets keep replaced index files on disk.</summary>
    private bool IsCleanupDue => state == State.Idle && dispatcher?.HasResultSets == true && timers.IsCleanupDue;

    public override void ChannelActive(IChannelHandlerContext context)
    {
        connections.Add(this);
        if (!awaitsProxyHeader)
        {
            Begin(proxiedClient: null);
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
            hasStoppedSending = true;
            Proceed();
            if (state != State.Closing && pendingClose is null)
            {
                cancellation.CancelAfter(TimeAfterEndOfInput);
            }
        }
    }

    public override void ChannelRead(IChannelHandlerContext context, object message)
    {
        hasSentAnything = true;
        if (message is not TriggerRequest && state != State.Closing)
        {
            waiting.Enqueue(message);
            Proceed();
        }
    }

    public override void ExceptionCaught(IChannelHandlerContext context, Exception exception)
    {
        var cause = exception.GetBaseException();
        var level = cause is BerException ? LogEventLevel.Information : LogEventLevel.Debug;
        Log.Write(level, "{Client} is dropped: {Cause}", $"{channel.RemoteAddress}", cause.Message);
        if (state != State.Working)
        {
            state = State.Closing;
        }

        Disconnect();
    }

    public override void ChannelInactive(IChannelHandlerContext context)
    {
        connections.Remove(this, address);
        cancellation.Cancel();

        // Work in flight still needs the session, so then FinishWork disposes it.
        if (state != State.Working)
        {
            dispatcher?.Dispose();
            state = State.Closing;
        }
    }

    /// <summary>
    /// Ends the connection once the request in flight is answered, or has had a second. Safe from any thread.
    /// </summary>
    public void CloseSoon(CloseResponse close) => Post(() =>
    {
        pendingClose ??= close;
        cancellation.CancelAfter(ConnectionTimers.TimeToClose);
        Proceed();
    });

    /// <summary>
    /// Enforces the time limits. Safe from any thread: what it reads there only decides whether to look again on the
    /// event loop.
    /// </summary>
    public void CheckTimers()
    {
        if (OverdueClose() is not null || IsCleanupDue)
        {
            Post(EnforceTimers);
        }
    }

    /// <summary>
    /// Runs a task on the event loop, by way of the pool. The caller is going through all connections, so the loop
    /// must not borrow its thread.
    /// </summary>
    private void Post(Action task) => ThreadPool.QueueUserWorkItem(_ => channel.EventLoop.Execute(task));

    private void Begin(IPAddress? proxiedClient)
    {
        var client = proxiedClient ?? ((IPEndPoint)channel.RemoteAddress).Address;
        address = client.Plain();
        caller = new Caller(address, target.Settings.SearchTimeout, cancellation.Token);
        dispatcher = new RequestDispatcher(target, caller);
        pendingClose = connections.Admit(address);
        Proceed();
    }

    /// <returns>The Close that a passed time limit calls for; null if none has passed.</returns>
    private CloseResponse? OverdueClose() => state switch
    {
        State.Idle => timers.SessionTimeout() ?? timers.RequestTimeout(),
        State.Writing => timers.SessionTimeout(),
        State.Closing when timers.IsClosingOverdue => new CloseResponse(CloseReason.Finished),
        _ => null,
    };

    private void EnforceTimers()
    {
        var close = OverdueClose();
        if (close is null)
        {
            Proceed();
        }
        else if (state == State.Idle)
        {
            LogAndClose(close);
        }
        else
        {
            // A client that takes no answers would not take a Close either.
            Disconnect();
        }
    }

    /// <summary>Begins whatever is next, if the connection is idle.</summary>
    private void Proceed()
    {
        if (state == State.Idle)
        {
            BeginNext();
        }

        // While requests wait, further ones stay in the client's own buffers.
        channel.Configuration.AutoRead = waiting.Count == 0;
    }

    private void BeginNext()
    {
        if (pendingClose is not null)
        {
            LogAndClose(pendingClose);
        }
        else if (IsCleanupDue)
        {
            StartWork(request: null);
        }
        else if (waiting.TryDequeue(out var next))
        {
            Serve(next);
        }
        else if (hasStoppedSending)
        {
            state = State.Closing;
            Disconnect();
        }
    }

    private void Serve(object decoded)
    {
        if (decoded is BerException fault)
        {
            LogAndClose(new CloseResponse(CloseReason.ProtocolError, fault.Message));
        }
        else
        {
            StartWork((Request)decoded);
        }
    }

    /// <param name="request">Null to clean up the result sets instead.</param>
    private void StartWork(Request? request)
    {
        state = State.Working;
        caller!.Crowd = connections.CountFrom(address!);
        ((PooledEventLoop)channel.EventLoop).HandOff(() => _ = WorkAsync(request));
    }

    /// <summary>The only method that runs off the event loop. It goes back there with the response, if any.</summary>
    private async Task WorkAsync(Request? request)
    {
        Response? response = null;
        try
        {
            if (request is null)
            {
                await dispatcher!.ReleaseOldIndexesAsync();
            }
            else
            {
                response = await dispatcher!.AnswerAsync(request);
            }
        }
        catch (Exception fault)
        {
            var level = cancellation.IsCancellationRequested ? LogEventLevel.Debug : LogEventLevel.Error;
            Log.Write(level, fault, "A session ended early");
            response = pendingClose ?? new CloseResponse(CloseReason.SystemProblem);
        }

        channel.EventLoop.Execute(() => FinishWork(response));
    }

    /// <param name="response">Null after a cleanup.</param>
    private void FinishWork(Response? response)
    {
        if (response is null)
        {
            timers.NoteCleanup();
        }
        else
        {
            timers.NoteActivity();
        }

        timers.NoteSession(dispatcher!.HasSession);
        if (!channel.Active)
        {
            dispatcher.Dispose();
            state = State.Closing;
        }
        else if (response is CloseResponse close && EndsConnection(close))
        {
            Close(close);
        }
        else
        {
            state = State.Writing;
            Write(response, then: FinishWriting);
        }
    }

    /// <summary>Under version 3 the answer to a client's Close leaves the connection open for a new Init.</summary>
    private bool EndsConnection(CloseResponse close) => close.Reason != CloseReason.Finished || dispatcher!.IsVersion2;

    private void FinishWriting()
    {
        if (state == State.Writing)
        {
            state = State.Idle;
        }

        Proceed();
    }

    private void LogAndClose(CloseResponse close)
    {
        // A probe that sends nothing logs nothing.
        if (hasSentAnything && close.Reason != CloseReason.Shutdown)
        {
            Log.Information("{Client} is closed: {Cause}", $"{address}", close.Explanation);
        }

        Close(close);
    }

    /// <summary>Sends the Close and then disconnects. Version 2 has no Close, so there it only disconnects.</summary>
    private void Close(CloseResponse close)
    {
        state = State.Closing;
        timers.NoteActivity();
        waiting.Clear();
        if (dispatcher?.IsVersion2 == true)
        {
            Disconnect();
        }
        else
        {
            Write(close, then: Disconnect);
        }
    }

    private void Disconnect() => _ = channel.CloseAsync();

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
            ContinueAfter(writing, then);
        }
    }

    private void ContinueAfter(Task writing, Action then) => writing.ContinueWith(
        written => channel.EventLoop.Execute(written.Exception is null ? then : Disconnect),
        CancellationToken.None,
        TaskContinuationOptions.ExecuteSynchronously,
        TaskScheduler.Default);
}
