using System.Buffers.Binary;
using Catalog.Engine.Schema;
using CsCheck;

namespace Catalog.Engine.Tests.Schema;

public class TermBytesTests
{
    [Fact]
    public void A_prefix_is_the_first_eight_bytes_padded_with_zeros() => Gen.Byte.Array[0, 10].ForAll(term =>
    {
        byte[] padded = [.. term, .. new byte[sizeof(ulong)]];

        Assert.Equal(BinaryPrimitives.ReadUInt64BigEndian(padded), TermBytes.Prefix(term));
    });
}
