using System.Net.Sockets;
using DotNetty.Buffers;
using DotNetty.Transport.Channels;
using DotNetty.Transport.Channels.Sockets;
using Z3950.Ber.Epoll;

namespace Z3950.Ber.Transport;

/// <summary>
/// The event that says that the client sends no more. It may still wait for answers, so the channel stays open.
/// </summary>
public sealed record EndOfInput;

/// <summary>
/// An accepted connection as a DotNetty channel, with an event loop of its own. It learns of input from
/// <see cref="SocketWorkers"/> where those exist, and otherwise from the runtime.
/// </summary>
public sealed class ClientChannel : TcpSocketChannel
{
    private const int UsualRequestSize = 512;
    private const int LargestRead = 65_536;

    private static readonly AdaptiveRecvByteBufAllocator ReadSizes =
        new(minimum: UsualRequestSize, initial: UsualRequestSize, maximum: LargestRead);

    private readonly SocketWorkers? workers;
    private bool isWatched;

    /// <summary>The pipeline has asked for input, and has not yet been given any.</summary>
    private bool wantsInput;

    /// <summary>Input may be waiting of which the workers will give no new notice.</summary>
    private bool mayHaveInput;

    /// <summary>The workers have given their last notice, so reading goes on to the end without them.</summary>
    private bool hasPeerHungUp;

    private bool hasReadToEnd;

    public ClientChannel(Socket accepted)
        : this(accepted, SocketWorkers.Shared)
    {
    }

    /// <param name="workers">Null leaves the waiting for input to the runtime.</param>
    internal ClientChannel(Socket accepted, SocketWorkers? workers)
        : base(accepted)
    {
        this.workers = workers;
        Configuration.Allocator = UnpooledByteBufferAllocator.Default;
        Configuration.RecvByteBufAllocator = ReadSizes;
        SetState(StateFlags.Active);
        CacheLocalAddress();
        CacheRemoteAddress();
    }

    /// <summary>Begins to read. Call it once the pipeline has its handlers.</summary>
    public Task StartAsync() => Unsafe.RegisterAsync(new PooledEventLoop());

    protected override void ScheduleSocketRead()
    {
        if (hasReadToEnd)
        {
            return;
        }

        if (workers is null)
        {
            base.ScheduleSocketRead();
            return;
        }

        wantsInput = true;
        if (!isWatched)
        {
            isWatched = true;
            workers.Watch(Socket, NoteInput, CloseCompletion);
        }
        else if (mayHaveInput || hasPeerHungUp)
        {
            EventLoop.Execute(ReadIfWanted);
        }
    }

    protected override int DoReadBytes(IByteBuffer byteBuf)
    {
        var count = base.DoReadBytes(byteBuf);
        var isAtEnd = count < 0;
        if (isAtEnd && !hasReadToEnd)
        {
            hasReadToEnd = true;
            Pipeline.FireUserEventTriggered(new EndOfInput());
        }

        // A read that leaves room has taken all there was.
        mayHaveInput = byteBuf.WritableBytes == 0;

        // DotNetty would close the channel on learning of the end, so it is told only that nothing came.
        return isAtEnd ? 0 : count;
    }

    private void NoteInput(bool isLast) => EventLoop.Execute(() =>
    {
        mayHaveInput = true;
        hasPeerHungUp |= isLast;
        ReadIfWanted();
    });

    private void ReadIfWanted()
    {
        if (wantsInput)
        {
            wantsInput = false;
            ((SocketByteChannelUnsafe)Unsafe).FinishRead(ReadOperation);
        }
    }
}
