using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

/// <summary>Negotiates a session's version, options, message sizes and character set.</summary>
internal static class InitService
{
    private const string Language = "eng";

    // YAZ takes the unbroken run of bits from the first as the version, so the lower ones are always set.
    private const Versions UpToVersion2 = Versions.One | Versions.Two;
    private const Versions UpToVersion3 = UpToVersion2 | Versions.Three;

    private const Options Offered = Options.Search | Options.Present | Options.Delete | Options.Scan | Options.Sort
        | Options.NamedResultSets | Options.ResultCountOnSort | Options.Negotiation;

    // Symphony's footnote 6: the id always contains "Bath".
    private static readonly Implementation Ours = new(
        Id: "BathServer",
        Name: "BathServer",
        Version: typeof(InitService).Assembly.GetName().Version!.ToString(fieldCount: 3));

    private static readonly Diagnostic NoCommonVersion =
        new(Condition.Unspecified, "this server speaks versions 2 and 3");

    public static InitResponse Negotiate(InitRequest request, Z3950Settings settings)
    {
        var hasCommonVersion = (request.Versions & UpToVersion3) != Versions.None;
        var isVersion2 = !request.Versions.HasFlag(Versions.Three);
        var versions = hasCommonVersion && isVersion2 ? UpToVersion2 : UpToVersion3;

        var recordSize = AgreeOnSize(request.MaximumRecordSize, settings.MaximumRecordSize);
        var largestMessage = Math.Min(settings.PreferredMessageSize, recordSize);
        var messageSize = AgreeOnSize(request.PreferredMessageSize, largestMessage);

        var options = request.Options & (settings.Update ? Offered | Options.ExtendedServices : Offered);
        Agreement? agreement = null;
        if (request.Proposal is not null)
        {
            agreement = Agree(request.Proposal, isVersion2);

            // YAZ's ZOOM reads the agreement only if the option is set.
            options |= Options.Negotiation;
        }

        return new InitResponse(versions, options, messageSize, recordSize, Ours)
        {
            IsVersion2 = isVersion2,
            Refusal = hasCommonVersion ? null : NoCommonVersion,
            Agreement = agreement,
        };
    }

    /// <summary>The smaller of the two sizes, or ours if the client proposed none.</summary>
    private static int AgreeOnSize(int proposed, int ours) => proposed > 0 ? Math.Min(proposed, ours) : ours;

    /// <summary>Selects the first proposed character set that we know.</summary>
    private static Agreement Agree(Proposal proposal, bool isVersion2)
    {
        // Version 2 can negotiate only the language.
        var selected = isVersion2 ? null : proposal.CharacterSets?.FirstOrDefault(IsKnown);

        // MARC 21 has no Latin-1 form.
        var canEncodeRecords = selected is not null && TermEncodings.Named(selected.Name) != TermEncoding.Latin1;
        return new Agreement(proposal, selected, Language, proposal.ForRecordsToo == true && canEncodeRecords);
    }

    private static bool IsKnown(CharacterSet set) => TermEncodings.Named(set.Name) != TermEncoding.Unknown;
}
