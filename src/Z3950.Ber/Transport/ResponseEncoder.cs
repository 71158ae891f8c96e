using DotNetty.Buffers;
using DotNetty.Transport.Channels;
using Z3950.Ber.Messages;

namespace Z3950.Ber.Transport;

/// <summary>Turns responses into bytes. They are sent from the writers' own arrays, which go back to their pool afterwards.</summary>
public sealed class ResponseEncoder : ChannelHandlerAdapter
{
    public override bool IsSharable => true;

    public override async Task WriteAsync(IChannelHandlerContext context, object message)
    {
        var writer = ResponseWriter.Write((Response)message);
        var records = ((message as SearchResponse)?.Retrieval ?? (message as PresentResponse)?.Retrieval)?.Records;
        var writing = context.WriteAsync(Wrapped(writer.Written));
        await (records is { Count: > 0 } ? Task.WhenAll(writing, context.WriteAsync(Wrapped(records.Encoded))) : writing);

        // After a failure the socket may still be reading the arrays, so those are left to the garbage collector.
        writer.Dispose();
        records?.Dispose();
    }

    private static IByteBuffer Wrapped(ArraySegment<byte> bytes) => Unpooled.WrappedBuffer(bytes.Array, 0, bytes.Count);
}
