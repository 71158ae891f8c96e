using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Reads requests. The numbers are the tags of the standard's ASN.1; members that we do not know are passed over.</summary>
internal static class RequestReader
{
    /// <exception cref="BerException">The message is no request that we serve.</exception>
    public static Request Read(byte[] message, BerLimits limits)
    {
        var pdu = BerReader.Read(message, limits);
        Request request = pdu.Tag.Choice switch
        {
            20 => InitReader.Read(pdu),
            22 => Search(pdu),
            24 => Present(pdu),
            26 => new DeleteRequest(pdu[32].Integer() == 1 ? null : pdu.Find(Tag.Sequence)?.Members(Text) ?? []),
            32 => new TriggerRequest(),
            35 => new ScanRequest(
                pdu[3].Members(Text), pdu.Find(Tag.Oid)?.Oid(), QueryReader.Operand(pdu[102]), pdu.Find(5)?.Integer(), pdu[6].Integer(),
                pdu.Find(7)?.Integer()),
            43 => new SortRequest(pdu[3].Members(Text), pdu[4].Text(), pdu[5].Members(SortKey)),
            48 => new CloseRequest((CloseReason)pdu[211].Integer()),
            _ => throw new BerException($"The message {pdu.Tag} is no request that this server takes."),
        };
        return pdu.Find(2) is { } reference ? request with { ReferenceId = reference.Bytes() } : request;
    }

    private static string Text(BerValue value) => value.Text();

    private static SearchRequest Search(BerValue pdu) =>
        new(pdu[17].Text(), pdu[16].Boolean(), pdu[18].Members(Text), QueryReader.Read(pdu[21].Inner))
        {
            SmallSetUpperBound = pdu[13].Integer(),
            LargeSetLowerBound = pdu[14].Integer(),
            MediumSetPresentNumber = pdu[15].Integer(),
            SmallSetElements = ElementSetNames(pdu.Find(100)),
            MediumSetElements = ElementSetNames(pdu.Find(101)),
            Syntax = pdu.Find(104)?.Oid(),
        };

    private static PresentRequest Present(BerValue pdu) => new(
        pdu[31].Text(),
        [new(pdu[30].Integer(), pdu[29].Integer()),
            .. pdu.Find(212)?.Members(range => new RecordRange(range[1].Integer(), range[2].Integer())) ?? []],
        pdu.Find(209) is { } complex ? CompSpec(complex) : ElementSetNames(pdu.Find(19)),
        pdu.Find(104)?.Oid());

    private static Composition ElementSetNames(BerValue? wrapped) => wrapped?.Inner switch
    {
        null => Composition.Default,
        { Tag.Choice: 0 } generic => new Composition(new Specification(generic.Text()), [], []),
        { } list => new Composition(new Specification(), list.Members(pair => (pair[105].Text(), new Specification(pair[103].Text()))), []),
    };

    private static Composition CompSpec(BerValue spec) => new(
        spec.Find(2) is { } generic ? Specification(generic) : new Specification(),
        spec.Find(3)?.Members(pair => (pair[1].Text(), Specification(pair[2]))) ?? [],
        spec.Find(4)?.Members(syntax => syntax.Oid()) ?? [],
        spec[1].Boolean());

    private static Specification Specification(BerValue spec) =>
        new(spec.Find(2)?.Find(1)?.Text(), spec.Find(300)?.Text() ?? spec.Find(1)?.Oid().ToString(),
            IsExternal: spec.Find(2)?.Find(2) is not null);

    // The key and the relation share a tag, so the members are taken by position.
    private static SortKeySpec SortKey(BerValue spec)
    {
        var key = spec.At(0) is { Tag.Choice: 1 } generic ? generic.Inner : (BerValue?)null;
        var byAttributes = key?.Tag.Choice == 2 ? key : null;
        return new SortKeySpec(
            key?.Tag.Choice switch { 0 => key.Value.Text(), 1 => Specification(key.Value).ElementSetName ?? "", _ => null },
            byAttributes?[Tag.Oid].Oid(),
            byAttributes?[44].Members(QueryReader.Attribute),
            spec.At(1).Integer(),
            spec.At(2).Integer(),
            spec.Find(3) is { } missing ? (MissingValueAction)missing.Inner.Tag.Choice : MissingValueAction.Null);
    }
}
