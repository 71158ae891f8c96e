using CsCheck;
using DotNetty.Buffers;
using DotNetty.Transport.Channels.Embedded;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Ber.Transport;
using static Testing.Wire;

namespace Z3950.Ber.Tests;

public class RequestTests
{
    private static readonly BerLimits Limits = new(1 << 19, 2100);

    private static readonly byte[][] Requests =
    [
        Init,
        Search(Or(Term(4, "high tide"), Group(0, Text(31, "earlier")))),
        Present(3, 20),
        Group(35, Group(3, Text(105, "UNICORN")), Term(4, "a")[2..], Number(6, 20), Number(7, 1)),
        Group(43, Group(3, [0x1B, 1, (byte)'1']), Text(4, "2"),
            Group(5, [0x30, .. Group(1, Group(1, Text(0, "title")), Number(1, 0), Number(2, 1))[1..]])),
        Group(26, Number(32, 1)),
        Group(48, Number(211, 0)),
    ];

    [Fact]
    public void Requests_are_the_same_however_the_bytes_are_split() => Gen.Int[1, 60].ForAll(
        size =>
        {
            var channel = new EmbeddedChannel(new RequestDecoder(Limits));
            foreach (var piece in Requests.SelectMany(request => request).Chunk(size))
            {
                channel.WriteInbound(Unpooled.WrappedBuffer(piece));
            }

            var read = channel.InboundMessages.ToList();
            Assert.Equal("Init Search Present Scan Sort Delete Close",
                string.Join(' ', read.Select(request => request.GetType().Name.Replace("Request", ""))));
            Assert.Equal("@or @attr 1=4 \"high tide\" @set earlier", Pqf.Of(((SearchRequest)read[1]).Query));
        });

    [Fact]
    public void Damaged_requests_are_read_or_refused()
    {
        var outcomes = new HashSet<bool>();
        Fuzzing.Run(Requests, [[0x80], [0, 0], [0xFF], [0xA1, 0x80], [0x84, 0x7F, 0xFF, 0xFF, 0xFF], [0x1F], [0x30, 0]], input =>
        {
            try
            {
                var request = new FrameScanner(Limits).Scan(input) is > 0 and var length
                    ? RequestReader.Read(input[..length], Limits)
                    : null;
                outcomes.Add(request is SearchRequest search ? Pqf.Of(search.Query).Length > 0 : request is not null);
            }
            catch (BerException)
            {
                outcomes.Add(false);
            }
        });
        Assert.Equal(2, outcomes.Count);
    }

    [Theory]
    [InlineData("50524F585920544350342031302E312E322E332031302E302E302E31203120320D0A", "10.1.2.3")]
    [InlineData("0D0A0D0A000D0A515549540A2111000C0A0102030A00000100010002", "10.1.2.3")]
    [InlineData("0D0A0D0A000D0A515549540A20000000", "")]
    public void A_proxy_header_names_the_client_and_leaves_the_request(string hex, string client)
    {
        var events = new Events();
        var channel = new EmbeddedChannel(new ProxyHeaderDecoder(), events, new RequestDecoder(Limits));
        channel.WriteInbound(Unpooled.WrappedBuffer([.. Convert.FromHexString(hex), .. Init]));
        Assert.Equal(client, $"{events.Client!.Address}");
        Assert.IsType<InitRequest>(channel.ReadInbound<object>());
    }

    private sealed class Events : DotNetty.Transport.Channels.ChannelHandlerAdapter
    {
        public ProxiedClient? Client { get; private set; }

        public override void UserEventTriggered(DotNetty.Transport.Channels.IChannelHandlerContext context, object evt) =>
            Client = (ProxiedClient)evt;
    }
}
