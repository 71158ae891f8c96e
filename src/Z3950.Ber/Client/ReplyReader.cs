using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Ber.Client;

/// <summary>Reads another server's responses. Members that we do not need are passed over.</summary>
internal static class ReplyReader
{
    private const int MultipleNonSurrogateDiagnostics = 205;

    /// <exception cref="BerException">The message is no response to a request of ours.</exception>
    public static Reply Read(byte[] message, BerLimits limits)
    {
        var pdu = BerReader.Read(message, limits);
        return pdu.Tag.Choice switch
        {
            Tags.Pdu.InitResponse => new InitReply(pdu[Tags.Init.Result].Boolean()),
            Tags.Pdu.SearchResponse => ReadSearch(pdu),
            Tags.Pdu.PresentResponse => ReadPresent(pdu, limits),
            Tags.Pdu.Close => new CloseReply(),
            _ => throw new BerException($"The message {pdu.Tag} is no response that was asked for."),
        };
    }

    private static SearchReply ReadSearch(BerValue pdu)
    {
        var hasSucceeded = pdu[Tags.SearchResponse.SearchStatus].Boolean();
        var failure = hasSucceeded ? null : ReadFailure(pdu) ?? "no diagnostic";
        return new SearchReply(pdu[Tags.SearchResponse.ResultCount].Integer(), failure);
    }

    private static PresentReply ReadPresent(BerValue pdu, BerLimits limits)
    {
        var failure = ReadFailure(pdu);
        List<RetrievedRecord> records = [];
        var entries = pdu.Find(Tags.Retrieval.ResponseRecords);
        foreach (var choice in entries?.Members(entry => entry[Tags.NamePlusRecord.Record].Inner) ?? [])
        {
            if (choice.Tag == Tags.NamePlusRecord.RetrievalRecord)
            {
                records.Add(ReadRecord(choice.Inner, limits));
            }
            else
            {
                failure ??= ReadDiagnostic(choice.Inner);
            }
        }

        return new PresentReply(records, failure);
    }

    private static string? ReadFailure(BerValue pdu)
    {
        var diagnostic = pdu.Find(Tags.Retrieval.NonSurrogateDiagnostic)
            ?? pdu.Find(MultipleNonSurrogateDiagnostics)?.Inner;
        return diagnostic is null ? null : ReadDiagnostic(diagnostic.Value);
    }

    /// <summary>The number alone. The text that goes with it is the other server's, and may quote a password.</summary>
    private static string ReadDiagnostic(BerValue diagnostic) => diagnostic.Find(Tag.Integer) is { } condition
        ? $"diagnostic {condition.Integer()}"
        : "a diagnostic of its own";

    private static RetrievedRecord ReadRecord(BerValue external, BerLimits limits)
    {
        var octets = external.Find(Tags.External.OctetAligned)?.Bytes();
        if (external.Find(Tag.Oid)?.Oid() != Oid.Opac)
        {
            return new RetrievedRecord(octets ?? [], Holdings: []);
        }

        var opac = octets is null ? external[Tags.External.SingleAsn1Type].Inner : BerReader.Read(octets, limits);
        var marc = opac.Find(Tags.Opac.BibliographicRecord)?.Find(Tags.External.OctetAligned)?.Bytes();
        var holdings = opac.Find(Tags.Opac.HoldingsData)?.Members(ReadHolding) ?? [];
        return new RetrievedRecord(marc ?? [], [.. holdings.SelectMany(copies => copies)]);
    }

    /// <summary>A holding may list several copies, or be a MARC record, which says nothing of loans.</summary>
    private static List<OpacHolding> ReadHolding(BerValue entry)
    {
        if (entry.Tag != Tags.Opac.HoldingsAndCirculation)
        {
            return [];
        }

        var holding = new OpacHolding(
            Library: entry.TextOf(Tags.Holding.LocalLocation) ?? entry.TextOf(Tags.Holding.NucCode),
            Shelf: entry.TextOf(Tags.Holding.ShelvingLocation),
            CallNumber: entry.TextOf(Tags.Holding.CallNumber),
            Copy: entry.TextOf(Tags.Holding.CopyNumber),
            Note: entry.TextOf(Tags.Holding.PublicNote),
            Enumeration: entry.TextOf(Tags.Holding.EnumerationAndChronology));
        var copies = entry.Find(Tags.Holding.CirculationData)?.Members(copy => holding with
        {
            Enumeration = copy.TextOf(Tags.Circulation.EnumerationAndChronology) ?? holding.Enumeration,
            Circulation = ReadCirculation(copy),
        });
        return copies is { Count: > 0 } ? copies : [holding];
    }

    private static Circulation ReadCirculation(BerValue copy) => new(
        IsAvailable: copy[Tags.Circulation.AvailableNow].Boolean(),
        AvailableFrom: copy.TextOf(Tags.Circulation.AvailabilityDate),
        ItemType: copy.TextOf(Tags.Circulation.AvailableThrough),
        Restrictions: copy.TextOf(Tags.Circulation.Restrictions),
        Barcode: copy.TextOf(Tags.Circulation.ItemId),
        TemporaryLocation: copy.TextOf(Tags.Circulation.TemporaryLocation));

    /// <summary>A member's text; null if it is absent or blank.</summary>
    private static string? TextOf(this BerValue value, Tag tag) =>
        value.Find(tag)?.Text().Trim() is { Length: > 0 } text ? text : null;
}
