using DotNetty.Buffers;
using DotNetty.Transport.Channels;
using Z3950.Ber.Messages;

namespace Z3950.Ber.Transport;

/// <summary>Turns responses into bytes. They are sent from the writer's own array, which goes back to its pool afterwards.</summary>
public sealed class ResponseEncoder : ChannelHandlerAdapter
{
    public override bool IsSharable => true;

    public override async Task WriteAsync(IChannelHandlerContext context, object message)
    {
        var writer = ResponseWriter.Write((Response)message);
        await context.WriteAsync(Unpooled.WrappedBuffer(writer.Written.Array, 0, writer.Written.Count));

        // After a failure the socket may still be reading the array, so that one is left to the garbage collector.
        writer.Dispose();
    }
}
