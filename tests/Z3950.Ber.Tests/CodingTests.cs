using System.Formats.Asn1;
using CsCheck;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Tests;

public class CodingTests
{
    private static readonly BerLimits Limits = new(1 << 20, 10);

    [Fact]
    public void An_integer_is_written_as_the_platform_writes_it_and_read_back() =>
        Gen.Select(Gen.Int[0, 100_000], Gen.OneOf(Gen.Long, Gen.Long[-70_000, 70_000])).ForAll(
            (tag, number) =>
            {
                using var ours = new BerWriter();
                var theirs = new AsnWriter(AsnEncodingRules.DER);
                ours.Integer(tag, number);
                theirs.WriteInteger(number, new Asn1Tag(TagClass.ContextSpecific, tag));
                Assert.Equal(theirs.Encode(), ours.Written.ToArray());
                Assert.Equal(number, BerReader.Read(theirs.Encode(), Limits).Long());
            },
            count: 2000);

    [Fact]
    public void A_length_is_right_whatever_was_guessed() => Gen.Select(Gen.Int[0, 70_000], Gen.Int[0, 70_000]).ForAll(
        (size, guess) =>
        {
            using var writer = new BerWriter();
            using (writer.Open(5, guess))
            {
                writer.Bytes(200, new byte[size]);
            }

            Assert.Equal(Wire.Group(5, Wire.Value(200, new byte[size])), writer.Written.ToArray());
        });

    [Fact]
    public void Indefinite_lengths_and_strings_in_pieces_are_read()
    {
        byte[] message = [0xA1, 0x80, 0xBF, 0x2D, 0x80, 4, 2, (byte)'t', (byte)'i', 4, 2, (byte)'d', (byte)'e', 0, 0, 0, 0];
        Assert.Equal(message.Length, new FrameScanner(Limits).Scan([.. message, 0xA1]));
        Assert.Equal("tide", BerReader.Read(message, Limits)[45].Text());
    }

    [Theory]
    [InlineData("B6847FFFFFFF", "over")]
    [InlineData("A180A180A180A180A180A180A180A180A180A180A180", "nested")]
    [InlineData("474554", "no Z39.50")]
    public void What_is_past_a_limit_is_refused_from_its_first_bytes(string hex, string reason) =>
        Assert.Contains(reason, Assert.Throws<BerException>(() => new FrameScanner(Limits).Scan(Convert.FromHexString(hex))).Message);
}
