using System.Buffers;
using System.Text;
using Catalog.Marc.Delivery;

namespace Catalog.Marc.Tests.Delivery;

public class ShortenedHoldingsTests
{
    private const int SmallMessage = 16_000;
    private const int HugeMessage = 1 << 23;

    private static readonly RecordFormat[] Formats =
    [
        RecordFormat.Marc21, RecordFormat.Marc8, RecordFormat.Sutrs,
        RecordFormat.MarcXml, RecordFormat.Mods, RecordFormat.IsoHoldings,
    ];

    private static readonly DeliveredRecord Crowded = Samples.Deliver(
    [
        "245 00 $aAnnals", "852 __ $bSERIALS", "866 __ $av.1-v.99",
        .. Enumerable.Range(0, 3000).Select(number => $"926 __ $aMAIN$bCHECKEDOUT$cQA 76.9 v.{number}$dBOOK$f1"),
        "926 __ $aMAIN$bONSHELF$cQA 76.9", "926 __ $aMAIN$bATTIC$cQA 76.9", "926 __ $aBRANCH$bCHECKEDOUT$cQA 76.9",
    ]);

    private readonly ArrayBufferWriter<byte> buffer = new();

    [Fact]
    public void Every_library_and_the_available_copies_stay_and_the_record_says_so() => Assert.All(Formats, format =>
    {
        Assert.Equal(Fit.Shortened, format.WriteWithin(Crowded, SmallMessage, buffer));
        Assert.InRange(buffer.WrittenCount, SmallMessage - 1000, SmallMessage);
        var text = Encoding.UTF8.GetString(buffer.WrittenSpan);
        string[] kept = ["BRANCH", "ONSHELF", "ATTIC", "SERIALS", "v.1-v.99", "Holdings shortened", "3003"];
        Assert.All(kept, wanted => Assert.Contains(wanted, text));
    });

    [Theory]
    [InlineData("RESERVES")]
    [InlineData("BINDERY")]
    [InlineData("INTRANSIT")]
    public void A_copy_that_can_be_lent_goes_before_those_that_cannot(string location)
    {
        var others = Enumerable.Repeat($"926 __ $aMAIN$b{location}$cQA 76.9", 300);
        var record = Samples.Deliver([.. others, "926 __ $aMAIN$bSTACKS"]);

        Assert.Equal(Fit.Shortened, RecordFormat.MarcXml.WriteWithin(record, SmallMessage, buffer));
        Assert.Contains("STACKS", Encoding.UTF8.GetString(buffer.WrittenSpan));
        Assert.False(record.Copies[0].IsAvailable);
    }

    [Fact]
    public void A_record_that_just_fits_is_whole() => Assert.All(Formats, format =>
    {
        format.WriteWithin(Samples.River, int.MaxValue, buffer);
        var length = buffer.WrittenCount;

        Assert.Equal(Fit.Whole, format.WriteWithin(Samples.River, length, buffer));
        Assert.NotEqual(Fit.Whole, format.WriteWithin(Samples.River, length - 1, buffer));
    });

    [Fact]
    public void Nothing_is_written_when_even_the_description_is_too_large() => Assert.All(Formats, format =>
    {
        Assert.Equal(Fit.TooLarge, format.WriteWithin(Samples.River, limit: 100, buffer));
        Assert.Equal(0, buffer.WrittenCount);
    });

    [Fact]
    public void Marc_21_keeps_to_its_own_limits()
    {
        var wordy = Samples.Deliver(
            ["245 00 $aWordy", .. Enumerable.Repeat("500 __ $a" + new string('é', 6000), 20), "926 __ $aMAIN$bSTACKS"]);
        foreach (var record in new[] { Crowded, wordy })
        {
            Assert.Equal(Fit.Shortened, RecordFormat.Marc21.WriteWithin(record, HugeMessage, buffer));
            Assert.InRange(buffer.WrittenCount, 85_000, 99_999);
            Assert.Equal(Encoding.UTF8.GetString(buffer.WrittenSpan), RecordFormat.Marc21.Text(record));

            var dump = OutsideTool.Run("yaz-marcdump", ["/dev/stdin"], buffer.WrittenSpan.ToArray());
            Assert.Equal(0, dump.ExitCode);
            Assert.Equal("", dump.Errors);
            Assert.Matches("(?s)590 .*shortened to fit.*926 ", dump.Output);
        }
    }
}
