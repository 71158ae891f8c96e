using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using DotNetty.Transport.Channels;
using Z3950.Ber.Coding;
using Z3950.Ber.Epoll;
using Z3950.Ber.Messages;
using Z3950.Ber.Transport;

namespace Z3950.Ber.Tests;

/// <summary>A channel on a real socket, with the epoll workers and with the runtime's own waiting.</summary>
public sealed class ChannelTests : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Inbox inbox = new();
    private readonly Wire client;

    public ChannelTests()
    {
        listener.Start();
        client = new Wire(((IPEndPoint)listener.LocalEndpoint).Port);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Requests_arrive_in_order_and_then_the_end_of_input(bool withWorkers)
    {
        var channel = await AcceptAsync(withWorkers);
        var starts = Enumerable.Range(1, 2000).ToList();

        starts.ForEach(start => client.Stream.Write(Wire.Present(start, count: 1)));
        client.EndSending();

        Assert.All(starts, start => Assert.Equal(start, inbox.Next<PresentRequest>().Ranges[0].Start));
        inbox.Next<EndOfInput>();
        await channel.CloseAsync();
        Assert.Empty(inbox.Arrived);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_answer_can_follow_the_end_of_input(bool withWorkers)
    {
        var channel = await AcceptAsync(withWorkers);
        client.EndSending();
        inbox.Next<EndOfInput>();

        await channel.WriteAndFlushAsync(new CloseResponse(CloseReason.Shutdown));
        await channel.CloseAsync();

        Assert.Equal(CloseReason.Shutdown, (CloseReason)client.Read()!.CloseReason);
        Assert.Null(client.Read());
        Assert.Empty(inbox.Arrived);
    }

    public void Dispose()
    {
        client.Dispose();
        listener.Dispose();
    }

    private async Task<ClientChannel> AcceptAsync(bool withWorkers)
    {
        Assert.SkipWhen(withWorkers && SocketWorkers.Shared is null, "Only Linux on x86-64 has the workers.");
        var accepted = await listener.AcceptSocketAsync(TestContext.Current.CancellationToken);
        var channel = new ClientChannel(accepted, withWorkers ? SocketWorkers.Shared : null);
        var decoder = new RequestDecoder(new BerLimits(Size: 1000, Depth: 10));
        channel.Pipeline.AddLast(decoder, new ResponseEncoder(), inbox);
        await channel.StartAsync();
        return channel;
    }

    /// <summary>Collects the requests and events that reach the end of the pipeline.</summary>
    private sealed class Inbox : ChannelHandlerAdapter
    {
        public BlockingCollection<object> Arrived { get; } = [];

        /// <summary>Waits for the next, which must be of that type.</summary>
        public T Next<T>()
        {
            Assert.True(Arrived.TryTake(out var next, TimeSpan.FromSeconds(30)));
            return Assert.IsType<T>(next);
        }

        public override void ChannelRead(IChannelHandlerContext context, object message) => Arrived.Add(message);

        public override void UserEventTriggered(IChannelHandlerContext context, object evt) => Arrived.Add(evt);
    }
}
