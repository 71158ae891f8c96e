using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Reads an Init request, with its credentials and its proposal of character sets.</summary>
internal static class InitReader
{
    public static InitRequest Read(BerValue pdu) => new(
        (Versions)pdu[Tags.Init.ProtocolVersion].Bits(),
        (Options)pdu[Tags.Init.Options].Bits(),
        pdu[Tags.Init.PreferredMessageSize].Integer(),
        pdu[Tags.Init.ExceptionalRecordSize].Integer(),
        ReadCredentials(pdu),
        ReadProposal(pdu),
        pdu.Find(Tags.Init.ImplementationName)?.Text());

    /// <summary>The member's type is ANY, so a form that we do not know gives no credentials, and no fault.</summary>
    private static Credentials? ReadCredentials(BerValue pdu)
    {
        if (pdu.Find(Tags.Init.IdAuthentication) is not { } authentication)
        {
            return null;
        }

        var open = authentication.Find(Tag.VisibleString) ?? authentication.Find(Tag.GeneralString);
        if (open is not null)
        {
            return SplitCredentials(open.Value.Text());
        }

        if (authentication.Find(Tag.Sequence) is not { } idPass)
        {
            return null;
        }

        var user = idPass.Find(Tags.IdPass.UserId)?.Text();
        var password = idPass.Find(Tags.IdPass.Password)?.Text();
        return new Credentials(user ?? "", password ?? "");
    }

    /// <summary>Splits the customary "user/password". OCLC's clients put a blank between the two.</summary>
    private static Credentials SplitCredentials(string text)
    {
        var separator = text.Contains('/') ? '/' : ' ';
        var parts = text.Split(separator, count: 2);
        return new Credentials(parts[0], parts.ElementAtOrDefault(1) ?? "");
    }

    private static Proposal? ReadProposal(BerValue pdu)
    {
        var negotiation = FindNegotiationRecord(pdu)?.Find(Tags.External.SingleAsn1Type);
        if (negotiation?.Find(Tags.Negotiation.Proposal) is not { } proposal)
        {
            return null;
        }

        var characterSets = proposal.Find(Tags.Negotiation.CharacterSets)?.Members(ReadCharacterSet);
        return new Proposal(
            characterSets?.OfType<CharacterSet>().ToList(),
            ProposesLanguages: proposal.Find(Tags.Negotiation.Languages) is not null,
            ForRecordsToo: proposal.Find(Tags.Negotiation.RecordsInSelectedCharacterSets)?.Boolean());
    }

    /// <summary>
    /// Finds the EXTERNAL that holds the proposal. Version 3 has it in otherInfo. Version 2 has it in
    /// userInformationField, alone or within UserInfo-1.
    /// </summary>
    private static BerValue? FindNegotiationRecord(BerValue pdu)
    {
        var userInformation = pdu.Find(Tags.Init.UserInformationField)?.Find(Tag.External);
        var otherInformation = pdu.Find(Tags.OtherInformation)
            ?? userInformation?.Find(Tags.External.SingleAsn1Type)?.Find(Tags.OtherInformation);

        var externals = otherInformation?.Members(unit => unit.Find(Tags.Information.ExternallyDefined)) ?? [];
        externals.Add(userInformation);
        return externals.Find(external => external?.Find(Tag.Oid)?.Oid() == Oid.Negotiation);
    }

    /// <returns>Null for a character set that has no name.</returns>
    private static CharacterSet? ReadCharacterSet(BerValue choice) => choice.Tag.Choice switch
    {
        Tags.CharacterSet.Iso10646 => ReadIso10646(choice),
        Tags.CharacterSet.Private => ReadPrivateSet(choice),
        _ => null,
    };

    private static CharacterSet? ReadIso10646(BerValue choice)
    {
        var encoding = choice.Find(Tags.CharacterSet.EncodingLevel)?.Oid();
        return encoding == Oid.Utf8 ? new CharacterSet("UTF-8", IsPrivate: false) : null;
    }

    private static CharacterSet? ReadPrivateSet(BerValue choice)
    {
        var external = choice.Find(Tags.CharacterSet.ExternallySpecified);
        if (external?.Find(Tag.Oid)?.Oid() != Oid.CharacterSetByName)
        {
            return null;
        }

        var name = external?.Find(Tags.External.OctetAligned)?.Text();
        return name is null ? null : new CharacterSet(name, IsPrivate: true);
    }
}
