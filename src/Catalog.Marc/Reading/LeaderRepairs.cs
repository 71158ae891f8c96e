namespace Catalog.Marc.Reading;

/// <summary>
/// Gives every record a leader of the same shape, so that one record reads the same from every format.
/// </summary>
internal static class LeaderRepairs
{
    private const string Shape = "00000nam a2200000   4500";
    private const string UnimarcShape = "00000nam  2200000   " + UnimarcSigns.EntryMap;

    // The positions that say something about the record. The others are lengths and constants.
    private static ReadOnlySpan<int> CodePositions =>
    [
        LeaderPosition.Status,
        LeaderPosition.TypeOfRecord,
        LeaderPosition.BibliographicLevel,
        LeaderPosition.TypeOfControl,
        LeaderPosition.EncodingLevel,
        LeaderPosition.CatalogingForm,
        LeaderPosition.MultipartLevel,
    ];

    /// <summary>The usual shape with the draft's own codes. What is no code becomes a blank, and is noted.</summary>
    public static string Tidy(RecordDraft draft)
    {
        var isUnimarc = draft.IsUnimarc;
        var shape = isUnimarc ? UnimarcShape : Shape;
        if (draft.Leader is not { Length: > LeaderPosition.BibliographicLevel } given)
        {
            draft.Note(RepairKind.Leader, "no leader; the record is taken for a book");
            return shape;
        }

        Span<char> leader = stackalloc char[Shape.Length];
        shape.CopyTo(leader);
        var isSound = HasUsualConstants(given, isUnimarc);
        foreach (var at in CodePositions)
        {
            var code = at < given.Length ? given[at] : ' ';
            var isCode = char.IsAsciiLetterOrDigit(code) || code == '|';
            var standsForBlank = code is ' ' or '#' or '-';
            leader[at] = isCode ? code : ' ';
            isSound &= isCode || standsForBlank;
        }

        // In UNIMARC this is a code like the others, and says nothing of the encoding.
        if (isUnimarc && given.ElementAtOrDefault(LeaderPosition.CharacterCoding) is >= 'a' and <= 'z' and var kind)
        {
            leader[LeaderPosition.CharacterCoding] = kind;
        }

        if (!isSound)
        {
            draft.Note(RepairKind.Leader, Excerpts.Quoted(given));
        }

        return new string(leader);
    }

    private static bool HasUsualConstants(ReadOnlySpan<char> leader, bool isUnimarc) =>
        leader.Length == Shape.Length
        && leader[LeaderPosition.IndicatorCount..LeaderPosition.BaseAddress] is "22" or "  "
        && (leader[LeaderPosition.EntryMap..] is "4500" or "    "
            || (isUnimarc && leader.EndsWith(UnimarcSigns.EntryMap)));
}
