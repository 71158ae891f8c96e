using System.Buffers;
using System.Net;
using System.Net.Sockets;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Client;

/// <summary>
/// Our connection to another server, for one request at a time. After any exception it is of no further use.
/// </summary>
internal sealed class Association : IDisposable
{
    /// <summary>What we offer in Init. A title with 3,000 copies takes about 1 MB.</summary>
    public const int MessageSize = 4 << 20;

    private const int ReadSize = 16 << 10;

    /// <summary>The size leaves room for what stands around the records, which Init's sizes do not count.</summary>
    private static readonly BerLimits Limits = new(Size: 2 * MessageSize, Depth: 32);

    private readonly Socket socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };

    public async Task ConnectAsync(DnsEndPoint server, CancellationToken cancel) =>
        await socket.ConnectAsync(server, cancel);

    /// <param name="request">One of <see cref="ClientRequests"/>.</param>
    /// <exception cref="IOException">The server has ended the association.</exception>
    /// <exception cref="SocketException">The connection has failed.</exception>
    /// <exception cref="BerException">What came is not the reply that was due, or is too large.</exception>
    public async Task<T> AskAsync<T>(byte[] request, CancellationToken cancel)
        where T : Reply
    {
        await socket.SendAsync(request, cancel);
        return ReplyReader.Read(await ReceiveAsync(cancel), Limits) switch
        {
            T expected => expected,
            CloseReply => throw Ended(),
            _ => throw new BerException("The reply is of another kind than the request."),
        };
    }

    public void Dispose() => socket.Dispose();

    private static IOException Ended() => new("it has closed the connection");

    private async Task<byte[]> ReceiveAsync(CancellationToken cancel)
    {
        var received = new ArrayBufferWriter<byte>();
        var scanner = new FrameScanner(Limits);
        int length;
        while (!scanner.TryFindEnd(received.WrittenSpan, out length))
        {
            var count = await socket.ReceiveAsync(received.GetMemory(ReadSize), cancel);
            if (count == 0)
            {
                throw Ended();
            }

            received.Advance(count);
        }

        // Only a Close can follow unasked, and the next request will find the connection closed.
        return received.WrittenSpan[..length].ToArray();
    }
}
