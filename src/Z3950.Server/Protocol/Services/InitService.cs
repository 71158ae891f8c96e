using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

internal static class InitService
{
    private const Versions AllVersions = Versions.One | Versions.Two | Versions.Three;
    private const Options Offered = Options.Search | Options.Present | Options.Delete | Options.Scan | Options.Sort
        | Options.NamedResultSets | Options.ResultCountOnSort | Options.Negotiation;

    // Symphony's footnote 6: the id always contains "Bath".
    private static readonly Implementation Ours = new(
        "BathServer", "BathServer", typeof(InitService).Assembly.GetName().Version!.ToString(3));

    public static InitResponse Negotiate(InitRequest request, Z3950Limits limits)
    {
        var versions = request.Versions & AllVersions;
        var isVersion2 = !versions.HasFlag(Versions.Three);
        var recordSize = Smaller(request.MaximumRecordSize, limits.MaximumRecordSize);
        var messageSize = Math.Min(Smaller(request.PreferredMessageSize, limits.PreferredMessageSize), recordSize);

        // YAZ's ZOOM reads the agreement only if the option is set.
        var options = request.Options & Offered | (request.Proposal is null ? 0 : Options.Negotiation);

        // YAZ takes the unbroken run of bits from the first as the version, so the lower ones are always set.
        return new InitResponse(
            isVersion2 && versions != 0 ? Versions.One | Versions.Two : AllVersions, options, messageSize, recordSize, Ours)
        {
            IsVersion2 = isVersion2,
            Refusal = versions == 0 ? new Diagnostic(Condition.Unspecified, "this server speaks versions 2 and 3") : null,
            Agreement = request.Proposal is { } proposal ? Agree(proposal, isVersion2) : null,
        };
    }

    private static int Smaller(int proposed, int ours) => proposed > 0 ? Math.Min(proposed, ours) : ours;

    // Version 2 can negotiate only the language, and MARC 21 has no Latin-1 form.
    private static Agreement Agree(Proposal proposal, bool isVersion2)
    {
        var selected = isVersion2
            ? null
            : proposal.CharacterSets?.FirstOrDefault(set => TermEncodings.Named(set.Name) != TermEncoding.Unknown);
        var hasRecords = selected is not null && TermEncodings.Named(selected.Name) != TermEncoding.Latin1;
        return new Agreement(proposal, selected, "eng", proposal.ForRecordsToo == true && hasRecords);
    }
}
