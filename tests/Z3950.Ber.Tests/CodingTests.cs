using System.Formats.Asn1;
using CsCheck;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Tests;

public class CodingTests
{
    private const int OuterTag = 5;
    private const int InnerTag = 200;

    private static readonly BerLimits Limits = new(Size: 1 << 20, Depth: 10);

    /// <summary>A value that holds a general term in the two pieces "ti" and "de", both of indefinite length.</summary>
    private static readonly byte[] TermInPieces =
        Convert.FromHexString("A180" + "BF2D80" + "04027469" + "04026465" + "0000" + "0000");

    [Fact]
    public void An_integer_is_written_as_the_platform_writes_it_and_read_back()
    {
        var tags = Gen.Int[0, 100_000];
        var numbers = Gen.OneOf(Gen.Long, Gen.Long[-70_000, 70_000]);
        Gen.Select(tags, numbers).ForAll(Check, count: 2000);

        static void Check(int tag, long number)
        {
            using var ours = new BerWriter();
            var theirs = new AsnWriter(AsnEncodingRules.DER);

            ours.Integer(tag, number);
            theirs.WriteInteger(number, new Asn1Tag(TagClass.ContextSpecific, tag));

            Assert.Equal(theirs.Encode(), ours.Written.ToArray());
            Assert.Equal(number, BerReader.Read(theirs.Encode(), Limits).Long());
        }
    }

    [Fact]
    public void A_length_is_right_whatever_was_guessed()
    {
        var sizes = Gen.Int[0, 70_000];
        Gen.Select(sizes, sizes).ForAll((size, guess) =>
        {
            using var writer = new BerWriter();
            using (writer.Open(OuterTag, guess))
            {
                writer.Bytes(InnerTag, new byte[size]);
            }

            Assert.Equal(Wire.Group(OuterTag, Wire.Value(InnerTag, new byte[size])), writer.Written.ToArray());
        });
    }

    [Fact]
    public void A_bit_string_is_read_back() => Gen.UInt.ForAll(bits =>
    {
        using var writer = new BerWriter();

        writer.Bits(OuterTag, bits);

        Assert.Equal(bits, BerReader.Read([.. writer.Written], Limits).Bits());
    });

    [Fact]
    public void The_end_of_a_message_of_indefinite_length_is_found()
    {
        byte[] withStartOfNext = [.. TermInPieces, TermInPieces[0]];

        Assert.True(new FrameScanner(Limits).TryFindEnd(withStartOfNext, out var length));
        Assert.Equal(TermInPieces.Length, length);
    }

    [Fact]
    public void A_string_in_pieces_is_joined() =>
        Assert.Equal("tide", BerReader.Read(TermInPieces, Limits)[WireTag.GeneralTerm].Text());

    [Theory]
    [InlineData("B6847FFFFFFF", "over 1048576 bytes")]
    [InlineData("B68480000000", "over 2 GB")]
    [InlineData("B6FF", "reserved form")]
    [InlineData("BF8181818101", "tag is too long")]
    [InlineData("A1808180", "primitive value has an indefinite length")]
    [InlineData("A180A180A180A180A180A180A180A180A180A180A180", "nested")]
    [InlineData("474554", "no Z39.50")]
    public void What_can_be_no_request_is_refused_from_its_first_bytes(string hex, string reason)
    {
        var scanner = new FrameScanner(Limits);

        var fault = Assert.Throws<BerException>(() => scanner.TryFindEnd(Convert.FromHexString(hex), out _));

        Assert.Contains(reason, fault.Message);
    }

    [Theory]
    [InlineData("810000", "Bytes follow")]
    [InlineData("A1028105", "runs past")]
    public void A_message_must_be_exactly_one_value(string hex, string reason)
    {
        var fault = Assert.Throws<BerException>(() => BerReader.Read(Convert.FromHexString(hex), Limits));

        Assert.Contains(reason, fault.Message);
    }

    [Fact]
    public void An_object_identifier_is_spelt_with_dots() => Assert.Equal("1.2.840.10003.5.10", $"{Oid.Marc21}");
}
