using System.Text;
using DotNetty.Buffers;
using DotNetty.Codecs;
using DotNetty.Transport.Channels;
using DotNetty.Transport.Channels.Embedded;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Ber.Transport;

namespace Z3950.Ber.Tests;

public class ProxyHeaderTests
{
    // The parts of a version 2 header, in hexadecimal.
    private const string Signature = "0D0A0D0A000D0A515549540A";
    private const string Local = "20";
    private const string Proxy = "21";
    private const string NoAddresses = "00" + "0000";
    private const string TcpOverIPv4 = "11" + "000C";
    private const string TcpOverIPv6 = "21" + "0024";
    private const string IPv4Addresses = "0A010203" + "0A000001";
    private const string IPv6Addresses = "20010DB8000000000000000000000005" + "20010DB8000000000000000000000001";
    private const string TwoPorts = "0001" + "0002";

    [Theory]
    [InlineData("PROXY TCP4 10.1.2.3 10.0.0.1 1 2\r\n", "10.1.2.3")]
    [InlineData("PROXY UNKNOWN\r\n", "")]
    public void A_version_1_header_names_the_client_and_leaves_the_request(string line, string client) =>
        AssertNames(client, Encoding.ASCII.GetBytes(line));

    [Theory]
    [InlineData(Signature + Proxy + TcpOverIPv4 + IPv4Addresses + TwoPorts, "10.1.2.3")]
    [InlineData(Signature + Proxy + TcpOverIPv6 + IPv6Addresses + TwoPorts, "2001:db8::5")]
    [InlineData(Signature + Proxy + NoAddresses, "")]
    [InlineData(Signature + Local + NoAddresses, "")]
    public void A_version_2_header_names_the_client_and_leaves_the_request(string hex, string client) =>
        AssertNames(client, Convert.FromHexString(hex));

    [Theory]
    [InlineData("GET / HTTP/1.1\r\n")]
    [InlineData("PROXY TCP4 nowhere 10.0.0.1 1 2\r\n")]
    public void Anything_else_is_refused(string line)
    {
        var channel = new EmbeddedChannel(new ProxyHeaderDecoder());
        var input = Unpooled.WrappedBuffer(Encoding.ASCII.GetBytes(line));

        var fault = Assert.Throws<DecoderException>(() => channel.WriteInbound(input));

        Assert.IsType<BerException>(fault.InnerException);
    }

    /// <summary>Sends the header byte by byte, and its last byte together with a request.</summary>
    private static void AssertNames(string client, byte[] header)
    {
        var events = new Events();
        var decoder = new RequestDecoder(new BerLimits(Size: 1000, Depth: 10));
        var channel = new EmbeddedChannel(new ProxyHeaderDecoder(), events, decoder);

        foreach (var next in header[..^1])
        {
            channel.WriteInbound(Unpooled.WrappedBuffer(new[] { next }));
        }

        channel.WriteInbound(Unpooled.WrappedBuffer([header[^1], .. Wire.Init]));

        Assert.Equal(client, $"{events.Client!.Address}");
        Assert.IsType<InitRequest>(channel.ReadInbound<object>());
    }

    private sealed class Events : ChannelHandlerAdapter
    {
        public ProxiedClient? Client { get; private set; }

        public override void UserEventTriggered(IChannelHandlerContext context, object evt) =>
            Client = (ProxiedClient)evt;
    }
}
