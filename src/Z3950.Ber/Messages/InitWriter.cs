using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Writes the members of an Init response, with its refusal or its agreement on a character set.</summary>
internal static class InitWriter
{
    public static void WriteMembers(BerWriter writer, InitResponse init)
    {
        writer.Bits(Tags.Init.ProtocolVersion, (uint)init.Versions);
        writer.Bits(Tags.Init.Options, (uint)init.Options);
        writer.Integer(Tags.Init.PreferredMessageSize, init.PreferredMessageSize);
        writer.Integer(Tags.Init.ExceptionalRecordSize, init.MaximumRecordSize);
        writer.Boolean(Tags.Init.Result, init.Refusal is null);
        writer.Text(Tags.Init.ImplementationId, init.Implementation.Id);
        writer.Text(Tags.Init.ImplementationName, init.Implementation.Name);
        writer.Text(Tags.Init.ImplementationVersion, init.Implementation.Version);
        if (init.Refusal is not null)
        {
            WriteRefusal(writer, init.Refusal, init.IsVersion2);
        }
        else if (init.Agreement is not null)
        {
            WriteAgreement(writer, init.Agreement, init.IsVersion2);
        }
    }

    /// <summary>
    /// An Init response has no member for a diagnostic, so it is wrapped as Implementor Agreement 5 says.
    /// </summary>
    private static void WriteRefusal(BerWriter writer, Diagnostic diagnostic, bool isVersion2)
    {
        using var userInformationField = writer.Open(Tags.Init.UserInformationField);
        using var external = writer.Open(Tag.External);
        writer.Oid(Oid.UserInformation);
        using var content = writer.Open(Tags.External.SingleAsn1Type);
        using var otherInformation = writer.Open(Tags.OtherInformation);
        using var unit = writer.Open(Tag.Sequence);
        using var externallyDefined = writer.Open(Tags.Information.ExternallyDefined);
        writer.Oid(Oid.DiagnosticFormat);
        using var format = writer.Open(Tags.External.SingleAsn1Type);
        using var list = writer.Open(Tag.Sequence);
        using var entry = writer.Open(Tag.Sequence);
        using var choice = writer.Open(Tags.DiagnosticFormat.Diagnostic);
        DiagnosticWriter.Write(writer, Tags.DiagnosticFormat.DefaultDiagnosticRecord, diagnostic, isVersion2);
    }

    /// <summary>Version 2 has no otherInfo, so there the negotiation record goes into userInformationField.</summary>
    private static void WriteAgreement(BerWriter writer, Agreement agreement, bool isVersion2)
    {
        if (isVersion2)
        {
            using var userInformationField = writer.Open(Tags.Init.UserInformationField);
            using var external = writer.Open(Tag.External);
            WriteNegotiationRecord(writer, agreement);
        }
        else
        {
            using var otherInformation = writer.Open(Tags.OtherInformation);
            using var unit = writer.Open(Tag.Sequence);
            using var externallyDefined = writer.Open(Tags.Information.ExternallyDefined);
            WriteNegotiationRecord(writer, agreement);
        }
    }

    /// <summary>Answers each part of the proposal that the client made, and no other.</summary>
    private static void WriteNegotiationRecord(BerWriter writer, Agreement agreement)
    {
        writer.Oid(Oid.Negotiation);
        using var content = writer.Open(Tags.External.SingleAsn1Type);
        using var response = writer.Open(Tags.Negotiation.Response);
        if (agreement.Proposal.CharacterSets is not null)
        {
            using var selected = writer.Open(Tags.Negotiation.CharacterSets);
            WriteCharacterSet(writer, agreement.Selected);
        }

        if (agreement.Proposal.ProposesLanguages)
        {
            writer.Text(Tags.Negotiation.Languages, agreement.Language);
        }

        if (agreement.Proposal.ForRecordsToo is not null)
        {
            writer.Boolean(Tags.Negotiation.RecordsInSelectedCharacterSets, agreement.ForRecordsToo);
        }
    }

    private static void WriteCharacterSet(BerWriter writer, CharacterSet? selected)
    {
        if (selected is null)
        {
            writer.Bytes(Tags.CharacterSet.None, []);
        }
        else if (selected.IsPrivate)
        {
            using var choice = writer.Open(Tags.CharacterSet.Private);
            using var external = writer.Open(Tags.CharacterSet.ExternallySpecified);
            writer.Oid(Oid.CharacterSetByName);
            writer.Text(Tags.External.OctetAligned, selected.Name);
        }
        else
        {
            using var choice = writer.Open(Tags.CharacterSet.Iso10646);
            writer.Bytes(Tags.CharacterSet.EncodingLevel, Oid.Utf8.Content);
        }
    }
}
