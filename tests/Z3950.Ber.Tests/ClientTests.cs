using Z3950.Ber.Client;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Ber.Tests;

/// <summary>The requests that we send to other servers, and our reading of their replies.</summary>
public class ClientTests
{
    private static readonly BerLimits Limits = new(Size: 1 << 20, Depth: 32);

    private static readonly OpacHolding OnLoan = new(
        "MAIN", "STACKS", "Q1", "2", "Signed", "v.3", new Circulation(false, "2027-07-17", "BOOK", "R", "B1", "DESK"));

    private static readonly OpacHolding Run = new("MAIN", "SERIALS", null, null, null, "v.1-9");

    [Fact]
    public void Init_carries_the_sign_in()
    {
        var init = (InitRequest)RequestReader.Read(ClientRequests.Init(5000, "ann", "sesame"), Limits);

        Assert.Equal(("ann", "sesame"), (init.Credentials!.User, init.Credentials.Password));
    }

    [Fact]
    public void An_OPAC_record_is_read_with_its_copies_and_a_surrogate_as_the_failure()
    {
        var reply = (PresentReply)ReplyReader.Read(Present(), Limits);

        Assert.Equal([OnLoan, Run], reply.Records[0].Holdings);
        Assert.All(reply.Records, record => Assert.Equal("MARC"u8.ToArray(), record.Marc));
        Assert.Equal((2, "diagnostic 1028"), (reply.Records.Count, reply.Failure));
    }

    [Theory]
    [InlineData("B709 970102 980100 960101", 2, null)]
    [InlineData("B706 970100 960100", 0, "no diagnostic")]
    [InlineData("B70D 970100 960100 BF810203 020172", 0, "diagnostic 114")]
    [InlineData("B70F 970100 960100 BF814D05 3003 02016D", 0, "diagnostic 109")]
    [InlineData("B780 970101 960101 0000", 1, null)]
    public void A_search_response_gives_its_hits_or_its_diagnostic(string hex, int hits, string? failure) =>
        Assert.Equal(new SearchReply(hits, failure), ReplyReader.Read(Bytes(hex), Limits));

    [Fact]
    public void Damaged_replies_are_read_or_refused()
    {
        byte[][] seeds =
        [
            Present(), Bytes("B503 8C0101"),
            Bytes("B70F 970100 960100 BF814D05 3003 02016D"), Bytes("BF3005 9F81530107"),
        ];
        byte[][] fragments = [[0x80], [0, 0], [0xFF], [0x84, 0x7F, 0xFF, 0xFF, 0xFF], [0xA1, 0x80], [0x30, 0]];

        Fuzzing.Run(seeds, fragments, input =>
        {
            var fault = Record.Exception(() => ReplyReader.Read(input, Limits));
            Assert.True(fault is null or BerException, $"{fault}");
        });
    }

    private static byte[] Bytes(string hex) => Convert.FromHexString(hex.Replace(" ", ""));

    private static byte[] Present()
    {
        using var records = new RecordList(expectedBytes: 100, isVersion2: false);
        records.Add("a", Oid.Opac, OpacRecord.Encode("MARC"u8, [OnLoan, Run]));
        records.Add("a", Oid.Marc21, "MARC"u8);
        records.Add("a", new Diagnostic(Condition.RecordDeleted));
        using var writer = new BerWriter();
        using (writer.Open(Tags.Pdu.PresentResponse))
        {
            using var list = writer.Open(Tags.Retrieval.ResponseRecords);
            writer.Encoded(records.Encoded);
        }

        return [.. writer.Written];
    }
}
