using DotNetty.Buffers;
using DotNetty.Transport.Channels;
using Z3950.Ber.Messages;

namespace Z3950.Ber.Transport;

/// <summary>
/// Turns responses into bytes. They are sent from the writers' own arrays, which go back to their pool afterwards.
/// </summary>
public sealed class ResponseEncoder : ChannelHandlerAdapter
{
    public override bool IsSharable => true;

    public override async Task WriteAsync(IChannelHandlerContext context, object message)
    {
        var response = (Response)message;
        var writer = ResponseWriter.Write(response);
        var writing = context.WriteAsync(Wrap(writer.Written));

        var records = RecordsOf(response);
        if (records is { Count: > 0 } && ResponseWriter.EndsWithRecords(response))
        {
            writing = Task.WhenAll(writing, context.WriteAsync(Wrap(records.Encoded)));
        }

        await writing;

        // No "using": after a failure the socket may still be reading the arrays, so the garbage collector gets them.
        writer.Dispose();
        records?.Dispose();
    }

    private static RecordList? RecordsOf(Response response) => response switch
    {
        SearchResponse search => search.Retrieval.Records,
        PresentResponse present => present.Retrieval.Records,
        _ => null,
    };

    private static IByteBuffer Wrap(ArraySegment<byte> bytes) => Unpooled.WrappedBuffer(bytes.Array, 0, bytes.Count);
}
