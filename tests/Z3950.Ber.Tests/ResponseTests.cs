using System.Text;
using DotNetty.Buffers;
using DotNetty.Transport.Channels;
using DotNetty.Transport.Channels.Embedded;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Ber.Transport;

namespace Z3950.Ber.Tests;

public class ResponseTests
{
    private static readonly BerLimits Limits = new(Size: 1 << 20, Depth: 20);
    private static readonly Diagnostic Refusal = new(Condition.UnsupportedUse, "été");

    private static readonly InitResponse Init = new(
        Versions.Three, Options.Search, PreferredMessageSize: 1000, MaximumRecordSize: 2000, new("id", "name", "1"));

    [Fact]
    public void The_reference_id_is_echoed()
    {
        var close = Send(new CloseResponse(CloseReason.Finished) { ReferenceId = [.. "r1"u8] });

        Assert.Equal("r1", close[Tags.ReferenceId].Text());
    }

    [Fact]
    public void A_refused_Init_carries_its_diagnostic_in_user_information()
    {
        var init = Send(Init with { Refusal = Refusal });

        Assert.False(init[Tags.Init.Result].Boolean());
        Assert.Equal(Oid.UserInformation, init[Tags.Init.UserInformationField].Inner[Tag.Oid].Oid());
        Assert.EndsWith("été", Encoding.UTF8.GetString(init[Tags.Init.UserInformationField].Bytes()));
    }

    [Theory]
    [InlineData("UTF-8", false, Tags.CharacterSet.Iso10646)]
    [InlineData("MARC-8", true, Tags.CharacterSet.Private)]
    [InlineData(null, false, Tags.CharacterSet.None)]
    public void A_character_set_is_agreed_in_the_form_that_was_proposed(string? name, bool isPrivate, int expectedTag)
    {
        var selected = name is null ? null : new CharacterSet(name, isPrivate);
        var proposal = new Proposal(CharacterSets: [], ProposesLanguages: false, ForRecordsToo: true);

        var init = Send(Init with { Agreement = new Agreement(proposal, selected, "eng", ForRecordsToo: true) });

        var record = init[Tags.OtherInformation].Inner[Tags.Information.ExternallyDefined];
        var response = record[Tags.External.SingleAsn1Type][Tags.Negotiation.Response];
        Assert.Equal(expectedTag, response[Tags.Negotiation.CharacterSets].Inner.Tag.Choice);
    }

    [Fact]
    public void Under_version_2_a_language_is_agreed_in_user_information()
    {
        var proposal = new Proposal(CharacterSets: null, ProposesLanguages: true, ForRecordsToo: null);
        var agreement = new Agreement(proposal, Selected: null, "eng", ForRecordsToo: false);

        var init = Send(Init with { Agreement = agreement, IsVersion2 = true });

        var response = init[Tags.Init.UserInformationField].Inner[Tags.External.SingleAsn1Type].Inner;
        Assert.Equal("eng", response[Tags.Negotiation.Languages].Text());
    }

    [Theory]
    [InlineData(true, "?t?")]
    [InlineData(false, "été")]
    public void A_diagnostic_is_printable_ASCII_only_under_version_2(bool isVersion2, string expected)
    {
        var retrieval = new Retrieval(PresentStatus.Failure, Next: 0, Failure: Refusal);

        var search = Send(new SearchResponse(Hits: 0, retrieval, ResultSetStatus.None) { IsVersion2 = isVersion2 });

        var stringType = isVersion2 ? Tag.VisibleString : Tag.GeneralString;
        Assert.Equal(expected, search[Tags.Retrieval.NonSurrogateDiagnostic][stringType].Text());
    }

    [Fact]
    public void Records_and_surrogates_lie_within_the_response()
    {
        var records = new RecordList(expectedBytes: 0, isVersion2: false);
        records.Add("marc", Oid.Marc21, new byte[70_000]);
        records.Add("text", Oid.Sutrs, "Title"u8);
        records.Add("opac", Oid.Opac, OpacRecord.Encode("marc"u8, []));
        records.Add("gone", new Diagnostic(Condition.RecordDeleted));

        var present = Send(new PresentResponse(new Retrieval(PresentStatus.Success, Next: 0, records)));

        var names = present[Tags.Retrieval.ResponseRecords].Members(entry => entry[Tags.NamePlusRecord.Name].Text());
        Assert.Equal(["marc", "text", "opac", "gone"], names);
    }

    [Fact]
    public void An_OPAC_holding_has_its_circulation_data_and_no_empty_members()
    {
        var circulation = new Circulation(IsAvailable: false, "2027-01-01", "BOOK", null, Barcode: "4711", null);
        var copy = new OpacHolding("MAIN", Shelf: "", "QA1", null, null, null, circulation);

        var record = BerReader.Read(OpacRecord.Encode("marc"u8, [copy]), Limits);

        var holding = record[Tags.Opac.HoldingsData].Inner;
        Assert.Null(holding.Find(Tags.Holding.ShelvingLocation));
        Assert.Equal("4711", holding[Tags.Holding.CirculationData].Inner[Tags.Circulation.ItemId].Text());
    }

    [Fact]
    public void A_scan_entry_has_its_term_and_count()
    {
        var entry = new TermEntry([.. "tide"u8], [.. "Tide"u8], Count: 3);

        var scan = Send(new ScanResponse(ScanStatus.Success, Position: 1, [entry]));

        var termInfo = scan[Tags.ScanResponse.ListEntries][Tags.ScanResponse.Entries].Inner;
        Assert.Equal("tide", termInfo[Tags.Term.General].Text());
        Assert.Equal(3, termInfo[Tags.ScanEntry.GlobalOccurrences].Integer());
    }

    [Fact]
    public void A_failed_scan_has_a_diagnostic_in_place_of_entries()
    {
        var scan = Send(new ScanResponse(ScanStatus.Failure, Position: null, [], Refusal));

        var diagnostic = scan[Tags.ScanResponse.ListEntries][Tags.ScanResponse.NonSurrogateDiagnostics].Inner;
        Assert.Equal((int)Refusal.Condition, diagnostic[Tag.Integer].Integer());
    }

    [Fact]
    public void A_failed_sort_uses_the_string_type_that_xbib_reads()
    {
        var sort = Send(new SortResponse(SortStatus.Failure, Failure: new(Condition.UnsupportedSortKey, "plain")));

        Assert.Equal("plain", sort[Tags.SortResponse.Diagnostics].Inner[Tag.GeneralString].Text());
    }

    [Fact]
    public void A_delete_response_gives_the_status_of_each_set()
    {
        var delete = Send(new DeleteResponse(DeleteStatus.NotAllDeleted, [("1", DeleteStatus.NoSuchSet)]));

        var entry = delete[Tags.DeleteResponse.ListStatuses].Inner;
        Assert.Equal((int)DeleteStatus.NoSuchSet, entry[Tags.DeleteResponse.SetStatus].Integer());
    }

    [Fact]
    public void A_short_response_is_padded_to_the_eight_bytes_that_Wireshark_needs()
    {
        using var writer = ResponseWriter.Write(new DeleteResponse(DeleteStatus.Success));

        Assert.Equal(8, writer.Written.Count);
        Assert.Equal(Tags.Pdu.DeleteResponse, BerReader.Read([.. writer.Written], Limits).Tag.Choice);
    }

    /// <summary>Passes the response through the encoder, and reads back what would go to the socket.</summary>
    private static BerValue Send(Response response)
    {
        var channel = new EmbeddedChannel(new Copier(), new ResponseEncoder());
        channel.WriteOutbound(response);
        var bytes = channel.OutboundMessages.Cast<byte[]>().SelectMany(piece => piece);
        return BerReader.Read([.. bytes], Limits);
    }

    /// <summary>Copies what is written, before the encoder returns its arrays to their pool.</summary>
    private sealed class Copier : ChannelHandlerAdapter
    {
        public override Task WriteAsync(IChannelHandlerContext context, object message) =>
            context.WriteAsync(((IByteBuffer)message).GetIoBuffer().ToArray());
    }
}
