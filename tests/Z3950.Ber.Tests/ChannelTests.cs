using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using DotNetty.Transport.Channels;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Ber.Transport;

namespace Z3950.Ber.Tests;

public class ChannelTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Input_arrives_in_order_and_answers_can_follow_its_end(bool withWorkers)
    {
        Assert.SkipWhen(withWorkers && SocketWorkers.Shared is null, "Only Linux on x86-64 has the workers.");
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var wire = new Wire(((IPEndPoint)listener.LocalEndpoint).Port);
        var channel = new ClientChannel(listener.AcceptSocket(), withWorkers ? SocketWorkers.Shared : null);
        var inbox = new Inbox();
        channel.Pipeline.AddLast(new RequestDecoder(new BerLimits(1000, 10)), new ResponseEncoder(), inbox);
        await channel.StartAsync();

        var starts = Enumerable.Range(1, 2000).ToList();
        starts.ForEach(start => wire.Stream.Write(Wire.Present(start, 1)));
        wire.EndSending();
        Assert.Equal(starts, starts.Select(_ => Assert.IsType<PresentRequest>(inbox.Next()).Ranges[0].Start).ToList());
        Assert.IsType<EndOfInput>(inbox.Next());

        await channel.WriteAndFlushAsync(new CloseResponse(CloseReason.Shutdown));
        await channel.CloseAsync();
        Assert.Equal((int)CloseReason.Shutdown, wire.Read()!.CloseReason);
        Assert.Null(wire.Read());
        Assert.Empty(inbox.Arrived);
    }

    private sealed class Inbox : ChannelHandlerAdapter
    {
        public BlockingCollection<object> Arrived { get; } = [];

        public object? Next() => Arrived.TryTake(out var next, TimeSpan.FromSeconds(30)) ? next : null;

        public override void ChannelRead(IChannelHandlerContext context, object message) => Arrived.Add(message);

        public override void UserEventTriggered(IChannelHandlerContext context, object evt) => Arrived.Add(evt);
    }
}
