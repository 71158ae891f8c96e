using DotNetty.Buffers;
using DotNetty.Codecs;
using DotNetty.Transport.Channels;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Ber.Transport;

/// <summary>
/// Turns a connection's bytes into requests, however they are split. What cannot be decoded is passed on as a
/// <see cref="BerException"/>, in its place behind the good requests, and all that follows it is dropped.
/// </summary>
public sealed class RequestDecoder(BerLimits limits) : ByteToMessageDecoder
{
    private readonly FrameScanner scanner = new(limits);
    private bool hasFailed;

    /// <summary>
    /// When the first byte of a request that is still incomplete came, as <see cref="Environment.TickCount64"/>.
    /// It is 0 while there is no such request.
    /// </summary>
    public long IncompleteSince { get; private set; }

    protected override void Decode(IChannelHandlerContext context, IByteBuffer input, List<object> output)
    {
        if (hasFailed)
        {
            NoteIncomplete();
            input.SkipBytes(input.ReadableBytes);
            return;
        }

        try
        {
            DecodeOne(input, output);
        }
        catch (BerException fault)
        {
            hasFailed = true;
            input.SkipBytes(input.ReadableBytes);
            output.Add(fault);
        }
    }

    private void DecodeOne(IByteBuffer input, List<object> output)
    {
        var bytes = input.GetIoBuffer().AsSpan();
        if (!scanner.TryFindEnd(bytes, out var length))
        {
            NoteIncomplete();
            return;
        }

        IncompleteSince = 0;
        output.Add(RequestReader.Read(bytes[..length].ToArray(), limits));
        input.SkipBytes(length);
    }

    private void NoteIncomplete()
    {
        if (IncompleteSince == 0)
        {
            IncompleteSince = Environment.TickCount64;
        }
    }
}
