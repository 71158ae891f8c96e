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
    // Version 1 is a line of text.
    private const int LongestLine = 107;

    // Version 2 has a fixed part, and then the source address, the destination address and the two ports.
    private const int CommandOffset = 12;
    private const int FamilyOffset = 13;
    private const int LengthOffset = 14;
    private const int FixedPartSize = 16;
    private const int PortsSize = 4;
    private const int IPv4Size = 4;
    private const int IPv6Size = 16;

    private const byte LocalCommand = 0x20;
    private const byte ProxyCommand = 0x21;

    // The family is the upper half of its byte.
    private const int FamilyMask = 0xF0;
    private const int UnspecifiedFamily = 0x00;
    private const int IPv4Family = 0x10;
    private const int IPv6Family = 0x20;
    private const int UnixFamily = 0x30;

    private static ReadOnlySpan<byte> Version1Signature => "PROXY "u8;

    private static ReadOnlySpan<byte> Version2Signature => "\r\n\r\n\0\r\nQUIT\n"u8;

    private static ReadOnlySpan<byte> LineEnd => "\r\n"u8;

    protected override void Decode(IChannelHandlerContext context, IByteBuffer input, List<object> output)
    {
        if (ReadHeader(input.GetIoBuffer()) is { } header)
        {
            input.SkipBytes(header.Size);
            context.FireUserEventTriggered(new ProxiedClient(header.Client));
            context.Channel.Pipeline.Remove(this);
        }
    }

    /// <returns>Null while the header is incomplete.</returns>
    private static Header? ReadHeader(ReadOnlySpan<byte> bytes)
    {
        if (MayStartWith(bytes, Version2Signature))
        {
            return ReadVersion2(bytes);
        }

        if (MayStartWith(bytes, Version1Signature))
        {
            return ReadVersion1(bytes);
        }

        throw Malformed();
    }

    /// <summary>Whether the bytes that have come so far agree with the signature.</summary>
    private static bool MayStartWith(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> signature) =>
        bytes.StartsWith(signature) || signature.StartsWith(bytes);

    private static Header? ReadVersion1(ReadOnlySpan<byte> bytes)
    {
        var end = bytes[..Math.Min(bytes.Length, LongestLine)].IndexOf(LineEnd);
        if (end < 0)
        {
            return bytes.Length < LongestLine ? null : throw Malformed();
        }

        var client = Encoding.ASCII.GetString(bytes[..end]).Split(' ') switch
        {
            [_, "UNKNOWN", ..] => null,
            [_, "TCP4" or "TCP6", var source, _, _, _] when IPAddress.TryParse(source, out var address) => address,
            _ => throw Malformed(),
        };
        return new Header(end + LineEnd.Length, client);
    }

    private static Header? ReadVersion2(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < FixedPartSize)
        {
            return null;
        }

        var size = FixedPartSize + BinaryPrimitives.ReadUInt16BigEndian(bytes[LengthOffset..]);
        if (bytes.Length < size)
        {
            return null;
        }

        var addresses = bytes[FixedPartSize..size];
        var client = (Command: bytes[CommandOffset], Family: bytes[FamilyOffset] & FamilyMask) switch
        {
            (ProxyCommand, IPv4Family) => SourceAddress(addresses, IPv4Size),
            (ProxyCommand, IPv6Family) => SourceAddress(addresses, IPv6Size),
            (ProxyCommand, UnspecifiedFamily or UnixFamily) => null,
            (LocalCommand, _) => null,
            _ => throw Malformed(),
        };
        return new Header(size, client);
    }

    private static IPAddress SourceAddress(ReadOnlySpan<byte> addresses, int addressSize)
    {
        if (addresses.Length < 2 * addressSize + PortsSize)
        {
            throw Malformed();
        }

        return new IPAddress(addresses[..addressSize]);
    }

    private static BerException Malformed() =>
        new("This address is named as a proxy, so it must begin with a PROXY header.");

    private readonly record struct Header(int Size, IPAddress? Client);
}
