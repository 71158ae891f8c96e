using System.Buffers.Binary;
using System.Net;
using System.Text;
using DotNetty.Buffers;
using DotNetty.Codecs;
using DotNetty.Transport.Channels;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Transport;

/// <summary>The event that says for whom a proxy has connected. A proxy's own health check names nobody.</summary>
public sealed record ProxiedClient(IPAddress? Address);

/// <summary>Reads the header of HAProxy's PROXY protocol, version 1 or 2, and then leaves the pipeline.</summary>
public sealed class ProxyHeaderDecoder : ByteToMessageDecoder
{
    private const int LongestLine = 107;
    private const int FixedPart = 16;

    private static ReadOnlySpan<byte> Signature => "\r\n\r\n\0\r\nQUIT\n"u8;

    protected override void Decode(IChannelHandlerContext context, IByteBuffer input, List<object> output)
    {
        var bytes = input.GetIoBuffer().AsSpan();
        var (length, address) = Opens(bytes, Signature) ? Binary(bytes) : Opens(bytes, "PROXY "u8) ? Line(bytes) : throw Malformed();
        if (length > 0)
        {
            input.SkipBytes(length);
            context.FireUserEventTriggered(new ProxiedClient(address));
            context.Channel.Pipeline.Remove(this);
        }
    }

    private static bool Opens(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> start) => bytes.StartsWith(start) || start.StartsWith(bytes);

    private static BerException Malformed() => new("This address is named as a proxy, so it must begin with a PROXY header.");

    private static (int, IPAddress?) Line(ReadOnlySpan<byte> bytes)
    {
        var end = bytes[..Math.Min(bytes.Length, LongestLine)].IndexOf("\r\n"u8);
        return end < 0
            ? (bytes.Length < LongestLine ? default : throw Malformed())
            : Encoding.ASCII.GetString(bytes[..end]).Split(' ') switch
            {
                [_, "UNKNOWN", ..] => (end + 2, null),
                [_, "TCP4" or "TCP6", var source, _, _, _] when IPAddress.TryParse(source, out var address) => (end + 2, address),
                _ => throw Malformed(),
            };
    }

    private static (int, IPAddress?) Binary(ReadOnlySpan<byte> bytes)
    {
        const byte Local = 0x20, Proxied = 0x21;
        var length = bytes.Length < FixedPart ? int.MaxValue : FixedPart + BinaryPrimitives.ReadUInt16BigEndian(bytes[14..]);
        return bytes.Length < length ? default : (bytes[12], Family: bytes[13] >> 4, length - FixedPart) switch
        {
            (Proxied, 1, >= 12) => (length, new IPAddress(bytes.Slice(FixedPart, 4))),
            (Proxied, 2, >= 36) => (length, new IPAddress(bytes.Slice(FixedPart, 16))),
            (Local, _, _) or (Proxied, 0 or 3, _) => (length, null),
            _ => throw Malformed(),
        };
    }
}
