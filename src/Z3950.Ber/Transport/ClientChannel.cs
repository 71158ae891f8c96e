using System.Net.Sockets;
using DotNetty.Buffers;
using DotNetty.Transport.Channels;
using DotNetty.Transport.Channels.Sockets;

namespace Z3950.Ber.Transport;

/// <summary>The event that says that the client sends no more. It may still wait for answers, so the channel stays open.</summary>
public sealed record EndOfInput;

/// <summary>
/// An accepted connection as a DotNetty channel, with an event loop of its own. It learns of input from <see cref="SocketWorkers"/>.
/// </summary>
public sealed class ClientChannel : TcpSocketChannel
{
    private const int UsualRequestSize = 512;
    private const int LargestRead = 65_536;

    private static readonly AdaptiveRecvByteBufAllocator ReadSizes = new(UsualRequestSize, UsualRequestSize, LargestRead);

    private readonly SocketWorkers? workers;
    private bool isWatched;
    private bool wantsInput;
    private bool mayHaveInput;
    private bool hasEnded;
    private bool isDrained;

    public ClientChannel(Socket accepted)
        : this(accepted, SocketWorkers.Shared)
    {
    }

    /// <param name="workers">Null leaves the waiting for input to the runtime.</param>
    internal ClientChannel(Socket accepted, SocketWorkers? workers)
        : base(accepted)
    {
        this.workers = workers;
        (Configuration.Allocator, Configuration.RecvByteBufAllocator) = (UnpooledByteBufferAllocator.Default, ReadSizes);
        SetState(StateFlags.Active);
        CacheLocalAddress();
        CacheRemoteAddress();
    }

    /// <summary>Call it once the pipeline has its handlers.</summary>
    public Task StartAsync() => Unsafe.RegisterAsync(new PooledEventLoop());

    /// <param name="isLast">The peer has hung up. No further notice will come, so reading goes on to the end.</param>
    internal void NoteInput(bool isLast) => EventLoop.Execute(() =>
    {
        (mayHaveInput, hasEnded) = (true, hasEnded || isLast);
        ReadIfWanted();
    });

    protected override void ScheduleSocketRead()
    {
        if (isDrained)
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
            workers.Watch(this, Socket);
        }
        else if (mayHaveInput || hasEnded)
        {
            EventLoop.Execute(ReadIfWanted);
        }
    }

    protected override int DoReadBytes(IByteBuffer byteBuf)
    {
        var count = base.DoReadBytes(byteBuf);
        if (count < 0 && !isDrained)
        {
            isDrained = true;
            Pipeline.FireUserEventTriggered(new EndOfInput());
        }

        // A read that leaves room has taken all there was.
        mayHaveInput = byteBuf.WritableBytes == 0;
        return Math.Max(count, 0);
    }

    private void ReadIfWanted()
    {
        if (wantsInput)
        {
            wantsInput = false;
            ((SocketByteChannelUnsafe)Unsafe).FinishRead(ReadOperation);
        }
    }
}
