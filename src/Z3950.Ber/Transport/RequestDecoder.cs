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

    /// <summary>When the first byte of a request that is still incomplete came, as <see cref="Environment.TickCount64"/>; else 0.</summary>
    public long IncompleteSince { get; private set; }

    protected override void Decode(IChannelHandlerContext context, IByteBuffer input, List<object> output)
    {
        try
        {
            var bytes = input.GetIoBuffer().AsSpan();
            var length = hasFailed ? 0 : scanner.Scan(bytes);
            IncompleteSince = length > 0 ? 0 : IncompleteSince > 0 ? IncompleteSince : Environment.TickCount64;
            if (length > 0)
            {
                output.Add(RequestReader.Read(bytes[..length].ToArray(), limits));
            }

            input.SkipBytes(hasFailed ? input.ReadableBytes : length);
        }
        catch (BerException fault)
        {
            hasFailed = true;
            input.SkipBytes(input.ReadableBytes);
            output.Add(fault);
        }
    }
}
