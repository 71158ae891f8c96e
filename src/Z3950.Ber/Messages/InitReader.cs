using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

internal static class InitReader
{
    public static InitRequest Read(BerValue pdu) => new(
        (Versions)pdu[3].Bits(), (Options)pdu[4].Bits(), pdu[5].Integer(), pdu[6].Integer(), Credentials(pdu.Find(7)), Proposal(pdu),
        pdu.Find(111)?.Text());

    // The type is ANY, so a form that we do not know is no credentials, and no fault.
    private static Credentials? Credentials(BerValue? wrapped)
    {
        if ((wrapped?.Find(Tag.VisibleString) ?? wrapped?.Find(Tag.GeneralString)) is { } open)
        {
            // By custom "user/password"; OCLC's clients put a blank between them.
            var text = open.Text();
            var parts = text.Split(text.Contains('/') ? '/' : ' ', 2);
            return new Credentials(parts[0], parts.ElementAtOrDefault(1) ?? "");
        }

        return wrapped?.Find(Tag.Sequence) is { } idPass
            ? new Credentials(idPass.Find(1)?.Text() ?? "", idPass.Find(2)?.Text() ?? "")
            : null;
    }

    // Under version 2 the record travels in userInformationField, alone or within UserInfo-1.
    private static Proposal? Proposal(BerValue pdu)
    {
        var userInformation = pdu.Find(11)?.Find(Tag.External);
        var others = pdu.Find(201) ?? userInformation?.Find(0)?.Find(201);
        var record = (others?.Members(information => information.Find(4)) ?? []).Append(userInformation)
            .FirstOrDefault(external => external?.Find(Tag.Oid)?.Oid() == Oid.Negotiation);
        return record?.Find(0)?.Find(1) is { } proposal
            ? new Proposal(proposal.Find(1)?.Members(CharacterSet).OfType<CharacterSet>().ToList(), proposal.Find(2) is not null,
                proposal.Find(3)?.Boolean())
            : null;
    }

    private static CharacterSet? CharacterSet(BerValue choice) => choice.Tag.Choice switch
    {
        2 when choice.Find(2)?.Oid() == Oid.Utf8 => new CharacterSet("UTF-8", IsPrivate: false),
        3 when choice.Find(2) is { } named && named.Find(Tag.Oid)?.Oid() == Oid.CharacterSetByName && named.Find(1) is { } name =>
            new CharacterSet(name.Text(), IsPrivate: true),
        _ => null,
    };
}
